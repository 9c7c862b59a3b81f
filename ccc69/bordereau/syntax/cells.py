"""The two ways to see a line of a fixed deck: as a punched card, or as a row of separate values."""

import csv
import re

from ccc69.base.errors import Place

CARD_WIDTH = 72  # columns 73 to 80 hold the sequence number
_LONGEST_ROW = 4000  # no card comes near it, so what lies beyond cannot make a wrong one right
_MOST_VALUES = 99
# A spreadsheet fills too narrow a column with ###, which must not pass for a comment on a short line.
_COMMENT = re.compile(r"(?<!#)#(?!#).*")


def _uncommented(text: str) -> str:
    return _COMMENT.sub("", text) if "#" in text else text


def delimiter_of(flags: Place) -> str:
    """What a spreadsheet put between cells, from a line of flags; nothing if the deck is not a spreadsheet's."""
    text = _uncommented(flags.text)
    return next((mark for mark in ";\t," if text.count(mark) >= 8), "")


def cells_of(text: str, delimiter: str) -> list[str]:
    """A spreadsheet row, less its trailing empty cells."""
    try:
        cells = next(csv.reader([text], delimiter=delimiter), [])
    except csv.Error:
        cells = text.split(delimiter)
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def without_sequence_number(text: str) -> str:
    """Less columns 73 to 80, if they hold one."""
    numbered = len(text) > CARD_WIDTH and re.fullmatch(r".{70}  [\w ]{0,7}[0-9] *", text[:81]) and not text[80:].strip()
    return text[:CARD_WIDTH] if numbered else text


def _content(line: Place, delimiter: str) -> str:
    """Less its comment, its empty cells, and the quotes of a row that is one cell."""
    text = _uncommented(line.text).rstrip(" \t;" + delimiter)
    if len(text) > _LONGEST_ROW:
        text = text[:_LONGEST_ROW] + " ..."
    return text[1:-1] if text.count('"') == 2 and text[0] == text[-1] == '"' else text


def punched(line: Place, delimiter: str) -> Place:
    """The line as a card: tabs stop every 8 columns."""
    return Place(line.line, line.card, _content(line, delimiter).expandtabs(8))


def separator_of(line: Place, delimiter: str) -> str:
    """The mark that parts the values of this line, if it has one other than blanks."""
    text = _content(line, delimiter)
    if ";" in text:
        return ";"
    if delimiter == "," and len(cells_of(_uncommented(line.text), ",")) > 1:
        return ","
    # An editor that saves runs of blanks as tabs leaves other blanks between the values.
    return "\t" if "\t" in text.strip() and not any(" " in cell.strip() for cell in text.split("\t")) else ""


def words_of(line: Place, delimiter: str) -> list[str]:
    """The values of a card that is not in columns."""
    text = without_sequence_number(_content(line, delimiter))
    separator = separator_of(line, delimiter)
    if separator and (separator != "\t" or delimiter == "\t"):
        return [cell.strip() for cell in cells_of(text, separator)[:_MOST_VALUES]]
    return text.replace('"', " ").split()[:_MOST_VALUES]


def values_of(line: Place, delimiter: str) -> list[tuple[str, Place]]:
    """The same, each with where it stands."""
    found, position = [], 0
    for word in words_of(line, delimiter):
        position = max(line.text.find(word, position), position)
        found.append((word, line.columns(position + 1, position + max(len(word), 1))))
        position += len(word) + 1
    return found
