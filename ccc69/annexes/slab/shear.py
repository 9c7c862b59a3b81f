"""Shear for each metre, by the rules that the bulletin recalls, and the impacts that may punch the slab."""

import math
from collections.abc import Iterator

from ccc69.annexes.slab.model import Panel, Plate
from ccc69.annexes.slab.moments import Moments
from ccc69.annexes.slab.systems import System
from ccc69.base.records import dataclass


def rectangle_shears(load: float, u: float, v: float) -> tuple[float, float]:
    """At the middle of a side of length v, then of a side of length u."""
    on_long, on_short = load / (2 * max(u, v) + min(u, v)), load / (3 * max(u, v))
    return (on_short, on_long) if u > v else (on_long, on_short)


def spread_shears(plate: Plate, weight: float) -> tuple[float, float]:
    """On the edges x = constant, then y = constant, under a weight for each metre of length.

    The rule wants four supports. With a free edge, each direction that can span alone takes the whole load.
    """
    if "L" not in plate.real_edges:
        if plate.finite:
            return rectangle_shears(weight * plate.length, plate.width, plate.length)
        return weight / 2, weight / 3
    shares = {"SS": 0.5, "EE": 0.5, "ES": 0.625, "LL": 0.0}
    across, along = (shares.get("".join(sorted(plate.edges[k : k + 2])), 1.0) for k in (0, 2))
    return across * weight, along * weight * plate.length / plate.width if plate.finite else 0.0


@dataclass(frozen=True)
class Footprint:
    """One wheel or track, or the two nearest wheels of neighbouring files, spread to mid-depth."""

    name: str
    wheels: int
    system: System
    load: float
    factor: float  # bc or bt
    u: float
    v: float
    perimeter: float  # without the sides that a free edge may cut off

    @property
    def shears(self) -> tuple[float, float]:
        return rectangle_shears(self.load, self.u, self.v)


def footprints(panel: Panel, systems: list[System]) -> Iterator[Footprint]:
    """Of the heaviest wheel of each system."""
    plate, spread = panel.plate, panel.spread
    for system in systems:
        axle, vehicle = max(system.axles, key=lambda axle: axle.wheel), system.vehicle
        margin = (vehicle.width - vehicle.gauge - axle.u) / 2
        clear = [min(low for low, _ in system.ranges), plate.width - max(high for _, high in system.ranges)]
        free_across = sum(
            edge == "L" and room + margin < spread + 1e-6 for edge, room in zip(plate.edges[:2], clear, strict=True)
        )
        free_along = "L" in plate.real_edges[2:]
        groups = [(system.name, 1, axle.u)]
        if len(system.factors) > 1:
            groups.append((f"{system.name}2", 2, axle.u + vehicle.width - vehicle.gauge))
        for name, count, size in groups:
            u, v = size + spread * (1 if free_across else 2), axle.v + spread * (1 if free_along else 2)
            perimeter = (2 - free_along) * u + (2 - bool(free_across)) * v
            yield Footprint(name, count, system, count * axle.wheel, system.factors[count - 1], u, v, perimeter)


class Shears:
    """Of one panel, under its spread loads and its wheels."""

    def __init__(self, moments: Moments) -> None:
        panel, self.moments = moments.panel, moments
        self.dead = spread_shears(panel.plate, sum(band.weight for band in panel.dead))
        self.footways = spread_shears(panel.plate, sum(band.weight for band in panel.footways))
        self.footprints = list(footprints(panel, list(moments.systems.values())))

    def design_factor(self, footprint: Footprint) -> float:
        return footprint.factor * self.moments.traffic_factor(footprint.system, "ELU")

    def ultimate(self, direction: int, footprint: Footprint | None) -> float:
        factors = self.moments.factors["ELU"]
        spread = factors["G"] * math.fabs(self.dead[direction]) + factors["TROTTOIR"] * self.footways[direction]
        return spread + (self.design_factor(footprint) * footprint.shears[direction] if footprint else 0.0)
