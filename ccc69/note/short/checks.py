"""Stresses, and the checks of the sections."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, takewhile

import numpy as np

from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import NUMBER, STRESS
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Omission
from ccc69.note.chapters.layouts import SECTION
from ccc69.note.chapters.names import FIBRE_NAMES
from ccc69.note.contents import chapter_of
from ccc69.note.layout.sheets import Block, Paragraph, Sheet, Style
from ccc69.note.short.digests import Tables, current, extremes, only, prose, span_by_span, whole
from ccc69.subprograms.job import Job

_MOST_WALL_SHEETS = 2
_STARRED = Phrase("* Sans la précontrainte isostatique.", "* Without the isostatic prestress.")
_SPAN_AND_CASE = Phrase("Travée, cas", "Span, case")


def _by_span(table: Table, job: Job, items: Sequence[str]) -> tuple[Iterator[Grid], Text]:
    """With a star on the cases that lack the isostatic prestress, and the note that says so."""
    cases = table.facts.cases.items()
    stars = {name: "*" * (Omission((Action(Kind.ISOSTATIC),)) in one.lacks) for name, one in cases}
    grids = [replace(only(grid, *items), case=grid.case + stars[grid.case]) for grid in current(job, table.grids)]
    return span_by_span(grids, table.facts.stations.span), _STARRED if any(stars.values()) else ""


def stresses(tables: Tables, job: Job, style: Style) -> Iterator[Block]:
    """The extremes of each span."""
    walls = {"TAU": Phrase("Pointe", "Peak"), "TAUMOY": Phrase("Moyenne", "Mean")}
    kinds = (
        (tables["SIGMA"], Phrase("Contraintes normales", "Normal stresses"), FIBRE_NAMES, EXTREMES),
        (tables["TAU"], Phrase("Cisaillements", "Shear stresses"), walls, EXTREMES[:1]),
    )
    for table, title, names, items in kinds:
        yield from prose(table, job, style)
        grids, note = _by_span(table, job, items)
        for sheet in extremes(title, grids, lambda *_: STRESS, names, range(len(items)), _SPAN_AND_CASE):
            yield replace(sheet, note=note)


def _by_section(block: Block) -> bool:
    return isinstance(block, Sheet) and block.columns[0].head is SECTION


def verdict(tables: Tables, job: Job, style: Style) -> Iterator[Block]:
    """The summary has the verdict in words. Here are its data and its rules, and the worst of each span."""
    table = tables["TAUX"]
    blocks = dropwhile(lambda block: isinstance(block, Paragraph), whole(table, job, style))
    data, walls = list(takewhile(lambda block: not _by_section(block), blocks)), len(table.facts.trusses)
    # They end with a sheet of walls for each drawn section.
    yield from data if walls <= _MOST_WALL_SHEETS else data[:-walls]
    for name in ("SIGMANET", "RESISTANCE"):
        yield from prose(tables[name], job, style) if name in tables else ()
    if table.grids:
        grids = span_by_span([only(grid, "") for grid in table.grids if "" in grid.items], table.facts.stations.span)
        title = Phrase("Plus grands taux de chaque travée", "Largest ratios in each span")
        yield from extremes(title, grids, lambda *_: NUMBER, sides=[0], head=_SPAN_AND_CASE)


def steel(tables: Tables, job: Job, style: Style) -> Iterator[Block]:
    """The most that each face and wall needs in each span."""
    table = tables["FERRAILLAGE"]
    yield from prose(table, job, style)
    quantity = chapter_of(table.name).quantity
    grids = [replace(only(grid, name), effect=f"{grid.effect} {name}") for grid in table.grids for name in grid.items]
    title: Text = Phrase("Plus grande valeur de chaque travée", "Largest value in each span")
    # Where no area of bars would do at one section, that of the others must not pass for the span's.
    by_span = (
        replace(grid, values=grid.values * np.nan)
        if grid.effect.startswith("AS ") and np.isnan(grid.values).any()
        else grid
        for grid in span_by_span(grids, table.facts.stations.span)
    )
    yield from extremes(title, by_span, lambda e, i: quantity(e.split()[0], i), sides=[0], head=_SPAN_AND_CASE)
