"""PICS: the true extremes of each span, wherever they lie between the sections.

An envelope is the highest of functions that bend by a bounded amount. Away from its jumps and kinks, which are known,
it cannot rise above a chord by more than a parabola of that bend. Gaps that might still hide the peak are divided
until none can; the top of a parabola through the best three points then gives its place.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ccc69.analysis.sampling import Sampler, Spot, envelope_figures, figures_of, inside_spans, just_before
from ccc69.analysis.state import State
from ccc69.base.arrays import Floats, Ints, first_best
from ccc69.base.tables import EXTREMES, SIGNS, Grid
from ccc69.codes.convoys import convoy_load
from ccc69.girder.influence import Influence
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination
from ccc69.model.bridge import Bridge
from ccc69.model.places import IN_SECTIONS

_TOLERANCE = 3e-4
_FIRST_GAPS = 10  # in a span, at least
_MOST_ROUNDS, _MOST_PARTS = 5, 8
_JUMP = 1e-5  # of the span: a shorter gap joins the two sides of a jump


def force_peaks(state: State, cases: Mapping[str, Combination]) -> list[Grid]:
    """Of M, C and T, in each case."""
    bridge, grids = state.bridge, []
    corners = (x for c in bridge.convoys for x in convoy_load(bridge, Action(Kind.CONVOY, c.name)).corners().tolist())
    breaks = inside_spans(bridge.girder, (*bridge.breaks, *corners, *_steps(bridge)))
    has_a = any(action.kind is Kind.A for case in cases.values() for action in case.actions)
    lines, sample = range(len(IN_SECTIONS) * len(bridge.spans)), _forces(state, [*cases.values()])
    found = span_peaks(bridge, lines, breaks, sample, inside_spans(bridge.girder, _by_skews(bridge) if has_a else ()))
    for effect, own in zip(IN_SECTIONS, np.split(found, len(IN_SECTIONS)), strict=True):
        grids += peak_grids(effect, cases, bridge.places.span_labels, own, ("", ".X", ".SYSTEME"))
    return grids


def _forces(state: State, cases: Sequence[Combination]) -> Sampler:
    """M on each span, then C on each, then T: they are searched together, which saves most of the time."""
    places, count = state.places, len(state.bridge.spans)

    def figures(line: Ints, x: Floats) -> Floats:
        effect, span = np.divmod(line, count)
        parts = [state.at(e, span[own], x[own]) for k, e in enumerate(IN_SECTIONS) if (own := effect == k).any()]
        return figures_of(state, Influence.stack(parts), cases)

    sampler, known = Sampler(figures), envelope_figures(state.survey(), cases)
    for k, effect in enumerate(IN_SECTIONS):
        sampler.learn(places.span + k * count, places.x, known[places.rows[effect]])
    return sampler


def peak_grids(
    effect: str, cases: Iterable[str], at: Sequence[str], found: Floats, suffixes: Sequence[str]
) -> list[Grid]:
    """One for each case, from what `span_peaks` gives."""
    items = [extreme + suffix for suffix in suffixes for extreme in EXTREMES]
    return [
        Grid(effect, case, at, items, found[:, k].swapaxes(1, 2).reshape(len(at), -1)) for k, case in enumerate(cases)
    ]


def _steps(bridge: Bridge) -> Iterable[float]:
    """Where the dead load changes abruptly."""
    for origin, span in zip(bridge.girder.origins, bridge.spans, strict=False):
        loads = span.weight, span.superstructure, span.weight_offset, span.superstructure_offset
        yield from (origin + a for own in loads for a, b in pairwise(own.x) if a == b)


def _by_skews(bridge: Bridge) -> Iterable[float]:
    """Abscissae along the reach of each skew support line, where the jumps of A(l) crowd."""
    half = max(bridge.roadway.left, -bridge.roadway.right) if bridge.roadway else 0.0
    for origin, support in zip(bridge.girder.origins, bridge.girder.supports, strict=True):
        if (reach := half * abs(1 / np.tan(support.skew))) > 1e-3:
            yield from (origin + np.linspace(-reach, reach, 2 * _MOST_PARTS + 1)).tolist()


def span_peaks(
    bridge: Bridge,
    spans: Sequence[int],
    breaks: Sequence[Spot],
    sample: Callable[[Ints, Floats], Floats],
    more: Sequence[Spot] = (),
) -> Floats:
    """[span, case, extreme, (value, x, the other columns)], of a function that gives [place, case, extreme, column].

    The numbers of the spans may go round the girder several times, once for each effect. `breaks` are tried on both
    sides, and `more` as they are.
    """
    searches = [_Search(_first_points(bridge, k % len(bridge.spans), breaks, more)) for k in spans]
    for turn in range(_MOST_ROUNDS + 1):
        asked = [one.doubts() if turn else one.x for one in searches]
        if not _take(searches, spans, asked, sample):
            break
    _take(searches, spans, [one.tops() for one in searches], sample)
    return np.array([one.best() for one in searches])


def _take(
    searches: Sequence["_Search"], spans: Sequence[int], asked: list[Floats], sample: Callable[[Ints, Floats], Floats]
) -> bool:
    """All spans are sampled in one go. Returns whether any asked."""
    counts = [len(x) for x in asked]
    if any(counts):
        values = sample(np.repeat(spans, counts), np.concatenate(asked))
        for one, x, own in zip(searches, asked, np.split(values, np.cumsum(counts)[:-1]), strict=True):
            one.add(x, own)
    return any(counts)


def _first_points(bridge: Bridge, span: int, breaks: Sequence[Spot], more: Sequence[Spot]) -> Floats:
    places, length = bridge.places, bridge.spans[span].length
    own = [x for spot in breaks if spot[0] == span for _, x in (spot, just_before(bridge.girder, spot))]
    own += [x for k, x in more if k == span]
    x = np.array(sorted({*places.x[places.span == span].tolist(), *own}))
    return np.sort(np.append(x, _divided(x, np.ceil(np.diff(x) / length * _FIRST_GAPS - 1e-6))))


def _divided(x: Floats, parts: Floats) -> Floats:
    """The points that cut each gap into so many parts."""
    inner = (np.linspace(x[k], x[k + 1], int(parts[k]) + 1)[1:-1] for k in np.flatnonzero(parts > 1))
    return np.concatenate([np.zeros(0), *inner])


class _Search:
    """In one span. A problem is one side of one case, turned so that its peak is a maximum."""

    def __init__(self, x: Floats) -> None:
        self.x, self._length = x, x[-1]
        self._values: Floats = np.zeros(0)
        self._heights: Floats = np.zeros(0)
        self._bend: Floats = np.zeros(0)

    def add(self, x: Floats, values: Floats) -> None:
        if first := not len(self._values):
            self._values = values
        else:
            self.x, order = np.unique(np.append(self.x, x), return_index=True)
            self._values = np.concatenate([self._values, values])[order]
        self._heights = (self._values[..., 0] * SIGNS).reshape(len(self.x), -1)  # [point, problem]
        if first:
            # Twice the largest bend that is seen, and that of a parabola as high as the envelope.
            seen = self._parabolas(self._length / 400)[0].max(axis=0, initial=0.0)
            self._bend = 2 * seen + 8 * np.abs(self._heights).max(axis=0) / self._length**2

    def _parabolas(self, shortest: float) -> tuple[Floats, Floats]:
        """[inner point, problem]: the bend and the slope of that through each point and its neighbours."""
        gaps = np.diff(self.x)[:, None]
        slopes, smooth = np.diff(self._heights, axis=0) / gaps, np.minimum(gaps[:-1], gaps[1:]) > shortest
        bend = -2 * np.diff(slopes, axis=0) / (gaps[:-1] + gaps[1:]) * smooth
        return bend, slopes[:-1] - bend * gaps[:-1] / 2

    def doubts(self) -> Floats:
        """Points in each gap that might hide a peak: enough to settle it, up to a limit."""
        heights, gaps = self._heights, np.diff(self.x)
        best, rise = heights.max(axis=0), np.abs(np.diff(heights, axis=0))
        bulge = self._bend * gaps[:, None] ** 2 / 8 + 1e-200
        hope = np.maximum(heights[:-1], heights[1:]) + np.maximum(4 * bulge - rise, 0) ** 2 / (16 * bulge)
        margin = _TOLERANCE * np.maximum(np.abs(best), 0.01 * np.abs(heights).max(axis=0)) + 1e-9
        parts = np.ceil(np.sqrt(np.where(hope > best + margin, bulge / margin, 0.0).max(axis=1)))
        parts[self._drops(best + margin, 3 * margin)] = _MOST_PARTS
        return _divided(self.x, np.minimum(parts, _MOST_PARTS) * (gaps > _JUMP * self._length))

    def _drops(self, level: Floats, least: Floats) -> Ints:
        """The gaps where a trend that would pass the level ends in a drop: A(l) jumps where two of its zones join."""
        bend, slope = self._parabolas(_JUMP * self._length)
        inner, found = np.arange(1, len(self.x) - 1), []
        for way in (2, -2):
            own = inner[(inner + way >= 0) & (inner + way < len(self.x))]
            reach = (self.x[own + way] - self.x[own])[:, None]
            trend = self._heights[own] + slope[own - 1] * reach - bend[own - 1] * reach**2 / 2
            smooth = np.minimum(np.diff(self.x)[own - 1], np.diff(self.x)[own]) > _JUMP * self._length
            drops = smooth & ((trend > level) & (trend > self._heights[own + way] + least)).any(axis=1)
            found.append(own[drops] + min(way, 1))
        return np.concatenate(found)

    def tops(self) -> Floats:
        """Of the parabola about each best point, to the millimetre."""
        if len(self.x) < 3:
            return np.zeros(0)
        inner = first_best(self._heights).clip(1, len(self.x) - 2)
        bend, slope = (part[inner - 1, np.arange(len(inner))] for part in self._parabolas(_JUMP * self._length))
        x = np.round(self.x[inner] + slope / np.where(bend > 1e-9 / self._length**2, bend, np.inf), 3)
        return np.sort(x[(self.x[inner - 1] < x) & (x < self.x[inner + 1]) & (np.abs(x - self.x[inner]) > 1e-3)])

    def best(self) -> Floats:
        point, shape = first_best(self._heights), self._values.shape[1:]
        own = self._values.reshape(len(self.x), len(point), -1)[point, np.arange(len(point))]
        return np.insert(own, 1, self.x[point], axis=1).reshape(*shape[:2], -1)
