"""Effects anywhere along the girder: at its studied sections, at its critical points, and in between."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ccc69.analysis.state import State
from ccc69.base.arrays import Floats, Ints
from ccc69.girder.influence import Influence
from ccc69.girder.model import Girder
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Survey

Spot = tuple[int, float]  # a span, and an abscissa from its start
_AT_AN_END = 1e-6
# Where no position is reported, a line may stop once it has fallen to this share of its size.
_LEAST = 1e-9
# Places worked out at a time, which bounds memory.
_AT_ONCE = 2000


def inside_spans(girder: Girder, abscissae: Iterable[float]) -> list[Spot]:
    """In order, each once, without those on a span end or on an overhang."""
    found = {(int(np.searchsorted(girder.origins[1:-1], s)), s) for s in abscissae}
    spots = {(k, round(s - girder.origins[k], 10)) for k, s in found}
    return sorted((k, x) for k, x in spots if _AT_AN_END < x < girder.spans[k].length - _AT_AN_END)


def just_before(girder: Girder, spot: Spot) -> Spot:
    """The other side of a jump: a section on one lies after it."""
    span, x = spot
    return span, x - max(1e-7, 4e-9 * girder.spans[span].length)


class Sampler:
    """A costly function of places along the girder, worked out once for each."""

    def __init__(self, function: Callable[[Ints, Floats], Floats]) -> None:
        self._function = function
        self._known: dict[Spot, Floats] = {}

    def learn(self, span: Ints, x: Floats, values: Floats) -> None:
        self._known.update(zip(zip(span.tolist(), x.tolist(), strict=True), values, strict=True))

    def __call__(self, span: Ints, x: Floats) -> Floats:
        """[place, ...]."""
        spots = list(zip(span.tolist(), x.tolist(), strict=True))
        new = [spot for spot in dict.fromkeys(spots) if spot not in self._known]
        for first in range(0, len(new), _AT_ONCE):
            spans, abscissae = (np.array(column) for column in zip(*new[first : first + _AT_ONCE], strict=True))
            self.learn(spans, abscissae, self._function(spans, abscissae))
        return np.array([self._known[spot] for spot in spots])


def figures_of(state: State, influence: Influence, cases: Sequence[Combination]) -> Floats:
    """The `envelope_figures` of any effects. Each batch is unfolded once for all the loads, and none is placed."""
    return influence.gather(lambda batch: envelope_figures(Survey(batch, state.loads), cases), _LEAST)


def envelope_figures(survey: Survey, cases: Sequence[Combination]) -> Floats:
    """[row, case, extreme, (value, system)]."""
    return np.moveaxis(np.array([[(s.value, s.system) for s in one.envelope(survey)] for one in cases]), -1, 0)


def force_sampler(state: State, effect: str, cases: Sequence[Combination]) -> Sampler:
    """The `envelope_figures` of M, C or T."""
    sampler = Sampler(lambda span, x: figures_of(state, state.at(effect, span, x), cases))
    sampler.learn(state.places.span, state.places.x, envelope_figures(state.survey(), cases)[state.places.rows[effect]])
    return sampler
