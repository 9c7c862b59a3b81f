"""Guyon and Massonnet's plate: isotropic, with ν = 0, simply supported at its ends and free along its edges.

Under a line load sin(πx/L) at offset e, it deflects by w(y) sin(πx/L). With s = πy/L,

    w'''' − 2 w'' + w = δ(s − πe/L),    and on both edges    w'' = 0,  w''' − 2 w' = 0.

K(y, e) is w(y) over its mean across the width. It is symmetric in y and e.
"""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder.model import DEFLECTION, RIGID, Girder, Profile
from ccc69.girder.pieces import cut_into_pieces
from ccc69.girder.solver import Solver
from ccc69.girder.stability import weakest_motion

_NARROWEST = 1e-3  # θ: under this K is 1 within 1e-5, and the conditions on the two edges cannot be told apart
_LINE = 1e-4  # in s: a narrower band is a line
_CANTILEVER = 0.4  # of its length: a reach whose equivalent span is shorter hardly sags. Between clamps it is 0.67


def _decaying(order: int, u: Floats) -> tuple[Floats, Floats]:
    """Derivatives of exp(−u) and of u exp(−u). Order −1 is a primitive."""
    first = (-1.0) ** order * np.exp(-u)
    return first, (u - order) * first


def _unbounded(order: int, distance: Floats, side: Floats) -> Floats:
    """Derivatives of (1 + |d|) exp(−|d|) / 4, the deflection of a plate with no edge; `side` is the sign of d."""
    first, second = _decaying(order, np.abs(distance))
    return (first + second + 2 * (order < 0)) * side**order / 4


@dataclass(frozen=True)
class WidePlate:
    """Offsets are from its middle."""

    width: float
    span: float

    @property
    def theta(self) -> float:
        """The bracing parameter: half the width, over the span."""
        return self.width / 2 / self.span

    def coefficient(self, fibres: Floats, offsets: Floats, widths: Floats | float = 0.0) -> Floats:
        """[fibre, ...]: the mean of K over bands of these offsets and widths.

        Past an edge, a load stands on a rigid bracket: K follows its tangent.
        """
        edge = math.pi * max(self.theta, _NARROWEST)
        scale = 2 * edge / self.width
        source, middle = scale * np.asarray(fibres)[:, None], scale * np.ravel(offsets)
        band = scale * np.broadcast_to(widths, np.shape(offsets)).ravel()

        def free(order: int, s: Floats) -> Floats:
            """[solution, point]: the four that need no load, each dying away from one edge."""
            from_left = [(-1.0) ** order * part for part in _decaying(order, edge - s)]
            return np.array([*from_left, *_decaying(order, edge + s)])

        # A load on an edge counts as just inside it.
        ends, sides = np.array([edge, -edge]), np.array([1.0, -1.0])
        own = [free(order, ends) for order in range(4)]
        loaded = [_unbounded(order, ends - source, sides) for order in range(4)]
        matrix, misfit = (np.hstack([w[2], w[3] - 2 * w[1]]) for w in (own, loaded))
        amounts = np.linalg.solve(matrix.T, -misfit.T).T

        def shape(order: int, s: Floats) -> Floats:
            return _unbounded(order, s - source, np.where(s < source, -1.0, 1.0)) + amounts @ free(order, s)

        def extended(order: int, s: Floats) -> Floats:
            inside = np.clip(s, -edge, edge)
            return np.asarray(sum(shape(order + n, inside) * (s - inside) ** n / max(n, 1) for n in range(2 - order)))

        spread = (extended(-1, middle + band / 2) - extended(-1, middle - band / 2)) / np.maximum(band, _LINE)
        return 2 * edge * np.where(band > _LINE, spread, extended(0, middle)).reshape(-1, *np.shape(offsets))


@lru_cache(maxsize=8)
def equivalent_spans(girder: Girder) -> tuple[float, ...]:
    """For each span, that of the simple beam which sags as much as its reach does when loaded alone.

    A reach runs between supports and hinges. A cantilever does not sag, so it takes the span of the nearest reach
    that does; failing that, twice its length.
    """
    solver, last = Solver(_straightened(girder)), len(girder.spans)
    stops = [k for k, support in enumerate(girder.supports) if support.bears or support.hinge or k in (0, last)]
    ends = list(pairwise(girder.origins[k] for k in stops))
    own = [_equivalent(solver, start, end) for start, end in ends]
    sagging = [k for k, (start, end) in enumerate(ends) if own[k] > _CANTILEVER * (end - start)]
    spans: list[float] = []
    for k, ((first, stop), (start, end)) in enumerate(zip(pairwise(stops), ends, strict=True)):
        _, length = min(((abs(j - k), own[j]) for j in sagging), default=(0, 2 * (end - start)))
        spans += [length] * (stop - first)
    return tuple(spans)


def _straightened(girder: Girder) -> Girder:
    """Developed, on square and unyielding supports, as the plate is; unless only its curve or its skew holds it up."""
    spans = tuple(replace(span, curvature=Profile.constant(0.0, span.length)) for span in girder.spans)
    supports = tuple(
        replace(one, vertical=RIGID if one.bears else 0.0, twist=RIGID, skew=math.pi / 2) for one in girder.supports
    )
    straight = replace(girder, spans=spans, supports=supports)
    return girder if weakest_motion(cut_into_pieces(straight)).free else straight


def _equivalent(solver: Solver, start: float, end: float) -> float:
    """From 5 L⁴ / 384 EI: the sag below the chord at mid-length, under a unit load from start to end."""
    girder, origins, middle = solver.girder, np.array(solver.girder.origins), (start + end) / 2
    # On a step of inertia, the mean of both sides.
    x = np.array([start, middle - 1e-7, middle + 1e-7, end])
    span = np.searchsorted(origins[1:-1], x)
    x = np.minimum(x - origins[span], [girder.spans[k].length for k in span])
    lines = solver.influence(DEFLECTION, span, x).load
    sag = lines.integral(np.arange(4), np.full(4, start), np.full(4, end)) @ np.array([-0.5, 0.5, 0.5, -0.5])
    inertia = sum(girder.spans[k].inertia.ends(at, at)[0] for k, at in zip(span[1:3], x[1:3], strict=True)) / 2
    return float(384 / 5 * girder.modulus * inertia * max(sag, 0.0)) ** 0.25
