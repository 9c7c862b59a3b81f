"""Fascicule 61, titre II, of 1971. Tables are by class of bridge; their last entry holds from there on."""

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.codes import vehicles
from ccc69.codes.code_1969 import Code1969
from ccc69.codes.regulation import QUASI_PERMANENT, thermal
from ccc69.loads.actions import Kind
from ccc69.loads.spread import LoadA
from ccc69.loads.vehicles import Vehicle
from ccc69.model.bridge import Rules
from ccc69.model.roadway import Roadway

_A1 = {1: (1.0, 1.0, 0.9, 0.75, 0.7), 2: (1.0, 0.9), 3: (0.9, 0.8)}  # by loaded lanes
_V0 = {1: 3.50, 2: 3.00, 3: 2.75}
_BY_FILES: dict[Vehicle, dict[int, tuple[float, ...]]] = {
    vehicles.BC: {1: (1.2, 1.1, 0.95, 0.8, 0.7), 2: (1.0, 1.0), 3: (1.0, 0.8)},
    vehicles.BT: {1: (1.0,), 2: (0.9,)},  # class 3 carries no Bt
}
_LIMIT_STATES = {
    "ELS": {"Q": 1.2, **thermal((0.5, 1.0), (0.6, 1.0))},
    "ELU": {"G": 1.35, "Q": 1.605, "MILITAIRE": 1.35, "TROTTOIR": 1.605, "ISOSTATIQUE": 0.0, "TASSEMENT": 1.35}
    | thermal((0.0, 0.0), (0.78, 1.35)),
    "FREQUENT": {**QUASI_PERMANENT, "Q": 0.6, "TROTTOIR": 0.6},
    "QP": QUASI_PERMANENT,
}
_MOST_DYNAMIC = {(Kind.VEHICLE, 3): 1.4}  # article 5.5


def _up_to(table: tuple[float, ...], count: int) -> tuple[float, ...]:
    return (table + table[-1:] * count)[:count]


@dataclass(frozen=True)
class Density1971:
    """A(l), in t/m², for one number of loaded lanes."""

    a1: float
    v0: float
    lane_width: float
    formula = "A = a2 × max(a1 × (0.23 + 36 / (l + 12)), 0.4 − 0.0002 l) t/m²"

    @property
    def a2(self) -> float:
        return self.v0 / self.lane_width

    def __call__(self, length: Floats) -> Floats:
        return self.a2 * np.maximum(self.a1 * (0.23 + 36 / (length + 12)), 0.4 - 0.0002 * length)


class Code1971(Code1969):
    """It adds classes of bridge, Bt and Br, and the limit states of BAEL and BPEL."""

    name = "1971"
    two_lanes_from = 5.0
    limit_states = _LIMIT_STATES
    has_classes = developed = loads_left_strip = True
    borrows_tanks = False

    def vehicles(self, bridge_class: int) -> dict[str, Vehicle]:
        tandems = {"BT": vehicles.BT} if bridge_class in _BY_FILES[vehicles.BT] else {}
        return {"BC": vehicles.BC, **tandems, "BR": vehicles.BR}

    def file_factors(self, vehicle: Vehicle, bridge_class: int, count: int) -> tuple[float, ...]:
        return _up_to(_BY_FILES.get(vehicle, {}).get(bridge_class, (1.0,)), count)

    def most_dynamic(self, family: Kind, bridge_class: int) -> float:
        return _MOST_DYNAMIC.get((family, bridge_class), super().most_dynamic(family, bridge_class))

    def main_load(self, roadway: Roadway, rules: Rules) -> LoadA:
        lanes, grade = roadway.lane_strips, rules.bridge_class
        densities = tuple(Density1971(a1, _V0[grade], lanes[0].width) for a1 in _up_to(_A1[grade], len(lanes)))
        return LoadA(lanes, densities, rules.developed, merges_zones=True)
