"""The influence lines that an axle follows, at each of its offsets across the deck."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.influence import Influence
from ccc69.girder.lines import SAME_POINT, Lines, values, window


@dataclass(frozen=True)
class Tracks:
    """Each is `parts[0] + offset × parts[1]`, so most of the work on two lines serves every offset."""

    parts: tuple[Lines, ...]  # with the same breaks; one alone if the offset changes nothing
    offsets: tuple[float, ...] = (0.0,)

    @classmethod
    def under(cls, batch: Influence, offsets: Sequence[float]) -> "Tracks":
        """For a vertical load."""
        return cls((batch.load, batch.couple) if any(offsets) else (batch.load,), tuple(offsets))

    def __len__(self) -> int:
        return len(self.breaks)

    def __getitem__(self, rows: Ints) -> "Tracks":
        return Tracks(tuple(part[rows] for part in self.parts), self.offsets)

    @property
    def breaks(self) -> Floats:
        return self.parts[0].breaks

    @cached_property
    def mix(self) -> Floats:
        """[offset, part]."""
        return np.array([(1.0, offset)[: len(self.parts)] for offset in self.offsets])

    @cached_property
    def noise(self) -> Floats:
        """[offset, row]."""
        return np.abs(self.mix) @ [part.noise for part in self.parts]

    def at(self, offset: float) -> Lines:
        return self.parts[0] + self.parts[1] * offset if offset and len(self.parts) > 1 else self.parts[0]

    def times(self, weight: Floats) -> "Tracks":
        return Tracks(tuple(part.times(weight) for part in self.parts), self.offsets)

    def heights(self) -> Floats:
        """[row, piece]: what no ordinate exceeds in size, at any offset."""
        sizes = (np.abs(polynomials.hull(part.coef)).max(axis=0) for part in self.parts)
        return np.sum([weight * size for weight, size in zip(np.abs(self.mix).max(axis=0), sizes, strict=True)], axis=0)

    def between(self, start: Floats, end: Floats) -> "Tracks":
        """The same from `start` to `end` on each row, in fewer pieces: further out they may be zero."""
        pieces = window((self.breaks[:, 1:] >= start[:, None]) & (self.breaks[:, :-1] <= end[:, None]))
        return Tracks(tuple(part.abridged(pieces) for part in self.parts), self.offsets)

    def worse_side(self, row: Ints, track: Ints, x: Floats, sign: Floats | float) -> tuple[Floats, Floats]:
        """For axles at x: the worse ordinate, and its side (1 after a jump, −1 before, 0 off the deck).

        `track` is a position in `offsets`. It and `sign` may have more axes than `row` and `x`.
        """
        both = values(self.parts, row[..., None], x[..., None], np.array([1.0, -1.0]))
        ordinates = both[0] + self.mix[track, 1, None] * both[1] if len(both) > 1 else both[0]
        after, before, noise = ordinates[..., 0], ordinates[..., 1], self.noise[track, row]
        earlier = sign * (before - after) > noise
        value = np.where(earlier, before, after)
        outside = np.maximum(self.breaks[row, 0] - x, x - self.breaks[row, -1])
        # On the very end of the deck, an axle that relieves has just left.
        on = (outside < -SAME_POINT) | ((outside <= SAME_POINT) & (sign * value >= -noise))
        return value * on, np.where(earlier, -1.0, 1.0) * on
