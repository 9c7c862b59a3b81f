"""Effects on a girder, held as the six numbers a span from which their lines unfold."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints, total_by
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.lines import Lines, window
from ccc69.girder.model import DEFLECTION, MOMENT, TWIST
from ccc69.girder.pieces import Pieces, Spots

# Columns of `Influence.plan`. The movements of each span end, along the axis then to its left, start at MOVEMENT.
NORMAL, LATERAL, MOVEMENT = range(3)

_ROUND_OFF = 1e-12
# Lines are unfolded this many pieces at a time, which bounds memory whatever the girder.
_BATCH = 30_000
# On fewer spans, leaving out those where a line has died away gains nothing.
_LONG = 12
# The components that a vertical load acts on: the deflection, and the twist if it stands off the axis.
_VERTICAL = slice(DEFLECTION, TWIST + 1, TWIST)


@dataclass(frozen=True, eq=False)
class Influence:
    """One effect a row. Its lines are the shape of the girder under the row's dislocation."""

    pieces: Pieces
    span: Ints  # where the effect is taken
    x: Floats  # from the start of that span
    dislocation: Floats  # [row, 6]: jump of the state there; zero for a reaction
    states: Floats  # [row, span, 6]: state at the start of each span, in the pieces' units
    jump: Floats  # [row, 6]: added to its own span's state past the section
    size: Floats  # [row]: the order of an ordinate, against which round-off is judged
    plan: Floats  # [row, column]: what it holds of N and MZ at its section, and of each movement in plan
    reaction: Floats  # [row, 6]: what it holds of the jump of the state across its span end
    # [row, span]. If given, its lines have one piece of zeros on each side, in place of the spans beyond these.
    alive: Bools | None = field(default=None, kw_only=True)

    def __len__(self) -> int:
        return len(self.span)

    def _columns(self) -> tuple[Ints, Floats, Floats, Floats, Floats, Floats, Floats, Floats]:
        return self.span, self.x, self.dislocation, self.states, self.jump, self.size, self.plan, self.reaction

    def __getitem__(self, rows: slice | Ints) -> "Influence":
        return Influence(self.pieces, self.span[rows], *(column[rows] for column in self._columns()[1:]))

    @classmethod
    def stack(cls, parts: Sequence["Influence"]) -> "Influence":
        columns = zip(*(part._columns() for part in parts), strict=True)
        return cls(parts[0].pieces, *(np.concatenate(column) for column in columns))

    def __mul__(self, factor: Floats | float) -> "Influence":
        """Each effect times its factor."""
        f = np.broadcast_to(factor, len(self))[:, None]
        scaled = self.dislocation * f, self.states * f[..., None], self.jump * f, self.size * np.abs(f[:, 0])
        return Influence(self.pieces, self.span, self.x, *scaled, self.plan * f, self.reaction * f)

    def __add__(self, other: "Influence") -> "Influence":
        """Sums of effects taken at the same sections, such as a stress or a bearing force."""
        sums = (a + b for a, b in zip(self._columns()[2:], other._columns()[2:], strict=True))
        return Influence(self.pieces, self.span, self.x, *sums)

    def batches(self, least: float = _ROUND_OFF) -> Iterator[tuple[int, "Influence"]]:
        """The first row and the effects of each batch small enough to unfold.

        Their lines stop where they have fallen below `least` of their size for good; with 0, they are whole.
        """
        count, alive = len(self.pieces.span) + 1, None
        if least and self.alive is None and len(self.pieces.girder.spans) > _LONG:
            alive = self._heights > least
            # Some loads still unfold a batch whole.
            count = max(int((alive @ np.bincount(self.pieces.span)).max()) + 3, count // 4)
        step = max(1, _BATCH // count)
        if self.alive is not None or (len(self) <= step and alive is None):
            yield 0, self
            return
        step = math.ceil(len(self) / math.ceil(len(self) / step))  # equal batches
        for rows in (slice(first, first + step) for first in range(0, len(self), step)):
            yield rows.start, self[rows] if alive is None else replace(self[rows], alive=alive[rows])

    def gather(self, function: Callable[["Influence"], Floats], least: float = _ROUND_OFF) -> Floats:
        """A function of the lines, applied batch by batch."""
        return np.concatenate([function(batch) for _, batch in self.batches(least)])

    @cached_property
    def memo(self) -> dict[Hashable, Any]:
        """For results that two callers need; it lasts as long as the batch."""
        return {}

    @cached_property
    def curvature(self) -> Floats:
        """As a weight for `Lines.times`."""
        return self.along(self.pieces.sample([span.curvature for span in self.pieces.girder.spans]))

    @property
    def abscissa(self) -> Floats:
        """Of each effect, along the whole girder."""
        return self.pieces.origins[self.span] + self.x

    @cached_property
    def _cut(self) -> tuple[Ints, Floats]:
        return self.pieces.locate(self.span, self.x)

    @cached_property
    def _heights(self) -> Floats:
        """[row, span]: what no ordinate exceeds there, over the size of the row's lines; 1 on its own span."""
        pieces = self.pieces
        reach = np.abs(pieces.transfer[:, :MOMENT]).sum(axis=3).max(axis=1)
        reach = np.maximum.reduceat(reach, pieces.span.searchsorted(np.arange(len(pieces.girder.spans))))
        heights = (np.abs(self.states) * reach) @ np.full(6, pieces.units[DEFLECTION] * _ROUND_OFF)
        heights /= np.maximum(self._noise, 1e-300)[:, None]
        heights[np.arange(len(self)), self.span] = 1.0
        return heights

    @cached_property
    def _source(self) -> Ints:
        """[row, piece]: the girder's piece under each piece of a line; the section splits one."""
        index = np.arange(len(self.pieces.span) + 1)
        if self.alive is not None:
            kept = window(self.alive[:, self.pieces.span])
            index = kept[:, :1] + index[: kept.shape[1] + 1]
        return index - (index > self._cut[0][:, None])

    @cached_property
    def piece_span(self) -> Ints:
        return self.pieces.span[self._source]

    @cached_property
    def past_section(self) -> Ints:
        """For each row, the piece of its lines that starts at the section."""
        return self._cut[0] + 1 - self._source[:, 0]

    @property
    def jumps_at_section(self) -> Bools:
        return np.asarray(self.dislocation[:, _VERTICAL].any(axis=1))

    @cached_property
    def _breaks(self) -> Floats:
        breaks = self.pieces.breaks
        result = np.concatenate([breaks[self._source], np.full((len(self), 1), breaks[-1])], axis=1)
        result[:, 0], result[np.arange(len(self)), self.past_section] = breaks[0], self.abscissa
        return result

    @cached_property
    def _noise(self) -> Floats:
        movements = np.abs(self.states.T[:MOMENT], order="C").reshape(-1, len(self))
        return _ROUND_OFF * np.maximum(self.size, movements.max(axis=0) * self.pieces.units[DEFLECTION])

    def along(self, ends: Floats) -> Floats:
        """A weight for `Lines.times`, from its values at both ends of the girder's pieces: [piece, ..., 2]."""
        (piece, u), past = self._cut, self.past_section
        weight, rows, (first, last) = ends.take(self._source, axis=0), np.arange(len(self)), ends[piece].T
        weight[rows, past - 1, ..., 1] = weight[rows, past, ..., 0] = (first + u * (last - first)).T
        return weight

    def split(self, coef: Floats) -> Floats:
        """[row, piece, coefficient]: polynomials on the girder's pieces, cut at each section as the lines are."""
        u, past, rows = self._cut[1], self.past_section, np.arange(len(self))
        coef = np.broadcast_to(coef, (len(self), *coef.shape[-2:]))[rows[:, None], self._source]
        whole = coef[rows, past]
        coef[rows, past - 1] = whole * polynomials.powers(u, whole.shape[1]).T
        coef[rows, past] = polynomials.restrict(whole, u, np.ones_like(u))
        return coef

    def by_span(self, values: Floats) -> Floats:
        """A weight for `Lines.times`, from one value for each span."""
        return values[self.piece_span, None].repeat(2, 2)

    def field(self, component: int) -> Lines:
        """One component of the dislocated state along the deck."""
        return self._fields(slice(component, component + 1))[0]

    def _fields(self, components: slice) -> list[Lines]:
        pieces, count, rows = self.pieces, len(self), np.arange(len(self))
        (piece, u), past, used = self._cut, self.past_section, slice(self._source[:, 0].min(), self._source.max() + 1)
        span, units = pieces.span[used], pieces.units[components]
        states = self.states.swapaxes(0, 1)[span]  # [piece, row, 6]
        later, own = ((span[:, None] == self.span) & (np.arange(used.start, used.stop)[:, None] > piece)).nonzero()
        states[later, own] += self.jump[own]
        basis = pieces.transfer.swapaxes(0, 1)[components] * units[:, None, None, None]
        whole = (states @ basis[:, used]).reshape(len(units), -1, basis.shape[-1])
        coef = whole.take((self._source - used.start) * count + rows[:, None], axis=1)  # [field, row, piece, power]
        before = coef[:, rows, past]
        after = before + np.einsum("rs,frsc->frc", self.jump, basis.take(piece, axis=1))
        coef[:, rows, past - 1] = before * polynomials.powers(u, basis.shape[-1]).T
        coef[:, rows, past] = polynomials.restrict(after.swapaxes(0, 1), u, np.ones(count)).swapaxes(0, 1)
        if self.alive is not None:
            coef[:, self._source[:, 0] > 0, 0] = coef[:, self._source[:, -1] < len(pieces.span) - 1, -1] = 0.0
        return [
            Lines(self._breaks, own, noise).cleaned() for own, noise in zip(coef, self._noises(components), strict=True)
        ]

    @cached_property
    def _vertical(self) -> list[Lines]:
        return self._fields(_VERTICAL)

    @cached_property
    def load(self) -> Lines:
        """The effect of a unit downward load on the axis."""
        return self._vertical[0]

    @cached_property
    def couple(self) -> Lines:
        """What moving that load 1 m to the left adds."""
        return self._vertical[1]

    @cached_property
    def times_curvature(self) -> tuple[Lines, Lines]:
        """`load` and `couple`, for a load that counts its developed length."""
        return self.load.times(self.curvature), self.couple.times(self.curvature)

    def at_offset(self, offset: float) -> Lines:
        """The effect of a unit load `offset` to the left of the axis."""
        return self.load + self.couple * offset if offset else self.load

    def span_areas(self, lines: Lines) -> Floats:
        """[row, span]: the areas of lines unfolded from these effects."""
        count = len(self.pieces.girder.spans)
        cell = np.arange(len(self))[:, None] * count + self.piece_span
        return total_by(cell.ravel(), lines.areas().ravel(), len(self) * count).reshape(-1, count)

    def ordinates(self, spots: Spots) -> Floats:
        """[(load, couple), row, spot]. A spot on the section counts as just after it, except at the end of the span."""
        count = len(spots.span)
        own = spots.transfer[:, _VERTICAL].transpose(1, 2, 0) * self.pieces.units[_VERTICAL, None, None]
        basis = np.zeros((2, len(self.pieces.lengths), 6, count))
        basis[:, spots.span, :, np.arange(count)] = own.transpose(2, 0, 1)
        values = self.states.reshape(len(self), -1) @ basis.reshape(2, -1, count)
        section = np.where(self.x < self.pieces.lengths[self.span], self.x, np.inf)[:, None]
        past = (self.span[:, None] == spots.span) & (spots.x >= section)
        for part, unit, noise in zip(values, own, self._noises(_VERTICAL), strict=True):
            np.add(part, self.jump @ unit, out=part, where=past)
            part[np.abs(part) < noise[:, None]] = 0.0
        return values

    def areas(self) -> Floats:
        """[(load, couple), row, span]."""
        whole, past = (part[:, _VERTICAL] for part in self.pieces.integrals(self.span, self.x))
        areas = np.einsum("rks,kfs->frk", self.states, whole)
        areas[:, np.arange(len(self)), self.span] += np.einsum("rs,rfs->fr", self.jump, past)
        areas *= self.pieces.units[_VERTICAL, None, None]
        return areas * (np.abs(areas) > self._noises(_VERTICAL)[..., None] * self.pieces.lengths)

    def _noises(self, components: slice) -> Floats:
        return (self.pieces.units[components, None] / self.pieces.units[DEFLECTION]) * self._noise
