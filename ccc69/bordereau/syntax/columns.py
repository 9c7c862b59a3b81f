"""One numeric fixed card: read in its columns if it sits in them, else value by value, else refused."""

from collections.abc import Iterator
from dataclasses import field, replace
from functools import cache
from typing import NamedTuple

from ccc69.base.errors import Place, Problem, Problems
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.fields import (
    INTEGER,
    MINUS_SIGNS,
    Card,
    CardType,
    Entry,
    Field,
    guillemets,
    quoted,
    read_entry,
)
from ccc69.bordereau.syntax.cells import CARD_WIDTH, punched, separator_of, values_of

_REALIGN = Phrase(
    "Remettre chaque valeur dans ses colonnes, ou séparer toutes les valeurs par des espaces et taper leurs virgules.",
    "Put each value back in its columns, or separate all the values by blanks and type their decimal marks.",
)
_SHIFTS = (1, -1, 2, -2, 3, -3)

Layout = list[tuple[Field, int, int]]


@dataclass
class _Reading:
    entries: dict[str, Entry] = field(default_factory=dict)
    problems: Problems = field(default_factory=lambda: Problems(""))
    misplaced: int = 0  # how many of the problems are values out of their columns

    @property
    def values(self) -> list[object]:
        return [entry.value for entry in self.entries.values()]

    def outside(self, layout: Layout) -> list[Field]:
        """The fields out of their range. Zeros may be filled later, or mean that there is no deck."""
        return [
            one
            for one, _, _ in layout
            if (value := self.entries[one.name].value) is not None
            and (value or (one.kind == "integer" and one.name != "SENS"))
            and not one.low <= value <= one.high
        ]

    def faults(self, layout: Layout) -> int:
        return len(self.problems.found) + len(self.outside(layout))


class _Shift(NamedTuple):
    column: int  # where it starts
    size: int  # positive to the right
    original: _Reading


def read_numbers(card_type: CardType, line: Place, delimiter: str, problems: Problems) -> Card:
    """The card that a line holds; if it is wrong, that is reported."""
    reading = _read(_layout(card_type), line, delimiter)
    if isinstance(reading, Problem):
        problems.add(reading.place, reading.cause, reading.remedy)
        return unread(card_type, line)
    problems.found += reading.problems.found
    entries = {
        name: replace(entry, value=(entry.value,))
        if card_type.by_name[name].most > 1 and entry.value is not None
        else entry
        for name, entry in reading.entries.items()
    }
    return Card(card_type, line, entries)


def unread(card_type: CardType, line: Place) -> Card:
    """Stands for a card that has been reported as wrong, so that nothing more is said of it."""
    return Card(card_type, line, {one.name: Entry(None, line) for one, _, _ in card_type.punched})


def reads_as(card_type: CardType, line: Place, delimiter: str) -> dict[str, Entry] | None:
    """The entries, if the line would be a good card of this type."""
    layout = _layout(card_type)
    reading = _read(layout, line, delimiter)
    return None if isinstance(reading, Problem) or reading.faults(layout) else reading.entries


@cache
def _layout(card_type: CardType) -> Layout:
    """A fixed card has no room for lists."""
    return [(replace(one, most=1), first, last) for one, first, last in card_type.punched]


def _read(layout: Layout, line: Place, delimiter: str) -> _Reading | Problem:
    card = punched(line, delimiter)
    by_column = _read_columns(layout, card)
    separator = separator_of(line, delimiter)
    in_columns = _right_aligned(layout, card.text) and not by_column.misplaced
    if in_columns and (not separator or (separator == "\t" and not by_column.problems.found)):
        return by_column
    values = values_of(line, delimiter)
    by_value = _read_values(layout, values) if len(values) == len(layout) else None
    if separator:
        return _as_written(layout, by_value) if by_value else _miscounted(layout, line, values, separator)

    chosen = by_value if by_value and by_column.problems.found and _is_free(layout, by_value, by_column) else by_column
    # Whatever reads differently once it is back in its columns may have been shifted out of them.
    for shift in _shifts(layout, card):
        if chosen.problems.found or shift.original.values != chosen.values:
            return _shifted(layout, card, shift)
    if chosen is by_value:
        return _as_written(layout, chosen)
    if by_column.misplaced and len(by_column.problems.found) > 2:
        return _miscounted(layout, line, values, "")
    return by_column


def _is_free(layout: Layout, by_value: _Reading, by_column: _Reading) -> bool:
    """Whether the values were never meant for columns, as opposed to one or two that strayed from them."""
    if len(by_column.problems.found) > 2:
        return True
    punched_like = any(
        entry.value and _unmarked(entry.place.found) and abs(entry.value) / 10**one.implied >= one.least
        for one, _, _ in layout
        if one.kind == "real" and (entry := by_value.entries[one.name])
    )
    return not punched_like and len(by_value.problems.found) <= len(by_column.problems.found)


