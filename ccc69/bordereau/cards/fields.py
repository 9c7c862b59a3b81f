"""What a card and a field are, in either form of the bordereau, and how a field's text is read."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from dataclasses import field, replace
from functools import cached_property
from typing import Any, Literal

from ccc69.base.errors import Place, Problems
from ccc69.base.phrases import OR, Phrase, listed
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.base.units import converted

MINUS_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-"))
INTEGER = re.compile(r"[+-]?[0-9]{1,15}")
REAL = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
# No leading sign, = or @: a spreadsheet would run such a name as a formula.
_NAME = re.compile(r"[^\W_][\w.+/°'-]{0,23}")


@dataclass(frozen=True)
class Field:
    """One value of a card: its name, its range and its columns."""

    name: str
    attribute: str  # its name in the job
    label: Phrase
    kind: Literal["real", "integer", "choice", "name", "text"] = "real"
    unit: str = ""
    low: float = -1e12
    high: float = 1e12
    default: Any = None
    required: bool = False
    most: int = 1  # above 1, the value is a tuple, typed as a list joined by ";"
    choices: tuple[str, ...] = ()  # the words of a choice; on a number, words that may replace it
    columns: tuple[int, int] | None = None  # on its fixed card
    implied: int = 3  # decimals implied there
    least: float = 0.0  # implied decimals that give less than this were forgotten
    longest: int = 20  # characters of a text

    @property
    def expected(self) -> Phrase:
        if self.kind == "choice":
            return Phrase(f"un mot parmi {', '.join(self.choices)}", f"one of {', '.join(self.choices)}")
        if self.kind == "name":
            return Phrase(
                "un nom de 24 caractères au plus (lettres, chiffres ou . _ - + /), "
                "commençant par une lettre ou un chiffre",
                "a name of up to 24 letters, digits or . _ - + /, starting with a letter or a digit",
            )
        one = Phrase("un entier", "a whole number") if self.kind == "integer" else Phrase("un nombre", "a number")
        return listed([one, *self.choices], OR) + (
            Phrase(", ou plusieurs séparés par « ; »", ", or several joined by ';'") if self.most > 1 else ""
        )

    @property
    def correction(self) -> Phrase:
        """The remedy for a wrong value, failing a better one."""
        return Phrase(f"Corriger cette valeur : {self.label.fr}.", f"Correct the {self.label.en}.")

    def bare_unit(self, force_unit: str) -> str:
        """The unit of a number typed alone on a keyword card, in a deck whose forces are in `force_unit`."""
        if force_unit != "t" and self.unit == "t/m²" and "modulus" in self.attribute:
            return "MPa"
        return Quantity(self.unit).unit_in(force_unit)

    def parse(self, text: str) -> Any:
        """One value as written, or None if it is not what the field holds."""
        if self.kind == "text":
            return text
        if self.kind == "name":
            return text if _NAME.fullmatch(text) else None
        if folded(text) in self.choices:
            return folded(text)
        text = text.translate(MINUS_SIGNS)
        if self.kind == "integer":
            # A spreadsheet may write 15 as 15,00 or as 1,50E+01.
            whole = _number(text)
            return int(whole) if whole is not None and whole.is_integer() and abs(whole) < 1e15 else None
        return _number(text) if self.kind == "real" else None


def _number(text: str) -> float | None:
    if len(text) >= 40 or not REAL.fullmatch(text):
        return None
    number = float(text.replace(",", ".")) + 0.0
    return number if math.isfinite(number) else None


@dataclass(frozen=True)
class CardType:
    """A keyword and its fields."""

    keyword: str
    label: Phrase = field(hash=False)
    fields: tuple[Field, ...] = field(hash=False)
    repeats: bool = False  # otherwise several cards of this keyword add up to one
    bare: str = ""  # the field that takes the words written without NAME=

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {entry.name: entry for entry in self.fields}

    @cached_property
    def punched(self) -> list[tuple[Field, int, int]]:
        """The fields of its fixed card, each with its first and last column."""
        return [(one, *one.columns) for one in self.fields if one.columns]


@dataclass(frozen=True)
class Entry:
    """A field's value, and where it was written."""

    value: Any  # in the field's unit; None once it has been reported as wrong
    place: Place
    blank: bool = False  # left empty on a fixed card: zero, unless a later card fills it
    units: tuple[str, ...] = ()  # what each value was written in; empty if bare and in the field's own unit
    typed: bool = False  # its unit was typed, as opposed to given by the field or by the card UNITES


