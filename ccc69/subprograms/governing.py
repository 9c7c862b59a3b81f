"""The governing figures of the summary, picked from the tables that ran."""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto

import numpy as np

from ccc69.analysis.envelopes import ENVELOPE_OF
from ccc69.base.arrays import Floats, Ints, first_best
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, SIGNS, Grid, Table
from ccc69.loads.actions import SYSTEMS
from ccc69.subprograms.job import Job


class Role(Enum):
    """What the cases of a family hold."""

    REGULATION = auto()
    OWN = auto()  # a combination of the user's
    CONVOYS = auto()  # with every permanent action, and no factor
    ULTIMATE_CONVOYS = auto()
    DEAD = auto()


@dataclass(frozen=True)
class Peak:
    """The worst figure of a family."""

    value: float
    index: int  # among the places of its grid
    case: str
    load: str  # the traffic system or the convoy; "-" if none acts
    x: float  # in its span, for a peak of PICS


@dataclass(frozen=True)
class Family:
    """Cases of which only the worst matters."""

    role: Role
    cases: tuple[str, ...]  # as PICS has them
    grids: dict[str, list[Grid]]  # by effect: at the sections and the supports
    by_span: dict[str, list[Grid]]  # by effect: those of PICS
    convoys: Sequence[str] = ()  # the one of each case

    def peak(self, effect: str, side: int, index: Ints) -> Peak:
        """Among some sections or supports."""
        return self._worst(self.grids[effect], side, index)

    def span_peak(self, effect: str, side: int, spans: Ints) -> Peak:
        """Anywhere in some spans."""
        return self._worst(self.by_span[effect], side, spans)

    def _worst(self, grids: Sequence[Grid], side: int, index: Ints) -> Peak:
        extreme = EXTREMES[side]
        values = np.stack([_column(grid, extreme)[index] for grid in grids])
        case, place = divmod(int(first_best(SIGNS[side] * values.ravel())), len(index))
        grid, row = grids[case], int(index[place])
        own = dict(zip(grid.items, grid.values[row].tolist(), strict=True))
        load = self.convoys[case] if self.convoys else SYSTEMS[int(own.get(f"{extreme}.SYSTEME", 0))]
        return Peak(float(values[case, place]), row, grid.case, load, own.get(f"{extreme}.X", np.nan))


def _column(grid: Grid, item: str) -> Floats:
    """Dead load has one figure, which stands for both extremes."""
    return grid.values[:, grid.items.index(item) if len(grid.items) > 1 else 0]


def families(job: Job, tables: Mapping[str, Table]) -> list[Family]:
    """The regulation's envelopes, the user's, then the convoys; dead load alone if none ran."""

    def grids(sources: Mapping[str, str], cases: Iterable[str]) -> dict[str, list[Grid]]:
        found = {
            e: [g for c in cases for g in tables[name].select(e, c)] for e, name in sources.items() if name in tables
        }
        return {effect: own for effect, own in found.items() if own}

    def family(role: Role, cases: Iterable[str], table: str = "", convoys: Sequence[str] = ()) -> list[Family]:
        own = grids(
            dict.fromkeys(ENVELOPE_OF, table) if table else ENVELOPE_OF, convoys if role is Role.CONVOYS else cases
        )
        return [Family(role, tuple(cases), own, grids(dict.fromkeys(own, "PICS"), cases), convoys)] if own else []

    names = [convoy.name for convoy in job.bridge.convoys]
    found = [one for cases in job.design_cases for one in family(Role.REGULATION, cases)]
    found += [one for case in job.own_cases for one in family(Role.OWN, [case])]
    found += family(Role.CONVOYS, job.service_convoys, "CONVOIPERM", names)
    found += family(Role.ULTIMATE_CONVOYS, job.ultimate_convoys, "CONVOIELU", names)
    return found or family(Role.DEAD, ["TOTAL"], "CHAPER")
