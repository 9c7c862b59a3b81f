"""NAME.csv, out and in."""

import csv
import io
import math
from collections.abc import Iterable, Iterator
from dataclasses import field
from pathlib import Path

import numpy as np

from ccc69.base.errors import Error, system_cause
from ccc69.base.phrases import Phrase
from ccc69.base.quantities import KN_PER_TONNE
from ccc69.base.records import dataclass
from ccc69.base.tables import Table
from ccc69.note.contents import chapter_of

HEADER = ("table", "effect", "at", "case", "item", "value")
Key = tuple[str, str, str, str, str]
# A file in kilonewtons says so in this row; one without it is in tonnes.
KILONEWTONS: Key = ("UNITES", "FORCE", "", "", "kN")
_ROWS_AT_ONCE = 50_000


def csv_text(tables: Iterable[Table], force_unit: str) -> Iterator[str]:
    """The file, a stretch at a time. No key needs quoting: names hold no comma and start no formula."""
    yield ",".join(HEADER) + "\n"
    if force_unit == "kN":
        yield f"{','.join(KILONEWTONS)},{KN_PER_TONNE}\n"
    for table in tables:
        for grid in table.grids if table.saved else ():
            values = grid.values + 0.0
            if force_unit != "t":
                values *= np.array(
                    [chapter_of(table.name).quantity(grid.effect, item).factor(force_unit) for item in grid.items]
                )
            tails = [f",{grid.case},{item}," for item in grid.items]
            step = max(1, _ROWS_AT_ONCE // max(len(tails), 1))
            for first in range(0, len(values), step):
                heads = [f"{table.name},{grid.effect},{at}" for at in grid.at[first : first + step]]
                yield "".join(
                    [
                        f"{head}{tail}{value!r}\n"
                        for head, row in zip(heads, values[first : first + step].tolist(), strict=True)
                        for tail, value in zip(tails, row, strict=True)
                        if value == value
                    ]
                )


@dataclass
class Figures:
    """The content of a result file, or of a reference file with its tolerances."""

    name: str
    force_unit: str = "t"
    values: dict[Key, float] = field(default_factory=dict)
    tolerances: dict[Key, float] = field(default_factory=dict)
    remarks: dict[Key, str] = field(default_factory=dict)


def _text_of(path: Path, size: int = -1) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(size)
    except OSError as error:
        raise Error(
            Phrase(
                f"{path} : lecture impossible : {system_cause(error).fr}. Vérifier son nom et ses droits d'accès.",
                f"{path}: cannot read it: {error.strerror}. Check its name and its permissions.",
            )
        ) from error
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8-sig", "replace")


def columns_of(path: Path) -> tuple[str, ...]:
    """The columns of a result file; none if it is something else, such as a deck saved as .csv."""
    return _header(_text_of(path, 200))[1]


def _header(text: str) -> tuple[str, tuple[str, ...]]:
    line = text.partition("\n")[0].strip().replace('"', "")
    for delimiter in ",;\t":
        if tuple(line.split(delimiter))[: len(HEADER)] == HEADER:
            return delimiter, tuple(line.split(delimiter))
    return ",", ()


def read_figures(path: Path) -> Figures:
    """From a file on disk."""
    return parse_figures(_text_of(path), str(path))


def parse_figures(text: str, name: str) -> Figures:
    """From the text of a file, whose name goes in the errors."""
    delimiter, columns = _header(text[:200])
    if not columns:
        raise Error(
            Phrase(
                f"{name}, ligne 1 : attendu l'en-tête {','.join(HEADER)}. Donner un fichier écrit par `ccc69 run`.",
                f"{name}, line 1: expected the header {','.join(HEADER)}. Give a file written by `ccc69 run`.",
            )
        )
    figures = Figures(name)
    tolerance, remark = (columns.index(c) if c in columns else math.inf for c in ("tolerance", "remark"))
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)

    def wrong(cause: Phrase) -> Error:
        return Error(
            Phrase(
                f"{name}, ligne {reader.line_num} : {cause.fr}. Rétablir le fichier, ou recalculer son bordereau.",
                f"{name}, line {reader.line_num}: {cause.en}. Restore the file, or run its deck again.",
            )
        )

    def number(cell: str) -> float:
        try:
            value = float(cell.replace(",", "."))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise wrong(
                Phrase(
                    f"trouvé « {cell[:30]} », attendu un nombre fini", f"found '{cell[:30]}', expected a finite number"
                )
            )
        return value

    try:
        next(reader)
        for row in filter(any, reader):
            if not len(HEADER) <= len(row) <= len(columns):
                raise wrong(
                    Phrase(
                        f"trouvé {len(row)} colonnes, attendu {len(columns)}",
                        f"found {len(row)} columns, expected {len(columns)}",
                    )
                )
            key = (row[0], row[1], row[2], row[3], row[4])
            if key in figures.values:
                raise wrong(Phrase(f"la clé {','.join(key)} est répétée", f"the key {','.join(key)} is repeated"))
            figures.values[key] = number(row[5])
            if tolerance < len(row) and row[int(tolerance)]:
                figures.tolerances[key] = number(row[int(tolerance)])
            if remark < len(row) and row[int(remark)]:
                figures.remarks[key] = row[int(remark)]
    except csv.Error as error:
        raise wrong(Phrase("ce n'est pas du CSV lisible", str(error))) from error
    if figures.values.pop(KILONEWTONS, None):
        figures.force_unit = "kN"
    return figures
