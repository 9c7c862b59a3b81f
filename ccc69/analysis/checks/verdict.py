"""What the checks found, as plain data: the facts of the table TAUX."""

from collections.abc import Mapping, Sequence
from dataclasses import field

import numpy as np

from ccc69.analysis.stations import Stations
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.codes.concrete.cases import DesignCase
from ccc69.codes.concrete.rules import ConcreteRules
from ccc69.sections.trusses import SpaceTruss

ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Finding:
    """The worst of one check."""

    check: str
    item: str  # MARGE, if the value is a stress and not a ratio
    value: float
    severity: float  # above 1, it fails
    at: str
    abscissa: float
    case: str
    load: str  # the traffic system or the convoy; "-" if none acts
    part: str  # the wall, the fibre or the face

    @property
    def fails(self) -> bool:
        return self.severity > 1 + ROUND_OFF


@dataclass(frozen=True)
class Shortfall:
    """Checks that are not made, or not in full."""

    lacks: str  # a field, a card or a combination
    checks: tuple[str, ...]
    at: tuple[str, ...] = ()  # none: all along


@dataclass(frozen=True)
class Reserve:
    """How far a convoy may grow."""

    factor: float
    first: Finding  # the check that it reaches
    cases: Mapping[str, DesignCase]


@dataclass(frozen=True)
class SectionVerdict:
    """The sequences that are by station are in the order of the rows of the tables."""

    gaps: Sequence[Shortfall]
    rules: ConcreteRules | None = None  # None if nothing could be checked
    findings: Sequence[Finding] = ()  # for each check, item and combination
    cases: Mapping[str, DesignCase] = field(default_factory=dict)
    reserves: Mapping[str, Reserve] = field(default_factory=dict)
    stations: Stations | None = None
    abscissae: Floats = field(default_factory=lambda: np.zeros(0))
    names: Sequence[str] = ()  # of the sections
    prestressed: Sequence[bool] = ()
    moments: Mapping[str, Floats] = field(default_factory=dict)  # [station, extreme], in each ultimate combination
    trusses: Mapping[str, SpaceTruss] = field(default_factory=dict)  # of the drawn sections

    @property
    def has_traffic(self) -> bool:
        """The regulation's, or a convoy."""
        actions = (action for case in self.cases.values() for action in case.combination.actions)
        return bool(self.reserves) or any(action.system for action in actions)

    @property
    def labels(self) -> Sequence[str]:
        return self.stations.labels if self.stations else ()

    @property
    def order(self) -> Ints:
        """Of the stations, along the girder."""
        return np.lexsort((self.abscissae, self.stations.span)) if self.stations else np.zeros(0, int)

    @property
    def fails(self) -> bool:
        """A check does, or a convoy may not cross."""
        return any(one.fails for one in self.findings) or any(one.factor < 1 for one in self.reserves.values())

    @property
    def holds(self) -> bool:
        """Every check is made, and none fails."""
        return not (self.fails or self.gaps)
