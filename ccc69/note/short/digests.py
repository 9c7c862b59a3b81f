"""The ways to put a long table in a few lines."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import numpy as np

from ccc69.base.arrays import Floats, Ints, first_best
from ccc69.base.phrases import Phrase, Text, listed
from ccc69.base.quantities import LENGTH, Quantity
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, SIGNS, Grid, Table
from ccc69.model.places import Places
from ccc69.note.chapters.layouts import SECTION
from ccc69.note.chapters.names import superseded
from ccc69.note.contents import chapter_of
from ccc69.note.layout.sheets import Block, Column, Details, Paragraph, Sheet, Style
from ccc69.subprograms.illustrations import FEW_DOMAINS
from ccc69.subprograms.job import Job

Tables = Mapping[str, Table]
CASE = Phrase("Cas", "Case")
_AT = Phrase("en", "at")
_THINNED = Phrase(
    "Seule une partie des sections est donnée ici : le listing les a toutes, et la synthèse a les pics.",
    "Only some of the sections are given here: the listing has them all, and the summary has the peaks.",
)


@dataclass(frozen=True)
class ShortStyle(Style):
    """With how much a short note shows of what it is free to leave to the listing."""

    dead_load_curves: bool = True
    envelope_curves: int = 4  # pages, for three spans
    lines: int = 4
    domains: int = FEW_DOMAINS
    lesser_cases: int = 6  # given section by section, beside the design cases
    divisions: int = 10  # of a span that has too many; an even number keeps its middle
    stress_curves: int | None = None  # the combinations whose stresses are drawn between their limits
    section_drawings: int = 2
    each_action: bool = True
    whole_sheets: bool = True


# What a note that is too long gives up, one step at a time.
_CUTS: tuple[dict[str, Any], ...] = (
    {"dead_load_curves": False},
    {"envelope_curves": 3, "lesser_cases": 4},
    {"domains": 3, "lines": 2},
    {"envelope_curves": 2, "lesser_cases": 2},
    {"stress_curves": 2},
    {"lesser_cases": 0},
    {"divisions": 6},
    {"envelope_curves": 1},
    {"lines": 0, "domains": 0},
    {"stress_curves": 1, "section_drawings": 1},
    {"divisions": 4, "each_action": False},
    {"whole_sheets": False},
)


def short_styles(style: Style) -> list[ShortStyle]:
    """From the most generous to the leanest."""
    generous = ShortStyle(style.language, style.force_unit)
    return list(accumulate(_CUTS, lambda last, cut: replace(last, **cut), initial=generous))


def whole(table: Table, job: Job, style: Style) -> Iterable[Block]:
    """Its chapter as the full note has it."""
    return chapter_of(table.name).layout(table, job, style)


def rules(table: Table, job: Job, style: Style) -> Iterator[Block]:
    """Its chapter without the sheets that go through every section."""
    return (block for block in whole(table, job, style) if not isinstance(block, Details))


def prose(table: Table, job: Job, style: Style) -> Iterator[Paragraph]:
    """The paragraphs of its chapter."""
    return (block for block in whole(table, job, style) if isinstance(block, Paragraph))


def current(job: Job, grids: Iterable[Grid]) -> list[Grid]:
    """All but those of superseded cases."""
    return [grid for grid in grids if grid.case not in superseded(job)]


def item(grid: Grid, name: str) -> Floats:
    """One column."""
    return grid.values[:, grid.items.index(name)]


def only(grid: Grid, *names: str) -> Grid:
    """The same with some of its items; by default, its two extremes."""
    names = names or EXTREMES
    return replace(grid, items=names, values=np.column_stack([item(grid, name) for name in names]))


def _kept(places: Places, divisions: int) -> Ints:
    """Sections in their order: all of them, or so many divisions of a span if NDIV is much larger."""
    kept, most = list(places.named), 1.2 * divisions * max(1, 3 / len(places.of_span))
    for part in places.of_span:
        count = part.stop - part.start - 1
        steps = count if count <= most else divisions
        kept += np.linspace(part.start, part.stop - 1, steps + 1).round().astype(int).tolist()
    index = np.sort(kept)
    return index[np.lexsort((places.x[index], places.span[index]))]


def along(places: Places, title: Text, columns: Iterable[Column], style: ShortStyle, note: Text = "") -> Sheet:
    """One sheet for the whole girder, from columns that hold a cell for every section."""
    index = _kept(places, style.divisions)
    leading = [Column(SECTION, places.labels, left=True), Column("x", places.x, LENGTH)]
    kept = [replace(one, cells=np.asarray(one.cells)[index].tolist()) for one in (*leading, *columns)]
    return Sheet(
        title, kept, len(leading), note=listed(filter(None, (note, _THINNED if len(index) < len(places) else "")), " ")
    )


def span_by_span(grids: Sequence[Grid], span: Ints) -> Iterator[Grid]:
    """Each grid cut into its spans, whose names open the cases. `span` is that of each row."""
    for k in np.unique(span).tolist():
        rows = np.flatnonzero(span == k).tolist()
        at = [grids[0].at[row] for row in rows] if grids else []
        yield from (Grid(g.effect, f"T{k + 1} {g.case}".rstrip(), at, g.items, g.values[rows]) for g in grids)


def _extreme(grid: Grid | None, side: int) -> tuple[float, str]:
    if grid is None or np.isnan(grid.values).all():
        return np.nan, ""
    best = int(first_best(np.nan_to_num(SIGNS[side] * grid.values, nan=-1e300).ravel()))
    return float(grid.values.flat[best]), grid.at[best // len(grid.items)]


def extremes(
    title: Text,
    grids: Iterable[Grid],
    quantity: Callable[[str, str], Quantity],
    names: Mapping[str, Text] | None = None,
    sides: Sequence[int] = (0, 1),
    head: Text = CASE,
) -> Iterator[Sheet]:
    """A line for each case: the largest and least figure of each effect, with its place. `names` words both."""
    found, words = {(grid.case, grid.effect): grid for grid in grids}, names or {}
    cases = list(dict.fromkeys(case for case, _ in found))
    columns = [Column(head, [words.get(case, case) for case in cases], left=True)]
    for effect in dict.fromkeys(effect for _, effect in found):
        group = words.get(effect, effect)
        for side in sides:
            values, at = zip(*(_extreme(found.get((case, effect)), side) for case in cases), strict=True)
            columns += [
                Column(EXTREMES[side].lower(), values, quantity(effect, ""), group),
                Column(_AT, at, None, group),
            ]
    if cases:
        yield Sheet(title, columns)
