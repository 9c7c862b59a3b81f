"""The transfer matrix along each span, as polynomials on short pieces.

    w' = θ    θ' = κφ − M/EI    φ' = −κθ + C/GK    M' = T − κC    C' = κM    T' = 0

Picard's iteration on Chebyshev points sums the matrix exponential term by term. Nothing is divided
by κ, so a straight span is an ordinary case, and varying properties cost no accuracy.
"""

import math
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import count, pairwise

import numpy as np
from numpy.polynomial import chebyshev

from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.model import DEFLECTION, MOMENT, SHEAR, SLOPE, TORQUE, TWIST, Girder, Member, Profile

# With these limits on a piece, the series on _POINTS points is right to 1e-11 or better.
_POINTS = 17
_WIDEST_ANGLE = 0.4
_STEEPEST_RATIO = 2.0
_SHORTEST = 1e-7
_NEGLIGIBLE = 5e-15


@dataclass(frozen=True)
class Spots:
    """Abscissae along the spans."""

    span: Ints
    x: Floats  # from the start of that span
    transfer: Floats  # [spot, state here, state at the span's start]


@dataclass(frozen=True)
class Pieces:
    """A girder cut so that one polynomial holds on each piece."""

    girder: Girder
    span: Ints  # the span of each piece
    start: Floats  # from the start of its span
    end: Floats
    breaks: Floats  # abscissae along the whole girder
    transfer: Floats  # [piece, state here, state at the span's start, coefficient], in `units`
    units: Floats  # the physical size of one unit of each state component

    @cached_property
    def last_of_spans(self) -> Ints:
        """The piece that reaches the end of each span."""
        return self.breaks.searchsorted(self.origins[1:] - _SHORTEST / 8) - 1

    @cached_property
    def across(self) -> Floats:
        """[span, state at its end, state at its start]."""
        return self.transfer[self.last_of_spans].sum(axis=3)

    @cached_property
    def origins(self) -> Floats:
        return np.array(self.girder.origins)

    @cached_property
    def lengths(self) -> Floats:
        """Of the spans."""
        return np.array([span.length for span in self.girder.spans])

    def locate(self, span: Ints, x: Floats) -> tuple[Ints, Floats]:
        """The piece that holds each abscissa of a span, and the fraction of that piece."""
        last = self.last_of_spans[span]
        if self.girder.overhangs[1]:
            last[(span == self.span[-1]) & (x > self.lengths[-1] + _SHORTEST / 8)] = len(self.span) - 1
        piece = np.minimum(self.breaks.searchsorted(self.origins[span] + x, side="right") - 1, last)
        return piece, ((x - self.start[piece]) / (self.end - self.start)[piece]).clip(0.0, 1.0)

    def spots(self, span: Ints, x: Floats) -> "Spots":
        piece, u = self.locate(span, x)
        size = self.transfer.shape[-1]
        transfer = self.transfer.reshape(-1, 36, size).take(piece, axis=0) @ polynomials.powers(u, size).T[..., None]
        return Spots(span, x, transfer.reshape(-1, 6, 6))

    def integrals(self, span: Ints, x: Floats) -> tuple[Floats, Floats]:
        """Of the transfer matrix along each whole span, and from each abscissa to the end of its own."""
        (piece, u), size, widths = self.locate(span, x), self.transfer.shape[-1], (self.end - self.start)[:, None, None]
        each = polynomials.mean(self.transfer) * widths
        # [piece, piece]: the second is the first, or follows it in its span.
        onward = (self.span[:, None] == self.span) & (self.start[:, None] <= self.start)
        rest = (onward @ each.reshape(-1, 36)).reshape(each.shape)
        shares = polynomials.powers(u, size + 1)[1:].T / np.arange(1, size + 1)
        passed = (self.transfer.reshape(-1, 36, size).take(piece, axis=0) @ shares[..., None]).reshape(-1, 6, 6)
        return rest[self.span.searchsorted(np.arange(len(self.lengths)))], rest[piece] - passed * widths[piece]

    def sample(self, profiles: list[Profile]) -> Floats:
        """[piece, 2]: each span's profile at both ends of its pieces."""
        return _sample(profiles, self.span, self.start, self.end)


def cut_into_pieces(girder: Girder, most: float = math.inf) -> Pieces:
    """Raises OverflowError past `most` pieces."""
    found = 0
    for one in girder.spans if most < math.inf else ():
        if (found := found + sum(1 for _ in _stretches(one))) > most:
            raise OverflowError(f"more than {most} pieces")
    return _pieces_of(girder)


