"""Combinations: a tree of sums and choices over factored actions."""

from collections.abc import Iterator, Sequence

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.influence import Influence
from ccc69.loads.actions import SYSTEMS, Action
from ccc69.loads.loading import effects_on
from ccc69.loads.survey import Survey

# The factor on each load, row by row.
Factors = dict[Action, Floats]


@dataclass(frozen=True)
class Term:
    """One action, with its factors."""

    action: Action
    adverse: float  # its factor where it has the sign of the extreme sought
    relieving: float = 0.0

    def terms(self) -> Iterator["Term"]:
        yield self

    def weigh(self, survey: Survey, side: int) -> tuple[Floats, Factors]:
        value = survey.extremes(self.action)[side].value
        factor = np.where(value < 0 if side else value > 0, self.adverse, self.relieving)
        return factor * value, {self.action: factor}


@dataclass(frozen=True)
class Sum:
    """Parts that act together."""

    parts: tuple["Part", ...]

    def terms(self) -> Iterator[Term]:
        for part in self.parts:
            yield from part.terms()

    def _shares(self, values: list[Floats], side: int) -> Floats | None:
        """[part, row]; None if they all act."""
        return None

    def weigh(self, survey: Survey, side: int) -> tuple[Floats, Factors]:
        if len(self.parts) == 1:
            return self.parts[0].weigh(survey, side)
        weighed, total, factors = (
            [part.weigh(survey, side) for part in self.parts],
            np.zeros(len(survey.influence)),
            Factors(),
        )
        shares = self._shares([value for value, _ in weighed], side) if weighed else None
        for k, (value, own) in enumerate(weighed):
            if shares is not None:
                value, own = shares[k] * value, {action: shares[k] * factor for action, factor in own.items()}
            total += value
            for action, factor in own.items():
                factors[action] = factors[action] + factor if action in factors else factor
        return total, factors


@dataclass(frozen=True)
class Worst(Sum):
    """Parts of which only the worst acts."""

    def _shares(self, values: list[Floats], side: int) -> Floats:
        return 1.0 * (np.arange(len(values))[:, None] == first_best(SIGNS[side] * np.array(values)))


Part = Term | Sum


@dataclass(frozen=True)
class Combined:
    """One side of an envelope."""

    value: Floats
    factors: Factors
    survey: Survey
    side: int  # 0 for the maximum, 1 for the minimum

    @property
    def system(self) -> Ints:
        """For each row, the traffic system that acts, as a position in SYSTEMS."""
        system = np.zeros(len(self.value), int)
        for action, factor in self.factors.items():
            if (name := action.system or action.kind.value) in SYSTEMS:
                system[factor != 0] = SYSTEMS.index(name)
        return system

    def only(self, rows: Bools) -> "Combined":
        """With no load on the other rows."""
        return Combined(
            self.value * rows, {a: factor * rows for a, factor in self.factors.items()}, self.survey, self.side
        )


def concomitants(sides: Sequence[Combined], influence: Influence, rows: Ints) -> Floats:
    """[side, k, row]: under the loading of each row's extreme, the effect that is row `rows[k, row]` of an influence.

    The sides come from one survey, so the effects of each load serve them all.
    """
    acts: dict[tuple[Action, int], Bools] = {}
    for one in sides:
        for action, factor in one.factors.items():
            acts[action, one.side] = acts.get((action, one.side), False) | (factor != 0)
    loadings = {
        (action, side): sides[0].survey.extremes(action)[side].loading * (1.0 * where)
        for (action, side), where in acts.items()
        if where.any()
    }
    alone = dict(zip(loadings, effects_on([*loadings.values()], influence, rows), strict=True))
    total = np.zeros((len(sides), *rows.shape))
    for own, one in zip(total, sides, strict=True):
        for action, factor in one.factors.items():
            own += factor * alone.get((action, one.side), 0.0)
    return total


@dataclass(frozen=True)
class Omission:
    """Loads that the bridge or its regulation has, and that a combination leaves out."""

    actions: tuple[Action, ...]
    nil: bool = False  # because their coefficient is zero


@dataclass(frozen=True)
class Combination:
    """Plain data: any survey, of any structural state, gives its envelope."""

    name: str
    permanent: Sum
    variable: Sum
    lacks: tuple[Omission, ...] = ()
    unchecked: bool = False  # some of its default factors have not been checked against the texts

    @property
    def whole(self) -> Sum:
        return Sum((self.permanent, self.variable))

    @property
    def actions(self) -> list[Action]:
        return list(dict.fromkeys(term.action for term in self.whole.terms()))

    def envelope(self, survey: Survey) -> list[Combined]:
        """The maximum, then the minimum."""
        return [Combined(*self.whole.weigh(survey, side), survey, side) for side in range(2)]

    def values(self, survey: Survey) -> Floats:
        """[row, maximum or minimum]."""
        return np.array([side.value for side in self.envelope(survey)]).T


def alone(action: Action) -> Combination:
    """One action, whatever its sign."""
    return Combination(action.key, Sum(()), Sum((Term(action, 1.0, 1.0),)))
