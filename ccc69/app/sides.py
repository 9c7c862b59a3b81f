"""The two sides of a diff, from notes or from decks; and where their comparison is written."""

import re
from dataclasses import replace
from itertools import count
from pathlib import Path

from ccc69.app.calculation import calculate
from ccc69.app.outputs import is_output
from ccc69.base.errors import Error
from ccc69.base.phrases import Phrase
from ccc69.base.resources import REFERENCE_1969
from ccc69.bordereau.cards.units import force_unit_of
from ccc69.bordereau.reader import read_deck
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.note.csvfile import Figures, columns_of, csv_text, parse_figures, read_figures
from ccc69.note.diff import MODEL_1969
from ccc69.note.results import tables_of

_OURS = re.compile(rb"/Creator \(ccc69 [^ )]+ diff\)")


def load_sides(note: Path, other: Path | None) -> tuple[Figures, Figures]:
    """A deck is calculated in the units of the other side; two decks, in kN only if both are."""
    paths = note, other or REFERENCE_1969
    sides = [_stored(path) or read_deck(path) for path in paths]
    own = {force_unit_of(side.cards) for side in sides if isinstance(side, Bordereau)}
    unit = next((side.force_unit for side in sides if not isinstance(side, Bordereau)), "t" if "t" in own else "kN")
    first, second = (_calculated(side, unit) if isinstance(side, Bordereau) else side for side in sides)
    return first, second if other else replace(second, name=MODEL_1969)


def _stored(path: Path) -> Figures | None:
    if columns_of(path):
        return read_figures(path)
    if path.suffix.lower() == ".pdf" or is_output(path):
        beside = path.with_suffix(".csv")
        if not beside.is_file():
            raise Error(
                Phrase(
                    f"{path} : ses valeurs se lisent dans {beside.name}, qui n'est pas à côté. "
                    "Recalculer son bordereau.",
                    f"{path}: its figures are read from {beside.name}, which is not beside it. Run its deck again.",
                )
            )
        return read_figures(beside)
    return None


def _calculated(job: Bordereau, force_unit: str) -> Figures:
    return parse_figures("".join(csv_text(tables_of(calculate(job)).values(), force_unit)), str(job.path))


def comparison_path(asked: Path | None, note: Path, other: Path | None) -> Path:
    """Where to write. Nothing is replaced but an earlier comparison."""

    def free(path: Path) -> bool:
        if not path.exists():
            return True
        is_input = any(side and side.exists() and path.samefile(side) for side in (note, other))
        return path.is_file() and not is_input and bool(_OURS.search(path.read_bytes()))

    if asked is None or asked.is_dir():
        names = (f"{note.stem}-diff{f'-{k}' * (k > 1)}.pdf" for k in count(1))
        return next(filter(free, ((asked or Path()) / name for name in names)))
    if not free(asked):
        raise Error(
            Phrase(
                f"{asked} : --pdf écraserait ce fichier, qui n'est pas une comparaison. Nommer un nouveau .pdf, "
                "ou mettre --pdf en dernier pour le nom par défaut.",
                f"{asked}: --pdf would overwrite this file, which is not a comparison. "
                "Name a new .pdf file, or put --pdf last for the default name.",
            )
        )
    if asked.suffix.lower() != ".pdf":
        raise Error(
            Phrase(
                f"{asked} : --pdf attend un nom en .pdf, ou un dossier existant. Le corriger.",
                f"{asked}: --pdf expects a name that ends in .pdf, or a folder that exists. Correct it.",
            )
        )
    return asked
