"""The 1969 force method, for E = 1. It shares nothing with the general solver, which it checks.

Each span is a cantilever, loaded at its tip by M, C and T. Statics ties these tip forces to the
unknown couples X; the tips' flexibilities (DEF) then give the rotations (DEL) at the cuts.
"""

import math
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats, Ints, gauss
from ccc69.base.records import dataclass
from ccc69.girder.model import RIGID, Girder

_M, _C, _T = range(3)
# Past this, the isostatic elements are so nearly aligned that the terms lose one of their 7 printed digits.
_WORST_CONDITION = 1e9
_REFINEMENTS = 2


class _Cantilevers:
    """One for each span, described from its tip. From the span's end, T, the curvature and the couples change sign."""

    def __init__(self, girder: Girder, backwards: list[bool]) -> None:
        self.backwards, spans = np.array(backwards), girder.spans
        self.length = np.array([span.length for span in spans])
        self.curvature = np.array([span.curvature.values[0] for span in spans]) * (1 - 2 * self.backwards)
        # [span, (1/EI, 1/GK)]
        self.flexibility = np.array(
            [(1 / s.inertia.values[0], girder.modulus_ratio / s.torsion.values[0]) for s in spans]
        )
        # Enough for the widest angle, to round-off.
        self._points, self._weights = gauss(7 + math.ceil(3 * np.abs(self.curvature * self.length).max()))

    def __len__(self) -> int:
        return len(self.length)

    def _carried(self, span: Ints, s: Floats) -> Floats:
        """[tip force, (M, C), ..., place], at distances s [..., place]. Exact for a straight span."""
        # A straight span is taken as so slightly curved that sin(x) is x.
        rate = np.where(self.curvature == 0, 1e-100, self.curvature / 2)[span]
        sin, cos = np.sin(rate * s), np.cos(rate * s)
        chord, turned, kept = sin / rate, 2 * sin * cos, 1 - 2 * sin * sin
        return np.array([[kept, turned], [-turned, kept], [chord * cos, chord * sin * (rate != 1e-100)]])

    def _terms(self, span: Ints, distance: Floats) -> tuple[Floats, Floats]:
        """[place, tip movement or root couple, jump]: under unit jumps of M, C and T at some distances from the tip."""
        rest = np.maximum(self.length[span] - distance, 0.0)
        carried = self._carried(span, np.concatenate([self._points[:, None] * rest, [rest, distance]]))
        weights = self.flexibility[span].T[:, None] * self._weights[:, None] * rest
        along = (carried[:, :, :-2] * np.sqrt(weights)).reshape(3, -1, len(span))
        # The movements of the section where the jump is, then carried to the tip as a rigid body.
        there, onward = np.einsum("igp,jgp->ijp", along, along).T, np.zeros((len(span), 3, 3))
        onward[:, :, :_T], onward[:, _T, _T] = carried[:, :, -1].transpose(2, 0, 1), 1.0
        return onward @ there, carried[:, :, -2].T

    def terms(self, span: Ints, x: Floats, outside: float) -> tuple[Floats, Floats]:
        """[span, term, tip force]; and [position, term, (load, couple)], for loads at x and then spread on each span.

        The terms are the three movements of the tip, then M and C at the root.
        """
        spans, count = np.arange(len(self)), len(self._points)
        distances = (
            np.where(self.backwards[span], self.length[span] - x, x),
            (self.length[:, None] * self._points).ravel(),
        )
        span = np.concatenate([span, spans.repeat(count)])
        terms = np.concatenate(
            self._terms(np.concatenate([spans, span]), np.concatenate([0 * spans, *distances])), axis=1
        )
        loaded = terms[len(self) :, :, :0:-1] * np.where(
            self.backwards[span, None, None], [-1.0, outside], [-1.0, -outside]
        )
        whole = (self.length[:, None, None] * self._weights) @ loaded[len(x) :].reshape(len(self), count, -1)
        return terms[: len(self)], np.concatenate([loaded[: len(x)], whole.reshape(len(self), -1, 2)])


@dataclass(frozen=True)
class Unknown:
    """One of the couples X."""

    number: int
    effect: str  # M or C
    span: int
    at_end: bool


@dataclass(frozen=True)
class RightHandSide:
    """[term, position, (load, couple)]. The last positions are the loads spread over each span."""

    movements: Floats  # DEF7, DEF8, DEF9
    tips: Floats  # tip forces of every span, with all X at zero
    rotations: Floats  # DELZ
    unknowns: Floats  # X


def support_case(girder: Girder) -> int | None:
    """Which of the dossier's five cases this girder is, if any."""
    plain = all(s.vertical == RIGID and s.twist in (0, RIGID) and s.radial for s in girder.supports)
    uniform = all(s.curvature.uniform and s.inertia.uniform and s.torsion.uniform for s in girder.spans)
    held = [support.twist > 0 for support in girder.supports]
    if not (plain and uniform) or any(girder.overhangs) or any(s.bending or s.hinge for s in girder.supports):
        return None
    if all(held):
        return 5
    if any(held[1:-1]) or held[0] != held[-1]:
        return None
    return 1 + 2 * held[0] + len(girder.spans) % 2


def _well_conditioned(matrix: Floats) -> bool:
    sizes = np.linalg.svd(matrix, compute_uv=False)
    return bool(sizes[0] < _WORST_CONDITION * sizes[-1])


