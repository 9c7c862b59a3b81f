"""The table layouts of the 1969 listing that several subprograms share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

import numpy as np

from ccc69.base.arrays import Floats, Ints, first_best
from ccc69.base.phrases import COLON, Phrase, Text, listed
from ccc69.base.quantities import LENGTH, Quantity
from ccc69.base.tables import EXTREMES, SIGNS, Table
from ccc69.loads.vehicles import Train
from ccc69.model.bridge import Bridge
from ccc69.model.places import REACTIONS, Places
from ccc69.note.chapters.names import EFFECTS, of_effect
from ccc69.note.layout.sheets import Column, Details, Sheet, Style

SECTION = Phrase("Section", "Section")
SPAN = Phrase("Travée", "Span")
SUPPORT = Phrase("Appui", "Support")
OFFSET = Phrase("Excentrement", "Offset")


def cast_at_once(bridge: Bridge) -> Text:
    """A further sentence, for effects that leave out the phases and the creep that the bridge has."""
    said = Phrase(
        " Sur l'ouvrage coulé d'un coup, sans fluage : les combinaisons prennent PHASES.",
        " On the girder cast at once, with no creep: the combinations take PHASES.",
    )
    return said if bridge.staged else ""


def span_name(span: int) -> Phrase:
    """From its index."""
    return SPAN + f" {span + 1}"


def in_span(span: int | None) -> Phrase:
    """The end of a title; None is the supports."""
    if span is None:
        return Phrase(" sur appuis", " at the supports")
    return Phrase(f" dans la travée {span + 1}", f" in span {span + 1}")


def stub(sections: Places, span: int | None, index: Ints, lines: Sequence[Text] = ("",)) -> list[Column]:
    """The leading columns of a sheet that gives some lines to each section or support."""
    blank = [""] * (len(lines) - 1)
    numbers = [text for k in index.tolist() for text in (str(k + 1) if span is None else sections.numbers[k], *blank)]
    columns = [Column(SUPPORT if span is None else SECTION, numbers)]
    if span is not None:
        x = np.full((len(index), len(lines)), np.nan)
        x[:, 0] = sections.x[index]
        columns.append(Column("x", x.ravel(), LENGTH))
    return [*columns, Column("", list(lines) * len(index), left=True)] if blank else columns


def effects_of(table: Table) -> Iterator[str]:
    """Each once, in order. The table is not worked out until they are asked for."""
    yield from dict.fromkeys(grid.effect for grid in table.grids)


def by_place(
    sections: Places,
    effects: Iterable[str],
    title: Text,
    columns: Callable[[str, Ints], list[Column]],
    lines: Sequence[Text] = EXTREMES,
) -> Iterator[Details]:
    """A sheet for each effect and span, with a MAX and a MIN line for each section."""

    def sheet(effect: str, span: int | None, index: Ints) -> Sheet:
        leading = stub(sections, span, index, lines)
        heading = EFFECTS[effect].name + in_span(span) + " — " + title
        return Sheet(heading, [*leading, *columns(effect, index)], len(leading), len(lines))

    yield Details(sheet(effect, *place) for effect in effects for place in sections.by_sheet(effect))


def extremes_by_case(table: Table, sections: Places, title: Text, heads: Mapping[str, Text]) -> Iterator[Details]:
    """The layout of the load tables: a column for each case."""

    def columns(effect: str, index: Ints) -> list[Column]:
        return [
            Column(heads.get(g.case, g.case), g.values[index].ravel(), of_effect(effect)) for g in table.select(effect)
        ]

    return by_place(sections, effects_of(table), title, columns)


def by_span(table: Table, sections: Places, effect: str, case: str, title: Text) -> Sheet:
    """The layout of the dead-load tables: a column for each span, or a line for each support."""
    values, quantity = table.grid(effect, case).values[:, 0], of_effect(effect)
    heading = EFFECTS[effect].name + " — " + title
    if effect in REACTIONS:
        index = np.array(sections.reacting[effect], int)
        return Sheet(heading, [*stub(sections, None, index), Column(effect, values[index], quantity)])
    numbers = [*map(str, range(max(part.stop - part.start for part in sections.of_span)))]
    lines = [
        *(k for part in sections.of_span for k in range(part.stop - part.start)),
        *range(len(numbers), len(numbers) + len(sections.named)),
    ]
    numbers += [sections.labels[k] for k in sections.named]
    cells = np.full((len(sections.of_span), len(numbers)), np.nan)
    cells[sections.span, lines] = values
    return Sheet(
        heading, [Column(SECTION, numbers), *(Column(span_name(k), own, quantity) for k, own in enumerate(cells))]
    )


def extremes_line(
    values: Floats, at: Sequence[str], quantity: Quantity, style: Style, x: Floats | None = None
) -> Phrase:
    """The end of a headline, from [place, (maximum, minimum)] or from the maxima alone; `x` has the same axes."""

    def one(side: int) -> str:
        row = int(first_best(SIGNS[side] * values[:, side]))
        where = at[row] if x is None else f"{at[row]}, x = {style.amount(x[row, side], LENGTH)}"
        return f"{EXTREMES[side].lower()} {style.amount(values[row, side], quantity)} ({where})"

    return COLON + listed(map(one, range(min(values.shape[1], 2))))


def train_sheet(title: Text, train: Train) -> Sheet:
    """The loads of a train, and their distances."""
    columns = [
        Column("", [str(k + 1) for k in range(len(train.loads))]),
        Column(Phrase("Charge", "Load"), train.loads, Quantity("t", 3)),
        Column("Distance", train.distances, LENGTH),
    ]
    if any(train.lengths):
        columns.append(Column(Phrase("Répartie sur", "Spread over"), train.lengths, LENGTH))
    return Sheet(title, columns)