def _read_values(layout: Layout, values: list[tuple[str, Place]]) -> _Reading:
    reading = _Reading()
    for (one, _, _), (word, place) in zip(layout, values, strict=True):
        reading.entries[one.name] = read_entry(one, word, place, reading.problems) if word else _blank(one, place)
    return reading


def _as_written(layout: Layout, reading: _Reading) -> _Reading | Problem:
    """One error, not one for each field, if the values still count on their implied decimals."""
    for one in reading.outside(layout):
        entry = reading.entries[one.name]
        meant = entry.value / 10**one.implied
        if one.kind == "real" and _unmarked(entry.place.found) and max(one.low, one.least) <= abs(meant) <= one.high:
            cause = (
                Phrase(
                    f"{one.name} : trouvé {guillemets(entry.place.found)}, attendu au plus ",
                    f"{one.name}: found {quoted(entry.place.found)}, expected at most ",
                )
                + f"{one.high:g} {one.unit}".rstrip()
                + Phrase(
                    " : la carte n'est pas dans ses colonnes, ses nombres sont donc lus sans décimales implicites",
                    ": the card is not in its columns, so its numbers are read with no implied decimals",
                )
            )
            remedy = Phrase(
                f"Taper les virgules ({meant:g}) sur toute la carte, ou remettre chaque valeur dans ses colonnes.",
                f"Type the decimal marks ({meant:g}) all along the card, or put each value back in its columns.",
            )
            return Problem(entry.place, cause, remedy)
    return reading


def _miscounted(layout: Layout, line: Place, values: list[tuple[str, Place]], separator: str) -> Problem:
    names = " ".join(one.name if separator else f"{one.name} {first}-{last}," for one, first, last in layout)
    cause = Phrase(
        f"trouvé {len(values)} valeur{'s' * (len(values) > 1)}, attendu {len(layout)} : {names.rstrip(',')}",
        f"found {len(values)} value{'s' * (len(values) != 1)}, expected {len(layout)}: {names.rstrip(',')}",
    )
    place = line.columns(values[0][1].first, values[-1][1].last) if values else line
    if separator:
        return Problem(
            place,
            cause,
            Phrase(
                "Donner toutes les valeurs ; taper 0 dans la dernière cellule si elle est vide.",
                "Give every value; type 0 in a last cell that is empty.",
            ),
        )
    return Problem(
        place,
        Phrase(
            f"la carte est décalée hors de ses colonnes, et ne peut se lire valeur par valeur : {cause.fr}",
            f"the card is shifted out of its columns, and cannot be read value by value: {cause.en}",
        ),
        _REALIGN,
    )


def _blank(one: Field, place: Place) -> Entry:
    return Entry(0 if one.kind == "integer" else 0.0, place, blank=True)


def _unmarked(word: str) -> bool:
    return INTEGER.fullmatch(word if word.isascii() else word.translate(MINUS_SIGNS)) is not None


def _read_columns(layout: Layout, card: Place) -> _Reading:
    text, reading = card.text[:CARD_WIDTH].ljust(CARD_WIDTH), _Reading()

    def misplaced(place: Place, cause: Phrase) -> Entry:
        reading.problems.add(
            place, cause, Phrase(f"La carte est-elle décalée ? {_REALIGN.fr}", f"Is it shifted? {_REALIGN.en}")
        )
        reading.misplaced += 1
        return Entry(None, place)

    for one, first, last in layout:
        place, word = card.columns(first, last), text[first - 1 : last].strip()
        if not word:
            entry = _blank(one, place)
        elif " " in word or not {"+", "-"}.isdisjoint(word.translate(MINUS_SIGNS).upper().partition("E")[0][1:]):
            entry = misplaced(
                place,
                Phrase(
                    f"{one.name} : trouvé {guillemets(word)}, attendu un seul nombre",
                    f"{one.name}: found {quoted(word)}, expected one number",
                ),
            )
        elif (_unmarked(word) or one.kind == "integer") and text[last - 1] == " ":
            entry = misplaced(
                place,
                Phrase(
                    f"{one.name} : trouvé {guillemets(word)}, qui devrait finir en colonne {last}",
                    f"{one.name}: found {quoted(word)}, expected it to end in column {last}",
                ),
            )
        else:
            entry = _with_implied_decimals(one, read_entry(one, word, place, reading.problems), reading.problems)
        reading.entries[one.name] = entry
    end = layout[-1][2]
    if beyond := text[end:].strip():
        place = card.columns(text.index(beyond, end) + 1, len(text.rstrip()))
        misplaced(
            place,
            Phrase(
                f"trouvé {guillemets(beyond)} après la colonne {end}, fin du dernier champ, attendu des blancs",
                f"found {quoted(beyond)} past column {end}, the end of the last field, expected blanks",
            ),
        )
        if text[end] != " ":
            reading.entries[layout[-1][0].name] = Entry(None, place)
    return reading


