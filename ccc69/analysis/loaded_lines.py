"""An influence line to draw, with the loads of one extreme."""

from collections.abc import Iterator, Sequence

import numpy as np

from ccc69.analysis.shares import Share, shares
from ccc69.analysis.state import State
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.girder import polynomials
from ccc69.girder.influence import Influence
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Survey

# Of a long girder, this many spans are drawn on each side of the section.
_REACH = 4
_POINTS = 240


@dataclass(frozen=True)
class LoadedLine:
    """All that a figure needs."""

    effect: str
    at: str
    side: int
    case: Combination
    value: float
    shares: list[Share]  # those that act
    spans: range  # those drawn
    section: float  # abscissa
    x: Floats  # a jump has its abscissa twice
    load: Floats  # ordinates on the axis
    couple: Floats  # what 1 m to the left adds


def loaded_lines(
    state: State, wanted: Sequence[tuple[str, str, int, Combination]], surveyed: bool = False
) -> Iterator[LoadedLine]:
    """For each effect, place, side and case. They are searched together, unless the state's own survey has them."""
    places, count = state.places, len(state.bridge.spans)
    own = Survey(Influence.stack([state.line(effect, at) for effect, at, *_ in wanted]), state.loads)
    for k, (effect, at, side, case) in enumerate(wanted):
        known = surveyed and effect in places.rows
        survey, row = (state.survey(), places.rows[effect].start + places.at[effect].index(at)) if known else (own, k)
        value, parts = shares(case, survey, row, side)
        first = max(0, min(int(own.influence.span[k]) - _REACH, count - 2 * _REACH - 1))
        spans, acting = range(first, min(first + 2 * _REACH + 1, count)), [part for part in parts if part.factor]
        section = float(own.influence.abscissa[k])
        yield LoadedLine(effect, at, side, case, value, acting, spans, section, *_sampled(own.influence, k, spans))


def _sampled(influence: Influence, row: int, spans: range) -> tuple[Floats, Floats, Floats]:
    """Piece by piece, so that jumps and kinks are drawn where they are."""
    breaks, widths = influence.load.breaks[row], influence.load.widths[row]
    pieces = np.flatnonzero((influence.piece_span[row] >= spans.start) & (influence.piece_span[row] < spans.stop))
    counts = 2 + (_POINTS * widths[pieces] / widths[pieces].sum()).astype(int)
    piece, u = np.repeat(pieces, counts), np.concatenate([np.linspace(0, 1, count) for count in counts])
    load, couple = (polynomials.evaluate(lines.coef[row, piece], u) for lines in (influence.load, influence.couple))
    return breaks[piece] + u * widths[piece], load, couple
