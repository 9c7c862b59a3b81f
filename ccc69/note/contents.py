"""The chapter of each table: it is in the list CHAPTERS of some module of `chapters` or `annexes`."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from ccc69.base.tables import Table
from ccc69.note import annexes, chapters
from ccc69.note.chapters.chapter import Chapter
from ccc69.note.layout.sheets import Style
from ccc69.subprograms.job import Job

# Those of the usual job, which then imports no other.
_FIRST = ("force_method", "lines", "dead", "zeros", "spread", "vehicles", "envelopes", "peaks", "bearings")


def _modules() -> Iterator[str]:
    yield from (f"{chapters.__name__}.{name}" for name in _FIRST)
    for folder in (chapters, annexes):
        yield from (one.name for one in iter_modules(folder.__path__, f"{folder.__name__}."))


@cache
def chapter_of(table: str) -> Chapter:
    """Raises KeyError for a table that the program does not make."""
    for module in _modules():
        for chapter in getattr(import_module(module), "CHAPTERS", ()):
            if chapter.name == table:
                return chapter
    raise KeyError(table)


def headlines(job: Job, tables: Iterable[Table], style: Style) -> Iterator[tuple[str, str]]:
    """The verdicts of some tables, each with the name of its table."""
    for table in tables:
        if lines := chapter_of(table.name).headlines:
            yield from ((table.name, style.say(line)) for line in lines(table, job, style))
