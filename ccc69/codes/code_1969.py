"""Fascicule 61, titre II, as the 1969 program applies it. The horizontal forces are those of 1971."""

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.codes import vehicles
from ccc69.codes.regulation import FactorTable, Horizontal, Regulation, TrafficTerms
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Sum, Worst
from ccc69.loads.spread import LoadA
from ccc69.loads.vehicles import Vehicle
from ccc69.model.bridge import Rules
from ccc69.model.roadway import SLACK, Roadway

_BRAKING_BC = 30.0


@dataclass(frozen=True)
class Density1969:
    """A(l), in t/m²."""

    formula = "A(l) = 0.350 + 320000 / (l³ + 60 l² + 225000) t/m²"

    def __call__(self, length: Floats) -> Floats:
        return 0.350 + 320_000 / (length * length * (length + 60) + 225_000)


class Code1969(Regulation):
    """The loads of the 1960 circular, with no limit state."""

    name = "1969"
    main = Action(Kind.A)
    turning = Action(Kind.VEHICLE, vehicles.BC.name)
    braking_systems = (main, turning)
    centrifugal_radii = (400.0,)
    two_lanes_from = 6.0
    has_classes = developed = loads_left_strip = False
    borrows_tanks = True

    def bridge_class(self, roadway_width: float | None) -> int:
        if roadway_width is None or roadway_width + SLACK >= 7:
            return 1
        return 2 if roadway_width - SLACK > 5.5 else 3

    def vehicles(self, bridge_class: int) -> dict[str, Vehicle]:
        return {"BC": vehicles.BC}

    def main_load(self, roadway: Roadway, rules: Rules) -> LoadA:
        return LoadA(roadway.lane_strips, (Density1969(),) * roadway.lanes, rules.developed, merges_zones=False)

    def braking_force(self, system: str, roadway: Roadway, rules: Rules, length: float) -> float:
        """For A, the largest over the loaded lengths and the numbers of loaded lanes."""
        if system == vehicles.BC.name:
            return _BRAKING_BC
        load, lengths = self.main_load(roadway, rules), np.linspace(0, length, 4001)
        areas = [lanes * load.lanes[0].width * lengths for lanes in range(1, roadway.lanes + 1)]
        pairs = zip(load.densities, areas, strict=True)
        return max(float((density(lengths) * area / (20 + 0.0035 * area)).max()) for density, area in pairs)

    def centrifugal_share(self, sharpness: Floats) -> Floats:
        tight = sharpness.mean(axis=1, keepdims=True) * self.centrifugal_radii[0] > 1
        return np.where(tight, (1 + 150 * sharpness) / (6 + 350 * sharpness), 80 * sharpness)

    def traffic(self, terms: TrafficTerms, factors: FactorTable, horizontal: Horizontal) -> Sum:
        """One system, standing, braking or turning; and the footways."""
        systems = terms.main + terms.vehicles + terms.heavy
        return Sum((Worst(tuple(part for t in systems for part in (t, *horizontal(t, t.adverse)))), *terms.footways))
