"""The general solver: six unknowns a span, joined by the conditions at the span ends.

By Müller-Breslau's principle, the influence line of an effect is the deflected shape under the
matching unit dislocation. The solver therefore answers one question only: how the girder responds
to a jump of the state inside a span.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from ccc69.base.arrays import Floats, Ints
from ccc69.girder.influence import MOVEMENT, Influence
from ccc69.girder.model import DEFLECTION, MOMENT, RIGID, SHEAR, SLOPE, TORQUE, TWIST, Girder, Restraint
from ccc69.girder.pieces import Spots, cut_into_pieces

# For each component of the state: the component that must jump, and by how much, for the
# deflection and twist to be its influence lines.
_DISLOCATION = {
    MOMENT: (SLOPE, -1.0),
    TORQUE: (TWIST, 1.0),
    SHEAR: (DEFLECTION, 1.0),
    DEFLECTION: (SHEAR, -1.0),
    TWIST: (TORQUE, -1.0),
    SLOPE: (MOMENT, 1.0),
}
# The same, as a matrix: the virtual work of two states, `a @ _CONJUGATE @ b`, is the same all along a span.
_CONJUGATE = np.array([np.eye(6)[_DISLOCATION[k][0]] * _DISLOCATION[k][1] for k in range(6)])


class Solver:
    """Gives the influence lines of a girder that is no mechanism."""

    def __init__(self, girder: Girder) -> None:
        self.girder = girder
        self.pieces = cut_into_pieces(girder)

    def influence(self, component: int, span: Ints, x: Floats) -> Influence:
        """Influence lines of one state component, at abscissae `x` from the start of their spans."""
        return self.influences([component], self.pieces.spots(span, x))

    def influences(self, components: Sequence[int], spots: Spots) -> Influence:
        """Those of each component in turn, at every spot."""
        units, count, spans = self.pieces.units, len(spots.span), len(self.girder.spans)
        dislocation, size = np.zeros((len(components), 6)), np.empty(len(components))
        for k, component in enumerate(components):
            jumping, dislocation[k, _DISLOCATION[component][0]] = _DISLOCATION[component]
            size[k] = units[DEFLECTION] / units[jumping] * (self._least_flexibility if component < MOMENT else 1.0)
        # Reciprocity gives the inverse of a transfer matrix from its transpose.
        inverse = _CONJUGATE.T @ spots.transfer.swapaxes(1, 2)
        jump = (inverse.reshape(-1, 6) @ _CONJUGATE @ (dislocation / units).T).T.reshape(-1, count, 6)
        states = np.empty((len(components), count, 6 * spans))
        for k in set(spots.span.tolist()):
            own = (spots.span == k).nonzero()[0]
            states[:, own] = jump.take(own, axis=1) @ self._response[k]
        span, x = np.concatenate([spots.span] * len(components)), np.concatenate([spots.x] * len(components))
        rows = dislocation.repeat(count, axis=0), states.reshape(-1, spans, 6), jump.reshape(-1, 6), size.repeat(count)
        return Influence(self.pieces, span, x, *rows, self._nothing_in_plan(len(span)), np.zeros((len(span), 6)))

    def in_plan(self, column: Ints, span: Ints, x: Floats) -> Influence:
        """Effects that no vertical load has: each row is one column of `Influence.plan`."""
        plan, nothing = self._nothing_in_plan(len(span)), np.zeros((len(span), 6))
        plan[np.arange(len(span)), column] = 1.0
        states = np.zeros((len(span), len(self.girder.spans), 6))
        return Influence(self.pieces, span, x, nothing, states, nothing, nothing[:, 0], plan, nothing)

    def _nothing_in_plan(self, count: int) -> Floats:
        return np.zeros((count, MOVEMENT + 2 * len(self.girder.supports)))

    def reactions(self, component: int) -> Influence:
        """Influence lines of the jump of SHEAR, TORQUE or MOMENT across every span end."""
        pieces, count = self.pieces, len(self.girder.spans)
        (jumping, amount), spans = _DISLOCATION[component], np.arange(count)
        at_start = amount / pieces.units[jumping]
        at_end = pieces.across.swapaxes(1, 2) @ _CONJUGATE[:, jumping] @ _CONJUGATE * at_start
        states = np.zeros((count + 1, 6 * count))
        states[:-1] = at_start * self._response[:, jumping]
        states[spans, 6 * spans + jumping] += at_start
        states[1:] -= (at_end[:, None] @ self._response)[:, 0]
        states[[not support.resists(component) for support in self.girder.supports]] = 0.0
        span, x = np.minimum(np.arange(count + 1), count - 1), np.zeros(count + 1)
        nothing, reaction = np.zeros((2, count + 1, 6))
        x[-1], reaction[:, component] = pieces.lengths[-1], 1.0
        size, plan = (
            np.full(count + 1, pieces.units[DEFLECTION] / pieces.units[jumping]),
            self._nothing_in_plan(count + 1),
        )
        return Influence(pieces, span, x, nothing, states.reshape(-1, count, 6), nothing, size, plan, reaction)

    @cached_property
    def _least_flexibility(self) -> float:
        """In the pieces' units. The movements of a stiff span are small without being round-off."""
        girder, units = self.girder, self.pieces.units
        stiffest = max(max(span.inertia.values + span.torsion.values) for span in girder.spans)
        return float(units[MOMENT] * units[DEFLECTION] / (girder.modulus * stiffest))

    @cached_property
    def _response(self) -> Floats:
        """[span of the jump, its component, 6 × span + component]: the states at the spans' starts."""
        count, across = len(self.girder.spans), self.pieces.across
        matrix, jumps = np.zeros((2, 6 * count, 6 * count))
        row = 0
        for k, support in enumerate(self.girder.supports):
            before, after = conditions(support, k > 0, k < count, self.pieces.units)
            rows = slice(row, row := row + len(before))
            if k > 0:
                matrix[rows, 6 * k - 6 : 6 * k] = jumps[rows, 6 * k - 6 : 6 * k] = before @ across[k - 1]
            if k < count:
                matrix[rows, 6 * k : 6 * k + 6] = after
        return solve_scaled(matrix, jumps).T.reshape(count, 6, -1)


