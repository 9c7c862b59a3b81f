"""Where influence lines change sign, and the areas in between."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, run_starts, total_by
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.influence import Influence
from ccc69.girder.lines import SAME_POINT, Lines


@dataclass(frozen=True)
class Stretches:
    """Parts of pieces, in order along each line."""

    row: Ints
    piece: Ints
    low: Floats  # fractions of the piece
    high: Floats
    start: Floats  # abscissae
    end: Floats

    def _cut(self, lines: Lines) -> tuple[Floats, Ints, Ints]:
        """The polynomials in one list, that of each stretch, and the stretches that start inside their piece."""
        cell = self.row * lines.coef.shape[1] + self.piece
        return lines.coef.reshape(-1, lines.coef.shape[2]), cell, (self.low > 0).nonzero()[0]

    def areas(self, lines: Lines) -> Floats:
        """Of lines that have the same breaks. Only where a piece is cut is there anything to evaluate."""
        coef, cell, cut = self._cut(lines)
        before = polynomials.evaluate(polynomials.primitive(coef.take(cell[cut], axis=0)), self.low[cut])
        area = polynomials.mean(coef)[cell]
        area[cut - 1] = before
        area[cut] -= before
        return area * lines.widths.take(cell)

    def ends(self, lines: Lines) -> Floats:
        """[(start, end), stretch]: their ordinates."""
        coef, cell, cut = self._cut(lines)
        values = np.array([coef[:, 0][cell], (coef @ np.ones(coef.shape[1]))[cell]])
        values[0, cut] = values[1, cut - 1] = polynomials.evaluate(coef.take(cell[cut], axis=0), self.low[cut])
        return values


def split_at_zeros(*families: Lines) -> Stretches:
    """The pieces that have a length, cut wherever a line of any family changes sign."""
    lines = families[0]
    count = lines.coef.shape[1]
    cell = (lines.widths > SAME_POINT).ravel().nonzero()[0]
    cuts = [polynomials.roots(one.coef.reshape(-1, one.coef.shape[2]), one.noise.repeat(count)) for one in families]
    cuts = [(own[real], u[real]) for own, u in cuts for real in [lines.widths.take(own) > SAME_POINT]]
    low = np.concatenate([np.zeros(len(cell)), *(u for _, u in cuts)])
    cell = np.concatenate([cell, *(own for own, _ in cuts)])
    order = (cell + 1j * low).argsort(kind="stable")
    cell, low = cell[order], low[order]
    high = np.ones(len(low))
    high[:-1] = np.where(cell[1:] == cell[:-1], low[1:], 1.0)
    row = cell // count
    left, right = lines.breaks.take(cell + row), lines.breaks.take(cell + row + 1)
    return Stretches(
        row, cell - row * count, low, high, left * (1 - low) + right * low, left * (1 - high) + right * high
    )


class Zones(NamedTuple):
    """Stretches of one sign, which also end with their span, at an end support, and where the section makes a jump."""

    row: Ints
    span: Ints
    start: Floats
    end: Floats
    area: Floats
    follows_on: Bools  # same sign as the zone before, and the line does not vanish in between


def find_zones(influence: Influence, families: Sequence[Lines]) -> list[Zones]:
    """Of each family of lines unfolded from these effects. They are worked out together."""
    lines = Lines.stack(families)
    parts = split_at_zeros(lines)
    line, row, noise = parts.row, parts.row % len(influence), lines.noise[parts.row]
    values, area = parts.ends(lines), parts.areas(lines)
    # A hundredth of the noise: a sliver between a real zero and a support keeps its sign.
    sign = np.sign(area) * (np.abs(area) > 0.01 * noise * (parts.end - parts.start))
    span = influence.piece_span.take(row * lines.coef.shape[1] + parts.piece)

    girder, changes = influence.pieces.girder, run_starts(line, sign)
    first = changes | run_starts(span)
    if any(girder.overhangs):
        middle = (parts.start + parts.end) / 2
        first |= run_starts(
            (middle < 0) & girder.supports[0].bears | (middle > girder.length) & girder.supports[-1].bears
        )
    first |= (parts.piece == np.where(influence.jumps_at_section, influence.past_section, -1)[row]) & (parts.low == 0)
    vanishes = np.abs(values) <= 100 * noise
    breaks = changes | vanishes[0]
    breaks[1:] |= vanishes[1, :-1]
    index = first.nonzero()[0]
    last = np.concatenate([index[1:], [len(first)]]) - 1
    areas = total_by(first.cumsum() - 1, area * np.abs(sign), len(index))
    columns = row[index], span[index], parts.start[index], parts.end[last], areas, ~breaks[index]
    bounds = line[index].searchsorted(np.arange(len(families) + 1) * len(influence)).tolist()
    return [Zones._make(column[a:b] for column in columns) for a, b in pairwise(bounds)]
