"""Pages of fixed-width lines, which the listing and the PDF both print as they are."""

import re
import textwrap
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import field
from functools import cache, lru_cache
from typing import Any, NamedTuple

import jinja2
from jinja2.bccache import Bucket

from ccc69.base.records import dataclass
from ccc69.base.resources import TEMPLATES
from ccc69.note.layout.drawing import Drawing
from ccc69.note.layout.sheets import Style

COLUMNS = 132
LINES = 49  # below the running header
LEADING = 10.4  # points
_UNBREAKABLE = re.compile(r" (?=[:;»×])|(?<=[«×]) ")


class Line(NamedTuple):
    """One line of a page."""

    style: str  # the letters are listed in templates/header.j2
    text: str = ""
    drawing: Drawing | None = None  # hangs from this line
    parts: tuple[tuple[int, "Line"], ...] = ()  # of sheets side by side: each with the column where it starts


BLANK = Line("N")


@dataclass
class Page:
    """Its lines, and the bookmarks that point to it."""

    chapter: str = ""
    lines: list[Line] = field(default_factory=list)
    bookmarks: list[tuple[int, str]] = field(default_factory=list)  # level and title

    @property
    def room(self) -> int:
        return LINES - len(self.lines)


def wrap(text: str, width: int = COLUMNS) -> list[str]:
    """Lines that fit the width. None starts with a colon, nor parts a factor from its load."""
    if len(text) <= width:
        return [text]
    return list(_wrapped(text, width))


@lru_cache(maxsize=1024)
def _wrapped(text: str, width: int) -> list[str]:
    lines = textwrap.wrap(_UNBREAKABLE.sub("\0", text), width, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def bullets(texts: Iterable[str]) -> list[Line]:
    """A list, one text under the other."""
    return [Line("N", ("  " if k else "• ") + line) for text in texts for k, line in enumerate(wrap(text, COLUMNS - 2))]


def _spread(left: str, right: str) -> str:
    """Both on one line; the running title gives way."""
    room = COLUMNS - len(right) - 3
    return (left if len(left) <= room else left[: room - 1] + "…").ljust(room + 3) + right


class _Compiled(jinja2.FileSystemBytecodeCache):
    """In the user's own folder of temporary files. Compiling the templates takes a tenth of a short job."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES), undefined=jinja2.StrictUndefined, trim_blocks=True, auto_reload=False
    )
    # jinja2 refuses a folder that others could write to.
    with suppress(OSError, RuntimeError):
        environment.bytecode_cache = _Compiled(pattern=f"ccc69-jinja{jinja2.__version__}-%s")
    environment.globals |= {"width": COLUMNS, "wrap": wrap, "spread": _spread}
    environment.globals["t"] = lambda fr, en: fr if language == "fr" else en
    return environment


@cache
def _template(name: str, language: str) -> jinja2.Template:
    template = _environment(language).get_template(f"{name}.j2")
    # Each rendering copies the globals, and a chain of mappings is slow to copy.
    template.globals = dict(template.globals)
    return template


def render(template: str, style: Style, **values: Any) -> list[Line]:
    """Users' text only ever enters as a value, and holds no line end, so it cannot set a style."""
    text = _template(template, style.language).render(values)
    return [Line._make((line[0], line[2:].rstrip(), None, ())) for line in text.split("\n") if line]
