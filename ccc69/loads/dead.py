"""Dead load: its weight on the axis, and the couples of its two offsets."""

from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.influence import Influence

DEAD_CASES = ("CENTREE", "EXCST", "EXCSUP", "TOTAL")


@dataclass(frozen=True, eq=False)
class DeadLoad:
    """Each is [piece, 2]: its values at both ends of the girder's pieces. Offsets are to the left."""

    structure: Floats
    structure_offset: Floats
    superstructure: Floats
    superstructure_offset: Floats

    @cached_property
    def _ends(self) -> Floats:
        """[piece, (weight, offset), case, 2]. The centred case has a lever of 1."""
        weights = self.structure + self.superstructure, self.structure, self.superstructure
        offsets = np.ones_like(self.structure), self.structure_offset, self.superstructure_offset
        return np.array([weights, offsets]).transpose(2, 0, 1, 3).copy()

    def cases(self, batch: Influence) -> Floats:
        """[row, case]."""
        if self not in batch.memo:
            (weight, offset), (last_weight, last_offset) = np.ascontiguousarray(
                batch.along(self._ends).transpose(4, 2, 3, 0, 1)
            )
            load, couple = (polynomials.shares(lines.coef) for lines in (batch.load, batch.couple))
            start, mixed, end = np.array([load, couple, couple]).swapaxes(0, 1)
            areas = start * weight * offset + end * last_weight * last_offset
            areas += mixed * (weight * last_offset + last_weight * offset)
            areas = np.concatenate([areas, areas.sum(axis=0, keepdims=True)]) * batch.load.widths
            total = areas @ (ones := np.ones(areas.shape[2]))
            # What symmetry cancels is exactly zero: its sign decides whether CP applies.
            batch.memo[self] = (total * (np.abs(total) > 1e-11 * (np.abs(areas) @ ones))).T
        return batch.memo[self]

    def __call__(self, batch: Influence) -> Floats:
        return self.cases(batch)[:, -1]
