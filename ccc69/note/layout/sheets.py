"""What a table hands to the note: sheets of columns, paragraphs and drawings. No page is known here."""

from collections.abc import Iterable, Sequence

from ccc69.base.arrays import Floats
from ccc69.base.phrases import Text, say
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.note.layout.drawing import Drawing


@dataclass(frozen=True)
class Style:
    """The language and the unit of force of a note."""

    language: str = "fr"
    force_unit: str = "t"

    def say(self, text: Text) -> str:
        return say(text, self.language)

    def figure(self, value: float, quantity: Quantity) -> str:
        factor, printed = quantity.printed_in(self.force_unit)
        return printed.texts([value * factor])[0]

    def amount(self, value: float, quantity: Quantity) -> str:
        """A figure with its unit."""
        return f"{self.figure(value, quantity)} {quantity.printed_in(self.force_unit)[1].unit}".rstrip()


@dataclass(frozen=True)
class Column:
    """Figures, in tonnes and metres, if it has a quantity; words otherwise."""

    head: Text
    cells: Sequence[Text] | Sequence[float] | Floats
    quantity: Quantity | None = None
    group: Text = ""  # a heading shared with its neighbours
    left: bool = False  # aligned left
    unit: str = ""  # of figures that come as words


@dataclass(frozen=True)
class Sheet:
    """A table to print."""

    title: Text
    columns: Sequence[Column]
    stub: int = 1  # leading columns repeated when the sheet is too wide for one page
    band: int = 1  # rows shaded together, and never parted by a page
    note: Text = ""


@dataclass(frozen=True)
class Paragraph:
    """Running text."""

    text: Text
    bold: bool = False


@dataclass(frozen=True)
class Details:
    """Sheets that go through every section. A short note leaves them out, and so never works them out."""

    sheets: Iterable[Sheet]


Block = Sheet | Paragraph | Drawing | Details
