"""The effect of the user's fixed loads."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder.axis import beside
from ccc69.girder.influence import Influence
from ccc69.girder.lines import values
from ccc69.girder.model import SLOPE
from ccc69.model.cases import LineLoad, PointLoad


@dataclass(frozen=True, eq=False)
class FixedLoads:
    """A section that stands on a point load is just after it, except at the end of a span."""

    points: Sequence[PointLoad]
    lines: Sequence[LineLoad]

    def ordinates(self, batch: Influence) -> Floats:
        """[row, point, (force, torque, couple)]: the effect of a unit of each."""
        x, row = np.array([one.x for one in self.points]), np.arange(len(batch))[:, None]
        side = np.where(x < beside(batch.pieces.girder, batch.span, batch.x)[:, None], -1.0, 1.0)
        lines = batch.load, batch.couple, batch.field(SLOPE)
        # On a support an ordinate is round-off, whose sign would decide which factor applies.
        found = zip(values(lines, row, x, side), lines, strict=True)
        return np.stack([own * (np.abs(own) > line.noise[:, None]) for own, line in found], axis=2)

    def of_points(self, batch: Influence) -> Floats:
        """[row, point]."""
        if not self.points:
            return np.zeros((len(batch), 0))
        amounts = [(one.force, one.torque + one.force * one.offset, one.couple) for one in self.points]
        return (self.ordinates(batch) * amounts).sum(axis=2)

    def of_lines(self, batch: Influence) -> Floats:
        """[row, stretch]."""
        total, row = np.zeros((len(batch), len(self.lines))), np.arange(len(batch))[:, None]
        if self.lines:
            x, force, torque = np.array([(one.x, one.force, one.torque) for one in self.lines]).transpose(1, 2, 0)
            start, end = np.broadcast_to(x[:, None], (2, *total.shape))
            abscissa = np.stack([batch.load.breaks[:, :-1], batch.load.breaks[:, 1:]], axis=2)
            torque = torque + force * [one.offset for one in self.lines]
            for lines, (first, last) in ((batch.load, force), (batch.couple, torque)):
                area, moment = (own.integral(row, start, end) for own in (lines, lines.times(abscissa)))
                part = first * area + (last - first) / (x[1] - x[0]) * (moment - x[0] * area)
                # Symmetry may cancel a stretch within itself.
                total += part * (np.abs(part) > np.outer(lines.noise, (abs(first) + abs(last)) * (x[1] - x[0])))
        return total

    def __call__(self, batch: Influence) -> Floats:
        parts = np.hstack([self.of_points(batch), self.of_lines(batch)])
        total = parts.sum(axis=1)
        # What symmetry cancels is exactly zero: its sign decides which factor applies.
        return total * (np.abs(total) > 1e-11 * np.abs(parts).sum(axis=1))
