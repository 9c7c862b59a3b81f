"""One direction of a plate: piecewise polynomials on a graded mesh, as the vibration modes of a beam.

The unknown is the curvature, in Legendre polynomials. Nodal values would lose all their digits on a
mesh whose elements differ in size by a factor of ten thousand.
"""

import math
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import legendre, polynomial

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass

_GROWTH = 3.0  # of the elements, away from a singular point
_FINEST = 2e-6  # of the length: below it, round-off spoils the highest modes


def graded_nodes(length: float, foci: list[tuple[float, float]]) -> Floats:
    """Nodes from 0 to `length` that close in on each focus, given as its place and its smallest element."""
    foci = [(place, max(size, _FINEST * length)) for place, size in foci]

    def split(low: float, high: float) -> list[float]:
        for place, size in foci:
            near = max(low - place, place - high, 0.0)
            if high - low <= 1.001 * max(size, (_GROWTH - 1) * near):
                continue
            # A focus stays inside an element: the curvature is less true at a node.
            reach = max(size / 2, _GROWTH * near)
            cuts = [cut for cut in (place - reach, place + reach) if low + reach / 4 < cut < high - reach / 4]
            if cuts:
                return split(low, cuts[0]) + split(cuts[0], high)
        return [low]

    return np.array([*split(0.0, length), length])


@cache
def _reference(degree: int) -> tuple[Floats, Floats, Floats]:
    """On [−1, 1]: the double integrals of the orthonormal Legendre polynomials, and a Gauss rule."""
    shapes = [legendre.leg2poly([0.0] * k + [math.sqrt(k + 0.5)]) for k in range(degree - 1)]
    twice = [np.pad(polynomial.polyint(shape, 2, lbnd=-1), (0, degree - 1 - len(shape))) for shape in shapes]
    return np.array(twice).T, *legendre.leggauss(degree + 1)


def _powers(t: Floats, degree: int, order: int) -> Floats:
    """[t, k]: the derivative of t**k."""
    return polynomial.polyvander(t, degree - order) @ polynomial.polyder(np.eye(degree + 1), order)


def _sampled(nodes: Floats, shapes: Floats, order: int) -> Floats:
    """A derivative at the Gauss points, weighted so that a product of two columns is an integral."""
    degree = shapes.shape[1] - 1
    _, points, weights = _reference(degree)
    half = np.diff(nodes)[:, None, None] / 2
    values = (np.sqrt(weights)[:, None] * _powers(points, degree, order)) @ shapes * half ** (0.5 - order)
    return values.reshape(len(half) * len(points), -1)


def _at(nodes: Floats, shapes: Floats, place: float, order: int) -> Floats:
    element = int(np.clip(np.searchsorted(nodes, place) - 1, 0, len(nodes) - 2))
    half = (nodes[element + 1] - nodes[element]) / 2
    t = np.array([(place - nodes[element]) / half - 1])
    return (_powers(t, shapes.shape[1] - 1, order) @ shapes[element])[0] / half**order


def _free_shapes(nodes: Floats, degree: int) -> tuple[Floats, Floats]:
    """[element, power, shape]: shapes of orthonormal curvatures that start flat, and the two straight lines."""
    half, middle = np.diff(nodes) / 2, (nodes[1:] + nodes[:-1]) / 2
    count, twice = len(half), _reference(degree)[0]
    bent = np.zeros((count, degree + 1, count, degree - 1))
    for k in range(count):
        bent[k, :, k] = twice * half[k] ** 1.5
        turn, centre = math.sqrt(2 * half[k]), middle[k]
        bent[k + 1 :, 0, k, 0] = turn * (middle[k + 1 :] - centre)
        bent[k + 1 :, 1, k, 0] = turn * half[k + 1 :]
        bent[k + 1 :, 0, k, 1] = -math.sqrt(2 / 3) * half[k] ** 1.5
    straight = np.zeros((count, degree + 1, 2))
    straight[:, 0, 0], straight[:, 0, 1], straight[:, 1, 1] = 1.0, middle / nodes[-1] - 0.5, half / nodes[-1]
    return bent.reshape(count, degree + 1, -1), straight


@dataclass(frozen=True, eq=False)
class Modes:
    """The shapes of one direction, and their energy integrals."""

    nodes: Floats
    shapes: Floats  # [element, power of t, mode], t running from −1 to 1; each has a unit mean square
    bending: Floats  # ∫ φ''², the diagonal being all there is
    slope: Floats  # ∫ φ' ψ'
    cross: Floats  # ∫ φ'' ψ

    def at(self, place: float, order: int) -> Floats:
        return _at(self.nodes, self.shapes, place, order)


@lru_cache(maxsize=32)
def modes(mesh: tuple[float, ...], ends: str, degree: int) -> Modes:
    """`ends` holds S, E or L for each end."""
    nodes = np.array(mesh)
    bent, rigid = _free_shapes(nodes, degree)
    held = [(place, k) for place, end in zip((0.0, mesh[-1]), ends, strict=True) for k in range("LSE".index(end))]
    if held:
        on_bent, on_rigid = (
            np.array([_at(nodes, shapes, place, k) * mesh[-1] ** k for place, k in held]) for shapes in (bent, rigid)
        )
        left, _, right = np.linalg.svd(on_rigid)
        bent = bent - rigid @ (np.linalg.pinv(on_rigid) @ on_bent)
        rigid = rigid @ right[len(held) :].T
        if len(held) > 2:
            bent = bent @ np.linalg.svd(left[:, 2:].T @ on_bent)[2][len(held) - 2 :].T
    rigid = rigid / np.linalg.norm(_sampled(nodes, rigid, 0), axis=0)
    bent = bent - rigid @ (_sampled(nodes, rigid, 0).T @ _sampled(nodes, bent, 0))
    _, sizes, turn = np.linalg.svd(_sampled(nodes, bent, 0), full_matrices=False)
    shapes = np.concatenate([rigid, bent @ turn.T / sizes], axis=2)
    value, slope, curvature = (_sampled(nodes, shapes, order) for order in range(3))
    return Modes(nodes, shapes, (curvature**2).sum(axis=0), slope.T @ slope, curvature.T @ value)
