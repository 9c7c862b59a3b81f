"""A one-metre strip of reinforced concrete, by BAEL 91 (revised in 1999). Stresses are in MPa."""

import math

from ccc69.annexes.slab.model import Steel
from ccc69.base.records import dataclass
from ccc69.codes.concrete.bpel import service_stress

MN_PER_TONNE = 0.01  # as French practice rounds it, 2 % on the safe side
CONCRETE_FACTOR, STEEL_FACTOR = 1.5, 1.15
MODULAR_RATIO = 15
DIAMETERS = (8, 10, 12, 14, 16, 20, 25, 32, 40)
_STEEL_MODULUS = 200_000
_BOND = 1.6  # high-bond bars
_CM2 = 1e4


@dataclass(frozen=True)
class Materials:
    """The design strengths and limits of one concrete and one steel."""

    concrete: float  # fbu
    steel: float  # fed
    tension: float  # ft28
    service_concrete: float
    service_steel: float
    limit: float  # of the reduced moment, with no steel in compression
    shear: float

    @classmethod
    def of(cls, data: Steel) -> "Materials":
        fc, fe = data.concrete, data.steel
        tension = 0.6 + 0.06 * fc
        service = service_stress(fe, tension, data.cracking, _BOND)
        depth = 3.5 / (3.5 + 1000 * fe / STEEL_FACTOR / _STEEL_MODULUS)
        shear = min(0.07 * fc, 0.53 * fc ** (1 / 3)) / CONCRETE_FACTOR
        limit = 0.8 * depth * (1 - 0.4 * depth)
        return cls(0.85 * fc / CONCRETE_FACTOR, fe / STEEL_FACTOR, tension, 0.6 * fc, service, limit, shear)


@dataclass(frozen=True)
class Need:
    """Areas are in cm²/m. There is no ultimate area if the concrete alone cannot take the compression."""

    reduced: float  # μ
    ultimate: float | None
    resisting: float  # Mrb, t·m/m
    service: float
    least: float

    @property
    def area(self) -> float:
        return max(self.ultimate or 0.0, self.service, self.least)


def need(data: Steel, depth: float, ultimate: float, service: float) -> Need:
    """For moments in t·m/m that stretch the bars."""
    materials = Materials.of(data)
    reduced = ultimate * MN_PER_TONNE / (depth**2 * materials.concrete)
    at_ultimate = None
    if reduced <= materials.limit:
        arm = depth * min(1 - 0.6 * reduced, (1 + math.sqrt(1 - 2 * reduced)) / 2)
        at_ultimate = ultimate * MN_PER_TONNE / (arm * materials.steel) * _CM2
    compressed = MODULAR_RATIO * materials.service_concrete
    neutral = compressed / (compressed + materials.service_steel)
    arm = depth * (1 - neutral / 3)
    resisting = materials.service_concrete * neutral * depth / 2 * arm / MN_PER_TONNE
    at_service = service * MN_PER_TONNE / (arm * materials.service_steel) * _CM2
    least = 0.23 * depth * materials.tension / data.steel * _CM2 if ultimate > 0 else 0.0
    return Need(reduced, at_ultimate, resisting, at_service, least)


@dataclass(frozen=True)
class Bars:
    """Like bars, evenly spaced."""

    count: int  # in a metre
    diameter: int  # mm

    @property
    def area(self) -> float:
        return self.count * math.pi * self.diameter**2 / 400

    @property
    def spacing(self) -> float:
        return 1 / self.count

    @property
    def most(self) -> int:
        """How many leave 40 mm clear for the aggregate."""
        return 1000 // (self.diameter + 40)


def choose_bars(area: float, slab: float, imposed: int | None) -> Bars:
    """The lightest bars that give the area, 0.10 m apart or more if possible."""
    fewest = math.ceil(1 / min(1.5 * slab, 0.20) - 1e-9)
    diameters = [imposed] if imposed else [d for d in DIAMETERS if d <= 100 * slab + 1e-9] or [6]
    options = [Bars(max(fewest, math.ceil(area / Bars(1, d).area - 1e-9)), d) for d in diameters]
    return min(options, key=lambda bars: (max(bars.count, 10), bars.area))


def stresses(area: float, depth: float, service: float) -> tuple[float, float]:
    """In the concrete and in the steel of the cracked section."""
    ratio = MODULAR_RATIO * area / _CM2 / depth
    neutral = math.sqrt(ratio * (ratio + 2)) - ratio
    force = service * MN_PER_TONNE / (depth * (1 - neutral / 3))
    return 2 * force / (neutral * depth), force / area * _CM2


def punching_capacity(data: Steel, perimeter: float, slab: float) -> float:
    """In tonnes."""
    return 0.045 * perimeter * slab * data.concrete / CONCRETE_FACTOR / MN_PER_TONNE
