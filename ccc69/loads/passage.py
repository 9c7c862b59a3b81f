"""The effect of a train as it passes: a piecewise polynomial in its position, for each influence line."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints
from ccc69.girder import polynomials
from ccc69.girder.lines import SAME_POINT, integrals
from ccc69.loads.arcs import Arcs
from ccc69.loads.tracks import Tracks
from ccc69.loads.vehicles import File
from ccc69.model.convoys import ANYWHERE

# Coefficients shifted at a time: they then stay in the processor's cache.
_AT_ONCE = 60_000


class Passage:
    """Positions fall into intervals, on each of which no load crosses a break of the line.

    A problem is one sign of the effect, at one offset, heading one way, on one row: they are numbered in that order.
    """

    def __init__(self, tracks: Tracks, file: File, signs: Sequence[float]) -> None:
        train, count = file.train, len(tracks)
        self._tracks, self._signs = tracks, np.array(signs)
        self._loads, self._lengths = np.array(train.loads), np.array(train.lengths)
        self._distances = np.multiply.outer(file.ways, train.distances)
        self._axle = axle = self._lengths == 0
        self.shape = len(signs), len(tracks.offsets), len(file.ways), count
        self.noise = (tracks.noise[:, None] * np.full((len(signs), 1, len(file.ways), 1), train.weight)).ravel()

        # An axle reads the line; each end of a spread load reads the line's primitive.
        half, density = self._lengths[~axle] / 2, self._loads[~axle] / self._lengths[~axle]
        centre = self._distances[:, ~axle]
        edges = np.concatenate([self._distances[:, axle], centre + half, centre - half], axis=1)  # [way, edge]
        knots = (tracks.breaks[:, None] - edges[:, None, :, None]).reshape(len(edges) * count, -1)
        order = knots.argsort(axis=1, kind="stable")
        knots = knots.take(order + np.arange(0, knots.size, knots.shape[1])[:, None])
        start, end, reached = knots[:, :-1], knots[:, 1:], None
        if file.travel != ANYWHERE:
            reached = (end >= file.travel[0] - SAME_POINT) & (start <= file.travel[1] + SAME_POINT)
            start, end = start.clip(*file.travel), end.clip(*file.travel)
        self._start, self._end = start.ravel(), end.ravel()
        opening = order[:, :-1] // tracks.breaks.shape[1]  # the edge that opens each interval
        coef = self._summed(edges, np.concatenate([self._loads[axle], density, -density]), opening)

        # The first Bernstein coefficient is the value at the start.
        hull = tracks.mix @ polynomials.hull(coef.transpose(1, 2, 0))  # [coefficient, offset, interval]
        ceiling = np.array([hull.max(axis=0) if sign > 0 else -hull.min(axis=0) for sign in signs])
        first = self._signs[:, None, None] * hull[0]
        if len(points := (self._end - self._start <= SAME_POINT).nonzero()[0]):
            way, row = np.divmod(points // start.shape[1], count)
            ceiling[..., points] = first[..., points] = self._at_points(way, row, points)
        if reached is not None:
            ceiling, first = ceiling * reached.ravel(), first * reached.ravel()
        self._coef, self.start = coef, start
        # [problem, interval]: what sign × effect cannot exceed, and its value at the start.
        self.ceiling, self.first = ceiling.reshape(-1, start.shape[1]), first.reshape(-1, start.shape[1])

    def _sources(self) -> Floats:
        """[slot, part, coefficient]: the lines if there are axles, then their primitives if loads are spread.

        Each row has a slot for each piece, and one for each side of the deck.
        """
        parts, axles, spread = self._tracks.parts, bool(self._axle.any()), not self._axle.all()
        count, pieces, _ = parts[0].coef.shape
        size = max(part.coef.shape[-1] for part in parts) + spread
        sources = np.zeros((axles + spread, count, pieces + 2, len(parts), size))
        for k, part in enumerate(parts):
            if axles:
                sources[0, :, 1:-1, k, : part.coef.shape[-1]] = part.coef
            if spread:
                area = part.primitive.coef
                sources[-1, :, 1:-1, k, : area.shape[-1]] = area
                sources[-1, :, -1, k, 0] = area[:, -1].sum(axis=1)
        return sources.reshape(-1, len(parts), size)

    def _summed(self, edges: Floats, weights: Floats, opening: Ints) -> Floats:
        """[coefficient, part, interval]: the effect of the whole train."""
        lines, sources, count = self._tracks.parts[0], self._sources(), len(self._tracks)
        origins, scales = np.zeros((2, count, lines.breaks.shape[1] + 1))
        origins[:, 1:] = lines.breaks
        scales[:, 1:-1] = (lines.widths > SAME_POINT) / np.maximum(lines.widths, SAME_POINT)
        total = np.zeros((sources.shape[2], sources.shape[1], opening.size))
        rows = np.arange(len(opening))[:, None] % count * origins.shape[1]
        step, axles = max(1, _AT_ONCE // total.size), int(self._axle.sum())
        for first in range(0, len(weights), step):
            own = np.arange(first, min(first + step, len(weights)))
            slot = (opening == own[:, None, None]).cumsum(axis=2) + rows  # [edge, way and row, interval]
            origin = origins.take(slot).reshape(len(own), len(edges), -1) - edges.T[own, :, None]
            origin, scale = origin.reshape(len(own), -1), scales.take(slot).reshape(len(own), -1)
            if 0 < axles < len(weights):
                slot[own >= axles] += origins.size
            low, high = ((self._start - origin) * scale).ravel(), ((self._end - origin) * scale).ravel()
            each = polynomials.restrict(sources.take(slot.ravel(), axis=0), low, high).T
            each = each.reshape(*total.shape[:2], len(own), -1)
            total += weights[own] @ each if len(own) > 1 else weights[first] * each[:, :, 0]
        return total

    def _at_points(self, way: Ints, row: Ints, interval: Ints) -> Floats:
        """[sign, offset, point]: where knots coincide, the axles take their worse sides all at once."""
        tracks, axle, signs = self._tracks, self._axle, self._signs[:, None, None]
        x, row = self._start[interval, None] + self._distances[way], row[:, None]
        total = np.zeros((len(signs), len(tracks.offsets), len(x)))
        if axle.any():
            track = np.arange(len(tracks.offsets))[:, None, None]
            total += tracks.worse_side(row, track, x[:, axle], signs[..., None])[0] @ self._loads[axle]
        if not axle.all():
            centre, length = x[:, ~axle], self._lengths[~axle]
            areas = np.array(integrals(tracks.parts, row, centre - length / 2, centre + length / 2))
            total += tracks.mix @ (areas @ (self._loads[~axle] / length))
        return signs * total

    def arcs(self, wanted: Bools) -> Arcs:
        """Of sign × effect, on the wanted [problem, interval]."""
        index = wanted.ravel().nonzero()[0]
        kind = index // len(self._start)
        interval = index - kind * len(self._start)
        start, end = self._start[interval], self._end[interval]
        weights = np.multiply.outer(self._signs, self._tracks.mix).reshape(-1, self._coef.shape[1]).T.take(kind, axis=1)
        weights *= (lasting := end - start > SAME_POINT)
        coef = np.einsum("cpi,pi->ci", self._coef.take(interval, axis=2), weights)
        coef[0] = np.where(lasting, coef[0], self.first.take(index))
        return Arcs(index // wanted.shape[1], start, end, coef.T.copy(), self.ceiling.take(index))
