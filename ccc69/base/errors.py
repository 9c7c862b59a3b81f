"""What goes wrong through no fault of the program. The command line prints these and exits with 2."""

import errno
from dataclasses import field

from ccc69.base.language import local
from ccc69.base.phrases import COLON, Phrase, listed, say
from ccc69.base.records import dataclass
from ccc69.version import __version__

_MOST_SHOWN = 100
_MOST_SOUGHT = 1000  # past this the file is hardly a deck, and reading on would only take time


# The system words these in English, whatever the locale.
_SYSTEM_CAUSES = {
    "ENOENT": "fichier ou dossier introuvable",
    "EACCES": "accès refusé",
    "EPERM": "opération interdite",
    "EEXIST": "ce nom est déjà pris",
    "EISDIR": "c'est un dossier",
    "ENOTDIR": "le chemin passe par un fichier, et non par un dossier",
    "ENAMETOOLONG": "nom trop long",
    "ELOOP": "les liens symboliques forment une boucle",
    "EROFS": "disque en lecture seule",
    "ENOSPC": "disque plein",
    "EDQUOT": "quota de disque dépassé",
    "EFBIG": "fichier trop gros",
    "EIO": "erreur de lecture ou d'écriture",
    "EBUSY": "fichier en cours d'utilisation",
    "EINVAL": "nom ou argument incorrect",
    "EMFILE": "trop de fichiers ouverts",
    "ENOMEM": "mémoire insuffisante",
    "EADDRINUSE": "adresse déjà utilisée",
}


class Error(Exception):
    """Bad input or usage. The message gives the cause and the remedy, in English; `words` has its French too."""

    def __init__(self, words: Phrase) -> None:
        # Unpickling passes the English alone, then restores `words`.
        super().__init__(say(words, "en"))
        self.words = Phrase(say(words, "fr"), say(words, "en"))


def system_cause(error: OSError) -> Phrase:
    """Why the system refused."""
    english = error.strerror or str(error)
    return Phrase(_SYSTEM_CAUSES.get(errno.errorcode.get(error.errno or 0, ""), english), english)


def message_for(error: Exception) -> str:
    """`words_for`, in the language of the terminal."""
    return local(words_for(error))


def words_for(error: Exception) -> Phrase:
    """What the user reads in place of a traceback."""
    if isinstance(error, Error):
        return error.words
    if isinstance(error, MemoryError):
        return Phrase(
            "Mémoire insuffisante. Réduire NDIV, ou imprimer moins de tableaux.",
            "Out of memory. Lower NDIV, or print fewer tables.",
        )
    if isinstance(error, OSError):
        return f"{error.filename or 'ccc69'}" + COLON + system_cause(error) + "."
    return Phrase(
        f"Erreur interne de ccc69 {__version__} ({type(error).__name__}: {error}). "
        "Merci de la signaler, avec le bordereau ; CCC69_TRACEBACK=1 en donne le détail.",
        f"Internal error in ccc69 {__version__} ({type(error).__name__}: {error}). "
        "Please report it with the deck; set CCC69_TRACEBACK=1 for the details.",
    )


@dataclass(frozen=True)
class Place:
    """Where something stands in a deck. Lines and columns count from 1; 0 is unknown."""

    line: int = 0
    card: str = ""
    text: str = ""  # the whole line
    first: int = 0
    last: int = 0

    def columns(self, first: int, last: int) -> "Place":
        return Place(self.line, self.card, self.text, first, last)

    @property
    def found(self) -> str:
        return self.text[self.first - 1 : self.last].strip()


@dataclass(frozen=True)
class Problem:
    """One error of a deck."""

    place: Place
    cause: Phrase
    remedy: Phrase

    @property
    def where(self) -> list[Phrase]:
        """Its line, card and columns, as far as they are known."""
        place, where = self.place, []
        if place.line:
            where.append(Phrase("ligne", "line") + f" {place.line}")
        if place.card:
            where.append(Phrase("carte", "card") + f" {place.card}")
        if place.first and place.last > place.first:
            where.append(Phrase("colonnes", "columns") + f" {place.first}-{place.last}")
        elif place.first:
            where.append(Phrase("colonne", "column") + f" {place.first}")
        return where

    @property
    def excerpt(self) -> list[str]:
        """The line as typed, and marks under its columns."""
        place = self.place
        if not place.text.strip():
            return []
        skipped = max(0, place.first - 60) if place.last > 100 else 0
        typed = place.text[skipped : skipped + 110].replace("\t", " ").rstrip()
        marks = (" " * (place.first - 1 - skipped) + "^" * (place.last - place.first + 1))[:110]
        return [typed, marks] if place.first else [typed]

    def describe(self, source: str) -> Phrase:
        return listed([listed([source, *self.where]) + COLON + self.cause, *self.excerpt, self.remedy], "\n    ")


class FieldError(Exception):
    """What is wrong with one field, for the reader that knows its place."""

    def __init__(self, field: str, cause: Phrase, remedy: Phrase) -> None:
        super().__init__(field, cause, remedy)
        self.field, self.cause, self.remedy = field, cause, remedy


class DeckError(Error):
    """All that is wrong with one deck. `problems` holds each once, in the order of the lines."""

    def __init__(self, source: str, problems: list[Problem]) -> None:
        self.problems = sorted(dict.fromkeys(problems), key=lambda problem: (problem.place.line, problem.place.first))
        lines = [problem.describe(source) for problem in self.problems[:_MOST_SHOWN]]
        if (more := len(self.problems) - _MOST_SHOWN) > 0:
            least = Phrase("au moins ", "at least ") if len(problems) >= _MOST_SOUGHT else Phrase("", "")
            lines.append(
                source + Phrase(f" : et {least.fr}{more} autres erreurs", f": and {least.en}{more} more errors")
            )
        super().__init__(listed(lines, "\n"))
        self.args = source, problems

    def __str__(self) -> str:
        return self.words.en


@dataclass
class Problems:
    """Collects a deck's errors, so that they are all reported in one pass."""

    source: str
    found: list[Problem] = field(default_factory=list)

    def add(self, place: Place, cause: Phrase, remedy: Phrase) -> None:
        self.found.append(Problem(place, cause, remedy))
        if len(self.found) >= _MOST_SOUGHT:
            self.stop_if_any()

    def fatal(self, place: Place, cause: Phrase, remedy: Phrase) -> DeckError:
        """The error to raise when reading cannot go on."""
        self.add(place, cause, remedy)
        return DeckError(self.source, self.found)

    def stop_if_any(self) -> None:
        if self.found:
            raise DeckError(self.source, self.found)
