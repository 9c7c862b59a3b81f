"""Narrow sheets side by side, and long narrow ones folded into columns."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, zip_longest

from ccc69.base.records import dataclass
from ccc69.note.layout.pages import COLUMNS, LINES, Line, render, wrap
from ccc69.note.layout.sheets import Sheet, Style
from ccc69.note.layout.typeset import SetColumn, SheetPart, column_runs, least_width, set_out

_GUTTER = 4
_FOLD = "  │  "
_HALF = (COLUMNS - _GUTTER) // 2
# So that a sheet fits on a page with its headings and those of its chapter.
MOST_ROWS = LINES - 11


@dataclass(frozen=True)
class Tile:
    """As many columns of a sheet as fit across a page."""

    sheet: Sheet
    title: str
    note: str
    columns: list[SetColumn]
    continued: bool
    whole: bool  # no other tile has columns of this sheet

    @property
    def length(self) -> int:
        return len(self.columns[0].cells)

    @property
    def width(self) -> int:
        """What it needs on a shelf: a title stays on one line, up to half the page."""
        own = max(least_width(self.columns), min(max(len(self.title), len(self.note)), _HALF))
        return own if self.whole and self.length + len(self.note) // own <= MOST_ROWS else COLUMNS

    def heading(self, part: SheetPart, style: Style, continued: bool, room: int = COLUMNS) -> list[Line]:
        values = {"title": self.title, "continued": continued, "heads": part.heads, "span": part.width, "room": room}
        return render("sheet", style, **values)

    def bands(self, part: SheetPart, room: int = COLUMNS) -> list[list[Line]]:
        """The rows that no page parts; the last of them end with the rule and the note."""
        band = self.sheet.band if self.sheet.band <= LINES // 2 else 1
        lines = [Line._make(("NS"[k // band % 2], row, None, ())) for k, row in enumerate(part.rows)]
        bands = [lines[first : first + band] for first in range(0, len(lines), band)] or [[]]
        if max(map(len, part.rows), default=0) > COLUMNS:
            bands = [[Line(line.style, text) for line in own for text in wrap(line.text)] for own in bands]
        # A page never takes over fewer than three rows.
        while len(bands) > 1 and len(bands[-1]) < 3:
            bands[-2:] = [bands[-2] + bands[-1]]
        bands[-1] += [Line("R", "-" * part.width), *(Line("N", line) for line in wrap(self.note, room) if line)]
        return bands


def shelves(sheets: Iterable[Sheet], style: Style) -> Iterator[list[Tile]]:
    """In their order, as many abreast as the page's width allows."""
    shelf: list[Tile] = []
    room = COLUMNS
    for sheet in sheets:
        runs = list(column_runs(sheet, style))
        for k, run in enumerate(runs):
            tile = Tile(sheet, style.say(sheet.title), style.say(sheet.note), run, k > 0, len(runs) == 1)
            if (width := tile.width) > room and shelf:
                yield shelf
                shelf, room = [], COLUMNS
            shelf.append(tile)
            room -= width + _GUTTER
    if shelf:
        yield shelf


def side_by_side(shelf: Sequence[Tile], style: Style) -> list[Line]:
    """The tiles share the spare width equally."""
    widths = [tile.width for tile in shelf]
    spare = (COLUMNS + _GUTTER - sum(width + _GUTTER for width in widths)) // len(shelf)
    stacks = []
    for tile, room in zip(shelf, (width + spare for width in widths), strict=True):
        part = set_out(tile.columns, room)
        stacks.append(
            [*tile.heading(part, style, False, room), *(line for band in tile.bands(part, room) for line in band)]
        )
    starts = [0, *accumulate(width + spare + _GUTTER for width in widths[:-1])]
    lines = []
    for level in zip_longest(*stacks):
        parts, text = tuple((start, line) for start, line in zip(starts, level, strict=True) if line), ""
        for start, line in parts:
            text = text.ljust(start) + line.text
        lines.append(Line("N", text.rstrip(), None, parts))
    return lines


def folded(tile: Tile) -> list[SheetPart]:
    """Its rows in columns, a page at a time; nothing if two columns do not fit."""
    count = min((COLUMNS + len(_FOLD)) // (least_width(tile.columns) + len(_FOLD)), 3)
    band = tile.sheet.band
    if count < 2 or not tile.whole or band > MOST_ROWS // 2:
        return []
    part = set_out(tile.columns, (COLUMNS + len(_FOLD)) // count - len(_FOLD))
    # The pages share the rows equally, so that the last is not left with one.
    pages = math.ceil(len(part.rows) / (count * (MOST_ROWS - MOST_ROWS % band)))
    step, parts = count * band * math.ceil(len(part.rows) / (pages * count * band)), []

    def joined(cells: Iterable[str]) -> str:
        return _FOLD.join(cell.ljust(part.width) for cell in cells).rstrip()

    for rows in (part.rows[first : first + step] for first in range(0, len(part.rows), step)):
        depth = band * math.ceil(len(rows) / (count * band))
        folds = [rows[first : first + depth] for first in range(0, len(rows), depth)]
        heads = [joined([head] * len(folds)) for head in part.heads]
        width = len(folds) * (part.width + len(_FOLD)) - len(_FOLD)
        parts.append(SheetPart(heads, [joined(level) for level in zip_longest(*folds, fillvalue="")], width))
    return parts
