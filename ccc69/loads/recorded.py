"""States that are known all along the girder, read as loads by any effect of the finished one."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS
from ccc69.girder.influence import LATERAL, NORMAL, Influence
from ccc69.girder.lines import SAME_POINT
from ccc69.girder.model import DEFLECTION, MOMENT, SHEAR, SLOPE, TORQUE, TWIST
from ccc69.girder.plan import PlanBeam
from ccc69.girder.stages import StageMesh
from ccc69.loads.loading import Loading
from ccc69.loads.survey import Extreme

FIELDS = ("W", "THETA", "PHI", "M", "C", "T", "N", "MZ")
# For each of the first six: the component that its influence line dislocates, and the sign.
_DISLOCATED = [SHEAR, MOMENT, TORQUE, SLOPE, TWIST, DEFLECTION], np.array([-1, 1, -1, -1, 1, 1])
_ROUND_OFF = 1e-10


@dataclass(frozen=True, eq=False)
class Recorded:
    """Several states: those after each phase, or the parts of one that are due to each cause."""

    mesh: StageMesh
    born: Ints  # [cell]: the phase that casts it
    phase: Ints  # [state]: the last phase that it holds
    fields: Floats  # [state, FIELDS, point]
    reactions: Floats  # [state, span end, jump of (M, C, T)]
    movements: Floats  # [state, movement]: of the bearings in plan
    beam: PlanBeam | None  # None if the deck is free in plan
    least_sizes: Floats | float = 0.0  # against which round-off is judged, in a difference

    def mixed(self, weights: Floats) -> "Recorded":
        """Sums of states of one phase, from [new state, state]."""
        fields, reactions, movements = (np.tensordot(weights, own, 1) for own in self._arrays)
        phase = self.phase[np.abs(weights).argmax(axis=1)]
        return replace(self, phase=phase, fields=fields, reactions=reactions, movements=movements)

    @property
    def _arrays(self) -> tuple[Floats, Floats, Floats]:
        return self.fields, self.reactions, self.movements

    def __getitem__(self, states: slice) -> "Recorded":
        fields, reactions, movements = (own[states] for own in self._arrays)
        return replace(self, phase=self.phase[states], fields=fields, reactions=reactions, movements=movements)

    def __sub__(self, other: "Recorded") -> "Recorded":
        fields, reactions, movements = (a - b for a, b in zip(self._arrays, other._arrays, strict=True))
        # Where the two agree, the difference is exactly zero: its sign would decide which factor applies.
        sizes = np.maximum(self._sizes, other._sizes)
        reactions *= np.abs(reactions) > _ROUND_OFF * sizes[:, None, MOMENT : SHEAR + 1]
        return replace(self, fields=fields, reactions=reactions, movements=movements, least_sizes=sizes)

    @cached_property
    def _sizes(self) -> Floats:
        """[state, field]."""
        return np.maximum(np.abs(self.fields).max(axis=2), self.least_sizes)

    def _cells(self, batch: Influence) -> tuple[Ints, Ints]:
        """That of each row; and the same, but on a joint within a span, where it is the one cast first."""
        s, last = batch.abscissa, batch.x > np.diff(self.mesh.origins)[batch.span] - SAME_POINT
        own, before = self.mesh.cell_at(s, np.where(last, -1.0, 1.0)), self.mesh.cell_at(s, -1.0)
        return own, np.where((batch.x > SAME_POINT) & (self.born[before] < self.born[own]), before, own)

    def stands(self, batch: Influence) -> Bools:
        """[state, row]: whether the section is built, or the support is reached."""
        sides = np.minimum(*(self.born[self.mesh.cell_at(batch.abscissa, side)] for side in SIGNS))
        return np.where(batch.reaction.any(axis=1), sides, self.born[self._cells(batch)[1]]) <= self.phase[:, None]

    def _read(self, cell: Ints, s: Floats, weights: Floats) -> Floats:
        """[state, row], from weights [row, field]."""
        points, shares = self.mesh.stencil(cell, s)
        total = np.zeros((len(self.phase), len(s)))
        for k in np.flatnonzero(weights.any(axis=0)):
            rows = np.flatnonzero(weights[:, k])
            values = np.einsum("srp,rp->sr", self.fields[:, k, points[rows]], shares[rows])
            total[:, rows] += weights[rows, k] * values * (np.abs(values) > _ROUND_OFF * self._sizes[:, k, None])
        return total

    def each(self, batch: Influence) -> Floats:
        """[row, state]. A joint moves with the concrete cast first, and has its forces while it is a tip."""
        components, signs = _DISLOCATED
        weights = np.hstack([batch.dislocation[:, components] * signs, batch.plan[:, [NORMAL, LATERAL]]])
        s, (own, older), moves = batch.abscissa, self._cells(batch), np.arange(len(FIELDS)) < MOMENT
        total, joint = self._read(own, s, weights * ~moves), np.flatnonzero(own != older)
        if len(joint):
            at_tip = self._read(older[joint], s[joint], weights[joint] * ~moves)
            total[:, joint] += at_tip * (self.born[own[joint]] > self.phase[:, None])
        total += self._read(older, s, weights * moves)
        total += np.einsum("src,rc->sr", self.reactions[:, batch.span + (batch.x > 0)], batch.reaction[:, MOMENT:])
        if self.beam and self.movements.any():
            total += self.movements @ self.beam.weights(batch)[:, :-3].T
        return total.T

    def __call__(self, batch: Influence) -> Floats:
        return self.each(batch).sum(axis=1)


@dataclass(frozen=True, eq=False)
class WorstPhase:
    """The extremes over the phases in which each section stands. `spread` acts with its worse sign."""

    phases: Recorded
    spread: Recorded | None = None

    def search(self, batch: Influence) -> list[Extreme]:
        mean, absent, rows = self.phases.each(batch), ~self.phases.stands(batch).T, np.arange(len(batch))
        spread, extremes = self.spread.each(batch) if self.spread else 0 * mean, []
        for sign in SIGNS:
            phase = np.where(absent, -np.inf, sign * mean + np.abs(spread)).argmax(axis=1)
            taken = 1.0 * (np.arange(mean.shape[1]) == phase[:, None])
            patterns = [(self.phases.each, taken)]
            patterns += [(self.spread.each, sign * np.sign(spread) * taken)] if self.spread else []
            value = (mean + sign * np.abs(spread))[rows, phase]
            extremes.append(Extreme(value, Loading(patterns=tuple(patterns)), {"PHASE": 1.0 * phase}))
        return extremes