class ForceMethod:
    """For a girder in one of the five support cases, and for unit loads at abscissae `x` of their spans."""

    def __init__(self, girder: Girder, case: int, span: Ints, x: Floats, outside: float) -> None:
        self.case, count = case, len(girder.spans)
        # The first spans of the two-span elements; every other span is an element by itself.
        self.pairs = [] if case == 5 else list(range(count % 2, count, 2))
        self.cantilevers = _Cantilevers(girder, [k not in self.pairs and (case, k) != (2, 0) for k in range(count)])
        own, self._loaded = self.cantilevers.terms(span, x, outside)
        self.flexibilities, self._carried, self._span = own[:, :3], own[:, 3:], np.concatenate([span, np.arange(count)])
        self.unknowns = self._list_unknowns()
        self._statics, self._by_root, self._by_unknown = self._equations()

    def _list_unknowns(self) -> list[Unknown]:
        last = len(self.cantilevers) - 1
        if self.case == 5:
            cuts = [(2 * k + 1, k) for k in range(last + 1)]
        else:
            cuts = [(1, 0)] * (self.case % 2 == 0) + [(k + 1 + k % 2, k + 1) for k in self.pairs]
        unknowns = [Unknown(0, "C", 0, False)] * (self.case == 3)
        for number, span in cuts:
            if span < last:
                unknowns.append(Unknown(number, "M", span, True))
            if self.case > 2 or 0 < span < last:
                unknowns.append(Unknown(number + 1, "C", span, True))
        return unknowns

    def _equations(self) -> tuple[Floats, Floats, Floats]:
        """Matrices of: statics @ tip forces + by_root @ root couples of the load = by_unknown @ X."""
        count = len(self.cantilevers)
        by_tip, by_root = np.zeros((3 * count, count, 3)), np.zeros((3 * count, count, 2))
        by_unknown = np.zeros((3 * count, len(self.unknowns)))
        index = {(u.span + u.at_end, u.effect): k for k, u in enumerate(self.unknowns)}
        rows = iter(range(3 * count))

        def equals_unknown(side: Floats, span: int, couple: int, span_end: int) -> int:
            row = next(rows)
            side[row, span, couple] = 1.0
            if (key := (span_end, "MC"[couple])) in index:
                by_unknown[row, index[key]] = 1.0
            return row

        for k, backwards in enumerate(self.cantilevers.backwards.tolist()):
            tip, root = (k + 1, k) if backwards else (k, k + 1)
            equals_unknown(by_tip, k, _M, tip)
            row = equals_unknown(by_tip, k, _C, tip)
            if (self.case, k) == (2, 1):
                # The first span leans on the next two: its torque passes through the hinge.
                by_root[row, 0, _C] = -1.0
            if k in self.pairs:
                for couple in (_M, _C):
                    by_root[next(rows), k : k + 2, couple] = 1.0, -1.0
            elif k - 1 not in self.pairs:
                equals_unknown(by_root, k, _M, root)
        statics = by_tip + np.einsum("rkc,kcf->rkf", by_root, self._carried)
        return statics.reshape(3 * count, -1), by_root, by_unknown

    @cached_property
    def well_posed(self) -> bool:
        """False if the supports of an element are aligned, even though the whole girder stands."""
        scale = np.array([(1.0, 1.0, 1 / length) for length in self.cantilevers.length.tolist()]).ravel()
        if not _well_conditioned(self._statics * scale):
            return False
        size = np.sqrt(self.matrix.diagonal())
        return not self.unknowns or _well_conditioned(self.matrix / size / size[:, None])

    @cached_property
    def _inverse_statics(self) -> Floats:
        return np.linalg.inv(self._statics)

    @cached_property
    def _unit_tips(self) -> Floats:
        """[span, tip force, unknown]."""
        return (self._inverse_statics @ self._by_unknown).reshape(len(self.cantilevers), 3, -1)

    @cached_property
    def matrix(self) -> Floats:
        """DEL."""
        return (self._unit_tips.swapaxes(1, 2) @ self.flexibilities @ self._unit_tips).sum(axis=0)

    @cached_property
    def inverse(self) -> Floats:
        return np.linalg.inv(self.matrix)

    def pair_shears(self, first: int) -> Floats:
        """[span of the element, (M, C) at its end then (M, C) at its start]: tip shears under unit couples."""
        start, end = self._carried[first], self._carried[first + 1]
        shears = np.stack([start[:, _T], -end[:, _T]], axis=1)
        return np.linalg.solve(shears, np.concatenate([end[:, :_T], -start[:, :_T]], axis=1))

    def right_hand_side(self) -> RightHandSide:
        count, span, movements, couples = len(self.cantilevers), self._span, self._loaded[:, :3], self._loaded[:, 3:]

        def on_own_span(terms: Floats) -> Floats:
            """[span and term, position and unit load]."""
            spread = np.zeros((count, terms.shape[1], len(span), 2))
            spread[span, :, np.arange(len(span))] = terms
            return spread.reshape(-1, 2 * len(span))

        unit_tips = self._unit_tips.reshape(3 * count, -1)
        turning = (self.flexibilities @ self._unit_tips).reshape(unit_tips.shape).T
        tips = -self._inverse_statics @ self._by_root.reshape(3 * count, -1) @ on_own_span(couples)
        own = unit_tips.T @ on_own_span(movements)
        rotations = turning @ tips + own
        unknowns = -self.inverse @ rotations
        # Nearly aligned elements carry large forces that X cancels. Cancel them first, then close what
        # is still open at the cuts: this wins back the digits that inverting DEL loses.
        for _ in range(_REFINEMENTS):
            unknowns -= self.inverse @ (turning @ (tips + unit_tips @ unknowns) + own)
        found = (part.reshape(len(part), len(span), 2) for part in (tips, rotations, unknowns))
        return RightHandSide(movements.swapaxes(0, 1), *found)
