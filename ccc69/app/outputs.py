"""The files of a note, under a name that overwrites no input and no text but an earlier note's."""

import os
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import count
from os import PathLike
from pathlib import Path
from typing import BinaryIO

from ccc69.app.disk import write_together
from ccc69.app.progress import Announce, silent
from ccc69.base.errors import Error, system_cause
from ccc69.base.phrases import AND, Phrase, listed
from ccc69.bordereau.cards.units import force_unit_of
from ccc69.bordereau.syntax.text import is_listing
from ccc69.note.csvfile import HEADER, columns_of
from ccc69.note.layout.listing import Writer
from ccc69.note.layout.sheets import Style
from ccc69.note.results import Results, bordereau_of

USUAL_FORMATS = ("pdf", "txt", "csv")
FORMATS = (*USUAL_FORMATS, "xlsx")
LANGUAGES = ("fr", "en")
FORCE_UNITS = ("t", "kN")


def is_output(path: Path) -> bool:
    """Whether this file is a listing or a result file of ours. A reference, with its tolerances, is not."""
    try:
        # Only a regular file: reading from a pipe would use it up.
        if not path.is_file():
            return False
        if path.suffix.lower() == ".csv":
            return columns_of(path) == HEADER
        if path.suffix.lower() == ".xlsx":
            from ccc69.bordereau.workbooks.archive import is_results_workbook

            return is_results_workbook(path)
        with path.open("rb") as file:
            return is_listing(file.readline(600))
    except (OSError, Error):
        return False


def _is_replaceable(path: Path) -> bool:
    return os.path.isfile(path) if path.suffix == ".pdf" else is_output(path)


def free_name(
    directory: Path,
    stem: str,
    inputs: Collection[Path] = (),
    taken: Collection[str] = (),
    formats: Collection[str] = (),
) -> str:
    """`stem`, unless that would overwrite an input or a stranger's text, or is in `taken` (in lower case)."""
    # The usual formats always count, so that a note has one name whichever of them are written.
    suffixes = [f".{one}" for one in (*USUAL_FORMATS, *formats)]

    def in_the_way(path: Path) -> bool:
        if not path.is_file():
            return False
        return any(path.samefile(one) for one in inputs if one.exists()) or not _is_replaceable(path)

    def names() -> Iterator[str]:
        yield stem
        if stem.lower() not in taken:
            yield f"{stem}-note"
        yield from (f"{stem}-{k}" for k in count(2))

    try:
        return next(
            name
            for name in names()
            if name.lower() not in taken and not any(in_the_way(directory / (name + suffix)) for suffix in suffixes)
        )
    except OSError as error:
        raise Error(
            Phrase(
                f"{directory / stem} : écriture impossible : {system_cause(error).fr}. Choisir un autre emplacement.",
                f"{directory / stem}: cannot write there: {error.strerror}. Choose another place.",
            )
        ) from error


def chosen_formats(formats: str | Iterable[str]) -> tuple[str, ...]:
    """Each once, in the order given; a text lists them with commas."""
    words = formats.split(",") if isinstance(formats, str) else list(formats)
    chosen = tuple(dict.fromkeys(str(word).strip().lower().lstrip(".") for word in words))
    if not chosen or not set(chosen) <= set(FORMATS):
        found = ",".join(map(str, words))
        raise Error(
            Phrase(
                f"formats : trouvé « {found} », attendu un ou plusieurs formats parmi {', '.join(FORMATS)}, "
                "séparés par des virgules.",
                f"formats: found '{found}', expected one or more of {', '.join(FORMATS)}, joined by commas.",
            )
        )
    return chosen


def left_over(paths: Sequence[Path]) -> Iterator[Phrase]:
    """A warning if files of the same name, which these did not replace, could be taken for theirs."""
    siblings = (paths[0].with_suffix(f".{one}") for one in FORMATS)
    stale = [path for path in siblings if path not in paths and _is_replaceable(path)]
    if stale:
        names, verb = listed(map(str, stale), AND), Phrase("viennent", "are") if stale[1:] else Phrase("vient", "is")
        yield Phrase(
            f"{names.fr} {verb.fr} d'un calcul antérieur, et non de celui-ci. Supprimer, ou récrire avec --formats.",
            f"{names.en} {verb.en} from an earlier run, not from this one. Delete, or write again with --formats.",
        )


def write_files(
    results: Results,
    directory: Path,
    stem: str,
    style: Style,
    formats: Sequence[str],
    full: bool,
    announce: Announce = silent,
) -> tuple[Path, ...]:
    """All of them or none, under a name that is free."""
    from ccc69.note.compose import note_writers

    job = bordereau_of(results)
    name = free_name(directory, stem, [job.path] if job.path else [], formats=formats)
    paths = tuple(directory / f"{name}.{one}" for one in formats)

    def announced(path: Path, write: Writer) -> Writer:
        def writer(file: BinaryIO) -> None:
            announce(Phrase(f"écriture de {path.name}", f"writing {path.name}"))
            write(file)

        return writer

    writers = note_writers(results, style, full)
    write_together({path: announced(path, writers[one]) for path, one in zip(paths, formats, strict=True)})
    return paths


def write_note(
    results: Results,
    directory: str | PathLike[str] = ".",
    name: str | None = None,
    *,
    lang: str = "fr",
    units: str | None = None,
    formats: str | Iterable[str] = USUAL_FORMATS,
    full: bool = False,
) -> tuple[Path, ...]:
    """Write NAME.pdf, NAME.txt and NAME.csv, or the `formats` given, and return their paths in that order.

    NAME is by default the deck's. It gains a suffix rather than overwrite a deck. `units` is by default the
    deck's own: "t", unless it has the card UNITES kN. With `full`, the PDF holds every table of the listing.
    """
    job = bordereau_of(results)
    units = force_unit_of(job.cards) if units is None else units
    if lang not in LANGUAGES or units not in FORCE_UNITS:
        raise Error(
            Phrase(
                f"lang se choisit parmi {LANGUAGES}, et units parmi {FORCE_UNITS}.",
                f"lang must be one of {LANGUAGES} and units one of {FORCE_UNITS}.",
            )
        )
    stem = name or (job.path.stem if job.path else "note")
    paths = write_files(results, Path(directory), stem, Style(lang, units), chosen_formats(formats), full)
    for message in left_over(paths):
        warnings.warn(message.en, stacklevel=2)
    return paths