@dataclass(frozen=True)
class Card:
    """One card of a deck."""

    type: CardType
    place: Place = field(default_factory=Place)
    entries: Mapping[str, Entry] = field(default_factory=dict)
    rings: tuple[tuple[complex, ...], ...] = ()  # of the drawing that it names, once that has been read

    @property
    def keyword(self) -> str:
        return self.type.keyword

    @property
    def sound(self) -> bool:
        """No value on it has been reported as wrong, so that further checks make sense."""
        return all(entry.value is not None for entry in self.entries.values())

    def __contains__(self, name: str) -> bool:
        """Whether the user wrote this field."""
        return name in self.entries and not self.entries[name].blank

    def __getitem__(self, name: str) -> Any:
        return self.entries[name].value if name in self.entries else self.type.by_name[name].default

    def at(self, name: str) -> Place:
        return self.entries[name].place if name in self.entries else self.place

    def with_entries(self, entries: Mapping[str, Entry]) -> "Card":
        return replace(self, entries={**self.entries, **entries})

    def attributes(self, *names: str) -> dict[str, Any]:
        return {self.type.by_name[name].attribute: self[name] for name in names or self.type.by_name}


def folded(word: str) -> str:
    """In capitals, without accents."""
    if word.isascii() or len(word) > 300:
        return word.upper()
    return "".join(c for c in unicodedata.normalize("NFKD", word) if not unicodedata.combining(c)).upper()


