"""The one folder that the page may read and write, and saving in it without overwriting anyone's edit."""

import codecs
import hashlib
import os
import re
import shutil
import threading
from dataclasses import field
from pathlib import Path
from typing import BinaryIO

from ccc69.app.disk import write_together
from ccc69.app.outputs import is_output
from ccc69.base.errors import Error, Problems
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.bridge import MOST_BYTES
from ccc69.bordereau.syntax import text as texts
from ccc69.bordereau.workbooks.layout import MOST_FILE_BYTES

WORKBOOK = ".xlsx"
_SUFFIXES = (".bor", ".txt", ".csv", ".tsv", ".dat", ".prn", WORKBOOK)
# No folder, drive, stream or device, on any system; and nothing hidden.
_NAME = re.compile(r'(?![.\s]|~\$|(?i:con|prn|aux|nul|com\d|lpt\d)\s*\.)[^/\\:*?"<>|\x00-\x1f\ud800-\udfff]{1,200}')
_LINE_END = re.compile("\r{0,2}\n|[\r\x85\u2028\u2029]")


class ConflictError(Exception):
    """The file on disk is not the one from which the edit started."""


def version_of(data: bytes | None) -> str:
    """What stands for the content of a file; empty if there is no file."""
    return "" if data is None else hashlib.sha256(data).hexdigest()


def text_of(data: bytes, name: str) -> str:
    """With the line ends of a browser."""
    return _LINE_END.sub("\n", texts.decode(data, Problems(name)))


@dataclass(frozen=True)
class Desk:
    """The decks that lie directly in a folder."""

    root: Path  # its real path
    first: str = ""  # the deck named on the command line, which may have any name
    _saving: threading.Lock = field(default_factory=threading.Lock, compare=False)

    @classmethod
    def around(cls, path: Path) -> "Desk":
        """That of a deck, or of a folder."""
        if path.is_dir():
            return cls(path.resolve())
        desk = cls(path.parent.resolve(), path.name)
        if desk.read(path.name) is None:
            raise Error(
                Phrase(
                    f"{path} : ce fichier n'existe pas. Vérifiez son nom, ou lancez « ccc69 serve » seul.",
                    f"{path}: there is no such file. Check its name, or run `ccc69 serve` alone.",
                )
            )
        return desk

    def path(self, name: str) -> Path:
        """The real path of a deck, whether it exists or not."""
        if not name or (name != self.first and not (_NAME.fullmatch(name) and name.lower().endswith(_SUFFIXES))):
            raise Error(
                Phrase(
                    f"« {name[:60]} » n'est pas un nom de bordereau. Donnez un nom sans dossier, tel que pont.bor.",
                    f"'{name[:60]}' is not the name of a deck. Give a name with no folder, such as pont.bor.",
                )
            )
        path = Path(os.path.realpath(self.root / name))
        if not path.is_relative_to(self.root) or (os.path.lexists(path) and not os.path.isfile(path)):
            raise Error(
                Phrase(
                    f"{name} n'est pas un fichier ordinaire de ce dossier. Un lien qui en sort n'est pas suivi.",
                    f"{name} is not an ordinary file of this folder. A link that leads out of it is not followed.",
                )
            )
        return path

    def names(self) -> list[str]:
        """Those that may be decks."""
        found = []
        for name in sorted(os.listdir(self.root), key=str.lower):
            try:
                path = self.path(name)
            except Error:
                continue
            if os.path.isfile(path) and not is_output(path):
                found.append(name)
        return found

    def read(self, name: str) -> bytes | None:
        """None if there is no such file."""
        path = self.path(name)
        return texts.read_bytes(path, MOST_FILE_BYTES) if os.path.exists(path) else None

    def save(self, name: str, text: str, version: str) -> str:
        """Only over the file of that version, or where there is none. Returns the new version."""
        with self._saving:
            path, old = self.path(name), self.read(name)
            if name.lower().endswith(WORKBOOK) or (old or b"").startswith(texts.ZIP):
                raise Error(
                    Phrase(
                        "La page n'écrit pas de classeur. Enregistrez sous un nom en .bor.",
                        "The page writes no workbook. Save under a name that ends in .bor.",
                    )
                )
            if old is not None and version_of(old) != version:
                raise ConflictError
            data = _encoded(text, old or b"")
            if len(data) > MOST_BYTES:
                raise Error(Phrase("Le bordereau dépasse la limite de 1 Mo.", "The deck is past the limit of 1 MB."))

            def write(file: BinaryIO) -> None:
                file.write(data)
                if old is not None:
                    shutil.copymode(path, file.name)

            write_together({path: write})
            return version_of(data)


def _encoded(text: str, old: bytes) -> bytes:
    """In UTF-8, with the old line ends. A mark tells Excel so, unless the file was plain UTF-8 already."""
    plain = old.decode(errors="ignore").encode() == old and not old.startswith(codecs.BOM_UTF8)
    ending = "\r\n" if "\r\n" in texts.glance(old) else "\n"
    return text.replace("\n", ending).encode("utf-8" if plain else "utf-8-sig", "replace")