# A girder is cut when its deck is checked, and asked for again when it is solved.
@lru_cache(maxsize=2)
def _pieces_of(girder: Girder) -> Pieces:
    stretches = [(k, a, b) for k, one in enumerate(girder.spans) for a, b in _stretches(one)]
    before, past = _overhanging(girder)
    span, start, end = (np.array(column) for column in zip(*before, *stretches, *past, strict=True))
    # No force reaches an overhang in any dislocated state: it follows its span end as a rigid body.
    overhangs = [*range(len(before)), *range(len(span) - len(past), len(span))]
    length = max(s.length for s in girder.spans)
    inertia = math.exp(sum(math.log(s.inertia.mean) for s in girder.spans) / len(girder.spans))
    rigidity = girder.modulus * inertia
    points, integral, to_series, to_powers = collocation()

    ends = [
        _sample([getattr(s, name) for s in girder.spans], span, start, end)
        for name in ("curvature", "inertia", "torsion")
    ]
    curvature, bending, torsion = ends @ np.array([1 - points, points])
    curvature *= length
    rate = np.zeros((len(span), _POINTS, 6, 6))
    rate[..., DEFLECTION, SLOPE] = rate[..., MOMENT, SHEAR] = 1.0
    rate[..., SLOPE, TWIST] = rate[..., TORQUE, MOMENT] = curvature
    rate[..., TWIST, SLOPE] = rate[..., MOMENT, TORQUE] = -curvature
    rate[..., SLOPE, MOMENT] = -inertia / bending
    rate[..., TWIST, TORQUE] = girder.modulus_ratio * inertia / torsion
    rate *= ((end - start) / length)[:, None, None, None]

    if overhangs:
        rate[overhangs, :, :, MOMENT:] = 0.0

    term = (integral @ rate.reshape(len(span), _POINTS, 36)).reshape(rate.shape)
    values = np.eye(6) + term
    for _ in range(_terms(float(np.abs(rate[..., SLOPE, TWIST]).max()))):
        term = (integral @ (rate @ term).reshape(len(span), _POINTS, 36)).reshape(rate.shape)
        values += term
    for k in (span[1:] == span[:-1]).nonzero()[0].tolist():
        values[k + 1] = values[k + 1] @ values[k, -1]
    if overhangs:
        if before:
            values[span == 0] = values[span == 0] @ np.linalg.inv(values[len(before) - 1, -1])
        values[overhangs, :, MOMENT:] = 0.0

    series = values.transpose(0, 2, 3, 1) @ to_series.T
    sizes = np.abs(series).max(axis=2)
    size = (sizes > _NEGLIGIBLE * sizes.max(axis=2, keepdims=True)).any(axis=(0, 1)).nonzero()[0][-1] + 1
    moment = rigidity / length
    return Pieces(
        girder,
        span,
        start,
        end,
        breaks=np.concatenate([np.array(girder.origins)[span] + start, girder.extent[1:]]),
        transfer=series[..., :size] @ to_powers[:size, :size],
        units=np.array([length, 1.0, 1.0, moment, moment, moment / length]),
    )


def _terms(angle: float) -> int:
    """How many follow the first. Five reach from a force to every movement; the next are less by angle over rank."""
    return 4 + next(k for k in count() if angle ** (k + 1) < 1e-15 * math.factorial(k + 1))


def _sample(profiles: list[Profile], span: Ints, start: Floats, end: Floats) -> Floats:
    rows = zip(span.tolist(), start.tolist(), end.tolist(), strict=True)
    return np.array([_ends(profiles[k], a, b) for k, a, b in rows])


def _ends(profile: Profile, start: float, end: float) -> tuple[float, float]:
    """An overhang keeps the value at its span end."""
    if profile.uniform:
        return profile.values[0], profile.values[0]
    return profile.ends(min(max(start, 0.0), profile.x[-1]), min(max(end, 0.0), profile.x[-1]))


def _overhanging(girder: Girder) -> Iterator[list[tuple[int, float, float]]]:
    """The stretches before the first span, then those past the last. They keep its properties at that end."""
    last = len(girder.spans) - 1
    for side, (span, start) in enumerate(((0, -girder.overhangs[0]), (last, girder.spans[last].length))):
        length = girder.overhangs[side]
        parts = math.ceil(length * abs(girder.spans[span].curvature.values[-side]) / _WIDEST_ANGLE) or int(length > 0)
        yield [
            (span, a, b) for a, b in pairwise([*(start + k * (length / parts) for k in range(parts)), start + length])
        ]


def _stretches(span: Member) -> Iterator[tuple[float, float]]:
    stations = sorted({*span.curvature.x, *span.inertia.x, *span.torsion.x, *span.stations})
    for start, end in pairwise(stations):
        yield from _short_enough(span, start, end)


def _short_enough(span: Member, start: float, end: float) -> Iterator[tuple[float, float]]:
    """As few pieces as the limits allow: the search for the worst loads costs in proportion."""
    stiffnesses = span.inertia.ends(start, end), span.torsion.ends(start, end)
    growth = max((math.log(last / first) for first, last in stiffnesses), key=abs)
    angle = max(map(abs, span.curvature.ends(start, end))) * (end - start)
    steps = math.ceil(abs(growth) / math.log(_STEEPEST_RATIO) - 1e-9)
    if end - start < _SHORTEST or (steps <= 1 and angle <= _WIDEST_ANGLE):
        yield start, end
        return
    if steps > 1:
        # The stiffness then changes by the same ratio along each piece.
        fractions = [math.expm1(growth * k / steps) / math.expm1(growth) for k in range(1, steps)]
    else:
        steps = max(math.ceil(angle / _WIDEST_ANGLE), 2)
        fractions = [k / steps for k in range(1, steps)]
    cuts = [start + fraction * (end - start) for fraction in fractions]
    cuts = [x for x in cuts if min(x - start, end - x) > _SHORTEST / 4]
    for a, b in pairwise([start, *cuts, end]):
        yield from _short_enough(span, a, b)


@cache
def collocation() -> tuple[Floats, Floats, Floats, Floats]:
    """Points on 0..1, and the matrices values → integral, values → series, series → powers."""
    t = -np.cos(np.linspace(0.0, np.pi, _POINTS))
    to_series = np.linalg.inv(chebyshev.chebvander(t, _POINTS - 1))
    integral = chebyshev.chebvander(t, _POINTS) @ chebyshev.chebint(to_series, lbnd=-1, scl=0.5)
    to_powers = np.zeros((_POINTS, _POINTS))
    to_powers[0, 0], to_powers[1, :2] = 1.0, (-1.0, 2.0)
    for n in range(2, _POINTS):
        to_powers[n] = 4 * np.roll(to_powers[n - 1], 1) - 2 * to_powers[n - 1] - to_powers[n - 2]
    return (t + 1) / 2, integral, to_series, to_powers
