"""Influence surfaces of the moments in a thin rectangular plate, for any mix of edges.

By reciprocity, the surface of a moment at a point is the deflection under a kink at that point. It is
found by Galerkin's method, on a mesh that closes in on the point and on the corners.
"""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse.linalg import LinearOperator, cg

from ccc69.annexes.slab.model import Patch, Plate
from ccc69.annexes.slab.modes import Modes, graded_nodes, modes
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass

TOLERANCE = 1e-3
# Degree, then what divides the smallest elements: the gap between two levels estimates the error.
LEVELS = ((6, 1.0), (8, 2.0), (10, 4.0))
_THINNEST = 1e-7  # stands for a line or a point
_MOST_ITERATIONS = 500
_SMALL_MOMENT = 0.01  # t·m/m for each tonne


@dataclass(frozen=True, eq=False)
class PlateLine:
    """One direction of a surface."""

    nodes: Floats
    ends: str
    degree: int

    def means(self, low: ArrayLike, high: ArrayLike) -> Floats:
        """[stretch, term]: the mean of each term over each stretch.

        What lies past a support is lost. A stretch that overhangs a free edge is cut back to it.
        """
        start, end = np.atleast_1d(np.asarray(low, float)), np.atleast_1d(np.asarray(high, float))
        thin = end - start < _THINNEST
        start, end = start - thin * _THINNEST, end + thin * _THINNEST
        start = np.maximum(start, self.nodes[0]) if self.ends[0] == "L" else start
        end = np.minimum(end, self.nodes[-1]) if self.ends[1] == "L" else end
        rows, elements = np.nonzero((end[:, None] > self.nodes[:-1]) & (start[:, None] < self.nodes[1:]))
        origin, half = self.nodes[elements], np.diff(self.nodes)[elements] / 2
        first, last = (np.clip((x[rows] - origin) / half - 1, -1, 1) for x in (start, end))
        upper, lower = (np.vander(t, self.degree + 2, increasing=True)[:, 1:] for t in (last, first))
        means = np.zeros((len(start), len(self.nodes) - 1, self.degree + 1))
        share = half / np.maximum((end - start)[rows], _THINNEST / 2)
        means[rows, elements] = (upper - lower) / np.arange(1, self.degree + 2) * share[:, None]
        return means.reshape(len(start), -1)

    def cells(self, low: float, high: float, parts: int) -> Floats:
        """The bounds of small cells from `low` to `high`: `parts` in each element."""
        steps = np.arange((len(self.nodes) - 1) * parts + 1) / parts
        return np.unique(np.clip(np.interp(steps, np.arange(len(self.nodes)), self.nodes), low, high))


@dataclass(frozen=True, eq=False)
class Surface:
    """The moment at one point under a unit load anywhere; sagging is positive."""

    across: PlateLine
    along: PlateLine
    terms: Floats

    def under(self, patches: list[Patch]) -> float:
        if not patches:
            return 0.0
        load, x, y, u, v = np.array(patches).T
        across, along = self.across.means(x - u / 2, x + u / 2), self.along.means(y - v / 2, y + v / 2)
        return float(load @ ((across @ self.terms) * along).sum(axis=1))

    def over_cells(self, x: Floats, y: Floats) -> Floats:
        """The mean ordinate of each cell of a grid."""
        return self.across.means(x[:-1], x[1:]) @ self.terms @ self.along.means(y[:-1], y[1:]).T

    def ordinates(self, x: Floats, y: Floats) -> Floats:
        return self.across.means(x, x) @ self.terms @ self.along.means(y, y).T

    def continued(self, edge: int, width: float) -> "Surface":
        """From the moment on a clamped edge, the moment over a support `width` wide between two like panels.

        Only the symmetric half of a load bends the slab there, and under it the edge does not turn.
        """
        line, terms = (self.across, self.terms) if edge < 2 else (self.along, self.terms.T)
        own = terms.reshape(len(line.nodes) - 1, line.degree + 1, -1) / 2
        image = own[::-1] * (-1.0) ** np.arange(line.degree + 1)[:, None]
        order = 1 if edge % 2 else -1
        beyond = 2 * line.nodes[-(edge % 2)] - line.nodes[::-1] + order * max(width, _THINNEST)
        both = PlateLine(np.concatenate([line.nodes, beyond][::order]), line.ends[1 - edge % 2] * 2, line.degree)
        joined = np.concatenate([own, 0 * own[:1], image][::order]).reshape(-1, terms.shape[1])
        return Surface(both, self.along, joined) if edge < 2 else Surface(self.across, both, joined.T)


