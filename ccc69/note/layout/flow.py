"""Pouring chapters into pages."""

import math
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from ccc69.base.phrases import Phrase, Text
from ccc69.note.layout.drawing import Drawing
from ccc69.note.layout.pages import BLANK, LEADING, LINES, Line, Page, render, wrap
from ccc69.note.layout.sheets import Block, Details, Paragraph, Sheet, Style
from ccc69.note.layout.shelves import MOST_ROWS, Tile, folded, shelves, side_by_side
from ccc69.note.layout.typeset import SheetPart, set_out

_IN_THE_PDF = Phrase("[figure : voir le PDF]", "[figure: see the PDF]")
# With no more than this on a page, a sheet starts there even if it then runs over.
_NEARLY_EMPTY, _HALF_EMPTY = 14, 29
_FEW_LINES = 8
_FEW_ROWS = 16
_LEAST_SCALE = 0.8

Content = Iterable[Block | list[Line]]


class Division(NamedTuple):
    """A chapter, ready to pour."""

    name: str
    title: Text
    blocks: Content


class Flow:
    """Pages, filled chapter by chapter. If `running`, a chapter follows on from the last; else it opens a page.

    With `whole_sheets`, a sheet moves to the next page rather than run over, if its own is well filled.
    """

    def __init__(self, style: Style, running: bool = False, whole_sheets: bool = True) -> None:
        self.style, self.running, self.whole_sheets = style, running, whole_sheets
        self.pages: list[Page] = []
        self.starts: list[int] = []  # the index of each chapter's first page
        self._waiting: list[Line] = []  # headings and a paragraph, which stay with what follows them
        self._bookmarks: list[tuple[int, str]] = []
        self._name = ""

    def chapter(self, name: str, title: Text, blocks: Content) -> None:
        heading = self.style.say(title)
        self._name = name or heading
        if not self._follows_on():
            self._new_page()
        elif self.pages[-1].lines[-1] != BLANK:
            self._add([BLANK])
        self._waiting = render("chapter", self.style, name=name, title=heading)
        self._bookmarks = [(0, f"{name} — {heading}" if name else heading)]
        for are_sheets, run in groupby(blocks, lambda block: isinstance(block, Sheet | Details)):
            if are_sheets:
                for shelf in shelves(_sheets(run), self.style):
                    self._shelf(shelf)
                continue
            for block in run:
                if isinstance(block, Drawing):
                    self._drawing(block)
                elif isinstance(block, Paragraph):
                    self._text([*self._lines("B" if block.bold else "N", block.text), BLANK])
                elif isinstance(block, list):
                    self._text(block)
        self._start(0)

    def _follows_on(self) -> bool:
        """Never on the cover. Even in a full note, it shares a page with a few lines that ran over."""
        if not self.starts:
            return False
        return self.running or (len(self.pages[-1].lines) <= _FEW_LINES and self.starts[-1] < len(self.pages) - 1)

    def _lines(self, style: str, text: Text) -> list[Line]:
        return [Line(style, line) for line in wrap(self.style.say(text)) if line]

    def _text(self, lines: list[Line]) -> None:
        if lines != [BLANK] and any(line.style == "N" and line.text for line in self._waiting):
            self._start(0)
        self._waiting += lines

    def _new_page(self) -> None:
        self.pages.append(Page(self._name))

    def _start(self, least: int, whole: int = 0) -> None:
        """Set what is waiting, on a page that has room for `least` more lines, and if possible `whole`."""
        page, waiting = self.pages[-1], len(self._waiting) - (not least and self._waiting[-1:] == [BLANK])
        well_filled = self.whole_sheets and len(page.lines) > (_HALF_EMPTY if self.running else _NEARLY_EMPTY)
        wanted = waiting + max(whole, least)
        if page.lines and (
            (well_filled and page.room < wanted <= LINES)
            or (least and page.room < waiting + least <= LINES)
            or page.room < min(wanted, _FEW_LINES)
        ):
            self._new_page()
        if self._bookmarks and self._bookmarks[0][0] == 0:
            self.pages[-1].bookmarks.append(self._bookmarks.pop(0))
            self.starts.append(len(self.pages) - 1)
        for k, line in enumerate(self._waiting):
            # Neither a heading at the foot of a page, nor a line or two at the head of the next.
            needed = min(3, waiting - k) if line.style == "B" or waiting - k == 3 else 1
            if self.pages[-1].room < needed and line != BLANK:
                self._new_page()
            self._add([line])
        if self.pages[-1].room < least:
            self._new_page()
        self.pages[-1].bookmarks += self._bookmarks
        self._waiting, self._bookmarks = [], []

    def _add(self, lines: list[Line]) -> None:
        """Only a closing blank line may find no room."""
        page = self.pages[-1]
        page.lines += lines[:-1] if lines[-1] == BLANK and len(lines) > page.room else lines

    def _drawing(self, drawing: Drawing) -> None:
        title, caption = self._lines("B", drawing.title), self._lines("N", drawing.caption)
        count = math.ceil(drawing.height / LEADING)
        # A little smaller, rather than leave a few lines alone on their page, or a running page half empty.
        room = self.pages[-1].room - len(self._waiting) - len(title) - len(caption)
        wasteful = 0 < len(self.pages[-1].lines) <= (LINES if self.running else _NEARLY_EMPTY)
        if wasteful and not drawing.states_its_scale and _LEAST_SCALE * count <= room < count:
            drawing, count = drawing.scaled(room / count), room
        lines = [*title, Line("D", self.style.say(_IN_THE_PDF), drawing), *[Line("D")] * (count - 1), *caption]
        if len(lines) > LINES:
            raise ValueError(f"the drawing {drawing.title} does not fit on a page")
        self._bookmarks.append((1, self.style.say(drawing.title)))
        self._unbroken(lines)

    def _unbroken(self, lines: list[Line]) -> None:
        self._start(len(lines))
        self._add([*lines, BLANK])

    def _shelf(self, shelf: list[Tile]) -> None:
        if len(shelf) > 1 and len(lines := side_by_side(shelf, self.style)) <= LINES:
            self._bookmarks += [(1, tile.title) for tile in shelf]
            self._unbroken(lines)
            return
        for tile in shelf:
            self._bookmarks += [] if tile.continued else [(1, tile.title)]
            folds = folded(tile) if tile.length > (_FEW_ROWS if self.running else MOST_ROWS) else []
            for k, part in enumerate(folds or [set_out(tile.columns)]):
                self._part(tile, part, tile.continued or k > 0, unbroken=bool(folds))

    def _part(self, tile: Tile, part: SheetPart, continued: bool, unbroken: bool) -> None:
        top, bands = tile.heading(part, self.style, continued), tile.bands(part)
        whole = len(top) + sum(map(len, bands))
        least = len(top) + max(len(bands[0]), 4)
        self._start(min(whole, LINES if unbroken else least), whole)
        self._add(top)
        for lines in bands:
            if len(lines) > self.pages[-1].room:
                self._new_page()
                self._add(tile.heading(part, self.style, True))
            self.pages[-1].lines += lines
        self._add([BLANK])


def _sheets(blocks: Content) -> Iterator[Sheet]:
    for block in blocks:
        if isinstance(block, Details):
            yield from block.sheets
        elif isinstance(block, Sheet):
            yield block
