"""Stretches of a train's position on which its effect is one polynomial."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Floats, Ints, best_in_group, run_starts
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.lines import SAME_POINT


@dataclass(frozen=True)
class Arcs:
    """Closed stretches, in order of problem and then of position."""

    problem: Ints
    start: Floats
    end: Floats
    coef: Floats  # [arc, coefficient], on 0..1 across it
    ceiling: Floats  # what it cannot rise above

    def __len__(self) -> int:
        return len(self.problem)

    def _columns(self) -> tuple[Ints, Floats, Floats, Floats, Floats]:
        return self.problem, self.start, self.end, self.coef, self.ceiling

    def __getitem__(self, chosen: Ints) -> "Arcs":
        return Arcs(self.problem[chosen], *(column.take(chosen, axis=0) for column in self._columns()[1:]))

    @classmethod
    def joined(cls, parts: Sequence["Arcs"]) -> "Arcs":
        columns = zip(*(part._columns() for part in parts), strict=True)
        return cls(*map(np.concatenate, columns)) if len(parts) > 1 else parts[0]

    def above(self, floor: Floats) -> "Arcs":
        """Those that may pass the floor of their problem."""
        return self[(self.ceiling > floor[self.problem]).nonzero()[0]]

    def _between(self, chosen: Ints, start: Floats, end: Floats) -> Floats:
        origin = self.start[chosen]
        width = np.maximum(self.end[chosen] - origin, SAME_POINT)
        low, high = ((np.array([start, end]) - origin) / width).clip(0.0, 1.0)
        return polynomials.restrict(self.coef.take(chosen, axis=0), low, high)

    def with_follower(self, other: "Arcs", gap: float, floor: Floats) -> "Arcs":
        """The sum with a second train held `gap` further on, wherever both have an arc and may pass the floor."""
        if not (len(self) and len(other)):
            return self[self.problem[:0]]
        # With the problems laid end to end, rounding may bring in a neighbour; the exact test follows.
        stride = 2 * (max(self.end.max(), other.end.max()) - min(self.start.min(), other.start.min()) + gap + 1)
        own, shift = self.problem * stride + gap, other.problem * stride
        slack = 1e-6 + 1e-11 * (shift[-1] + stride)
        first, last = (
            _counted(shift + other.end, own + self.start - slack),
            _counted(shift + other.start, own + self.end + slack),
        )
        counts = np.maximum(last - first, 0)
        mine = np.arange(len(self)).repeat(counts)
        theirs = np.arange(len(mine)) + (first + counts - counts.cumsum())[mine]
        hopeful = self.ceiling[mine] + other.ceiling[theirs] > floor[self.problem[mine]]
        hopeful &= other.end[theirs] >= self.start[mine] + gap - SAME_POINT
        hopeful &= other.start[theirs] < self.end[mine] + gap + SAME_POINT
        mine, theirs = mine[hopeful], theirs[hopeful]
        start = np.maximum(self.start[mine], other.start[theirs] - gap)
        end = np.maximum(np.minimum(self.end[mine], other.end[theirs] - gap), start)
        coef = self._between(mine, start, end) + other._between(theirs, start + gap, end + gap)
        return Arcs(self.problem[mine], start, end, coef, polynomials.hull(coef).max(axis=0))._thinned()

    def _thinned(self) -> "Arcs":
        """Of the arcs that are one same point, only the highest: where knots coincide, each train would double them."""
        kept = self.end - self.start > SAME_POINT
        points = (~kept).nonzero()[0]
        if len(points) < 2:
            return self
        points = points[(self.problem[points] + 1j * self.start[points]).argsort(kind="stable")]
        new = run_starts(self.problem[points])
        new[1:] |= np.diff(self.start[points]) > SAME_POINT
        kept[points[best_in_group(new.cumsum(), self.coef[points, 0])]] = True
        return self[kept.nonzero()[0]]

    def peaks(self, noise: Floats, floor: Floats) -> tuple[Ints, Floats, Floats]:
        """Arc, position and value of every point where an arc may have a maximum above its floor, arc by arc."""
        slope, tiny, ones = polynomials.derivative(self.coef), noise[self.problem], np.ones(self.coef.shape[1])
        inner, u = polynomials.roots(slope, tiny)
        left, right = (slope[:, 0] <= tiny).nonzero()[0], (slope @ ones[: slope.shape[1]] >= -tiny).nonzero()[0]
        index = np.concatenate([left, inner, right])
        inside = polynomials.evaluate(self.coef.take(inner, axis=0), u)
        value = np.concatenate([self.coef[left, 0], inside, (self.coef @ ones)[right]])
        real = (value > floor[index]).nonzero()[0]
        real = real[index[real].argsort(kind="stable")]
        index, u = index[real], np.concatenate([np.zeros(len(left)), u, np.ones(len(right))])[real]
        return index, self.start[index] * (1 - u) + self.end[index] * u, value[real]


def _counted(marks: Floats, x: Floats) -> Ints:
    """How many marks each x has reached. Both are in order, which `interp` makes use of and `searchsorted` does not."""
    return np.interp(x, marks, np.arange(1.0, len(marks) + 1), left=0.0).astype(int)