def surfaces(plate: Plate, x: float, y: float, detail: float, level: int) -> dict[str, Surface]:
    """MA and MB at (x, y), for loads that have no feature smaller than `detail` near that point."""
    degree, divisor = LEVELS[level]
    start, length = plate.window(y)
    small, places = min(plate.width, length), (x, y - start)
    to_corner = math.hypot(min(x, plate.width - x), min(y - start, start + length - y))
    size = min(detail, small, max(to_corner, 1e-3 * small)) / 4 / divisor
    axes = []
    for k, extent in enumerate((plate.width, length)):
        ends, sides = plate.edges[2 * k : 2 * k + 2], plate.edges[2 - 2 * k : 4 - 2 * k]
        foci = [(places[k], size)]
        for place, end in zip((0.0, extent), ends, strict=True):
            # Where a clamped edge meets a free one, the moments are singular.
            sharp = any({end, side} == {"E", "L"} for side in sides)
            if plate.finite or not k:
                foci.append((place, min(small, 4 * to_corner + 4 * size) / 60 / divisor if sharp else small / 4))
        axes.append(modes(tuple(graded_nodes(extent, foci).tolist()), ends, degree))
    across, along = axes
    kinks = [-np.outer(across.at(x, k), along.at(y - start, 2 - k)) for k in (2, 0)]
    solved = _solve(across, along, plate.poisson, np.tensordot(_moments(plate, x, y), np.array(kinks), 1))
    lines = PlateLine(across.nodes, plate.edges[:2], degree), PlateLine(along.nodes + start, plate.edges[2:], degree)
    first, second = (axis.shapes.reshape(-1, axis.shapes.shape[2]) for axis in axes)
    return {effect: Surface(*lines, first @ part @ second.T) for effect, part in zip(("MA", "MB"), solved, strict=True)}


def _moments(plate: Plate, x: float, y: float) -> Floats:
    """MA and MB from the two curvatures, with what an edge through the point says of them."""
    nu = plate.poisson
    on = plate.edges_at(x, y)
    if "S" in on or on in ("LL", "EE"):
        return np.zeros((2, 2))
    if "L" in on and "E" not in on:
        return np.diag([on[1] == "L", on[0] == "L"]) * (1 - nu**2)
    return np.array([[1, nu], [nu, 1]])


def _solve(across: Modes, along: Modes, nu: float, loads: Floats) -> Floats:
    """Conjugate gradients. In beam modes the plate is nearly diagonal, so some twenty steps are enough."""
    bending = across.bending[:, None] + along.bending
    twisting = 2 * (1 - nu) * across.slope
    scale = (bending + 2 * np.outer(np.diag(across.slope), np.diag(along.slope))) ** -0.5  # to a diagonal of ones

    def stiffness(flat: Floats) -> Floats:
        w = flat.reshape(scale.shape) * scale
        coupling = across.cross @ w @ along.cross + across.cross.T @ w @ along.cross.T
        return ((bending * w + twisting @ w @ along.slope + nu * coupling) * scale).ravel()

    matrix = LinearOperator((scale.size, scale.size), stiffness, dtype=float)
    solved = [cg(matrix, (load * scale).ravel(), rtol=1e-11, maxiter=_MOST_ITERATIONS) for load in loads]
    if any(failed for _, failed in solved):
        raise np.linalg.LinAlgError("the slab's equations did not converge")
    return np.reshape([w for w, _ in solved], loads.shape) * scale


def detail_near(plate: Plate, patches: list[Patch], x: float, y: float) -> float:
    """The smallest feature of these loads, as seen from a point."""

    def feature(patch: Patch) -> float:
        distance = math.hypot(max(abs(x - patch.x) - patch.u / 2, 0.0), max(abs(y - patch.y) - patch.v / 2, 0.0))
        as_line = min(max(patch.u, patch.v), plate.width, plate.length) / 500
        return max(distance / 2, min(patch.u, patch.v), as_line)

    return min(map(feature, patches), default=math.inf)


def gap(coarse: float, fine: float, patches: list[Patch], plate: Plate, scale: float = 0.0) -> float:
    """The relative gap between two levels. A moment near zero is measured against what the loads could cause."""
    side = min(plate.width, plate.length)
    could = sum(abs(patch.load) / max(patch.u / side, 1) / max(patch.v / side, 1) for patch in patches)
    return abs(fine - coarse) / max(abs(fine), scale, _SMALL_MOMENT * could, 1e-300)


def moments_at(plate: Plate, x: float, y: float, patches: list[Patch]) -> tuple[float, float, float]:
    """MA, MB and the estimate of their relative error."""
    detail = detail_near(plate, patches, x, y)
    found = (
        [surface.under(patches) for surface in surfaces(plate, x, y, detail, k).values()] for k in range(len(LEVELS))
    )
    coarse = next(found)
    for fine in found:
        scale = max(map(abs, fine))
        error = max(gap(before, after, patches, plate, scale) for before, after in zip(coarse, fine, strict=True))
        if error <= TOLERANCE:
            break
        coarse = fine
    return fine[0], fine[1], error
