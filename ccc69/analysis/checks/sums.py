"""What the checks have in common: sums of the forces at a section, and the outcome of one check."""

from collections.abc import Sequence
from functools import reduce
from operator import add

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder.influence import Influence
from ccc69.loads.actions import Action
from ccc69.loads.combinations import Combination, concomitants
from ccc69.loads.survey import Extreme, Survey

FORCES = ("M", "N", "MZ", "T", "C")
MARGIN = "MARGE"
NO_CAPACITY = 999.0  # the largest ratio: nothing resists


def unit(force: str) -> Floats:
    """The factors of one force alone."""
    return 1.0 * (np.array(FORCES) == force)


def ratio_of(demand: Floats, capacity: Floats | float) -> Floats:
    """From 0 to NO_CAPACITY."""
    return np.clip(demand / np.maximum(capacity, 1e-100), 0.0, NO_CAPACITY) + 0.0


class Forces:
    """The forces at each cross-section, as influences."""

    def __init__(self, state: State, span: Ints, x: Floats) -> None:
        self.state, self._lines = state, [state.at(force, span, x) for force in FORCES]
        self.moments = Survey(self._lines[FORCES.index("M")], state.loads)

    def line(self, section: Ints, factors: Floats) -> Influence:
        """`factors` is [row, force]."""
        used = [k for k in range(len(FORCES)) if factors[:, k].any()] or [0]
        return reduce(add, (self._lines[k][section] * factors[:, k] for k in used))


class _InBending(Survey):
    """Of sums with no T or C. A vertical load gives them M alone, which is searched once; no loading is kept."""

    def __init__(self, influence: Influence, moments: Survey, section: Ints, factor: Floats) -> None:
        super().__init__(influence, moments.load_of)
        self._moments, self._section, self._factor = moments, section, factor

    def extremes(self, action: Action) -> list[Extreme]:
        if not action.vertical:
            return super().extremes(action)
        both = self._moments.values(action)[self._section] * self._factor[:, None]
        return [Extreme(both.max(axis=1)), Extreme(both.min(axis=1))]


class ForceSums:
    """Sums of forces, each loaded for its own extremes. Those that are alike are searched once."""

    def __init__(self, forces: Forces, sections: Sequence[int] | Ints, factors: Floats) -> None:
        """`factors` is [section, ..., force]. Results have its shape, up to the last axis."""
        self.forces, self.factors = forces, factors
        section = np.broadcast_to(np.reshape(sections, (-1, *[1] * (factors.ndim - 1))), (*factors.shape[:-1], 1))
        rows = np.concatenate([section, factors], axis=-1).reshape(-1, len(FORCES) + 1)
        _, first, row = np.unique(rows.round(10) + 0.0, axis=0, return_index=True, return_inverse=True)
        self.row, self.section = row.reshape(factors.shape[:-1]), rows[first, 0].astype(int)
        own = rows[first, 1:]
        line, twisting = forces.line(self.section, own), (own * (unit("T") + unit("C"))).any()
        bent = _InBending(line, forces.moments, self.section, own @ unit("M"))
        self.survey = Survey(line, forces.state.loads) if twisting else bent

    def values(self, combination: Combination) -> Floats:
        """[section, ..., maximum or minimum]."""
        return combination.values(self.survey)[self.row]

    def beside(self, combination: Combination, lines: Sequence[Influence]) -> Floats:
        """[section, ..., maximum or minimum, line]: other effects under the same loadings, by row of the survey."""
        rows = np.arange(len(lines) * len(lines[0])).reshape(len(lines), -1)
        return concomitants(combination.envelope(self.survey), Influence.stack(lines), rows).transpose(2, 0, 1)[
            self.row
        ]


@dataclass(frozen=True, eq=False)
class Rating:
    """One check under one combination, at some of the cross-sections."""

    check: str
    sections: Ints
    values: Floats  # ratios; or stresses, negative on failure, where the limit is zero
    sums: ForceSums
    # [section, axis]: where in the values of the sums the loading is that governs, less their first axis
    governing: Ints
    scale: float = 0.0  # for a margin, a stress against which it is small or large

    @property
    def item(self) -> str:
        return MARGIN if self.scale else ""

    @property
    def severity(self) -> Floats:
        """Above 1 the check fails."""
        return 1 - self.values / self.scale if self.scale else self.values


def worst_of(values: Floats) -> tuple[Floats, Ints]:
    """The largest along all axes but the first, and [section, axis]: where it is."""
    flat = values.reshape(len(values), -1)
    return flat.max(axis=1), np.stack(np.unravel_index(flat.round(9).argmax(axis=1), values.shape[1:]), axis=1)
