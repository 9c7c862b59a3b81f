"""A likely slip, and how it is told."""

from collections.abc import Iterable, Iterator

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.fields import Card, quoted
from ccc69.bordereau.resolve.bordereau import Bordereau

_MOST_LINES = 8
_MOST_VALUES = 8


@dataclass(frozen=True)
class Slip:
    """What is doubtful about one field of a card. Slips of one kind on one field are told once."""

    kind: str
    card: Card
    name: str
    fr: str
    en: str

    @property
    def line(self) -> int:
        return self.card.at(self.name).line


def told(slips: Iterable[Slip]) -> Iterator[Phrase]:
    """In the order of the lines."""
    alike: dict[tuple[str, str, str], list[Slip]] = {}
    for slip in sorted(slips, key=lambda slip: slip.line):
        alike.setdefault((slip.kind, slip.card.keyword, slip.name), []).append(slip)
    for first, *others in alike.values():
        keyword = first.card.keyword
        words = Phrase(f"Ligne {first.line}, {keyword} : {first.fr}", f"Line {first.line}, {keyword}: {first.en}")
        if lines := sorted({slip.line for slip in others} - {first.line}):
            more, s = ", ".join(map(str, lines[:_MOST_LINES])) + "…" * (len(lines) > _MOST_LINES), "s" * bool(lines[1:])
            words += Phrase(f" De même ligne{s} {more}.", f" Likewise on line{s} {more}.")
        yield words


def named(job: Bordereau, keyword: str) -> list[Card]:
    """The cards of one keyword, as written."""
    return [card for card in job.cards if card.keyword == keyword]


def numbers(card: Card, name: str) -> list[float]:
    """Those written in a field, without the words that may stand among them."""
    if name not in card:
        return []
    value = card[name]
    return [one for one in (value if isinstance(value, tuple) else (value,)) if isinstance(one, int | float)]


def is_punched(card: Card, name: str) -> bool:
    """Whether the field stands on a fixed card, which takes neither lists nor units."""
    return card.at(name).card.isdigit()


def has_unit(card: Card, name: str) -> bool:
    """Whether the user typed the unit, and so leaves no doubt about it."""
    return name in card and card.entries[name].typed


def as_typed(card: Card, name: str) -> str:
    """NAME=text; a long list is cut short."""
    return f"{name}={quoted(card.at(name).found)[1:-1]}"


def joined(values: Iterable[float]) -> str:
    """A list as a card takes it; a long one is cut short."""
    values = list(values)
    return ";".join(f"{value:g}" for value in values[:_MOST_VALUES]) + ";..." * (len(values) > _MOST_VALUES)
