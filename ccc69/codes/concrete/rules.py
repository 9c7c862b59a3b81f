"""What a code of concrete design must say. Its provisions are in MPa; what it hands to the checks is in t/m²."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ccc69.base.arrays import Bools, Floats
from ccc69.base.quantities import KN_PER_TONNE
from ccc69.base.records import dataclass
from ccc69.model.verification import Verification
from ccc69.sections.planes import ConcreteLaw

MPA = 1000 / KN_PER_TONNE  # in t/m²
RARE, FREQUENT, LASTING, BUILDING, ULTIMATE = "ELS", "FREQUENT", "QP", "CONSTRUCTION", "ELU"  # a combination's roles
CHECKS = COMPRESSION, TENSION, STEEL, BENDING, STRUTS = "COMPRESSION", "TRACTION", "ACIER", "FLEXION", "BIELLES"
_COMPRESSION = {RARE: "KELS", LASTING: "KQP", BUILDING: "KCONSTR"}
# The provision for the whole section, then the one for the concrete round the ducts.
_TENSION = {RARE: ("KTRACTION", "KGAINES"), FREQUENT: ("", "KFREQUENT"), BUILDING: ("KTRCONSTR", "KGCONSTR")}


@dataclass(frozen=True)
class Provision:
    """A limit or a factor."""

    value: float | None  # None if it changes from section to section, or lacks its data
    clause: str
    confirmed: bool  # in a source that the manual names; otherwise it is quoted from memory
    formula: str = ""
    given: bool = False  # by the user


@dataclass(frozen=True)
class StressLimit:
    """A provision, times a strength."""

    provision: str
    strength: float
    value: float


@dataclass(frozen=True, eq=False)
class WallStresses:
    """The walls of one section, under several loadings. Arrays broadcast to [wall, loading]."""

    shear: Floats  # from the shear force, with its sign
    torsion: Floats  # from the torque, positive where they add
    solid: Bools
    web: Bools
    thick: Bools  # more of it carries the shear force than the torque
    normal: Floats  # the compression along the girder
    prestressed: bool

    @property
    def summed(self) -> Floats:
        """On the worse face. The core of a thick web has the shear force alone."""
        hollow = np.maximum(np.abs(self.shear + self.torsion), np.abs(self.shear) * self.thick)
        return np.where(self.solid, np.abs(self.shear) + np.abs(self.torsion), hollow)


@dataclass(frozen=True, eq=False)
class StrutCheck:
    """Each array is [wall, loading]."""

    stress: Floats
    limit: Floats
    cotangent: Floats  # of the struts' slope
    formula: str
    terms: dict[str, Floats | float]  # the symbols of the formula: stresses if they start with σ or f


class ConcreteRules(ABC):
    """A code, for one concrete and one steel."""

    name: str
    title: str
    strongest: float  # the concrete that it covers
    choices: tuple[str, ...] = ()  # the fields of VERIFICATION, besides the provisions, that mean something
    # The provisions that only matter at sections with cables, and those that only matter at the others.
    with_cables: tuple[str, ...] = ("GAMMAP", "AUTOUR", "KAME", *(name for pair in _TENSION.values() for name in pair))
    with_bars: tuple[str, ...] = ("KACIER", "N")
    adds_squares = False  # of the shear and torsion stresses, in a solid wall

    def __init__(self, data: Verification, strength: float) -> None:
        self.data, self.strength, given = data, strength, dict(data.overrides)
        self.provisions = {
            name: replace(one, value=given[name], given=True) if name in given else one
            for name, one in self.defaults().items()
        }

    def __getitem__(self, name: str) -> float:
        value = self.provisions[name].value
        assert value is not None, name
        return value

    def get(self, name: str) -> float | None:
        """None if this code has no such provision, or gives it no one value."""
        return self.provisions[name].value if name in self.provisions else None

    def in_use(self, prestressed: Collection[bool]) -> list[str]:
        """The provisions that matter to these sections, and any that the user gives."""
        idle = self.with_cables * (True not in prestressed) + self.with_bars * (False not in prestressed)
        return [name for name, one in self.provisions.items() if one.given or name not in idle]

    @property
    def design_strength(self) -> float:
        return self["ALPHACC"] * self.strength / self["GAMMAC"] * MPA

    @property
    def bar_strength(self) -> float:
        """Their design strength; 0 if it is not given."""
        return (self.data.steel or 0.0) / self["GAMMAS"] * MPA

    def _limit(self, provision: str, strength: float) -> StressLimit | None:
        share = self.get(provision)
        return None if share is None else StressLimit(provision, strength * MPA, share * strength * MPA)

    def compression_limit(self, role: str) -> StressLimit | None:
        early = self.data.early_strength if role == BUILDING else None
        return self._limit(_COMPRESSION.get(role, ""), early or self.strength)

    def tension_limits(self, role: str) -> list[StressLimit | None]:
        """With cables: in the whole section, then round the ducts."""
        strength = self["FT"]
        if role == BUILDING and self.data.early_strength:
            strength = min(strength, self.tensile_strength(self.data.early_strength))
        return [self._limit(name, strength) for name in _TENSION.get(role, ("", ""))]

    def steel_limit(self, role: str) -> StressLimit | None:
        """With no cable."""
        return self._limit("KACIER", self.data.steel) if role in (RARE, BUILDING) and self.data.steel else None

    def round_ducts(self, diameter: float) -> float:
        """How far from the axis of a duct the concrete is round it."""
        cover = self.get("AUTOUR")
        return diameter / 2 + (diameter if cover is None else cover)

    def strut_roles(self, prestressed: bool) -> tuple[str, ...]:
        """Those of the combinations in which the walls are checked."""
        return (ULTIMATE,)

    def levers(self, prestressed: bool, depth: float, elastic: float) -> tuple[float, float]:
        """The arm of the shear stress and that of the links, from the effective depth and from I / S."""
        return (self["KBRAS"] * depth,) * 2

    def concrete_shear(self, prestressed: bool) -> float:
        """The shear stress, over the arm of the links, that they need not carry."""
        return 0.0

    @abstractmethod
    def defaults(self) -> dict[str, Provision]:
        """By the name of their field on the card VERIFICATION."""

    @abstractmethod
    def tensile_strength(self, strength: float) -> float:
        """In MPa, from the strength in compression."""

    @abstractmethod
    def law(self) -> ConcreteLaw:
        """Of the concrete at failure."""

    @abstractmethod
    def struts(self, role: str, walls: WallStresses) -> StrutCheck:
        """The shear stress of each wall, and its limit."""

    @abstractmethod
    def strut_provisions(self, role: str, prestressed: bool) -> tuple[str, ...]:
        """Those that the walls depend on."""

    @abstractmethod
    def clause(self, check: str, role: str, prestressed: bool) -> str:
        """Where the method of FLEXION or BIELLES is laid down."""
