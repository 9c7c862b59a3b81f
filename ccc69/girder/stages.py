"""A girder as it stands in one phase, under loads and free strains that are given at Gauss points.

The spans are joined by the solver's own conditions. Their transfer matrices come by quadrature, since creep
changes the compliance of every point at every step. A rigid motion g of a span's first section moves a point
by P g; a force f on that section is carried to the point as P⁻ᵀ f. Movements are (w, θ, φ), and the forces that
work with them (T, −M, C).
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre

from ccc69.base.arrays import Floats, Ints, Points, gauss
from ccc69.base.records import dataclass
from ccc69.girder.centreline import Centreline
from ccc69.girder.lines import SAME_POINT
from ccc69.girder.model import RIGID, Part, Restraint
from ccc69.girder.solver import conditions, solve_scaled
from ccc69.girder.strains import GAUSS, Quadrature

# From (w, θ, φ, T, −M, C) to the solver's state.
TO_STATE = np.eye(6)[[0, 1, 2, 4, 5, 3]] * np.array([1, 1, 1, -1, 1, 1])[:, None]
_BESIDE = 2 * SAME_POINT


class StageMesh(Quadrature):
    """Cells of Gauss points, on each of which every field is one polynomial."""

    @cached_property
    def axis(self) -> Centreline:
        return Centreline(self.pieces)

    @cached_property
    def places(self) -> tuple[Points, Points]:
        """The position and the tangent at each point."""
        return self.axis.at(self.s)

    @cached_property
    def _to_series(self) -> Floats:
        return np.linalg.inv(legendre.legvander(2 * gauss(GAUSS)[0] - 1, GAUSS - 1))

    @cached_property
    def _partial_sums(self) -> Floats:
        """[point, point]: the share of each lump that lies before each point of a cell."""
        nodes, weights = gauss(GAUSS)
        primitives = legendre.legint(self._to_series, lbnd=-1, scl=0.5)
        return (legendre.legvander(2 * nodes - 1, GAUSS) @ primitives / weights).T

    def cut_at(self, x: Sequence[float] | Floats) -> Ints:
        """The index of the cut that stands at each abscissa."""
        return np.searchsorted((self.cuts[:-1] + self.cuts[1:]) / 2, x)

    def cell_at(self, s: Floats, side: Floats | float) -> Ints:
        """On a cut, the one after it (side 1) or before (side −1)."""
        return np.searchsorted(self.cuts[1:-1], s + _BESIDE * side)

    def stencil(self, cell: Ints, s: Floats) -> tuple[Ints, Floats]:
        """Each [abscissa, point]: the points that give a field there, and their weights."""
        u = (s - self.cuts[cell]) / np.diff(self.cuts)[cell]
        weights = legendre.legvander(2 * np.clip(u, 0.0, 1.0) - 1, GAUSS - 1) @ self._to_series
        return cell[:, None] * GAUSS + np.arange(GAUSS), weights

    def running(self, rates: Floats, first: Ints, steps: Floats | float = 0.0) -> Floats:
        """[..., point]: integrals from the cell `first` of each cell; `steps` are added as each cell starts."""
        lumps = (rates * self.weights).reshape(*rates.shape[:-1], -1, GAUSS)
        totals = lumps.sum(axis=-1) + steps
        before = totals.cumsum(axis=-1) - totals
        return ((before - before[..., first] + steps)[..., None] + lumps @ self._partial_sums).reshape(rates.shape)


@dataclass(frozen=True)
class MeshLoads:
    """Downward forces, bending couples and torques, each as [cause, 3, ...]."""

    spread: Floats  # per metre, at each point
    at_starts: Floats  # just inside the start of each cell
    at_ends: Floats


@dataclass(frozen=True)
class Response:
    """What one step adds."""

    forces: Floats  # [cause, 3, point]
    strains: Floats  # [cause, 2, point]: the rates of θ and φ
    sides: Floats  # [cause, span end, (before, after), 6]: movements, then forces


def _rigid(position: Points, tangent: Points) -> tuple[Floats, Floats]:
    """P and P⁻¹, each [3, 3, point], from places in the frame of the first section."""
    one, zero, cos, sin = np.ones(len(position)), np.zeros(len(position)), tangent.real, tangent.imag
    back = -position * tangent.conj()
    return (
        np.array([[one, position.real, position.imag], [zero, cos, sin], [zero, -sin, cos]]),
        np.array([[one, back.real, back.imag], [zero, cos, -sin], [zero, sin, cos]]),
    )


def _joint(support: Restraint, sides: Sequence[bool], parted: bool, units: Floats) -> Floats:
    """[condition, (before, after), 6]. Two parts that only touch have nothing in common but their springs."""

    def rows(before: bool, after: bool, own: Restraint = support) -> Floats:
        both = np.stack(conditions(own, before, after, units), axis=1) / units @ TO_STATE
        return np.asarray(both * np.array([before, after])[:, None])

    if not parted:
        return rows(sides[0], sides[1])
    sprung = [0 < stiffness < RIGID for stiffness in (support.vertical, support.twist, support.bending)]
    apart = np.concatenate([rows(True, False), rows(False, True)])
    return np.where(np.tile(sprung, 2)[:, None, None], rows(True, True, replace(support, hinge=False)), apart)


class Stage:
    """Parts that are no mechanism. Its spans run from each of their supports, tips and hinges to the next."""

    def __init__(self, mesh: StageMesh, parts: Sequence[Part]) -> None:
        self.mesh, self.determinate = mesh, not any(part.redundancy for part in parts)
        self.supports = {x: support for part in parts for x, support in zip(part.x, part.supports, strict=True)}
        self.cuts = mesh.cut_at(list(self.supports))
        bounds = np.array([pair for part in parts for pair in pairwise(part.x)])
        self._first, self._past = mesh.cut_at(bounds.ravel()).reshape(-1, 2).T  # the cells of each span
        cells = np.arange(len(mesh.cuts) - 1)
        self._span = np.maximum(np.searchsorted(self._first, cells, side="right") - 1, 0)
        self.standing = (cells >= self._first[self._span]) & (cells < self._past[self._span])
        self._of_point = self._span.repeat(GAUSS)

        origin, heading = mesh.axis.at(bounds[:, 0])

        def seen(span: Ints | slice, position: Points, tangent: Points) -> tuple[Floats, Floats]:
            return _rigid((position - origin[span]) / heading[span], tangent / heading[span])

        self._moves, self._carries = (own * self.standing.repeat(GAUSS) for own in seen(self._of_point, *mesh.places))
        self._at_cell_ends = [seen(self._span, *mesh.axis.at(x))[0] for x in (mesh.cuts[:-1], mesh.cuts[1:])]
        moves, carries = seen(slice(None), *mesh.axis.at(bounds[:, 1]))
        self._to_end = np.zeros((len(bounds), 6, 6))
        self._to_end[:, :3, :3], self._to_end[:, 3:, 3:] = moves.transpose(2, 0, 1), carries.T

        # The span before and the span after each span end; past the last index where there is none.
        self._beside = np.full((len(self.cuts), 2), len(bounds))
        for side, cut in enumerate((self._past, self._first)):
            self._beside[np.searchsorted(self.cuts, cut), side] = np.arange(len(bounds))
        tips = {part.x[-1] for part in parts}
        joints = [
            _joint(support, has.tolist(), x in tips and has.all(), mesh.pieces.units)
            for (x, support), has in zip(self.supports.items(), self._beside < len(bounds), strict=True)
        ]
        self._rows, self._end = np.concatenate(joints), np.repeat(np.arange(len(joints)), [*map(len, joints)])

    def _by_span(self, rates: Floats) -> Floats:
        """[..., span]: integrals."""
        return np.add.reduceat(rates * self.mesh.weights, self._first * GAUSS, axis=-1)

    def _statics(self, loads: MeshLoads) -> tuple[Floats, Floats]:
        """The forces at the points and at the end of each span, if there is none at its start."""
        rates = -np.einsum("jip,kjp->kip", self._moves, loads.spread)
        starts, ends = (
            -np.einsum("jic,kjc->kic", moves, own) * self.standing
            for moves, own in zip(self._at_cell_ends, (loads.at_starts, loads.at_ends), strict=True)
        )
        first = self._first[self._span]
        passed = np.roll(ends, 1, axis=-1) * (first < np.arange(len(first)))
        at_ends = self._by_span(rates) + np.add.reduceat(starts + ends, self._first, axis=-1)
        return self.mesh.running(rates, first, starts + passed), at_ends

    def respond(
        self, compliance: Floats, free: Floats, loads: MeshLoads | None = None, so_far: Floats | None = None
    ) -> Response:
        """`compliance` is [2, point], and `free` as `Response.strains`.

        `so_far` is the sum of the earlier `Response.sides`. What a restraint bore and no longer bears is handed over.
        """
        count, levers = len(self._first), self._carries[:, 1:]
        forces, jump = np.zeros((len(free), 3, free.shape[-1])), np.zeros((count, 6, len(free)))
        if loads:
            along, at_ends = self._statics(loads)
            forces, jump[:, 3:] = np.einsum("jip,kjp->kip", self._carries, along), at_ends.T
            free = free + compliance * forces[:, 1:]
        jump[:, :3] = self._by_span(np.einsum("ijp,kjp->kip", levers, free)).T
        across = np.tile(np.eye(6), (count, 1, 1))
        across[:, :3, 3:] = self._by_span(np.einsum("ijp,kjp->ikp", levers * compliance, levers)).T
        across, jump = (np.concatenate([self._to_end @ own, 0 * own[:1]]) for own in (across, jump))

        row, (before, after) = np.arange(6 * count), self._beside[self._end].T
        matrix = np.zeros((6 * count, count + 1, 6))
        matrix[row, before] = np.einsum("ri,rij->rj", self._rows[:, 0], across[before])
        matrix[row, after] += self._rows[:, 1]
        known = np.einsum("ri,rik->rk", self._rows[:, 0], jump[before])
        if so_far is not None:
            balances = np.asarray(self._rows[..., 3:].any(axis=(1, 2)))
            known += np.einsum("rsi,krsi->rk", self._rows, so_far[:, self._end]) * balances[:, None]
        units = np.tile(self.mesh.pieces.units @ np.abs(TO_STATE), count)
        starts = solve_scaled(matrix[:, :-1].reshape(len(row), -1) * units, known) * units[:, None]
        starts = np.concatenate([starts.reshape(count, 6, -1), jump[-1:]])

        added = np.einsum("jip,kjp->kip", self._carries, starts[:, 3:].T[..., self._of_point])
        sides = np.stack([(across @ starts + jump)[self._beside[:, 0]], starts[self._beside[:, 1]]], axis=1)
        # A span end has one movement: that of the side that its springs act on.
        sides[:, :, :3] = np.where((self._beside[:, 1] < count)[:, None, None], sides[:, 1, :3], sides[:, 0, :3])[
            :, None
        ]
        return Response(forces + added, free + compliance * added[:, 1:], np.moveaxis(sides, -1, 0))

    def movements(self, strains: Floats, sides: Floats) -> Floats:
        """[cause, 3, point], from the sums of some responses."""
        starts = sides[:, np.searchsorted(self.cuts, self._first), 1, :3].swapaxes(1, 2)[..., self._of_point]
        rates = np.einsum("ijp,kjp->kip", self._carries[:, 1:], strains)
        return np.einsum("ijp,kjp->kip", self._moves, starts + self.mesh.running(rates, self._first[self._span]))
