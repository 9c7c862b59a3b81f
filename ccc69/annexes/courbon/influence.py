"""One girder's part of an effect of the whole deck, as an influence that every search accepts."""

from dataclasses import fields
from functools import cached_property

import numpy as np

from ccc69.annexes.courbon.shares import GirderSet
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.girder.influence import Influence
from ccc69.girder.lines import Lines
from ccc69.girder.model import DEFLECTION


@dataclass(frozen=True, eq=False)
class Shared(Influence):
    """A load at offset e acts through the share a + b·e.

    The inherited fields hold the centred share of the effect. That is what an imposed strain or
    settlement reads, and all girders follow those alike.
    """

    weights: Floats  # [row, 2]: a and b, over the centred share

    @classmethod
    def of(cls, whole: Influence, section: GirderSet) -> "Shared":
        """Every row of `whole` for the first girder, then for the second, and so on."""
        girder, row = np.divmod(np.arange(len(section.offsets) * len(whole)), len(whole))
        weights = np.stack([section.on_axis, section.per_metre], axis=1) / section.centred[:, None]
        return cls.weighted(whole[row] * section.centred[girder], weights[girder])

    @classmethod
    def weighted(cls, centred: Influence, weights: Floats) -> "Shared":
        return cls(**{field.name: getattr(centred, field.name) for field in fields(Influence)}, weights=weights)

    def __getitem__(self, rows: slice | Ints) -> "Shared":
        return self.weighted(super().__getitem__(rows), self.weights[rows])

    @cached_property
    def _line(self) -> Lines:
        return self.field(DEFLECTION)

    def _times(self, weight: Floats) -> Lines:
        # The noise is kept whole, so that a share that cancels to round-off counts as zero.
        line = self._line
        return Lines(line.breaks, line.coef * weight[:, None, None], line.noise * np.maximum(np.abs(weight), 1))

    @cached_property
    def load(self) -> Lines:
        return self._times(self.weights[:, 0])

    @cached_property
    def couple(self) -> Lines:
        return self._times(self.weights[:, 1])