def misspelt(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one plainly stands for."""
    import difflib

    return next(iter(difflib.get_close_matches(folded(word[:40]), list(known), n=1, cutoff=0.7)), None)


def nearest(word: str, known: Iterable[str]) -> Phrase:
    """The remedy for an unknown word."""
    known = list(known)
    import difflib

    close = difflib.get_close_matches(folded(word[:40]), known, n=1, cutoff=0.5)
    return (
        Phrase(f"Faut-il lire {close[0]} ?", f"Did you mean {close[0]}?")
        if close
        else Phrase(f"Choisir parmi {', '.join(known)}.", f"Write one of {', '.join(known)}.")
    )


def quoted(text: str) -> str:
    """For a message; long text is cut short."""
    return f"'{text}'" if len(text) <= 40 else f"'{text[:37]}...'"


def guillemets(text: str) -> str:
    """`quoted`, for French."""
    return f"« {quoted(text)[1:-1]} »"


def read_entry(definition: Field, text: str, place: Place, problems: Problems) -> Entry:
    """A field as written: one value, or a list."""
    parts = [part.strip() for part in text.split(";")] if definition.most > 1 else [text]
    if len(parts) > definition.most:
        cause = Phrase(
            f"{definition.name} a {len(parts)} valeurs, au-delà de la limite de {definition.most}",
            f"{definition.name} has {len(parts):,} values, past the limit of {definition.most:,}",
        )
        problems.add(place, cause, Phrase("Donner moins de valeurs.", "Give fewer values."))
        return Entry(None, place)
    values = [definition.parse(part) for part in parts]
    if None not in values:
        return Entry(tuple(values) if definition.most > 1 else values[0], place)
    wrong = parts[values.index(None)]
    cause = Phrase(
        f"{definition.name} : {'trouvé ' + guillemets(wrong) if wrong else 'aucune valeur'}, "
        f"attendu {definition.expected.fr}",
        f"{definition.name}: found {quoted(wrong) if wrong else 'nothing'}, expected {definition.expected.en}",
    )
    problems.add(place, cause, _remedy(definition, wrong))
    return Entry(None, place)


def _remedy(definition: Field, wrong: str) -> Phrase:
    if definition.kind == "choice":
        return nearest(wrong, definition.choices)
    if definition.kind != "name":
        if definition.parse(wrong.translate(str.maketrans("OoIl", "0011"))) is not None:
            return Phrase(
                "Une lettre O, I ou l tient lieu de chiffre : taper 0 ou 1.",
                "A letter O, I or l stands for a digit: type 0 or 1.",
            )
        if not wrong:
            return Phrase("Taper la valeur, ou ôter le nom.", "Type the value, or leave the name out.")
        if worded := re.fullmatch(r"[^ ]*[0-9] ?([^\W\d_eE][^\d ]*[24]?)( .*)?", wrong[:200]):
            if worded[2] or worded[1].isupper():
                return Phrase(
                    "Écrire chaque valeur sous la forme NOM=valeur ; un commentaire commence par #.",
                    "Write each value as NAME=value; a comment starts with #.",
                )
            return Phrase(
                f"Taper le nombre seul{f', en {definition.unit}' if definition.unit else ''}.",
                f"Type the number alone{f', in {definition.unit}' if definition.unit else ''}.",
            )
        if ";" in wrong:
            return Phrase(f"{definition.name} ne prend qu'une valeur.", f"{definition.name} takes one value.")
        if " " in wrong:
            return Phrase(
                "Un nombre s'écrit sans espace, même entre les milliers.",
                "A number holds no blank, not even between thousands.",
            )
        if wrong.count(",") + wrong.count(".") > 1:
            return Phrase(
                "Un nombre a un seul séparateur décimal, et aucun pour les milliers ; une liste se sépare par « ; ».",
                "A number has one decimal mark and no thousands mark; a list is joined by ';'.",
            )
    return definition.correction


def checked(card: Card, problems: Problems) -> Card:
    """The card, with each value outside its field's range reported and marked as wrong."""
    wrong = {}
    for name, entry in card.entries.items():
        definition = card.type.by_name[name]
        values = entry.value if isinstance(entry.value, tuple) else (entry.value,)
        outside = [v for v in values if isinstance(v, int | float) and not definition.low <= v <= definition.high]
        if outside:
            unit = entry.units[values.index(outside[0])] if entry.units else definition.unit
            problems.add(entry.place, *_out_of_range(definition, entry, outside[0], unit))
            wrong[name] = Entry(None, entry.place)
    return card.with_entries(wrong)


def _out_of_range(definition: Field, entry: Entry, value: float, written_in: str) -> tuple[Phrase, Phrase]:
    value, low, high = (converted(v, definition.unit, written_in) for v in (value, definition.low, definition.high))
    unit = f" {written_in}" if written_in else ""
    found = Phrase(guillemets(entry.place.found), quoted(entry.place.found))
    if entry.blank:
        found = Phrase("un champ vide, qui vaut zéro", "a blank field, which is zero")
    if not entry.blank and entry.place.found.replace(" ", "") not in (f"{value:g}", f"{value:g}{written_in}"):
        found += f" ({value:g}{unit})"
    if definition.kind == "integer" and definition.high <= 3:
        wanted = Phrase(f"de {definition.low:g} à {definition.high:g}", f"{definition.low:g} to {definition.high:g}")
    elif value > high:
        wanted = Phrase(f"au plus {high:.10g}{unit}, la limite", f"at most {high:,.10g}{unit}, the limit")
    elif value <= 0 < low and definition.kind == "real":
        wanted = Phrase("une valeur positive", "a positive value")
    else:
        wanted = Phrase(f"au moins {low:g}{unit}", f"at least {low:g}{unit}")
    return Phrase(
        f"{definition.name} : trouvé {found.fr}, attendu {wanted.fr}",
        f"{definition.name}: found {found.en}, expected {wanted.en}",
    ), definition.correction


def complete(card: Card, problems: Problems, supplied: Collection[str] = ()) -> bool:
    """Whether the card is sound and holds every required field; what is missing is reported."""
    missing = [f for f in card.type.fields if f.required and f.name not in (*card.entries, *supplied)]
    for definition in missing:
        problems.add(
            card.place,
            Phrase(f"il manque {definition.name}", f"{definition.name} is missing"),
            Phrase(
                f"Ajouter {definition.name}= : {definition.label.fr}.",
                f"Add {definition.name}=, the {definition.label.en}.",
            ),
        )
    return card.sound and not missing


def grouped(written: Iterable[Card], head: CardType, what: str, problems: Problems) -> list[list[Card]]:
    """Each `head` card with the cards that follow it. English calls such a group `what`; French names its card."""
    groups: list[list[Card]] = []
    for card in written:
        if card.keyword == head.keyword:
            groups.append([card])
        elif groups:
            groups[-1].append(card)
        else:
            problems.add(
                card.place,
                Phrase(f"{card.keyword} ne suit aucune carte {head.keyword}", f"{card.keyword} belongs to no {what}"),
                Phrase(
                    f"Placer une carte {head.keyword} NOM= avant elle.", f"Put a card {head.keyword} NOM= before it."
                ),
            )
    return groups


def all_of(written: Iterable[Card], card_type: CardType) -> list[Card]:
    """The cards of one keyword, in order."""
    return [card for card in written if card.keyword == card_type.keyword]


def one_of(written: Iterable[Card], card_type: CardType) -> Card:
    """The card of a keyword that does not repeat; all defaults if the deck has none."""
    return next(iter(all_of(written, card_type)), Card(card_type))


def check_names(written: Iterable[Card], what: str, problems: Problems) -> None:
    """An error for each card whose NOM an earlier one has, whatever its letter case. `what` is as in `grouped`."""
    first: dict[str, Card] = {}
    for card in written:
        if card["NOM"] and first.setdefault(folded(card["NOM"]), card) is not card:
            problems.add(
                card.at("NOM"),
                Phrase(f"le nom {card['NOM']} est répété", f"the name {card['NOM']} is repeated"),
                Phrase(f"Donner à chaque carte {card.keyword} son propre nom.", f"Give each {what} its own name."),
            )
