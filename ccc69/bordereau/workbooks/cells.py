"""The cells of a workbook's sheets, as the text that their user meant."""

import io
import re
import unicodedata
import warnings
import zipfile
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.bridge import MOST_BYTES, MOST_CARDS
from ccc69.bordereau.syntax.text import cleaned
from ccc69.bordereau.workbooks import archive

_LAST_ROW = 1_048_576
_MOST_STEPS = 3_000_000  # rows and cells, with the empty ones between them
_MOST_SHEETS = 200
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_TOTAL = re.compile(r"=\+?(SUM|SUBTOTAL)\(")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')  # in a number format


@dataclass(frozen=True)
class Content:
    """What a cell holds. `fault` is the cause and the remedy, if it has no value that could be used."""

    text: str
    is_number: bool = False
    is_date: bool = False
    is_total: bool = False
    fault: tuple[Phrase, Phrase] | None = None


Rows = dict[int, dict[int, Content]]  # by row, then by column, from 1; without the empty cells


class Book:
    """An open workbook."""

    def __init__(self, data: bytes) -> None:
        parts = archive.unpacked(data)
        if len(re.findall(rb"[<:]sheet ", parts[archive.BOOK])) > _MOST_SHEETS:
            raise archive.oversized(Phrase(f"{_MOST_SHEETS} feuilles", f"{_MOST_SHEETS} sheets"))
        self._data = archive.packed(parts, zipfile.ZIP_STORED)
        # Programs that write formulas but cannot work them out ask for this, and may store 0 meanwhile.
        self._stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', parts[archive.BOOK]))
        self._steps = self._characters = 0
        self._formulas = self._load(data_only=False)
        self._values: Any = None
        self.names: list[str] = [sheet.title for sheet in self._formulas.worksheets]

    def _load(self, data_only: bool) -> Any:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about the features of Excel that openpyxl would lose on saving
            return load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only, keep_links=False)

    def _cells(self, sheet: Any) -> dict[tuple[int, int], Any]:
        sheet.reset_dimensions()  # the size that a sheet declares is often wrong
        cells: dict[tuple[int, int], Any] = {}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            for count, row in enumerate(sheet.iter_rows()):
                self._steps += 1 + len(row)
                if count > _LAST_ROW or self._steps > _MOST_STEPS:
                    raise archive.oversized(
                        Phrase(
                            f"{_MOST_STEPS} cellules, vides comprises",
                            f"{_MOST_STEPS:,} cells, counting the empty ones",
                        )
                    )
                cells |= {(one.row, one.column): one for one in row if one.value is not None or one.data_type == "str"}
        return cells

    def title(self, name: str) -> str:
        """The first cell of a sheet."""
        return str(next(iter(self._formulas[name].iter_rows(max_row=1, max_col=1, values_only=True)), ("",))[0])

    def rows(self, name: str) -> Rows:
        """Formulas give their stored values, and a cell merged downward holds for each of its rows."""
        sheet = self._formulas[name]
        cells, stored = self._cells(sheet), {}
        if any(cell.data_type == "f" for cell in cells.values()):
            self._values = self._values or self._load(data_only=True)
            stored = self._cells(self._values[name])
        rows: Rows = {}
        for (row, column), cell in cells.items():
            content = self._result(cell, stored.get((row, column))) if cell.data_type == "f" else _content(cell)
            self._characters += len(content.text)
            if self._characters > MOST_BYTES:
                raise archive.oversized(Phrase("1 Mo de texte", "1 MB of text"))
            if content.text:
                rows.setdefault(row, {})[column] = content
        if len(rows) > 2 * MOST_CARDS:
            raise archive.oversized(Phrase(f"{MOST_CARDS} cartes", f"{MOST_CARDS:,} cards"))
        with sheet._get_source() as source:  # openpyxl shows merged cells only at the price of making every one
            self._fill_merged(rows, _MERGED.findall(source.read()))
        return rows

    def _fill_merged(self, rows: Rows, ranges: list[bytes]) -> None:
        for text in ranges:
            column, top, _, bottom = (part or 0 for part in range_boundaries(text.decode()))
            if column in rows.get(top, {}):
                self._steps += len(rows) * (bottom > top)
                if self._steps > _MOST_STEPS:
                    raise archive.oversized(
                        Phrase(
                            f"{_MOST_STEPS} cellules, fusionnées comprises",
                            f"{_MOST_STEPS:,} cells, counting the merged ones",
                        )
                    )
                for row in (row for row in rows if top < row <= bottom) if bottom > top else ():
                    rows[row][column] = rows[top][column]

    def _result(self, formula: Any, stored: Any) -> Content:
        if stored is None or (self._stale and stored.value == 0):
            remedy = Phrase(
                "Ouvrir le classeur dans Excel ou LibreOffice, le recalculer et l'enregistrer ; ou taper la valeur.",
                "Open the workbook in Excel or LibreOffice, recalculate it, and save it; or type the value.",
            )
            return Content(
                "=",
                fault=(
                    Phrase(
                        "cette formule n'a pas de valeur enregistrée : elle n'a jamais été calculée",
                        "this formula has no cached value: it was never calculated",
                    ),
                    remedy,
                ),
            )
        return _content(stored, bool(_TOTAL.match(str(formula.value))))


def _content(cell: Any, is_total: bool = False) -> Content:
    value = cell.value
    if cell.data_type == "e":
        return Content(
            "#",
            fault=(
                Phrase(
                    f"trouvé l'erreur de tableur {value}, attendu une valeur",
                    f"found the spreadsheet error {value}, expected a value",
                ),
                Phrase("Corriger cette cellule.", "Mend that cell."),
            ),
        )
    if isinstance(value, date | time | timedelta):
        return Content(value.strftime("%d/%m/%Y") if isinstance(value, date) else str(value), is_date=True)
    if isinstance(value, bool):
        return Content(str(value).upper())
    if isinstance(value, int | float):
        if "%" in _LITERAL.sub("", cell.number_format or ""):
            return Content(f"{(Decimal(repr(value)) * 100).normalize():f}%", True)
        return Content(repr(value).removesuffix(".0"), True, is_total=is_total)
    text = value or ""
    # Only a spreadsheet parts thousands with a hard space.
    if re.fullmatch("[+-]?[0-9]{1,3}([\u00a0\u202f][0-9]{3})+([.,][0-9]*)?", text):
        text = re.sub("[\u00a0\u202f]", "", text)
    return Content(cleaned(unicodedata.normalize("NFC", text) if len(text) < 2000 else text))
