"""The regulation's vehicles on a panel: where they may go, and their coefficients."""

import math
from functools import cached_property
from typing import NamedTuple

from ccc69.annexes.slab.model import TOUCH, Carriageway, Panel
from ccc69.base.records import dataclass
from ccc69.codes import REGULATIONS, vehicles
from ccc69.loads.actions import Kind
from ccc69.loads.trains import weights_within
from ccc69.loads.vehicles import File, Vehicle

WHEEL = "ROUE"


class Axle(NamedTuple):
    """Its distance along the vehicle, and its impacts."""

    distance: float
    wheel: float  # the load of each of its impacts
    u: float
    v: float


@dataclass(frozen=True)
class System:
    """One of the regulation's vehicles, as it may stand on a panel."""

    name: str
    vehicle: Vehicle
    factors: tuple[float, ...]  # bc or bt, for one file, two files...
    ranges: tuple[tuple[float, float], ...]  # the bands of x that it stays within
    fits: bool = True  # otherwise it stands in the middle of its band

    @property
    def military(self) -> bool:
        return self.name in ("CHAR", "ESSIEUX")

    @property
    def offsets(self) -> tuple[float, ...]:
        """Of the wheels from the vehicle's axis."""
        return (-self.vehicle.gauge / 2, self.vehicle.gauge / 2) if self.vehicle.gauge else (0.0,)

    @cached_property
    def axles(self) -> tuple[Axle, ...]:
        train = self.vehicle.train
        rows = zip(train.distances, train.loads, self.vehicle.impacts, strict=True)
        return tuple(Axle(distance, load / len(self.offsets), *sizes) for distance, load, sizes in rows)


def systems_of(panel: Panel) -> tuple[System, ...]:
    """Those that run on a panel."""
    road = panel.roadway
    return tuple(_system(name, panel, road) for name in road.systems) if road else ()


def _system(name: str, panel: Panel, road: Carriageway) -> System:
    civil = {"BC": vehicles.BC, "BT": vehicles.BT, "BR": vehicles.BR, WHEEL: vehicles.FOOTWAY_WHEEL}
    vehicle = civil.get(name) or (vehicles.TANKS if name == "CHAR" else vehicles.MILITARY_AXLES)[road.military_class]
    bands = [(band.low, band.high) for band in panel.footways] if name == WHEEL else [(road.low, road.high)]
    lacks = [max(vehicle.width - (high - low), 0.0) / 2 for low, high in bands]
    ranges = tuple((low - lack, high + lack) for (low, high), lack in zip(bands, lacks, strict=True))
    count = max(int(min(vehicle.abreast, road.lanes, (road.high - road.low) / vehicle.width + TOUCH)), 1)
    factors = REGULATIONS[road.code].file_factors(vehicle, road.bridge_class, count)
    return System(name, vehicle, factors, ranges, max(lacks) <= TOUCH)


@dataclass(frozen=True)
class Dynamic:
    """A dynamic factor and its terms."""

    value: float
    length: float = math.nan  # L, G and S; absent if δ is imposed
    weight: float = math.nan
    heaviest: float = math.nan


def dynamic_of(panel: Panel, systems: tuple[System, ...], military: bool) -> Dynamic | None:
    """Unless L and G are given, the panel stands for the whole deck slab, which errs on the high side."""
    road, plate = panel.roadway, panel.plate
    family = [system for system in systems if system.military == military]
    if not (road and family):
        return None
    if imposed := road.military_dynamic if military else road.dynamic:
        return Dynamic(imposed)
    length = road.length or min(plate.width, plate.length)
    weight = road.weight or max(sum(band.weight for band in panel.dead), 0.0) * length

    def heaviest(system: System) -> float:
        vehicle = system.vehicle
        factors = system.factors if road.length else system.factors[: math.ceil(plate.width / vehicle.width)]
        (file,) = weights_within((length,), File(vehicle.train, most=vehicle.in_file, pitch=vehicle.pitch))
        return file * max(count * factor for count, factor in enumerate(factors, 1))

    load = max(map(heaviest, family))
    most = REGULATIONS[road.code].most_dynamic(Kind.MILITARY if military else Kind.VEHICLE, road.bridge_class)
    return Dynamic(min(vehicles.dynamic_factor(length, weight, load), most), length, weight, load)
