"""The POS tables: where the vehicles stand for each extreme."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ccc69.base.arrays import Ints
from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import COUNT, LENGTH, Quantity
from ccc69.base.tables import Table
from ccc69.note.chapters import layouts
from ccc69.note.chapters.chapter import Chapter
from ccc69.note.layout.sheets import Block, Column, Paragraph, Style
from ccc69.subprograms.job import Job

_HEADS = {"SENS": Phrase("Sens", "Way"), "N": Phrase("Nombre", "Number"), "COEF": Phrase("Coef.", "Factor")}
_HEADS |= {"LQ": Phrase("Longueur sous Q", "Length under Q"), "EQ": Phrase("E de Q", "E of Q")}
_QUANTITIES = {"SENS": COUNT, "N": COUNT, "COEF": Quantity("", 2)}


def _quantity(effect: str, item: str) -> Quantity:
    return _QUANTITIES.get(item.partition(".")[2], LENGTH)


def positions_chapter(table: str, load: Text, remark: Text, each: Text) -> Chapter:
    """`each` heads the columns of one vehicle."""
    title = Phrase("Position de ", "Position of ") + load

    def columns(table: Table, case: str, effect: str, index: Ints) -> list[Column]:
        grid = table.grid(effect, case)
        values = grid.values[index].reshape(len(index), -1, 2).swapaxes(0, 1)  # [item, place, extreme]
        return [
            Column(
                _HEADS.get(name, name[0]),
                part.ravel(),
                _quantity(effect, item),
                "" if name in _HEADS else each + f" {name[1:]}",
            )
            for item, part, blank in zip(
                grid.items[::2], values, np.atleast_1d(np.isnan(values).all(axis=(1, 2))), strict=True
            )
            for name in [item.partition(".")[2]]
            if not blank
        ]

    def layout(table: Table, job: Job, style: Style) -> Iterator[Block]:
        yield Paragraph(remark)
        for case in dict.fromkeys(grid.case for grid in table.grids):
            yield from layouts.by_place(
                job.bridge.places, layouts.effects_of(table), title + f", {case}", partial(columns, table, case)
            )

    return Chapter(f"POS{table}", title, _quantity, layout)
