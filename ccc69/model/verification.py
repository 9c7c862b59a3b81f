"""What the checks of the sections need besides the girder: its bars, and the choices made within a code."""

from ccc69.base.records import dataclass


@dataclass(frozen=True)
class BarLayer:
    """Bars at one level."""

    z: float  # above the soffit or, if negative, below the top
    area: float
    start: float  # from the start of the girder
    end: float


@dataclass(frozen=True)
class Verification:
    """Strengths are in MPa."""

    code: str
    prestress_class: int
    cracking: str
    early_strength: float | None  # of the concrete during construction
    cover: float  # from a face that has no layer to the bars that it needs
    abreast: int | None  # the most ducts side by side in a web
    steel: float | None  # the yield strength of the bars
    layers: tuple[BarLayer, ...]
    overrides: tuple[tuple[str, float], ...]  # a limit or a factor, and its value
