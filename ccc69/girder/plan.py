"""The deck in plan: a curved beam on horizontal springs. Points and vectors are complex numbers.

Each span end has two movements, along the axis and to its left. By Betti's theorem, the influence
line of one is the shape of the deck under a unit force there. Every effect is a sum of these
movements, and of the forces that stand before its section.
"""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats, Ints, Points, dot, total_by
from ccc69.base.records import dataclass
from ccc69.girder.axis import accumulated, at_nodes, fitted, value_at
from ccc69.girder.centreline import Centreline
from ccc69.girder.influence import LATERAL, MOVEMENT, NORMAL, Influence
from ccc69.girder.lines import SAME_POINT, Lines
from ccc69.girder.model import SLOPE, TWIST
from ccc69.girder.pieces import Pieces

ALONG, ACROSS = 0, 1
_ROUND_OFF = 1e-11
_MECHANISM = 1e-7


@dataclass(frozen=True)
class Springs:
    """What holds a span end in plan."""

    along: float
    across: float
    lever: float | None  # from the axis down to the bearings, if it is known


class RigidPlan:
    """The axis in plan, and the springs."""

    def __init__(self, pieces: Pieces, bearings: Mapping[int, Springs]) -> None:
        self.pieces, self.length = pieces, pieces.girder.length
        self.curvature = at_nodes(pieces.sample([span.curvature for span in pieces.girder.spans]))
        self._axis = Centreline(pieces)
        position, tangent = self._axis.at(at_nodes(np.stack([pieces.breaks[:-1], pieces.breaks[1:]], axis=1)))
        self._centre = position.mean()
        self.tangent: Points = tangent
        self.position: Points = position - self._centre
        origins = np.array(pieces.girder.origins)
        places, tangents = self.at(origins)
        # The next ones are by movement.
        self.support = np.arange(len(origins)).repeat(2)
        self.place, self.direction = places.repeat(2), np.outer(tangents, [1, 1j]).ravel()
        ends = [bearings.get(k, Springs(0.0, 0.0, 0.0)) for k in range(len(origins))]
        self.stiffness = np.ravel([(end.along, end.across) for end in ends])
        self.lever = np.repeat([end.lever or 0.0 for end in ends], 2)
        self.rigid = dot(self.rigid_motions(self.place), self.direction)

    def at(self, s: Floats) -> tuple[Points, Points]:
        """The position from the centre, then the tangent."""
        position, tangent = self._axis.at(s)
        return position - self._centre, tangent

    def rigid_motions(self, position: Points) -> Points:
        return np.stack([1 + 0 * position, 1j + 0 * position, 1j * position / self.length])

    @property
    def held(self) -> bool:
        springs = self.rigid[:, self.stiffness > 0]
        return springs.shape[1] >= 3 and bool(np.linalg.svd(springs, compute_uv=False)[-1] > _MECHANISM)


