"""Straight boundary elements, graded towards the corners and towards whatever faces them across a wall."""

from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import legvander

from ccc69.base.arrays import Floats, Ints, Points
from ccc69.base.records import dataclass
from ccc69.sections.polygons import Boundary, distance, in_blocks

_GROWTH = 3.1  # an element's length, over its distance to a vertex
_FEWEST = 41.3  # elements on the whole boundary; not a round number, so that no symmetric pair sits on a tie
# By the turn at a vertex, in degrees: the length of the elements there, over the room that it has.
_TURNS, _SHARES = (-90, -45, -20, -10, 10, 30, 90), (0.03, 0.07, 0.3, 1.7, 1.7, 0.6, 0.3)


@dataclass(frozen=True, eq=False)
class Mesh:
    """Elements along a boundary."""

    boundary: Boundary
    edge: Ints  # the elements follow the boundary in order
    low: Floats  # where each starts and ends on its edge, from 0 to 1
    high: Floats

    def __len__(self) -> int:
        return len(self.edge)

    @cached_property
    def half(self) -> Points:
        """From each element's centre to its end."""
        return (self.boundary.end - self.boundary.start)[self.edge] * (self.high - self.low) / 2

    @cached_property
    def centre(self) -> Points:
        return self.boundary.at(self.edge, (self.low + self.high) / 2)

    @cached_property
    def length(self) -> Floats:
        return 2 * np.abs(self.half)

    def points(self, local: Floats) -> Points:
        """[element, point], from abscissae between −1 and 1."""
        return self.centre[:, None] + self.half[:, None] * local

    def evaluate(self, series: Floats, edge: Ints, share: Floats) -> Floats:
        """[point, case], from Legendre series [term, element, case]. Between two elements, the mean of both."""

        def on(element: Ints) -> Floats:
            local = 2 * (share - self.low[element]) / (self.high - self.low)[element] - 1
            return np.einsum("pt,tpc->pc", legvander(local, len(series) - 1), series[:, element])

        before, after = (on(np.searchsorted(self.edge + self.low, edge + share + nudge) - 1) for nudge in (-1e-9, 1e-9))
        return (before + after) / 2

    def split(self, chosen: Ints, share: Floats | float = 0.5) -> "Mesh":
        cuts = self.low[chosen] + share * (self.high - self.low)[chosen]
        low, high = np.insert(self.low, chosen + 1, cuts), np.insert(self.high, chosen, cuts)
        return Mesh(self.boundary, np.insert(self.edge, chosen, self.edge[chosen]), low, high)


def graded_mesh(boundary: Boundary, most: int) -> Mesh:
    """If `most` elements are too few, those that are furthest from their due length are split first."""
    finest = boundary.clearance * np.interp(np.degrees(boundary.turn), _TURNS, _SHARES)
    longest = boundary.length.sum() / _FEWEST

    def allowed(start: Points, end: Points) -> Floats:
        """[element, (all along it, at its start, at its end)]."""

        def block(rows: slice) -> Floats:
            a, b = start[rows, None], end[rows, None]
            gaps = distance(boundary.start, a, b), np.abs(boundary.start - a), np.abs(boundary.start - b)
            return np.stack([np.maximum(_GROWTH * gap, finest).min(axis=1) for gap in gaps], axis=1)

        return np.minimum(in_blocks(block, len(start), len(boundary)), longest)

    count = len(boundary)
    mesh, open_ = Mesh(boundary, np.arange(count), np.zeros(count), np.ones(count)), np.arange(count)
    while len(open_) and len(mesh) < most:
        centre, half = mesh.centre[open_], mesh.half[open_]
        excess = mesh.length[open_, None] / allowed(centre - half, centre + half)
        worst = np.argsort(-excess[:, 0], kind="stable")[: most - len(mesh)]
        worst = np.sort(worst[excess[worst, 0] > 1])
        lean = excess[worst, 1] / excess[worst, 2]
        mesh = mesh.split(open_[worst], np.select([lean > 3.3, lean < 1 / 3.3], [0.25, 0.75], 0.5))
        firsts = open_[worst] + np.arange(len(worst))
        open_ = np.stack([firsts, firsts + 1], axis=1).ravel()
    return mesh
