"""The whole note: cover, summary, contents, data, conventions, then the figures and the tables."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, BinaryIO

from ccc69.base.phrases import Phrase
from ccc69.base.tables import Table
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.note import figures
from ccc69.note.chapters.recap import recap
from ccc69.note.contents import chapter_of
from ccc69.note.csvfile import csv_text
from ccc69.note.layout.flow import Division, Flow
from ccc69.note.layout.listing import Writer, listing_text, text_writer
from ccc69.note.layout.pages import BLANK, Line, Page, render
from ccc69.note.layout.sheets import Block, Style
from ccc69.note.results import Results, bordereau_of, illustrations_of, tables_of, warnings_of
from ccc69.note.summary import summary
from ccc69.subprograms.illustrations import FEW_DOMAINS, MOST_DOMAINS, Illustrations
from ccc69.version import __version__

if TYPE_CHECKING:
    from ccc69.note.short.digests import ShortStyle

PROGRAM = f"ccc69 {__version__}"
_CONTENTS = Phrase("Sommaire", "Contents")
_DATA = Phrase("Récapitulation des données", "Recap of the data")


def note_warnings(results: Results) -> list[Phrase]:
    """Those of the results, and one more if the PDF cannot show the user's text."""
    words = [e.value for card in bordereau_of(results).cards for e in card.entries.values() if isinstance(e.value, str)]
    if all(" " <= c <= "~" for word in words for c in word):
        return list(warnings_of(results))
    from ccc69.note.layout.pdf import unprintable

    codes = " ".join(f"U+{ord(c):04X}" for c in unprintable("".join(words))[:12])
    font = Phrase(
        f"La police du PDF n'a pas {codes} : voir le listing.", f"The PDF font lacks {codes}: see the listing."
    )
    return [*warnings_of(results), *[font] * bool(codes)]


def note_writers(results: Results, style: Style, full: bool = False) -> dict[str, Writer]:
    """By format. Each writes to any binary stream, and works out what it needs only when it is called."""
    job, illustrations = bordereau_of(results), cache(partial(illustrations_of, results))

    @cache
    def pages(short: bool) -> list[Page]:
        most = min(FEW_DOMAINS if short else MOST_DOMAINS, 2 * len(job.bridge.spans))
        return compose(results, illustrations(most), style, short)

    def pdf(file: BinaryIO) -> None:
        from ccc69.note.layout.pdf import write_pdf

        write_pdf(file, pages(job.printed is None and not full), job.title, PROGRAM, style)

    def xlsx(file: BinaryIO) -> None:
        from ccc69.note.workbook import write_results_workbook

        write_results_workbook(file, results, style)

    return {
        "pdf": pdf,
        "xlsx": xlsx,
        "txt": lambda file: text_writer(listing_text(pages(False)))(file),
        "csv": text_writer(csv_text(tables_of(results).values(), style.force_unit)),
    }


def compose(results: Results, illustrations: Illustrations | None, style: Style, short: bool = False) -> list[Page]:
    """The pages, with their running headers. Without a girder, even a short note has every table."""
    job, tables, warnings = bordereau_of(results), tables_of(results), note_warnings(results)
    facts = {
        "program": PROGRAM,
        "title": job.title,
        "has_girder": bool(job.bridge.spans),
        "force_unit": style.force_unit,
    }
    cover = render("cover", style, date=job.date, run_number=job.run_number, warnings=bool(warnings), **facts)
    rules = render("conventions", style, bridge=job.bridge, has_movements=bool(job.bridge.material.modulus), **facts)
    conventions = Division("", Phrase("Unités, conventions et limites", "Units, conventions and limits"), [rules])
    opening = Division("", Phrase("Synthèse", "Summary"), list(summary(job, tables, style, warnings)))

    def pages_of(parts: Iterable[Division], remarks: Iterable[Block] = (), whole_sheets: bool = True) -> list[Page]:
        flow = Flow(style, short, whole_sheets)
        flow.pages.append(Page("", cover, [(0, style.say(Phrase("Page de garde", "Cover")))]))
        _pour(flow, [opening, *parts], remarks)
        return flow.pages

    if not (short and illustrations):
        return with_headers(pages_of(_full(job, tables, illustrations, conventions, style)), job.title, style)
    from ccc69.note.short.digests import short_styles
    from ccc69.note.short.topics import most_pages, where_the_rest_is

    @cache
    def tried(lean: "ShortStyle") -> list[Page]:
        return pages_of(
            _short(job, tables, illustrations, conventions, lean), [where_the_rest_is(tables)], lean.whole_sheets
        )

    def fits(lean: "ShortStyle") -> bool:
        return len(tried(lean)) <= most_pages(job)

    styles = short_styles(style)
    chosen = 0 if fits(styles[0]) else bisect_left(styles, True, 1, len(styles) - 1, key=fits)
    return with_headers(tried(styles[chosen]), job.title, style)