class PlanBeam(RigidPlan):
    """`axial` and `bending` are 1/EA and 1/E·IZ of each span: zero where it is rigid."""

    def __init__(self, pieces: Pieces, bearings: Mapping[int, Springs], axial: Floats, bending: Floats) -> None:
        super().__init__(pieces, bearings)
        self.axial, self.bending = axial, bending
        # [movement, piece, node]: the deck, held by its start, strained past each end by a unit force there.
        past = (pieces.breaks[:-1] >= np.array(pieces.girder.origins)[self.support, None] - SAME_POINT)[..., None]
        direction, place = self.direction[:, None, None], self.place[:, None, None]
        strain = -dot(direction, self.tangent) * axial[pieces.span, None] * past
        bend = dot(direction, 1j * (self.position - place)) * bending[pieces.span, None] * past
        self._strained = accumulated(pieces, self.tangent * (strain + 1j * accumulated(pieces, bend)))
        ends = np.concatenate([self._strained[:, :1, 0], self._strained[:, pieces.last_of_spans, -1]], axis=1)
        self._moved = np.concatenate([dot(ends[:, self.support], self.direction), self.rigid]).T
        # Unknowns: the net force at each movement, then the rigid motion. The net forces balance.
        count = len(self.stiffness)
        springs = self.stiffness[:, None] * self._moved + np.eye(count, count + 3)
        matrix = np.concatenate([springs, np.pad(self.rigid, ((0, 0), (0, 3)))])
        scale = np.abs(matrix).max(axis=1, keepdims=True)
        self._response = np.linalg.solve(matrix / scale, np.eye(count + 3, count) / scale)

    def under_strains(self, s: Floats, strain: Floats, bend: Floats) -> Floats:
        """The movements under free elongations and free turns to the left, lumped at abscissae."""
        position, tangent = self.at(s)
        before = np.searchsorted(s, np.array(self.pieces.girder.origins))[self.support]
        shift, turn = (np.append(0, np.cumsum(v))[before] for v in (strain * tangent - 1j * bend * position, bend))
        free = dot(shift + 1j * turn * self.place, self.direction)
        state = self._response @ (-self.stiffness * free)
        # A stiff spring's movement is known far better from its force.
        sprung = self.stiffness > 0
        by_force = -state[: len(free)] / np.where(sprung, self.stiffness, 1.0)
        return np.where(sprung, by_force, free + self._moved @ state)

    @cached_property
    def _lines(self) -> list[Floats]:
        """By direction of a unit force, [movement or rigid motion, piece, coefficient]."""
        rigid = self.rigid_motions(self.position)
        shapes = np.tensordot(self._response.T, np.concatenate([self._strained, rigid]), 1)
        return [fitted(dot(np.concatenate([shapes, rigid]), self.tangent * turn)) for turn in (1, 1j)]

    def _couples(self, batch: Influence) -> Floats:
        """[row, movement]: the effect of the couple that a unit movement makes, the bearings being below the axis."""
        pieces, own = batch.pieces, batch.span[:, None] == np.arange(batch.states.shape[1])
        ends = np.einsum("kij,rkj->rki", pieces.across, batch.states + own[..., None] * batch.jump[:, None])
        # Over a hinge, each side takes half.
        after, before = np.hstack([batch.states, ends[:, -1:]]), np.hstack([batch.states[:, :1], ends])
        folds = np.array([support.hinge for support in pieces.girder.supports])[:, None]
        turns = np.where(folds, (after + before) / 2, after)[..., [SLOPE, TWIST]].reshape(len(batch), -1)
        turns *= np.abs(turns) > _ROUND_OFF * batch.size[:, None] / self.length
        return turns * self.lever * self.stiffness

    def weights(self, batch: Influence) -> Floats:
        """[row, movement or rigid motion]. The rigid motions act on the forces before the section."""
        if self not in batch.memo:
            position, tangent = self.at(batch.abscissa)
            normal, lateral = batch.plan[:, NORMAL], batch.plan[:, LATERAL]
            shift = normal * tangent + 1j * lateral * position
            rigid = np.stack([shift.real, shift.imag, -lateral * self.length], axis=1)
            before = rigid @ self.rigid * self.stiffness * (self.support <= batch.span[:, None])
            batch.memo[self] = np.hstack([self._couples(batch) - before + batch.plan[:, MOVEMENT:], rigid])
        return batch.memo[self]

    def lines(self, batch: Influence, direction: int) -> Lines:
        """For a unit horizontal force on the axis. The batch is on this deck's pieces."""
        weights, basis = self.weights(batch), self._lines[direction]
        coef = batch.split(np.tensordot(weights[:, :-3], basis[:-3], 1))
        before = np.arange(coef.shape[1]) < batch.past_section[:, None]
        coef += batch.split(np.tensordot(weights[:, -3:], basis[-3:], 1)) * before[..., None]
        noise = _ROUND_OFF * np.abs(weights) @ np.abs(basis).max(axis=(1, 2))
        return Lines(batch.load.breaks, coef, noise).cleaned()

    def amounts(self, batch: Influence, direction: int, row: Ints, s: Floats, side: Floats, force: Floats) -> Floats:
        """[row, movement or rigid motion]: what multiplies the weights, under forces on the axis."""
        each = value_at(self.pieces, self._lines[direction], s, side) * force
        each[-3:] *= s + side * SAME_POINT < batch.abscissa[row]
        return np.stack([total_by(row, part, len(batch)) for part in each], axis=1)
