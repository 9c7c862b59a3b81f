"""What a calculation returns."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ccc69.base.phrases import Phrase
from ccc69.base.tables import Grid, Table
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.note.warnings import warnings_on
from ccc69.subprograms.illustrations import MOST_DOMAINS, Illustrations


class Results:
    """Plain data, which can be pickled. Keys are those of the CSV file; figures are in metres and tonnes."""

    def __init__(
        self, bordereau: Bordereau, tables: Mapping[str, Table], drawn: Callable[[int], Illustrations] | None
    ) -> None:
        self._bordereau, self._tables, self._drawn = bordereau, tables, drawn
        found = *bordereau.warnings, *bordereau.selection.warnings, *warnings_on(bordereau, tables)
        self._warnings = tuple(dict.fromkeys(found))

    def __getstate__(self) -> dict[str, Any]:
        """With every table of the CSV file worked out, so that a pool of processes does share out the work."""
        for table in self._tables.values():
            _ = table.saved and table.grids
        return vars(self)

    @property
    def names(self) -> tuple[str, ...]:
        """The tables that ran."""
        return tuple(self._tables)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(warning.en for warning in self._warnings)

    def table(self, name: str, effect: str, case: str = "") -> Grid:
        """One effect and case of a table, as `at`, `items` and the array `values`."""
        if name not in self._tables:
            raise KeyError(f"no table {name} ran; there are {', '.join(self._tables)}")
        grid = self._tables[name].grid(effect, case)
        return Grid(effect, case, tuple(grid.at), tuple(grid.items), grid.values + 0.0)

    def value(self, name: str, effect: str, at: str, case: str = "", item: str = "") -> float:
        """One figure, by the five parts of its key."""
        grid = self.table(name, effect, case)
        if at in grid.at and item in grid.items:
            value = float(grid.values[grid.at.index(at), grid.items.index(item)])
            if not np.isnan(value):
                return value
        raise KeyError(f"no figure {name},{effect},{at},{case},{item}")


def tables_of(results: Results) -> Mapping[str, Table]:
    """For the program's own use: the tables with their facts are not part of the public API."""
    return results._tables


def illustrations_of(results: Results, most_domains: int = MOST_DOMAINS) -> Illustrations | None:
    """For the program's own use: what the figures need besides the tables. None without a girder."""
    return results._drawn(most_domains) if results._drawn else None


def bordereau_of(results: Results) -> Bordereau:
    """For the program's own use."""
    return results._bordereau


def warnings_of(results: Results) -> tuple[Phrase, ...]:
    """For the program's own use: in both languages."""
    return results._warnings
