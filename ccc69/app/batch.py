"""Many decks: finding them, naming their notes, and running each whatever becomes of the others."""

import glob
import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import field
from pathlib import Path

from ccc69.app.calculation import calculate
from ccc69.app.outputs import free_name, is_output, left_over, write_files
from ccc69.app.progress import Announce, silent
from ccc69.base.errors import Error, message_for
from ccc69.base.language import local, user_language
from ccc69.base.phrases import COLON, Phrase, listed
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.units import force_unit_of
from ccc69.bordereau.reader import looks_like_deck, read_deck
from ccc69.note.layout.sheets import Style
from ccc69.note.results import tables_of, warnings_of
from ccc69.note.terminal import objections, terminal_lines

DECK_SUFFIX = ".bor"
_MAYBE_DECKS = (".txt", ".csv", ".tsv", ".dat", ".prn", ".xlsx")


@dataclass(frozen=True)
class Wish:
    """How the notes of a run are to be written."""

    lang: str
    units: str | None  # by default, the deck's
    formats: tuple[str, ...]
    full: bool


@dataclass(frozen=True)
class Task:
    """One deck to run, and where its note goes."""

    deck: Path
    directory: Path
    name: str
    wish: Wish


@dataclass(frozen=True)
class Outcome:
    """What one deck has to say to the terminal."""

    deck: Path
    lines: list[str] = field(default_factory=list)  # for standard output
    warnings: list[str] = field(default_factory=list)
    error: str = ""
    verdict: list[str] = field(default_factory=list)  # closes the output
    objections: list[Phrase] = field(default_factory=list)  # what a strict run fails on


def find_decks(paths: Sequence[Path]) -> tuple[list[Path], list[Outcome], list[Path]]:
    """The decks, each once; a failure for each folder that gives none; and the text files passed over."""
    decks: dict[str, Path] = {}
    failures: list[Outcome] = []
    passed: list[Path] = []
    for path in _expanded(paths):
        found = [path]
        if os.path.isdir(path):
            try:
                found, others = _in_folder(path)
            except OSError as error:
                failures.append(Outcome(path, error=message_for(error)))
                continue
            passed += others
            if not found:
                cause = Phrase(
                    f"{path} : ce dossier ne contient aucun bordereau. Nommer ses bordereaux NOM{DECK_SUFFIX}, "
                    "ou les donner un à un.",
                    f"{path}: this folder holds no deck. Name its decks NAME{DECK_SUFFIX}, or give them one by one.",
                )
                failures.append(Outcome(path, error=local(cause)))
        for deck in found:
            decks.setdefault(os.path.join(os.path.realpath(deck.parent), deck.name), deck)
    return list(decks.values()), failures, passed


def _expanded(paths: Sequence[Path]) -> Iterator[Path]:
    """The Windows shells leave wildcards to the program."""
    for path in paths:
        wild = not os.path.exists(path) and any(mark in str(path) for mark in "*?")
        yield from [Path(found) for found in sorted(glob.glob(str(path)) if wild else ())] or [path]


def _in_folder(folder: Path) -> tuple[list[Path], list[Path]]:
    decks: list[Path] = []
    passed: list[Path] = []
    for path in sorted(folder.iterdir()):
        suffix = path.suffix.lower()
        if path.name.startswith((".", "~$")) or path.is_dir():
            continue
        if suffix == DECK_SUFFIX:
            decks.append(path)
        elif suffix in _MAYBE_DECKS and path.is_file() and not is_output(path):
            (decks if looks_like_deck(path) else passed).append(path)
    return decks, passed


def plan_tasks(decks: Sequence[Path], directory: Path, wish: Wish) -> list[Task]:
    """Every note has its name before any is written. A deck whose own name is free keeps it."""
    # Any other input is a stranger's text, which `free_name` spares anyway.
    inputs = [deck for deck in decks if deck.suffix.lower() == ".pdf" or is_output(deck)]
    stems = {deck.stem.lower() for deck in decks}
    taken: set[str] = set()
    tasks = []
    for deck in decks:
        name = deck.stem
        if os.path.exists(deck):
            name = free_name(directory, name, inputs, taken | (stems - {name.lower()}), wish.formats)
            taken.add(name.lower())
        tasks.append(Task(deck, directory, name, wish))
    return tasks


