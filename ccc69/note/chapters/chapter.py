"""What the note knows of one table."""

from collections.abc import Callable, Iterable

from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.base.tables import Table
from ccc69.note.layout.sheets import Block, Style
from ccc69.subprograms.job import Job


@dataclass(frozen=True)
class Chapter:
    """The words, the units and the layout of the table of the same name."""

    name: str
    title: Phrase
    quantity: Callable[[str, str], Quantity]  # from the effect and the item
    layout: Callable[[Table, Job, Style], Iterable[Block]]
    headlines: Callable[[Table, Job, Style], Iterable[Text]] | None = None  # for the terminal and the summary
    warnings: Callable[[Table, Job], Iterable[Phrase]] | None = None
