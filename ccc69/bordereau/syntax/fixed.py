"""Fixed cards 1 to 14: which line is which card."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import islice

from ccc69.base.errors import Place, Problems
from ccc69.base.phrases import Phrase
from ccc69.bordereau.cards import bridge as cards
from ccc69.bordereau.cards.fields import Card, CardType, Entry, guillemets, quoted
from ccc69.bordereau.syntax import keywords
from ccc69.bordereau.syntax.cells import CARD_WIDTH, delimiter_of, without_sequence_number, words_of
from ccc69.bordereau.syntax.columns import read_numbers, reads_as, unread
from ccc69.bordereau.syntax.flagcards import NEARLY_ALL, count_flags, read_flags
from ccc69.bordereau.syntax.heading import read_heading

LAST_CARDS = {12: cards.DECK, 13: cards.LOADS, 14: cards.CONCRETE}
FIRST_SPAN_CARD = 6
_NUMERIC = re.compile(r'[\s;,"]*[+.\u2212-]?[0-9]')
_FIGURES_ONLY = re.compile(r'[0-9\s;,."E+]*')
_PACKED_FLAGS = re.compile(r"[01]{24}( .*)?")
_SEARCHED = 8  # written lines, for card 3
_MOST_LINES = 30  # of numbers after card 5, where 9 is the most that can be right
_START_AGAIN = Phrase(
    "Donner les cartes 1 à 14, ou des cartes à mots-clés ; `ccc69 new` écrit un exemple.",
    "Give cards 1 to 14, or keyword cards; `ccc69 new` writes an example.",
)

Pairs = list[tuple[int | None, int | None]]


def is_fixed(lines: list[Place]) -> bool:
    """Keyword cards never start with a digit; from card 3 on, fixed cards all do. Titles may look like anything."""
    written = _first_written(lines)
    numeric = [bool(_NUMERIC.match(line.text)) for line in written]
    if any(count_flags(line) >= NEARLY_ALL for line, figures in zip(written, numeric, strict=True) if figures):
        return True
    keyword_like = [keywords.is_keyword_card(line) or "=" in line.text for line in written]
    return sum(numeric[:5]) >= 3 and not any(keyword_like[2:5]) if any(keyword_like) else bool(written)


def has_flags(lines: list[Place]) -> bool:
    """Whether a full card of flags, or two short ones, stand near the top."""
    counts = [count_flags(line) for line in _first_written(lines)]
    return max(counts, default=0) >= NEARLY_ALL or sum(count > 5 for count in counts) > 1


def _first_written(lines: list[Place]) -> list[Place]:
    return list(islice((line for line in lines if not keywords.is_empty(line)), _SEARCHED))


def read_fixed_cards(lines: list[Place], problems: Problems, warnings: list[Phrase]) -> tuple[list[Card], list[Place]]:
    """The cards, and the lines left after card 14."""
    written = [line for line in lines if not keywords.is_empty(line)]
    first = _find_card_3(written, problems)
    execute, printed, line_5 = (replace(line, card=str(k)) for k, line in enumerate(written[first : first + 3], 3))
    delimiter, numbered = delimiter_of(execute), without_sequence_number(line_5.text) != line_5.text
    before = [line for line in lines if line.line < execute.line]
    found = read_heading(before, delimiter, numbered, problems, warnings)
    found.append(read_flags(cards.EXECUTE, execute, delimiter, problems, warnings))
    found.append(read_flags(cards.PRINT, printed, delimiter, problems, warnings))

    body = written[first + 3 :]
    if _span_number(line_5, delimiter) == 1:
        problems.add(
            line_5,
            Phrase(
                "il manque la carte 5 : trouvé la carte de la travée 1, attendu NT et NATAP",
                "card 5 is missing: found the card of span 1, expected NT and NATAP",
            ),
            Phrase("Ajouter la carte 5.", "Add card 5."),
        )
        structure, body = unread(cards.STRUCTURE, line_5), written[first + 2 :]
    else:
        structure = _read_structure(line_5, delimiter, problems)
    numeric, rest = _split(body, structure, problems)
    found += [structure, *_read_body(numeric, structure, delimiter, problems)]
    return found, [replace(line, text=without_sequence_number(line.text)) for line in rest] if numbered else rest


def _find_card_3(written: list[Place], problems: Problems) -> int:
    """Cards 1 and 2 may be blank or hold anything, so card 3 is known by its looks and by the two that follow."""
    counts = dict(enumerate(map(count_flags, written[: _SEARCHED + 1])))

    @cache
    def score(k: int) -> tuple[int, int]:
        flags = sum(2 if counts.get(j, 0) >= NEARLY_ALL else bool(counts.get(j)) for j in (k, k + 1))
        delimiter = delimiter_of(written[k + 1])
        short = k + 2 < len(written) and len(words_of(written[k + 2], delimiter)) <= 2
        structure = flags and short and reads_as(cards.STRUCTURE, written[k + 2], delimiter)
        return flags + 3 * bool(structure), -abs(k - 2)

    first = max(range(-1, min(len(written) - 1, _SEARCHED)), key=score)
    if not score(first)[0] and not any(_FIGURES_ONLY.fullmatch(line.text) for line in written[2:3]):
        cause = Phrase(
            "ce fichier n'a ni cartes à mots-clés, "
            "ni les deux cartes de 24 indicateurs qui suivent le titre d'un bordereau en colonnes",
            "found neither keyword cards nor the two cards of 24 flags that follow the title of a fixed deck",
        )
        raise problems.fatal(written[0], cause, _START_AGAIN)
    if first + 2 >= len(written):
        raise problems.fatal(
            written[-1], Phrase("le bordereau s'arrête avant la carte 5", "the deck ends before card 5"), _START_AGAIN
        )
    if first < 0 or not (counts[first] or _FIGURES_ONLY.fullmatch(written[first].text[:CARD_WIDTH])):
        cause = Phrase(
            "il manque la carte 3 ou la carte 4 : trouvé une ligne d'indicateurs avant la carte 5, attendu deux",
            "card 3 or card 4 is missing: found one line of flags before card 5, expected two",
        )
        raise problems.fatal(
            written[first + 1],
            cause,
            Phrase(
                "Ajouter la carte. Une carte de zéros ne se laisse pas en blanc.",
                "Add the card. A card of zeros must not be left blank.",
            ),
        )
    return first


def _read_structure(line: Place, delimiter: str, problems: Problems) -> Card:
    card = read_numbers(cards.STRUCTURE, line, delimiter, problems)
    if card["NT"] is None or 1 <= card["NT"] <= cards.MOST_FIXED_SPANS:
        return card
    cause = Phrase(
        f"NT : trouvé {guillemets(card.at('NT').found)}, attendu de 1 à 6 : "
        "les cartes en colonnes sont limitées à 6 travées",
        f"NT: found {quoted(card.at('NT').found)}, expected 1 to 6: fixed cards have a limit of 6 spans",
    )
    problems.add(
        card.at("NT"),
        cause,
        Phrase(
            f"Les cartes à mots-clés admettent jusqu'à {cards.MOST_SPANS} travées.",
            f"Keyword cards hold up to {cards.MOST_SPANS} spans.",
        ),
    )
    return card.with_entries({"NT": Entry(None, line)})


def _split(body: list[Place], structure: Card, problems: Problems) -> tuple[list[Place], list[Place]]:
    """The lines of cards 6 to 14, and the keyword cards."""
    numeric: list[Place] = []
    wordy: list[Place] = []
    stray: list[Place] = []
    for k, line in enumerate(body):
        word = keywords.first_word(line)
        if len(numeric) > len(LAST_CARDS) and _PACKED_FLAGS.fullmatch(line.text):
            problems.add(
                line,
                Phrase(
                    "trouvé les indicateurs d'un second bordereau, attendu des cartes à mots-clés",
                    "found the flags of a second deck, expected keyword cards",
                ),
                Phrase("Mettre chaque bordereau dans son propre fichier.", "Keep each deck in its own file."),
            )
            wordy = [card for card in wordy if keywords.is_keyword_card(card)]
            break
        if len(word) > 1 and word[:3].strip("OoIl") and word[:2].isalpha():
            wordy.append(line)
        elif wordy and keywords.is_keyword_card(wordy[-1]) and len(numeric) >= (structure["NT"] or 1) + 3:
            wordy += body[k:]
            break
        else:
            stray += wordy
            wordy = []
            numeric.append(line)
            if len(numeric) > _MOST_LINES:
                cause = Phrase(
                    f"trouvé plus de {_MOST_LINES} lignes de nombres après la carte 5, attendu 9 au plus",
                    f"found over {_MOST_LINES} lines of numbers after card 5, expected 9 at most",
                )
                raise problems.fatal(
                    line,
                    cause,
                    Phrase(
                        "Mettre chaque bordereau dans son propre fichier. Au-delà de 6 travées, "
                        "employer les cartes à mots-clés.",
                        "Keep each deck in its own file. Past 6 spans, use keyword cards.",
                    ),
                )
    for line in stray:
        cause = Phrase(
            f"trouvé {guillemets(line.text.strip())} parmi les cartes en colonnes, attendu des nombres",
            f"found {quoted(line.text.strip())} among the fixed cards, expected numbers",
        )
        problems.add(
            line,
            cause,
            Phrase(
                "Les cartes à mots-clés viennent après la carte 14 ; un commentaire commence par #.",
                "Keyword cards go after card 14; a comment starts with #.",
            ),
        )
    return numeric, wordy


def _span_number(line: Place, delimiter: str) -> int | None:
    entries = reads_as(cards.SPAN, line, delimiter)
    return entries["NO"].value if entries and entries["D"].value else None


def _is_unused(line: Place, delimiter: str, span_count: int) -> bool:
    """The form prints NO and a 0 on all six span cards."""
    match = re.fullmatch(r"0?([2-6])[0.,]*", "".join(words_of(line, delimiter)))
    return match is not None and int(match[1]) > span_count


def _read_body(lines: list[Place], structure: Card, delimiter: str, problems: Problems) -> list[Card]:
    """Cards 6 to 14. One that is missing or left over is named, and the others are still read."""
    kept = len(lines) - 1  # E/G may be 200
    lines = [line for k, line in enumerate(lines) if k >= kept or not _is_unused(line, delimiter, structure["NT"] or 1)]
    span_count = structure["NT"] or max(len(lines) - len(LAST_CARDS), 1)
    slots = [(FIRST_SPAN_CARD + k, cards.SPAN) for k in range(span_count)] + list(LAST_CARDS.items())

    def fits(line: int, slot: int) -> bool:
        if slot < span_count:
            return _span_number(lines[line], delimiter) == slot + 1
        return reads_as(slots[slot][1], lines[line], delimiter) is not None

    found, previous, taken, ended = [], structure.place, 0, False
    for line, slot in _paired(len(lines), len(slots), fits):
        here = lines[taken] if taken < len(lines) else previous
        if slot is None:
            _left_over(here, previous, structure, delimiter, problems)
        else:
            card_type, place = slots[slot][1], replace(here, card=str(slots[slot][0]))
            if line is None:
                if not ended:
                    ended = taken == len(lines)
                    _missing(card_type, place, structure, not ended, problems)
                found.append(unread(card_type, place))
                continue
            found.append(read_numbers(card_type, place, delimiter, problems))
        previous, taken = here, taken + 1
    return found


def _paired(lines: int, slots: int, fits: Callable[[int, int], bool]) -> Pairs:
    """Lines and slots in order, with the fewest misfits; those in excess are paired with None."""
    if lines == slots:
        return [(k, k) for k in range(lines)]

    @cache
    def best(line: int, slot: int) -> tuple[int, Pairs]:
        options: list[tuple[int, Pairs]] = []
        if line < lines and slot < slots:
            misfits, rest = best(line + 1, slot + 1)
            options.append((misfits + (not fits(line, slot)), [(line, slot), *rest]))
        if lines - line > slots - slot:
            misfits, rest = best(line + 1, slot)
            options.append((misfits, [(line, None), *rest]))
        elif lines - line < slots - slot:
            misfits, rest = best(line, slot + 1)
            options.append((misfits, [(None, slot), *rest]))
        return min(options, key=lambda option: option[0], default=(0, []))

    return best(0, 0)[1]


def _missing(card_type: CardType, place: Place, structure: Card, before: bool, problems: Problems) -> None:
    where = (
        Phrase("avant cette ligne", "before this line")
        if before
        else Phrase(
            "après cette ligne, dernière des cartes en colonnes", "after this line, which is the last fixed card"
        )
    )
    if card_type is cards.SPAN:
        cause = Phrase(
            f"il manque la carte de la travée {int(place.card) - FIRST_SPAN_CARD + 1} {where.fr}",
            f"the card of span {int(place.card) - FIRST_SPAN_CARD + 1} is missing {where.en}",
        )
        if structure["NT"]:
            cause += Phrase(
                f" : NT vaut {structure['NT']} à la ligne {structure.place.line}",
                f": NT is {structure['NT']} on line {structure.place.line}",
            )
        problems.add(
            place, cause, Phrase("Ajouter la carte de travée, ou corriger NT.", "Add the span card, or correct NT.")
        )
    else:
        remedy = Phrase(
            f"Ajouter la carte {place.card} ({card_type.label.fr.lower()}). "
            "Une carte de zéros ne se laisse pas en blanc.",
            f"Add card {place.card} ({card_type.label.en.lower()}). A card of zeros must not be left blank.",
        )
        problems.add(
            place,
            Phrase(f"il manque la carte {place.card} {where.fr}", f"card {place.card} is missing {where.en}"),
            remedy,
        )


def _left_over(line: Place, previous: Place, structure: Card, delimiter: str, problems: Problems) -> None:
    if line.text[:CARD_WIDTH].split() == previous.text[:CARD_WIDTH].split():
        problems.add(
            line,
            Phrase(f"cette ligne répète la ligne {previous.line}", f"this line repeats line {previous.line}"),
            Phrase("La supprimer.", "Remove it."),
        )
    elif number := _span_number(line, delimiter):
        cause = Phrase(
            f"trouvé une carte en trop, pour la travée {number} : "
            f"NT vaut {structure['NT']} à la ligne {structure.place.line}",
            f"found an extra card for span {number}: NT is {structure['NT']} on line {structure.place.line}",
        )
        problems.add(
            line,
            cause,
            Phrase("Supprimer cette carte de travée, ou corriger NT.", "Remove the extra span card, or correct NT."),
        )
    else:
        cause = Phrase(
            f"cette ligne est en trop : attendu NT = {structure['NT']} cartes de travée, puis les cartes 12, 13 et 14",
            f"this line is left over: expected NT = {structure['NT']} span cards, then cards 12, 13 and 14",
        )
        problems.add(
            line,
            cause,
            Phrase(
                "La supprimer ; seules des cartes à mots-clés peuvent suivre la carte 14.",
                "Remove it; only keyword cards may follow card 14.",
            ),
        )
