"""Labelled tables of arrays: the only thing that the note, the CSV and the diff read."""

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass


# A standard one, as users' programs meet it.
@dataclasses.dataclass(frozen=True, eq=False)
class Grid:
    """The figures of one effect and one case: `values[i, j]` is at `at[i]`, for `items[j]`. NaN is absent."""

    effect: str
    case: str
    at: Sequence[str]
    items: Sequence[str]
    values: Floats


@dataclass(frozen=True, eq=False)
class Table:
    """Plain data, which can be pickled."""

    name: str
    # A function, for the long tables that are only worked out if someone reads them.
    source: Sequence[Grid] | Callable[[], Sequence[Grid]]
    facts: Any = None  # what the arithmetic used, which the note states beside the figures
    residuals: Mapping[str, float] = field(default_factory=dict)  # relative, of the checks that it makes on itself
    printed: bool = True
    optional: bool = False  # left out of the CSV file unless it is printed

    @cached_property
    def grids(self) -> Sequence[Grid]:
        return self.source() if callable(self.source) else self.source

    @property
    def saved(self) -> bool:
        return self.printed or not self.optional

    def select(self, effect: str | None = None, case: str | None = None) -> Iterator[Grid]:
        return iter(self._index.get((effect, case), ()))

    @cached_property
    def _index(self) -> dict[tuple[str | None, str | None], list[Grid]]:
        index: dict[tuple[str | None, str | None], list[Grid]] = {}
        for grid in self.grids:
            for key in product((None, grid.effect), (None, grid.case)):
                index.setdefault(key, []).append(grid)
        return index

    def grid(self, effect: str, case: str = "") -> Grid:
        """All the figures of an effect and a case, even if they are held in several grids."""
        parts = list(self.select(effect, case))
        if not parts:
            known = ", ".join(dict.fromkeys(f"{grid.effect}/{grid.case}" for grid in self.grids))
            raise KeyError(f"{self.name} has no effect/case {effect}/{case}; it has {known}")
        if len(parts) == 1:
            return parts[0]
        rows = {at: k for k, at in enumerate(dict.fromkeys(at for part in parts for at in part.at))}
        columns = {item: k for k, item in enumerate(dict.fromkeys(item for part in parts for item in part.items))}
        values = np.full((len(rows), len(columns)), np.nan)
        for part in parts:
            values[np.ix_([rows[at] for at in part.at], [columns[item] for item in part.items])] = part.values
        return Grid(effect, case, tuple(rows), tuple(columns), values)


EXTREMES = ("MAX", "MIN")
SIGNS = (1.0, -1.0)  # of the same two
