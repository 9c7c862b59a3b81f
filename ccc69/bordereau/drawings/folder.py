"""Where the drawings of a deck are sought."""

import os
from pathlib import Path

from ccc69.base.errors import FieldError
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass


class DrawingError(FieldError):
    """A drawing gives no section."""


@dataclass(frozen=True)
class Folder:
    """The folder from which DXF= starts. If it is `confined`, no path, link or .. leads out of it."""

    path: Path = Path()
    confined: bool = False

    def find(self, name: str) -> Path:
        """The real path of a drawing, whether it exists or not. A deck typed on Windows reads anywhere."""
        root, name = os.path.realpath(self.path), name.replace("\\", "/")
        # The words are judged before the links: on Windows, following //host/share would already call that host.
        for resolve in (os.path.abspath, os.path.realpath):
            found = Path(resolve(os.path.join(root, name)))
            if self.confined and not found.is_relative_to(root):
                remedy = Phrase(
                    "Mettre le dessin dans le dossier du bordereau, ou dans un de ses sous-dossiers.",
                    "Put the drawing in the deck's folder, or in a folder inside it.",
                )
                raise DrawingError(
                    "DXF", Phrase("il est hors du dossier du bordereau", "it is outside the deck's folder"), remedy
                )
        return found

    def seen_from(self, other: "Folder", name: str) -> str:
        """What a deck in another folder calls the same drawing."""
        target = self.find(name)
        if other.find(name) == target:
            return name
        try:
            return Path(os.path.relpath(target, os.path.realpath(other.path))).as_posix()
        except ValueError:  # on another drive
            return target.as_posix()
