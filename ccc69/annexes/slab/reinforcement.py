"""The four layers of steel of a panel, and its checks."""

from collections.abc import Iterator

from ccc69.annexes.slab import bael
from ccc69.annexes.slab.model import Panel, Steel
from ccc69.annexes.slab.moments import Moments
from ccc69.annexes.slab.shear import Shears
from ccc69.base.records import dataclass

_NO_MOMENT = 1e-4  # t·m/m
_DISTRIBUTION = 1 / 3  # of the steel that crosses, under concentrated loads


@dataclass(frozen=True)
class Layer:
    """The bars of one face and one direction; moments are in t·m/m."""

    name: str
    spot: str  # where Mu is reached; empty with no moment
    ultimate: float  # magnitudes
    service: float
    depth: float
    need: bael.Need
    distribution: float
    area: float
    bars: bael.Bars
    stresses: tuple[float, float]

    @property
    def possible(self) -> bool:
        return self.need.ultimate is not None


@dataclass(frozen=True)
class Verdict:
    """One check: a value against its limit."""

    effect: str
    case: str
    value: float
    limit: float

    @property
    def passed(self) -> bool:
        return self.value <= self.limit * (1 + 1e-9)


def _worst(moments: Moments, data: Steel, effect: str, side: int, state: str) -> tuple[float, str]:
    sign = 1 - 2 * side
    found = [(sign * moments.extreme(r, state, side).total, r.spot.name) for r in moments.rows if r.effect == effect]
    if effect == "MA":
        found += [(sign * value, "MU") for value in (data.ultimate if state == "ELU" else data.service)]
    value, spot = max(found, key=lambda pair: round(pair[0], 6))
    return (value, spot) if value > _NO_MOMENT else (0.0, "")


def _layers(moments: Moments, data: Steel, slab: float) -> Iterator[Layer]:
    """A face that is never stretched has none."""
    for side, face in enumerate(("INF", "SUP")):
        ultimate, service = ([_worst(moments, data, e, side, state) for e in ("MA", "MB")] for state in ("ELU", "ELS"))
        needs = [bael.need(data, data.depths[k], ultimate[k][0], service[k][0]) for k in range(2)]
        for k, direction in enumerate("XY"):
            distribution = needs[1 - k].area * _DISTRIBUTION
            if area := max(needs[k].area, distribution):
                bars = bael.choose_bars(area, slab, data.diameter)
                stresses = bael.stresses(bars.area, data.depths[k], service[k][0])
                given = ultimate[k][1], ultimate[k][0], service[k][0], data.depths[k]
                yield Layer(f"{face}.{direction}", *given, needs[k], distribution, area, bars, stresses)


def _verdicts(found: list[Layer], shears: Shears, data: Steel, slab: float) -> Iterator[Verdict]:
    materials = bael.Materials.of(data)
    for layer in found:
        yield Verdict("REDUIT", layer.name, layer.need.reduced, materials.limit)
        if layer.possible:
            yield Verdict("BETON", layer.name, layer.stresses[0], materials.service_concrete)
            yield Verdict("ACIER", layer.name, layer.stresses[1], materials.service_steel)
            yield Verdict("DIAMETRE", layer.name, layer.bars.diameter, 100 * slab)
            yield Verdict("NOMBRE", layer.name, layer.bars.count, layer.bars.most)
    for one in shears.footprints:
        yield Verdict(
            "POINCON", one.name, shears.design_factor(one) * one.load, bael.punching_capacity(data, one.perimeter, slab)
        )
    for k, direction in enumerate("XY"):
        shear = max(shears.ultimate(k, one) for one in (None, *shears.footprints))
        yield Verdict("TAU", direction, shear * bael.MN_PER_TONNE / data.depths[k], materials.shear)


class Reinforcement:
    """The layers and the verdicts of one panel."""

    def __init__(self, shears: Shears, data: Steel, slab: float) -> None:
        self.panel: Panel = shears.moments.panel
        self.data, self.shears = data, shears
        self.layers = list(_layers(shears.moments, data, slab))
        self.verdicts = list(_verdicts(self.layers, shears, data, slab))