def run_task(task: Task, announce: Announce = silent) -> Outcome:
    """Calculate one deck and write its note. A failure is returned, not raised."""
    try:
        from ccc69.note.compose import note_warnings

        announce(Phrase("lecture", "reading"))
        job, wish = read_deck(task.deck), task.wish
        announce(Phrase("calcul", "calculating"))
        results, units = calculate(job), wish.units or force_unit_of(job.cards)
        tables, style = tables_of(results), Style(wish.lang, units)
        found, closing = terminal_lines(job, tables, Style(user_language(), units))
        paths = write_files(results, task.directory, task.name, style, wish.formats, wish.full, announce)
        wrote = f"{task.deck}" + Phrase(" : écrit ", ": wrote ") + ", ".join(map(str, paths))
        lines = [local(wrote), *(f"  {line}" for line in found)]
        verdict = [f"  {line}" if k else local(f"{task.deck}" + COLON + line) for k, line in enumerate(closing)]
        warnings = [local(warning) for warning in (note_warnings if "pdf" in wish.formats else warnings_of)(results)]
        warnings += map(local, left_over(paths))
        return Outcome(task.deck, lines, warnings, verdict=verdict, objections=objections(tables))
    except Exception as error:
        return failure(task.deck, error)


def failure(deck: Path, error: Exception) -> Outcome:
    """An error as the user reads it, under the name of its deck."""
    if os.environ.get("CCC69_TRACEBACK") and not isinstance(error, Error):
        raise error
    message = message_for(error)
    return Outcome(deck, error=message if message.startswith(str(deck)) else local(f"{deck}" + COLON + message))


def show(outcome: Outcome) -> None:
    """Results on standard output; warnings and errors on standard error."""
    if outcome.lines:
        print("\n".join(outcome.lines), flush=True)
    for warning in outcome.warnings:
        print(local(f"{outcome.deck}" + COLON + Phrase("avertissement", "warning") + COLON + warning), file=sys.stderr)
    if outcome.error:
        print(outcome.error, file=sys.stderr)
    if outcome.verdict:
        print("\n".join(outcome.verdict), flush=True)


def show_passed_over(paths: Sequence[Path]) -> None:
    """Name the text files of a folder that were not taken for decks."""
    for path in paths:
        print(
            local(
                Phrase(
                    f"{path} : ignoré, car il ne ressemble pas à un bordereau",
                    f"{path}: passed over, as it does not look like a deck",
                )
            ),
            file=sys.stderr,
        )


def tally(outcomes: Sequence[Outcome], total: int, done: Phrase) -> str:
    """The closing lines of a batch. `done` is said of one deck that did not fail."""
    failed = [outcome for outcome in outcomes if outcome.error]
    good = len(outcomes) - len(failed)
    line = Phrase(
        f"{total} bordereau{'x' * (total > 1)} : {good} {done.fr}{'s' * (good > 1)}",
        f"{total} deck{'s' * (total != 1)}: {good} {done.en}",
    )
    if warned := sum(bool(outcome.warnings) for outcome in outcomes):
        line += Phrase(f" ({warned} avec avertissements)", f" ({warned} with warnings)")
    line += Phrase(f", {len(failed)} en échec", f", {len(failed)} failed")
    if total > len(outcomes):
        line += Phrase(
            f", {total - len(outcomes)} non terminé{'s' * (total - len(outcomes) > 1)}",
            f", {total - len(outcomes)} not finished",
        )
    return local(
        listed(
            [line + ".", *(Phrase(f"  en échec : {outcome.deck}", f"  failed: {outcome.deck}") for outcome in failed)],
            "\n",
        )
    )
