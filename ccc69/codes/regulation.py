"""What a regulation must say: its lanes, its loads, and how they combine."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from types import MappingProxyType

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.codes import vehicles
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Part, Sum, Term
from ccc69.loads.lm1 import LoadModel1
from ccc69.loads.spread import LoadA
from ccc69.loads.vehicles import Vehicle
from ccc69.model.bridge import Rules
from ccc69.model.roadway import SLACK, Roadway, Strip

# By the name of their field on the card COMBINAISON.
FactorTable = Mapping[str, float]
# A traffic term with each horizontal force that it may cause, given the factor on that traffic at its full value.
Horizontal = Callable[[Term, float], list[Part]]

UNFACTORED: FactorTable = {
    **dict.fromkeys(("G", "GMIN", "Q", "MILITAIRE", "TROTTOIR", "P", "ISOSTATIQUE", "TASSEMENT"), 1.0),
    **dict.fromkeys(("GRADIENT", "GRADBASE", "TEMPERATURE", "TEMPBASE"), 1.0),
}


def thermal(gradient: tuple[float, float], temperature: tuple[float, float]) -> dict[str, float]:
    """The factors on each action as it accompanies the traffic, then as it leads."""
    return dict(zip(("GRADIENT", "GRADBASE", "TEMPERATURE", "TEMPBASE"), gradient + temperature, strict=True))


QUASI_PERMANENT: FactorTable = {
    **dict.fromkeys(("Q", "MILITAIRE", "TROTTOIR", "FREINAGE", "CENTRIFUGE"), 0.0),
    **thermal((0.5, 0.5), (0.5, 0.5)),
}


@dataclass(frozen=True)
class TrafficTerms:
    """The vertical traffic of one combination, factored, before a regulation arranges it."""

    footways: tuple[Term, ...]
    main: tuple[Term, ...]  # A or LM1
    vehicles: tuple[Term, ...]
    heavy: tuple[Term, ...]  # military loads and convoys
    crowd: tuple[Term, ...] = ()


class Regulation(ABC):
    """It holds no state: each method takes what it needs of the bridge."""

    name: str
    main: Action  # the load spread lane by lane
    braking_systems: tuple[Action, ...]
    turning: Action  # the vehicles that cause the centrifugal force
    centrifugal_radii: tuple[float, ...]  # where that force changes its law
    two_lanes_from: float
    limit_states: Mapping[str, FactorTable] = MappingProxyType({})  # what each changes in UNFACTORED
    has_classes = True  # and setbacks; the lanes then follow from the width, whatever the deck says
    developed = True  # by default, spread loads count their developed length
    lanes_move = False  # they are placed anew for each effect
    footway_density: float | None = None  # in place of the deck's own
    amplifies_vehicles = True  # by δ
    borrows_tanks = False  # from a later text
    crowd_density: float | None = None
    covers_slabs = True
    loads_left_strip = True
    brakes_while_turning = False
    skidding = 0.0  # the share of the braking force that acts across the deck, with it
    thermal_shares: tuple[tuple[float, float], ...] = ((1.0, 1.0),)  # of gradient and temperature, when both act

    def lanes(self, width: float) -> int:
        """How many a loadable width holds."""
        return max(int(width / 3 + SLACK), 2 if width + SLACK >= self.two_lanes_from else 1) if width > 0 else 0

    def lane_strips(self, roadway: Roadway) -> tuple[Strip, ...]:
        """From the left; against the left edge if they move."""
        return roadway.lane_strips

    def file_factors(self, vehicle: Vehicle, bridge_class: int, count: int) -> tuple[float, ...]:
        """The factor on 1 to `count` files of a vehicle."""
        return (1.0,) * count

    def most_dynamic(self, family: Kind, bridge_class: int) -> float:
        """The cap on δ."""
        return math.inf

    def all_vehicles(self, bridge_class: int, military_class: int) -> dict[str, tuple[Action, Vehicle]]:
        """Civil, then military, by the name of their table."""
        found = {table: (Action(Kind.VEHICLE, one.name), one) for table, one in self.vehicles(bridge_class).items()}
        for table, by_class in (("CHAR", vehicles.TANKS), ("ESSIEUX", vehicles.MILITARY_AXLES)):
            if one := by_class.get(military_class):
                found[table] = Action(Kind.MILITARY, one.name), one
        return found

    def accompanying(self, terms: TrafficTerms, factors: FactorTable) -> list[Term]:
        """The traffic that acts with a leading thermal action."""
        return []

    @abstractmethod
    def bridge_class(self, roadway_width: float | None) -> int:
        """Unless the deck gives it."""

    @abstractmethod
    def vehicles(self, bridge_class: int) -> dict[str, Vehicle]:
        """The civil ones, by the name of their table."""

    @abstractmethod
    def main_load(self, roadway: Roadway, rules: Rules) -> LoadA | LoadModel1:
        """Set on a roadway."""

    @abstractmethod
    def braking_force(self, system: str, roadway: Roadway, rules: Rules, length: float) -> float:
        """Of one of `braking_systems`, on a deck of this length."""

    @abstractmethod
    def centrifugal_share(self, sharpness: Floats) -> Floats:
        """[piece, node]: the force over the weight, from 1/|R| there. No piece straddles a change of law."""

    @abstractmethod
    def traffic(self, terms: TrafficTerms, factors: FactorTable, horizontal: Horizontal) -> Sum:
        """Which of the loads may act together."""
