"""Cards 3 and 4: 24 flags, in their columns or apart."""

import re
from collections.abc import Callable

from ccc69.base.errors import Place, Problems
from ccc69.base.phrases import Phrase
from ccc69.bordereau.cards.fields import Card, CardType, Entry, guillemets, quoted
from ccc69.bordereau.syntax.cells import CARD_WIDTH, delimiter_of, punched, separator_of, values_of, words_of
from ccc69.subprograms.flags import FLAGS

NEARLY_ALL = 20  # so many flags on a line were meant to be all 24
_ONE_EACH = Phrase(
    "La carte est-elle décalée ? Donner un 0 ou un 1 pour chaque indicateur, à partir de la colonne 1.",
    "Is the card shifted? Give a 0 or a 1 for each flag, from column 1.",
)


def _digits(line: Place, delimiter: str) -> tuple[list[str], Callable[[int], Place]]:
    """What stands for each flag, or nothing for a blank; and the way to find where one stands."""
    words = words_of(line, delimiter)
    if len(words) == len(FLAGS) or separator_of(line, delimiter) in (";", ",", delimiter or ";"):
        # A spreadsheet column formatted with decimals writes 1 as 1,00.
        return [re.sub(r"^([01])([.,]0*)?([eE]\+0+)?$", r"\1", word) for word in words], lambda k: values_of(
            line, delimiter
        )[k][1]
    card = punched(line, delimiter)
    words = [*map(str.strip, card.text[:CARD_WIDTH].rstrip())]
    apart = len(words) - words.count("") == len(FLAGS)
    columns = [k for k, word in enumerate(words, 1) if word or not apart]
    return [words[k - 1] for k in columns], lambda k: card.columns(columns[k], columns[k])


def count_flags(line: Place) -> int:
    """How many flags the line holds, or 0 if it does not look like a card of flags."""
    digits = [*filter(None, _digits(line, delimiter_of(line))[0])]
    binary = digits.count("0") + digits.count("1")
    return len(digits) if binary >= (0.55 if len(digits) >= NEARLY_ALL else 0.8) * len(digits) else 0


def read_flags(card_type: CardType, line: Place, delimiter: str, problems: Problems, warnings: list[Phrase]) -> Card:
    """Card 3 or card 4."""
    words, place_of = _digits(line, delimiter)
    whole = place_of(0).columns(place_of(0).first, place_of(-1).last) if words else line
    separator, count = separator_of(line, delimiter), sum(map(bool, words))
    cut_short = len(words) < len(FLAGS)
    if re.fullmatch(r"1[.,]?[0-9]*[eE]\+[0-9]+", whole.found):
        cause = Phrase(
            f"trouvé {guillemets(whole.found)}, attendu {len(FLAGS)} indicateurs : un tableur en a fait un seul nombre",
            f"found {quoted(whole.found)}, expected {len(FLAGS)} flags: a spreadsheet has made one number of them",
        )
        problems.add(whole, cause, Phrase("Taper un indicateur par cellule.", "Type one flag in each cell."))
    elif len(words) > len(FLAGS) or (cut_short and separator and line.text.count(separator) < len(FLAGS) - 1):
        cause = Phrase(
            f"trouvé {count} indicateurs sur {len(words)} {'cellules' if separator else 'colonnes'}, "
            f"attendu {len(FLAGS)}",
            f"found {count} flags in {len(words)} {'cells' if separator else 'columns'}, expected {len(FLAGS)}",
        )
        problems.add(whole, cause, _ONE_EACH)
    elif cut_short and "" in words and "0" in words:
        place = place_of(words.index(""))
        problems.add(
            place,
            Phrase(
                "trouvé un blanc dans une carte de 0 et de 1 trop courte", "found a blank in a short card of 0s and 1s"
            ),
            _ONE_EACH,
        )
    else:
        for k, (flag, digit) in enumerate(zip(FLAGS, words, strict=False)):
            if digit not in ("", "0", "1"):
                problems.add(
                    place_of(k),
                    Phrase(
                        f"{flag} : trouvé {guillemets(digit)}, attendu 0 ou 1",
                        f"{flag}: found {quoted(digit)}, expected 0 or 1",
                    ),
                    Phrase("Taper 1 pour oui, 0 pour non.", "Type 1 for yes and 0 for no."),
                )
        if cut_short and len(words) >= NEARLY_ALL and words[-1] == "1":
            warnings.append(_short(line.card, len(words)))
    flags = tuple(flag for flag, digit in zip(FLAGS, words, strict=False) if digit == "1")
    return Card(card_type, line, {card_type.bare: Entry(flags, line)})


def _short(card: str, count: int) -> Phrase:
    names = ", ".join(FLAGS[count:])
    return Phrase(
        f"La carte {card} ne porte que {count} indicateurs sur {len(FLAGS)} : 0 est pris pour {names}.",
        f"Card {card} holds only {count} of the {len(FLAGS)} flags: 0 is taken for {names}.",
    )