def _with_implied_decimals(one: Field, entry: Entry, problems: Problems) -> Entry:
    """Apply them, unless they were plainly forgotten."""
    word = entry.place.found
    if one.kind != "real" or entry.value is None or not _unmarked(word):
        return entry
    value = int(word.translate(MINUS_SIGNS)) / 10**one.implied
    if 0 < abs(value) < one.least:
        reads = f"{value:.{one.implied}f}"
        cause = Phrase(
            f"{one.name} : trouvé {guillemets(word)}, qui se lit {reads}{' ' + one.unit if one.unit else ''} : "
            f"un nombre sans virgule a {one.implied} décimales implicites",
            f"{one.name}: found {quoted(word)}, which reads {reads}{' ' + one.unit if one.unit else ''}: "
            f"a number with no decimal mark has {one.implied} implied decimals",
        )
        example = (
            Phrase(
                f" : « {word}. » pour {word}, ou « {reads} » si c'est bien la valeur voulue",
                f": '{word}.' for {word}, or '{reads}' if that is really meant",
            )
            if entry.value <= one.high
            else ""
        )
        problems.add(
            entry.place, cause, Phrase("Taper la virgule ou le point", "Type the decimal mark") + example + "."
        )
        return Entry(None, entry.place)
    return Entry(value, entry.place)


def _right_aligned(layout: Layout, text: str) -> bool:
    """Each value ends with its field. No field is so narrow that a shift by a column or two keeps this true."""
    text = text[:CARD_WIDTH].ljust(CARD_WIDTH)
    cells = (text[first - 1 : last].lstrip() for _, first, last in layout)
    return not any(" " in cell for cell in cells) and not text[layout[-1][2] :].strip()


def _left_aligned(layout: Layout, text: str) -> bool:
    """Each value with a decimal mark starts its field."""
    text = text[:CARD_WIDTH].ljust(CARD_WIDTH)
    cells = (text[first - 1 : last] for _, first, last in layout)
    trimmed = (cell.rstrip() if "." in cell or "," in cell else cell.lstrip() for cell in cells)
    return not any(" " in cell for cell in trimmed) and not text[layout[-1][2] :].strip()


def _shifts(layout: Layout, card: Place) -> Iterator[_Shift]:
    """The ways in which adding or removing blanks at one place makes a good card, better aligned than this one."""
    text, tried = card.text[:CARD_WIDTH].rstrip(), set()
    if len(card.text) > CARD_WIDTH:
        # A shift to the left draws the start of the sequence number in.
        text = text[: CARD_WIDTH - max(_SHIFTS)].rstrip()
    if len(text) > layout[-1][2] + max(_SHIFTS):
        return
    ragged = not _left_aligned(layout, text)
    for size in _SHIFTS:
        for k in range(len(text)):
            mended = text[:k] + " " * -size + text[k + max(size, 0) :]
            if text[k : k + max(size, 0)].strip() or mended in tried:
                continue
            tried.add(mended)
            if _right_aligned(layout, mended) or (ragged and _left_aligned(layout, mended)):
                original = _read_columns(layout, replace(card, text=mended))
                if not original.faults(layout):
                    yield _Shift(len(text) - len(text[k:].lstrip()) + 1, size, original)


def _shifted(layout: Layout, card: Place, shift: _Shift) -> Problem:
    count, side = abs(shift.size), Phrase("droite", "right") if shift.size > 0 else Phrase("gauche", "left")
    filled = [part for part in layout if not shift.original.entries[part[0].name].blank]
    one, first, last = next((part for part in filled if part[2] >= shift.column - shift.size), filled[-1])
    place = card.columns(shift.column, len(card.text[:CARD_WIDTH].rstrip()))
    word = shift.original.entries[one.name].place.found
    cause = Phrase(
        f"la carte semble décalée de {count} colonne{'s' * (count > 1)} vers la {side.fr} à partir d'ici : "
        f"attendu {one.name} ({guillemets(word)}) en colonnes {first}-{last}",
        f"the card seems shifted {count} column{'s' * (count > 1)} to the {side.en} from here on: "
        f"expected {one.name} ({quoted(word)}) in columns {first}-{last}",
    )
    mend = Phrase(
        f"{'Ôter' if shift.size > 0 else 'Ajouter'} {count} espace{'s' * (count > 1)} avant la colonne {shift.column}",
        f"{'Remove' if shift.size > 0 else 'Add'} {count} blank{'s' * (count > 1)} before column {shift.column}",
    )
    return Problem(
        place,
        cause,
        Phrase(
            f"{mend.fr}, pour remettre chaque valeur dans son champ.",
            f"{mend.en}, so that each value is back in its field.",
        ),
    )
