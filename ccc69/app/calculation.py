"""From a deck that has been read to its results."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np

from ccc69.analysis.later import Keeper
from ccc69.analysis.state import solved
from ccc69.base.errors import Error
from ccc69.base.phrases import Phrase
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.note.results import Results
from ccc69.subprograms.illustrations import illustrate
from ccc69.subprograms.schedule import run


def calculate(job: Bordereau) -> Results:
    """Run every subprogram and annex that the job asks for."""
    guard = partial(_careful, job.path)
    keeper = Keeper(partial(solved, job.bridge), guard) if job.bridge.spans else None
    with guard():
        tables = run(job, keeper)
        return Results(job, tables, partial(keeper.use, illustrate, job, tables) if keeper else None)


@contextmanager
def _careful(path: Path | None) -> Iterator[None]:
    try:
        # NaN marks an absent figure in a table, so arithmetic must never make one silently.
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            yield
    except (FloatingPointError, np.linalg.LinAlgError) as error:
        raise Error(
            Phrase(
                f"{path or 'bordereau'} : le calcul a échoué (dépassement de capacité, ou système singulier). "
                "Chercher une longueur, une raideur ou une charge hors de proportion avec les autres.",
                f"{path or 'deck'}: the calculation broke down ({error}). "
                "Look for a length, a stiffness or a load that is out of proportion with the others.",
            )
        ) from error
