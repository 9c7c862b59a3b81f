"""The one influence-line type: piecewise polynomials along the deck, many lines at a time."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder import polynomials

# Abscissae closer than this, in metres, are one point.
SAME_POINT = 1e-9


@dataclass(frozen=True)
class Lines:
    """Each line has its own breaks, may jump at any of them, and is zero off the deck.

    A piece may have no length: it then holds the value for a load exactly there.
    """

    breaks: Floats  # [line, piece + 1]
    coef: Floats  # [line, piece, coefficient], on 0..1 across the piece
    noise: Floats  # [line]: smaller ordinates are round-off

    def __len__(self) -> int:
        return len(self.breaks)

    def __getitem__(self, rows: Ints) -> "Lines":
        return Lines(self.breaks.take(rows, axis=0), self.coef.take(rows, axis=0), self.noise[rows])

    @classmethod
    def stack(cls, parts: Sequence["Lines"]) -> "Lines":
        """Of lines that have as many pieces."""
        if len(parts) == 1:
            return parts[0]
        size = max(part.coef.shape[-1] for part in parts)
        columns = [(part.breaks, polynomials.padded(part.coef, size), part.noise) for part in parts]
        return cls(*map(np.concatenate, zip(*columns, strict=True)))

    def __add__(self, other: "Lines") -> "Lines":
        """The sum of lines that have the same breaks."""
        size = max(self.coef.shape[-1], other.coef.shape[-1])
        coef = polynomials.padded(self.coef, size) + polynomials.padded(other.coef, size)
        return Lines(self.breaks, coef, self.noise + other.noise)

    def __mul__(self, factor: float) -> "Lines":
        return Lines(self.breaks, self.coef * factor, self.noise * abs(factor))

    def times(self, weight: Floats) -> "Lines":
        """Multiply by a weight that is linear on each piece: [line, piece, 2], at both its ends."""
        first, rise = weight[..., :1], weight[..., 1:] - weight[..., :1]
        coef: Floats = self.coef * first
        if rise.any():
            coef = polynomials.padded(coef, coef.shape[-1] + 1)
            coef[..., 1:] += self.coef * rise
        return Lines(self.breaks, coef, self.noise * np.abs(weight).reshape(len(weight), -1).max(axis=1))

    def cleaned(self) -> "Lines":
        """With exact zeros on the pieces that hold nothing but round-off."""
        real = np.abs(self.coef) @ np.ones(self.coef.shape[-1]) > self.noise[:, None]
        return self if real.all() else Lines(self.breaks, self.coef * real[..., None], self.noise)

    def abridged(self, pieces: Ints) -> "Lines":
        """On a `window` of its pieces. Where that leaves some out, its end piece is zero, and covers them."""
        count, row = self.coef.shape[1], np.arange(len(self))[:, None]
        breaks = np.concatenate([self.breaks[row, pieces], self.breaks[:, -1:]], axis=1)
        coef, breaks[:, 0] = self.on(row, pieces), self.breaks[:, 0]
        coef[pieces[:, 0] > 0, 0] = coef[pieces[:, -1] < count - 1, -1] = 0.0
        return Lines(breaks, coef, self.noise)

    def on(self, row: Ints, piece: Ints) -> Floats:
        """As `coef[row, piece]`, which takes five times as long."""
        return self.coef.reshape(-1, self.coef.shape[-1]).take(row * self.coef.shape[1] + piece, axis=0)

    @cached_property
    def widths(self) -> Floats:
        return self.breaks[:, 1:] - self.breaks[:, :-1]

    def areas(self) -> Floats:
        """[line, piece]."""
        return polynomials.mean(self.coef) * self.widths

    @cached_property
    def primitive(self) -> "Lines":
        """The area from the start of the deck."""
        coef = polynomials.primitive(self.coef) * self.widths[..., None]
        coef[:, 1:, 0] = np.cumsum(self.areas(), axis=1)[:, :-1]
        return Lines(self.breaks, coef, self.noise)

    def piece_at(self, row: Ints, x: Floats) -> Ints:
        """The piece of each line that holds x; the nearest one if x is off the deck."""
        last, first = self.coef.shape[1] - 1, row * self.breaks.shape[1]
        found, limit = first + np.zeros(x.shape, int), first + last
        for power in reversed(range(last.bit_length())):
            ahead = np.minimum(found + (1 << power), limit)
            found = np.where(self.breaks.take(ahead) <= x, ahead, found)
        return found - first

    def fraction(self, row: Ints, piece: Ints, x: Floats) -> Floats:
        index = row * self.breaks.shape[1] + piece
        start = self.breaks.take(index)
        return ((x - start) / np.maximum(self.breaks.take(index + 1) - start, SAME_POINT)).clip(0.0, 1.0)

    def value(self, row: Ints, x: Floats, side: Floats | float = 1.0) -> Floats:
        """Ordinates; on a jump, just after it (side 1) or just before (side −1)."""
        return values([self], row, x, side)[0]

    def integral(self, row: Ints, start: Floats, end: Floats) -> Floats:
        return integrals([self], row, start, end)[0]


def values(lines: Sequence[Lines], row: Ints, x: Floats, side: Floats | float) -> list[Floats]:
    """`Lines.value` of several that have the same breaks. Finding the pieces is most of the cost."""
    first = lines[0]
    piece = first.piece_at(row, x + side * SAME_POINT)
    on_deck = (x >= first.breaks[:, 0][row] - SAME_POINT) & (x <= first.breaks[:, -1][row] + SAME_POINT)
    u = first.fraction(row, piece, x)
    return [polynomials.evaluate(own.on(row, piece), u) * on_deck for own in lines]


def integrals(lines: Sequence[Lines], row: Ints, start: Floats, end: Floats) -> list[Floats]:
    """`Lines.integral` of several that have the same breaks."""
    first = lines[0]
    ends = np.array([start, end]).clip(first.breaks[:, 0][row], first.breaks[:, -1][row])
    piece = first.piece_at(row, ends)
    u = first.fraction(row, piece, ends)
    areas = (polynomials.evaluate(own.primitive.on(row, piece), u) for own in lines)
    return [np.asarray(after - before) for before, after in areas]


def window(kept: Bools) -> Ints:
    """[row, piece]: as many successive pieces on every row, which hold those kept and one more on each side."""
    count = kept.shape[1]
    first, stop = kept.argmax(axis=1) - 1, (count + 1 - kept[:, ::-1].argmax(axis=1)) * kept.any(axis=1)
    size = min(max(int((stop - first).max()), 2), count)
    return first.clip(0, count - size)[:, None] + np.arange(size)