def _full(
    job: Bordereau, tables: Mapping[str, Table], found: Illustrations | None, conventions: Division, style: Style
) -> Iterator[Division]:
    if found:
        yield Division("", _DATA, [*recap(job, style), *figures.geometry(job.bridge, found, style)])
    yield conventions
    yield from _figures(job, tables, found, style)
    for table in (table for table in tables.values() if table.printed):
        chapter = chapter_of(table.name)
        yield Division(table.name, chapter.title, chapter.layout(table, job, style))


def _short(
    job: Bordereau, tables: Mapping[str, Table], found: Illustrations, conventions: Division, style: "ShortStyle"
) -> Iterator[Division]:
    from ccc69.note.short import topics

    data = recap(job, style, flags=job.execute is not None)
    yield Division("", _DATA, [*data, *figures.geometry(job.bridge, found, style)])
    yield from topics.parts(topics.DATA, tables, job, style)
    yield conventions
    yield from topics.parts(topics.ASSUMPTIONS, tables, job, style)
    yield from _figures(job, topics.drawn_tables(tables, job, style), topics.fewer(found, job, style), style)
    yield from topics.parts(topics.RESULTS, tables, job, style)
    yield from topics.other_parts(tables, job, style)


def _figures(
    job: Bordereau, tables: Mapping[str, Table], found: Illustrations | None, style: Style
) -> Iterator[Division]:
    if "TAUX" in tables:
        from ccc69.note.figures.verdicts import verdict_drawings

        if checks := list(verdict_drawings(job.bridge, tables, style)):
            yield Division("", Phrase("Vérifications le long de l'ouvrage", "The checks along the bridge"), checks)
    for title, drawings in figures.chapters(job, tables, found, style).items() if found else ():
        yield Division("", title, drawings)


def _pour(flow: Flow, parts: Sequence[Division], remarks: Iterable[Block]) -> None:
    """The contents follow the first part. They take as many lines whatever their numbers, which are filled in last."""

    def contents(numbers: Sequence[int]) -> list[Line]:
        entries = [(one.name, flow.style.say(one.title), number) for one, number in zip(parts, numbers, strict=True)]
        return render("contents", flow.style, entries=entries)

    draft = contents([0] * len(parts))
    for part in (parts[0], Division("", _CONTENTS, [[*draft, BLANK], *remarks]), *parts[1:]):
        flow.chapter(*part)
    first, start, *others = flow.starts
    final = dict(zip(map(id, draft), contents([index + 1 for index in (first, *others)]), strict=True))
    for page in flow.pages[start : others[0] + 1]:
        page.lines = [final.get(id(line), line) for line in page.lines]


def with_headers(pages: list[Page], title: str, style: Style) -> list[Page]:
    """The same pages, each under its running header."""
    for number, page in enumerate(pages, 1):
        place = {"chapter": page.chapter, "number": number, "count": len(pages)}
        page.lines[:0] = render("header", style, program=PROGRAM, title=title if number > 1 else "", **place)
    return pages
