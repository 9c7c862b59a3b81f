"""From the text of a deck to what the page shows, by the same calls as `run`. This runs in the calculator's process."""

import io
from dataclasses import replace
from pathlib import Path

from ccc69.app.calculation import calculate
from ccc69.app.page.envelopes import explanation
from ccc69.app.page.hints import errors_at_lines, punched_fields, warnings_at_lines
from ccc69.app.page.markup import Json
from ccc69.app.page.tabs import Tabs
from ccc69.base.errors import DeckError
from ccc69.base.phrases import Phrase, say
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.units import force_unit_of
from ccc69.bordereau.drawings.folder import Folder
from ccc69.bordereau.reader import parse_text, parse_workbook
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.bordereau.writing import keyword_deck
from ccc69.note.compose import note_warnings, note_writers
from ccc69.note.layout.sheets import Style
from ccc69.note.results import Results

_last: dict[object, Results] = {}  # so that a click or another tab does not calculate again


@dataclass(frozen=True)
class Question:
    """All that an answer depends on, but for the drawings."""

    text: str
    language: str
    tab: str
    choice: str  # within the tab
    key: str  # of the point to explain


def _read(root: Path, text: str) -> Bordereau:
    return parse_text(text, Folder(root, confined=True), "bordereau")


def _results(job: Bordereau, text: str) -> Results:
    content = (text, *(card.rings for card in job.cards))
    if content not in _last:
        _last.clear()
        _last[content] = calculate(job)
    return _last[content]


def view(root: Path, question: Question) -> Json:
    """The `messages`; and the `verdict`, the `view` and the `explanation`, unless the deck has errors."""
    language, answer = question.language, {"punched": punched_fields(question.text)}
    try:
        job = _read(root, question.text)
    except DeckError as error:
        return answer | {"messages": errors_at_lines(error, language)}
    results, style = _results(job, question.text), Style(language, force_unit_of(job.cards))
    tabs = Tabs(results, style)
    return {
        **answer,
        "messages": list(warnings_at_lines(note_warnings(results), job.cards, language)),
        "verdict": tabs.verdict(),
        "view": tabs.shown(question.tab, question.choice),
        "explanation": explanation(results, question.key, style),
    }


def pdf(root: Path, text: str, language: str) -> bytes:
    """The note that `run` writes."""
    job, file = _read(root, text), io.BytesIO()
    results, style = calculate(job), Style(language, force_unit_of(job.cards))
    note_writers(results, style)["pdf"](file)
    return file.getvalue()


def from_workbook(root: Path, name: str, data: bytes, language: str) -> Json:
    """Its cards, as a text that is not yet saved."""
    folder = Folder(root, confined=True)
    job = replace(parse_workbook(data, folder, name), path=root / name)
    copy = Phrase(
        f"Copie de {name} en cartes à mots-clés. Le classeur ne sera pas modifié.",
        f"A copy of {name} on keyword cards. The workbook will not be changed.",
    )
    notice = "\n".join(say(words, language) for words in (copy, *job.warnings))
    return {"name": f"{Path(name).stem}.bor", "text": keyword_deck(job, folder), "version": "", "notice": notice}
