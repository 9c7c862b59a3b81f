"""A sheet's columns as lines of text, in as many parts as the width of the page asks for."""

import textwrap
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from operator import attrgetter

import numpy as np

from ccc69.base.records import dataclass
from ccc69.note.layout.pages import COLUMNS
from ccc69.note.layout.sheets import Column, Sheet, Style

_WIDEST_GAP = 4
_HEAD_WIDTH = 12  # a longer heading is folded, unless its figures are as wide


@dataclass
class SetColumn:
    """A column as text."""

    group: str
    head: list[str]
    unit: str
    cells: list[str]
    width: int
    left: bool


@dataclass(frozen=True)
class SheetPart:
    """As many columns of a sheet as fit across a page."""

    heads: list[str]
    rows: list[str]
    width: int


def typeset(sheet: Sheet, style: Style) -> Iterator[SheetPart]:
    """One part, or several if the sheet is too wide."""
    return map(set_out, column_runs(sheet, style))


def column_runs(sheet: Sheet, style: Style) -> Iterator[list[SetColumn]]:
    """The columns of each part."""
    columns = [_set(column, style) for column in sheet.columns]
    stub, rest = columns[: sheet.stub], columns[sheet.stub :]
    # One blank is enough between figures, but not after words.
    if _width(columns, 1 + any(column.left for column in rest[:-1])) <= COLUMNS or not rest:
        yield columns
        return
    # Columns under one heading stay together if they can.
    blocks = [
        block
        for name, run, _ in _groups(rest, 2)
        for block in ([run] if name and _width(stub + run, 2) <= COLUMNS else [[column] for column in run])
    ]
    # As few parts as fit, then as even as possible.
    count = len(_split(stub, blocks, len(rest)))
    splits = (_split(stub, blocks, most) for most in range(-(-len(rest) // count), len(rest) + 1))
    for run in next(runs for runs in splits if len(runs) == count):
        yield stub + run


def _split(stub: list[SetColumn], blocks: list[list[SetColumn]], most: int) -> list[list[SetColumn]]:
    runs: list[list[SetColumn]] = [[]]
    for block in blocks:
        if runs[-1] and (len(runs[-1]) + len(block) > most or _width([*stub, *runs[-1], *block], 2) > COLUMNS):
            runs.append([])
        runs[-1] += block
    return runs


def _set(column: Column, style: Style) -> SetColumn:
    unit = f"({column.unit})" if column.unit else ""
    if quantity := column.quantity:
        factor, printed = quantity.printed_in(style.force_unit)
        cells = printed.texts((np.asarray(column.cells, float) * factor).tolist())
        unit = f"({printed.unit})" if printed.unit else ""
    else:
        cells = [cell if isinstance(cell, str) else style.say(cell) for cell in column.cells]  # type: ignore[arg-type]
    width = max(len(unit), len(max(cells, key=len, default="")))
    text, room = style.say(column.head), max(width, _HEAD_WIDTH)
    head = [text] if len(text) <= room else _folded(text, room)
    return SetColumn(style.say(column.group), head, unit, cells, max(width, *map(len, head)), column.left)


@lru_cache(maxsize=1024)
def _folded(text: str, room: int) -> list[str]:
    return textwrap.wrap(text, room, break_long_words=False)


def _groups(columns: list[SetColumn], gap: int) -> Iterator[tuple[str, list[SetColumn], int]]:
    """Each run of columns under one heading, with its width."""
    for name, members in groupby(columns, attrgetter("group")):
        run = list(members)
        yield name, run, max(sum([column.width for column in run]) + gap * (len(run) - 1), len(name))


def _width(columns: list[SetColumn], gap: int) -> int:
    """The sum of those of `_groups`, which is asked for too often to go through them."""
    total, name, run = 0, "", 0
    for column in columns:
        if column.group != name:
            total, name, run = total + max(run, len(name) + gap if run else 0), column.group, 0
        run += column.width + gap
    return total + max(run, len(name) + gap) - gap


def least_width(columns: list[SetColumn]) -> int:
    """With the narrowest gap that reads well."""
    return _width(columns, 2)


def set_out(columns: list[SetColumn], room: int = COLUMNS) -> SheetPart:
    """As far apart as the room allows."""
    gap = next((gap for gap in range(_WIDEST_GAP, 1, -1) if _width(columns, gap) <= room), 1)
    formats, titles = [], []
    for name, run, width in _groups(columns, gap):
        spare = width - sum(column.width + gap for column in run) + gap
        formats.append(" " * spare + (" " * gap).join(f"%{'-' * column.left}{column.width}s" for column in run))
        titles.append(f" {name} ".center(width, "·") if name and width > len(name) + 3 else name.rjust(width))
    pattern = (" " * gap).join(formats)
    depth = max(len(column.head) for column in columns)
    levels = zip(*([""] * (depth - len(column.head)) + column.head + [column.unit] for column in columns), strict=True)
    heads = [
        line.rstrip() for line in ((" " * gap).join(titles), *(pattern % level for level in levels)) if line.strip()
    ]
    rows = [(pattern % row).rstrip() for row in zip(*[column.cells for column in columns], strict=True)]
    return SheetPart(heads, rows, min(_width(columns, gap), COLUMNS))
