"""Cells in messages. The resolver knows only lines, so each cell is a line, whose number no text can reach."""

import re

from ccc69.base.errors import DeckError, Place, Problem
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.workbooks.layout import SHEETS

_FIRST, _ROWS, _COLUMNS = 7 * 10**15, 10**7, 10**5
_NUMBERS = re.compile(r"\b([Ll]i(?:ne|gne))(s?) (7[0-9]{15}(?:, 7[0-9]{15})*)")
_SHEET_TWICE = re.compile(r"(\b([A-Z]+)![A-Z]+[0-9]+), \2(?= ?:)")
_WORDS = {"line": "cell", "Line": "Cell", "ligne": "cellule", "Ligne": "Cellule"}


def place_of(sheet: str, row: int, column: int, card: str = "", text: str = "") -> Place:
    """Rows and columns count from 1; row 0 stands for the whole sheet."""
    return Place(_FIRST + (SHEETS.index(sheet) * _ROWS + row) * _COLUMNS + column, card, text, 1, len(text))


def is_cell(place: Place) -> bool:
    """Whether it stands in a workbook."""
    return place.line >= _FIRST


def _address(line: int) -> tuple[str, str]:
    rest, column = divmod(line - _FIRST, _COLUMNS)
    sheet, row = divmod(rest, _ROWS)
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return SHEETS[sheet], f"{letters}{row}" if row else ""


def _reworded(text: str) -> str:
    def cells(match: re.Match[str]) -> str:
        names = ("!".join(_address(int(number))) for number in match[3].split(", "))
        return f"{_WORDS[match[1]]}{match[2]} {', '.join(names)}"

    return _SHEET_TWICE.sub(r"\1", _NUMBERS.sub(cells, text))


@dataclass(frozen=True)
class CellProblem(Problem):
    """An error of a workbook."""

    @property
    def where(self) -> list[Phrase]:
        sheet, cell = _address(self.place.line)
        return [Phrase("feuille ", "sheet ") + sheet, *([Phrase("cellule ", "cell ") + cell] if cell else [])]

    @property
    def excerpt(self) -> list[str]:
        return []


def error_in_cells(error: DeckError) -> DeckError:
    """The same errors, naming cells in place of the lines that stand for them."""
    source, problems = error.args
    return DeckError(
        source,
        [
            CellProblem(one.place, in_cells(one.cause), in_cells(one.remedy)) if is_cell(one.place) else one
            for one in problems
        ],
    )


def in_cells(words: Phrase) -> Phrase:
    """Likewise, for any message."""
    return Phrase(_reworded(words.fr), _reworded(words.en))
