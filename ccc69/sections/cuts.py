"""Finding the walls of any shape: from points along the boundary, straight cuts across the material."""

import math
from functools import cached_property, lru_cache

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, Points, cross, dot, rank_in_run, run_starts
from ccc69.base.records import dataclass
from ccc69.sections.polygons import Boundary, in_blocks
from ccc69.sections.shape import Shape

_SAMPLES = 600  # along the whole boundary, and at least one on each edge
_SHARP = math.radians(16)  # a smaller turn is a step along a curve
_RIPPLE = 0.05  # of the mean thickness
_TAPER = math.radians(31)  # the faces of a wall are parallel within this


@dataclass(frozen=True, eq=False)
class Cuts:
    """One from each sample of the boundary, in order, along the inward normal."""

    boundary: Boundary
    edge: Ints
    share: Floats  # of the edge's length

    @cached_property
    def start(self) -> Points:
        return self.boundary.at(self.edge, self.share)

    @cached_property
    def tangent(self) -> Points:
        return self.boundary.tangent[self.edge]

    @cached_property
    def _reach(self) -> Floats:
        """[cut, (length, edge that it meets, diameter of the largest circle that touches its start)]."""
        edges = self.boundary

        def block(rows: slice) -> Floats:
            # Each sample at the origin, its edge along the real axis and the material above.
            turn = self.tangent[rows, None].conj()
            a, along = (edges.start - self.start[rows, None]) * turn, edges.tangent * turn
            b, other = a[:, edges.next], np.arange(len(edges)) != self.edge[rows, None]
            met = other & (a.real >= 0) & (b.real <= 0) & (a.real > b.real)
            height = a.imag + (b - a).imag * a.real / np.where(met, a.real - b.real, 1.0)
            height = np.where(met & (height > 0), height, np.inf)
            # The circle grows until it meets a vertex, or touches an edge between its ends.
            by_vertex = np.where(a.imag > 1e-9 * np.abs(a), np.abs(a) ** 2 / np.maximum(a.imag, 1e-100), np.inf)
            radius = cross(a, along) / np.maximum(1 - along.real, 1e-100)
            foot = dot(1j * radius - a, along)
            by_edge = np.where(other & (radius > 0) & (foot > 0) & (foot < edges.length), 2 * radius, np.inf)
            return np.stack([height.min(1), height.argmin(1), np.minimum(by_vertex, by_edge).min(1)], axis=1)

        return in_blocks(block, len(self.edge), len(edges))

    @property
    def length(self) -> Floats:
        return self._reach[:, 0]

    @cached_property
    def facing(self) -> Ints:
        """The edge at the far end."""
        return self._reach[:, 1].astype(int)

    @property
    def room(self) -> Floats:
        """The local thickness, whether or not there is a wall."""
        return self._reach[:, 2]

    def at(self, share: Floats | float) -> Points:
        return self.start + 1j * self.tangent * self.length * share

    @cached_property
    def crosses_wall(self) -> Bools:
        """It joins two nearly parallel faces, and does not run along a wall."""
        parallel = dot(self.tangent, self.boundary.tangent[self.facing]) < -math.cos(_TAPER)
        return parallel & (self.boundary.depth_of(self.at(0.5)) > 0.42 * self.length)

    @cached_property
    def _distances(self) -> tuple[Floats, Floats]:
        """Along the boundary, to each vertex and to each sample."""
        vertices = np.cumsum(self.boundary.length) - self.boundary.length
        return vertices, vertices[self.edge] + self.share * self.boundary.length[self.edge]

    @cached_property
    def far_share(self) -> Floats:
        """Where the far end is on its edge."""
        return np.clip(
            np.abs(self.at(1.0) - self.boundary.start[self.facing]) / self.boundary.length[self.facing], 1e-6, 1 - 1e-6
        )

    @cached_property
    def opposite(self) -> Ints:
        """The sample nearest to the far end."""
        first = np.searchsorted(self.edge, self.facing)
        count = np.bincount(self.edge)[self.facing]
        return first + (self.far_share * count).astype(int)

    @cached_property
    def substantial(self) -> Bools:
        """Not in a ripple of the drawing, such as two nearly coincident points leave."""
        edges = self.boundary
        mean_thickness = cross(edges.start, edges.end).sum() / edges.length.sum()
        return self.crosses_wall | (self.room > _RIPPLE * mean_thickness)

    @cached_property
    def on_curve(self) -> Bools:
        """On one of the short edges that stand for a curve."""
        mild = np.abs(self.boundary.turn) < _SHARP
        return (mild & mild[self.boundary.next])[self.edge] & (self.boundary.length[self.edge] < self.room)

    @cached_property
    def clear(self) -> Bools:
        """Away from sharp re-entrant corners, where the elastic stress is infinite.

        That is one thickness along the face; the middle of a face longer than its thickness always counts.
        """
        edges, (vertices, samples) = self.boundary, self._distances
        corners = np.flatnonzero(edges.turn < -_SHARP)
        ring = edges.ring[self.edge]
        perimeter = np.bincount(edges.ring, edges.length)[ring]

        def block(rows: slice) -> Floats:
            gap = np.abs(samples[rows, None] - vertices[corners])
            gap = np.minimum(gap, perimeter[rows, None] - gap)
            return np.where(ring[rows, None] == edges.ring[corners], gap, np.inf).min(axis=1, initial=np.inf)

        nearest = in_blocks(block, len(samples), len(corners) + 1)
        return self.substantial & (nearest >= self.room * np.where(self.share == 0.5, 0.499, 0.999))

    @cached_property
    def walls(self) -> list[Ints]:
        """The cuts of each wall, from both its faces."""
        ring, far_ring = self.boundary.ring[self.edge], self.boundary.ring[self.facing]
        # Between two rings, a wall is known by the way that it runs: along, up, back or down.
        heading = np.angle(self.tangent * np.where(ring < far_ring, -1, 1))
        side = np.round(heading / (np.pi / 2) + 1e-6).astype(int) % 4
        between = np.flatnonzero(self.crosses_wall & (ring != far_ring))
        keys = (np.maximum(ring, far_ring) * len(self.boundary) + np.minimum(ring, far_ring))[between] * 4 + side[
            between
        ]
        walls = [between[keys == key] for key in np.unique(keys)]
        # An open wall is an unbroken run of cuts from the face that comes first, with those that come back.
        open_ = self.crosses_wall & (ring == far_ring)
        first = np.flatnonzero(open_ & (self.edge < self.facing))
        starts = np.flatnonzero(run_starts(first - np.arange(len(first)), ring[first], side[first]))
        for run in np.split(first, starts)[1:]:
            back = open_ & np.isin(self.facing, self.edge[run]) & np.isin(self.opposite, [run - 1, run, run + 1])
            walls.append(np.union1d(run, np.flatnonzero(back)))
        return walls


@lru_cache(maxsize=256)
def cuts_of(shape: Shape) -> Cuts:
    """From about _SAMPLES points of the boundary."""
    edges = shape.boundary
    # Odd counts, for a sample in the middle of each edge.
    counts = 2 * (edges.length / edges.length.sum() * _SAMPLES / 2 + 0.3).astype(int) + 1
    edge = np.repeat(np.arange(len(edges)), counts)
    return Cuts(edges, edge, (rank_in_run(edge) + 0.5) / counts[edge])
