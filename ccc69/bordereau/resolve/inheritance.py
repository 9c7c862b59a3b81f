"""What each span takes from the one before it. This is the only place that knows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ccc69.base.errors import Problems
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.fields import Card, Entry, checked, complete, folded, nearest
from ccc69.model.spans import STARRED
from ccc69.sections.section import Section

# By name in capitals. None is a section that has been reported as wrong.
Drawings = Mapping[str, Section | None]
_OF_THE_SHAPE = ("XINER", "XITOR", "QST", "EXCST", "HAUTEUR", "AIRE", "IZ")
_OF_THE_ITEMS = ("QSUP", "EXCSUP")


@dataclass(frozen=True)
class SpanCard:
    """A card TRAVEE, with all that holds for its span."""

    own: Card  # as written
    card: Card  # with what it inherits, and without what its sections supply
    drawn: tuple[Section, ...]  # none if it names none, or a wrong one
    loaded: Section | None  # the section whose superstructures it carries
    supplied: tuple[str, ...]


def inherit(written: Sequence[Card], sections: Drawings, problems: Problems) -> Iterator[SpanCard]:
    """A value holds from span to span, until a span names a section that can supply it."""
    carried: dict[str, Entry] = {}
    loaded = None
    for own in written:
        naming = own.entries.get("SECTION") or (
            None if "SECTION" in carried else _only_section(own, sections, problems)
        )
        named = naming or carried.get("SECTION")
        drawn = _named_sections(named, sections, problems) if named else ()
        if named:
            # A section that lists no superstructure carries that of the one before, until a card gives QSUP.
            loaded = next((section for section in drawn if section.items), None if "QSUP" in own else loaded)
        offered = (*_OF_THE_SHAPE, *(_OF_THE_ITEMS if loaded else ())) if named else ()
        kept = {name: entry for name, entry in carried.items() if not (naming and name in offered)}
        entries = {n: e for n, e in (kept | dict(own.entries)).items() if not (e.blank and n in offered)}
        card = checked(replace(own, entries=entries | ({"SECTION": named} if named else {})), problems)
        supplied = tuple(name for name in STARRED if name in offered and name not in card)
        if not complete(card, problems, supplied):
            # What is missing has been reported: the next spans need not say it again.
            missing = [f.name for f in own.type.fields if f.required and f.name not in (*card.entries, *supplied)]
            card = card.with_entries(dict.fromkeys(missing, Entry(None, own.place)))
        yield SpanCard(own, card, drawn, loaded, supplied)
        local = ("NO",) if "SECTION" in own or "SECTION" in carried else ("NO", "SECTION")
        carried = {name: entry for name, entry in card.entries.items() if name not in local}


def _only_section(own: Card, sections: Drawings, problems: Problems) -> Entry | None:
    """For the blanks of a fixed card that names no section."""
    blanks = [name for name in STARRED if name in own.entries and name not in own]
    if blanks and len(sections) == 1:
        return Entry(tuple(sections), own.at(blanks[0]))
    if not (sections and {"XINER", "XITOR", "QST"}.intersection(blanks)):
        return None
    cause = Phrase(
        f"{blanks[0]} est en blanc, et le bordereau dessine {len(sections)} sections",
        f"{blanks[0]} is blank, and the deck draws {len(sections)} sections",
    )
    remedy = Phrase(
        f"En nommer une après la carte 14 : TRAVEE NO={own['NO'] or 1} SECTION={next(iter(sections))}.",
        f"Name one after card 14: TRAVEE NO={own['NO'] or 1} SECTION={next(iter(sections))}.",
    )
    problems.add(own.at(blanks[0]), cause, remedy)
    return Entry(None, own.at(blanks[0]))


def _named_sections(named: Entry, sections: Drawings, problems: Problems) -> tuple[Section, ...]:
    names = named.value or ()
    for name in names:
        if folded(name) not in sections and "" not in sections:
            remedy = (
                nearest(name, sections)
                if sections
                else Phrase(
                    "La dessiner avec SECTION NOM= et CONTOUR Y= Z=.", "Draw it with SECTION NOM= and CONTOUR Y= Z=."
                )
            )
            problems.add(
                named.place,
                Phrase(f"SECTION : aucune section ne s'appelle {name}", f"SECTION: no section is named {name}"),
                remedy,
            )
    drawn = tuple(section for name in names if (section := sections.get(folded(name))))
    return drawn if len(drawn) == len(names) else ()