def solve_scaled(matrix: Floats, jumps: Floats) -> Floats:
    """The states for which `matrix @ states + jumps` is zero."""
    scale = np.abs(matrix).max(axis=1, keepdims=True)
    matrix, jumps = matrix / scale, jumps / scale
    # The matrix is banded and elimination keeps it so. With 600 unknowns at most, numpy's
    # routine takes less time than importing scipy's banded one.
    states = np.linalg.solve(matrix, -jumps)
    # Pivoting cannot see that a stiff span has small movements: solve again for what is left.
    return states - np.linalg.solve(matrix, matrix @ states + jumps)


def conditions(support: Restraint, has_before: bool, has_after: bool, units: Floats) -> tuple[Floats, Floats]:
    """Rows of `before @ state before + after @ state after = 0` at one span end."""
    stiffnesses = (
        support.vertical * units[DEFLECTION] / units[SHEAR],
        support.twist / units[TORQUE],
        support.bending / units[MOMENT],
    )
    return _conditions(stiffnesses, support.tilt, support.hinge, has_before, has_after)


# Most supports are alike: free or rigid, and radial.
@lru_cache(maxsize=64)
def _conditions(
    stiffnesses: tuple[float, ...], tilt: tuple[float, float], hinge: bool, has_before: bool, has_after: bool
) -> tuple[Floats, Floats]:
    unit, none, (slope, twist) = np.eye(6), np.zeros(6), tilt
    # A movement, and the force whose jump resists it.
    freedoms = [
        (unit[DEFLECTION], unit[SHEAR]),
        (slope * unit[SLOPE] + twist * unit[TWIST], twist * unit[TORQUE] - slope * unit[MOMENT]),
        (twist * unit[SLOPE] - slope * unit[TWIST], -twist * unit[MOMENT] - slope * unit[TORQUE]),
    ]
    rows = []
    for (movement, force), stiffness in zip(freedoms, stiffnesses, strict=True):
        moved = (none, movement) if has_after else (movement, none)
        if stiffness == RIGID:
            rows.append(moved)
        else:
            rows.append((-force - stiffness * moved[0], force - stiffness * moved[1]))
    if has_before and has_after:
        # Every movement carries on, but the turn about the line of a hinge.
        rows += [(-movement, movement) for movement, _ in freedoms[: 3 - hinge]]
        rows += [(freedoms[2][1], none)] * hinge
    before, after = np.array(rows).swapaxes(0, 1)
    return before, after
