"""A bridge, and what is asked of it."""

from dataclasses import replace
from functools import cached_property

from ccc69.annexes.courbon.shares import GirderSet
from ccc69.annexes.slab.model import Panel
from ccc69.annexes.truss.model import Truss
from ccc69.base.records import dataclass
from ccc69.codes.combining import (
    CONSTRUCTION,
    at_ultimate,
    construction_case,
    envelopes_of,
    uplift_rules,
    with_permanent,
)
from ccc69.codes.traffic import traffic_actions
from ccc69.loads.actions import DEAD, Action, Kind
from ccc69.loads.combinations import Combination, alone
from ccc69.model.bridge import Bridge
from ccc69.subprograms.flags import ENVELOPES, Selection

DOMAIN = "TC"
_FLAG_OF = {
    Kind.FOOTWAYS: "EFTROT",
    Kind.A: "A",
    Kind.LM1: "A",
    Kind.LM4: "A",
    Kind.VEHICLE: "BC",
    Kind.MILITARY: "CHAR",
}


@dataclass(frozen=True)
class Request:
    """A figure: the loaded line of an effect, or the DOMAIN."""

    effect: str
    at: str
    case: str  # empty for the most severe
    sides: tuple[int, ...]  # 0 for the maximum, 1 for the minimum


def flag_of(action: Action) -> str:
    """The flag that runs one of the regulation's loads."""
    return _FLAG_OF[action.kind]


@dataclass(frozen=True)
class Job:
    """All that a calculation depends on."""

    bridge: Bridge
    title: str
    date: str
    run_number: str
    execute: frozenset[str] | None  # None: all that applies
    printed: frozenset[str] | None
    figures: tuple[Request, ...] = ()
    girders: GirderSet | None = None  # this one and the next two are the annexes
    trusses: tuple[Truss, ...] = ()
    panels: tuple[Panel, ...] = ()

    @cached_property
    def selection(self) -> Selection:
        return Selection(self.bridge, self.execute, self.printed)

    @property
    def has_envelopes(self) -> bool:
        return not self.selection.running.isdisjoint(ENVELOPES)

    @cached_property
    def traffic(self) -> dict[str, Action]:
        """The regulation's loads that run, by the name of their table."""
        return {
            name: one for name, one in traffic_actions(self.bridge).items() if flag_of(one) in self.selection.running
        }

    @cached_property
    def combinations(self) -> dict[str, Combination]:
        return envelopes_of(self.bridge, self.traffic.values())

    @cached_property
    def uplift(self) -> list[Combination]:
        """For the whole reaction, then for each bearing."""
        return uplift_rules(self.bridge, self.traffic.values())

    @cached_property
    def cases(self) -> dict[str, Combination]:
        """All that a figure may show, by name."""
        loads = {name: alone(action) for name, action in self.traffic.items()}
        return loads | with_permanent(self.bridge) | (self.combinations if self.has_envelopes else {})

    @cached_property
    def service_convoys(self) -> dict[str, Combination]:
        """Each convoy with every permanent action and no factor, by its `convoy_case`."""
        found = with_permanent(self.bridge) if self.bridge.convoys else {}
        return {self.convoy_case(name): one for name, one in found.items()}

    @cached_property
    def ultimate_convoys(self) -> dict[str, Combination]:
        """Each convoy in ELU, as ELU.NAME."""
        found = {f"ELU.{name}": one for name, one in at_ultimate(self.bridge).items()}
        return {name: replace(one, name=name) for name, one in found.items()}

    @property
    def stress_cases(self) -> dict[str, Combination]:
        return self.combinations | self.service_convoys

    @property
    def normal_stress_cases(self) -> dict[str, Combination]:
        """With CONSTRUCTION, if there are cables or phases."""
        building = construction_case(self.bridge)
        return self.stress_cases | ({CONSTRUCTION: building} if building else {})

    @property
    def peak_cases(self) -> dict[str, Combination]:
        """Dead load alone, if nothing else runs."""
        found = (self.combinations if self.has_envelopes else {}) | self.service_convoys | self.ultimate_convoys
        return found or ({"TOTAL": alone(DEAD)} if "CHAPER" in self.selection.running else {})

    @property
    def single_loads(self) -> dict[str, Combination]:
        """Each traffic load and each convoy alone, by its key."""
        loads = [*self.traffic.values(), *(Action(Kind.CONVOY, convoy.name) for convoy in self.bridge.convoys)]
        return {load.key: alone(load) for load in loads}

    def convoy_case(self, name: str) -> str:
        """A convoy's case in a table that also lists loads or combinations, one of which may bear its name."""
        return f"CONVOI.{name}" if name in (*self.combinations, *self.traffic, "TOTAL", CONSTRUCTION) else name

    @property
    def design_cases(self) -> list[tuple[str, ...]]:
        """The regulation's combinations that a design rests on, the most severe last."""
        if "ELU" in self.combinations:
            return [("ELS",), ("ELU",)]
        return [tuple(name for name in self.combinations if name not in self.own_cases)]

    @property
    def own_cases(self) -> list[str]:
        """The combinations that the user makes."""
        return [variant.name for variant in self.bridge.rules.overrides if variant.base]
