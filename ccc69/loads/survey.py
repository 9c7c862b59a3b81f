"""The extremes of loads on a set of effects."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Protocol

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder.influence import Influence
from ccc69.girder.model import SLOPE
from ccc69.loads.actions import Action
from ccc69.loads.loading import Loading

# What the tables of a load print, by name; rows come first.
Details = Mapping[str, Floats]


class Extreme:
    """The largest, or the smallest, effect of a load on each row.

    Most searches are read for their values alone, so the loading and the details may be given as functions.
    """

    def __init__(
        self,
        value: Floats,
        loading: Loading | Callable[[], Loading] = Loading,
        details: Details | Callable[[], Details] = dict,
    ) -> None:
        self.value, self._loading, self._details = value, loading, details

    @cached_property
    def loading(self) -> Loading:
        return self._loading() if callable(self._loading) else self._loading

    @cached_property
    def details(self) -> Details:
        return self._details() if callable(self._details) else self._details

    def settled(self) -> "Extreme":
        """The same, which no longer holds on to the lines that were searched."""
        return Extreme(self.value, self.loading, self.details)

    @classmethod
    def joined(cls, batches: Sequence["Extreme"]) -> "Extreme":
        if len(batches) == 1:
            return batches[0]
        loadings, first = [], 0
        for batch in batches:
            points, patches = batch.loading.points.copy(), batch.loading.patches.copy()
            points["row"] += first
            patches["row"] += first
            loadings.append(Loading(points, patches))
            first += len(batch.value)
        loads = Loading.together(loadings)
        patterns = tuple(
            (pattern, np.concatenate([batch.loading.patterns[k][1] for batch in batches]))
            for k, (pattern, _) in enumerate(batches[0].loading.patterns)
        )
        details = {name: _stacked([batch.details[name] for batch in batches]) for name in batches[0].details}
        value = np.concatenate([batch.value for batch in batches])
        return cls(value, Loading(loads.points, loads.patches, patterns), details)


def _stacked(parts: list[Floats]) -> Floats:
    """Rows end to end; where one batch has fewer columns, the rest is absent."""
    if len({part.shape[1:] for part in parts}) == 1:
        return np.concatenate(parts)
    shape = np.max([part.shape for part in parts], axis=0)
    gaps = [[(0, 0), *((0, gap) for gap in (shape - part.shape)[1:])] for part in parts]
    return np.concatenate([np.pad(part, gap, constant_values=np.nan) for part, gap in zip(parts, gaps, strict=True)])


class Load(Protocol):
    """Anything that can find its own worst arrangement."""

    def search(self, batch: Influence) -> Sequence[Extreme]:
        """The maximum, then the minimum."""


@dataclass(frozen=True, eq=False)
class Widened:
    """A load on a wide slab: its bending moments take a factor, that of the span where they are measured."""

    load: Load
    factors: Floats

    def search(self, batch: Influence) -> Sequence[Extreme]:
        return self.applied(self.load.search(batch), batch)

    def applied(self, extremes: Sequence[Extreme], influence: Influence) -> list[Extreme]:
        """The loads stay as they are, so concomitant effects are those of the line girder."""
        factor = np.where(influence.dislocation[:, SLOPE] != 0, self.factors[influence.span], 1.0)

        def widened(one: Extreme) -> Extreme:
            return Extreme(one.value * factor, lambda: one.loading, lambda: {**one.details, "widening": factor})

        return [*map(widened, extremes)]


class Survey:
    """The extremes of any action on a set of effects, each searched for once."""

    def __init__(self, influence: Influence, load_of: Callable[[Action], Load]) -> None:
        self.influence, self.load_of = influence, load_of
        self._found: dict[Action, list[Extreme]] = {}

    def extremes(self, action: Action) -> list[Extreme]:
        """The maximum, then the minimum."""
        if action.vertical and not self.influence.size.any():
            return [Extreme(np.zeros(len(self.influence)))] * 2
        if action not in self._found:
            self._found[action] = self._search(action, self.load_of(action))
        return self._found[action]

    def _search(self, action: Action, load: Load) -> list[Extreme]:
        if isinstance(load, Widened):
            return load.applied(self.extremes(replace(action, widened=False)), self.influence)
        batches = []
        for _, batch in self.influence.batches():
            if len(batch) == len(self.influence):
                return [*load.search(batch)]
            batches.append([one.settled() for one in load.search(batch)])
        return [Extreme.joined(side) for side in zip(*batches, strict=True)]

    def values(self, action: Action) -> Floats:
        """[row, maximum or minimum]."""
        return np.array([extreme.value for extreme in self.extremes(action)]).T

    def detail(self, action: Action, name: str) -> Floats:
        """[row, maximum or minimum, ...]."""
        both = _stacked([extreme.details[name] for extreme in self.extremes(action)])
        return both.reshape(2, len(self.influence), *both.shape[1:]).swapaxes(0, 1)
