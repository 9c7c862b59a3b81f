"""A slab panel, as read. x runs across the traffic from 0 to A, and y along it from −B/2 to B/2."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ccc69.base.records import dataclass

EDGES = ("GAUCHE", "DROITE", "DEBUT", "FIN")  # x = 0, x = A, y = −B/2, y = B/2
CENTRE = "CENTRE"
TOUCH = 1e-9  # metres: closer than this is the same place
# Widths of an endless strip kept on each side of a point. The slowest effect has fallen to 1e-8 there.
_REACH = 12


class Patch(NamedTuple):
    """A load spread evenly over a rectangle."""

    load: float
    x: float
    y: float
    u: float
    v: float


@dataclass(frozen=True)
class Plate:
    """A rectangle, and how its edges are held."""

    width: float
    length: float  # may be infinite
    edges: str  # four of S, E and L, in the order of EDGES
    poisson: float

    @property
    def finite(self) -> bool:
        return math.isfinite(self.length)

    @property
    def real_edges(self) -> str:
        return self.edges if self.finite else self.edges[:2]

    @property
    def stable(self) -> bool:
        return "E" in self.real_edges or self.real_edges.count("S") >= 2

    def edges_at(self, x: float, y: float) -> str:
        """The kind of the edge x = constant through a point, then of the edge y = constant; '-' for none."""
        gaps = (x, self.width - x, y + self.length / 2, self.length / 2 - y)
        return "".join(next((self.edges[k] for k in pair if gaps[k] <= TOUCH), "-") for pair in ((0, 1), (2, 3)))

    def singular_at(self, x: float, y: float, impacts: Iterable[Patch]) -> bool:
        """Whether a load with no size stands on the point, and no support takes it."""
        return not {"S", "E"} & set(self.edges_at(x, y)) and any(
            max(abs(patch.x - x), abs(patch.y - y), patch.u, patch.v) < 1e-6 for patch in impacts
        )

    def on_edge(self, edge: int, fraction: float = 0.5) -> tuple[float, float]:
        if edge < 2:
            return edge * self.width, (fraction - 0.5) * self.length if self.finite else 0.0
        return fraction * self.width, (edge - 2.5) * self.length

    def edge_moment(self, edge: int) -> str:
        """The moment that matters on an edge: along it if it is free, else across it."""
        return "MA" if (edge < 2) != (self.edges[edge] == "L") else "MB"

    def window(self, y: float) -> tuple[float, float]:
        """The start and the length of what matters to a point."""
        reach = _REACH * self.width
        return (-self.length / 2, self.length) if self.finite else (y - reach, 2 * reach)

    def clamped(self, edge: int) -> "Plate":
        return replace(self, edges=self.edges[:edge] + "E" + self.edges[edge + 1 :])


@dataclass(frozen=True)
class Band:
    """A load from x = `low` to `high` over the whole length; a line if they are equal."""

    weight: float  # for each metre of length
    low: float
    high: float

    def patch(self, plate: Plate, y: float) -> Patch:
        start, length = plate.window(y)
        return Patch(self.weight * length, (self.low + self.high) / 2, start + length / 2, self.high - self.low, length)


@dataclass(frozen=True)
class Thickness:
    """The slab and its surfacing."""

    slab: float
    surfacing: float
    spread: float  # E
    density: float
    surfacing_density: float


@dataclass(frozen=True)
class Carriageway:
    """Where vehicles may run on a panel, and which ones."""

    low: float  # the kerbs; infinite where there is none
    high: float
    code: str
    bridge_class: int
    military_class: int
    lanes: int
    systems: tuple[str, ...]
    dynamic: float | None  # δ, if it is imposed
    military_dynamic: float | None
    length: float | None  # L and G of δ
    weight: float | None


@dataclass(frozen=True)
class Continuity:
    """The edges beyond which a like panel follows."""

    edges: tuple[str, ...]
    reduction: float
    widths: tuple[float, float]  # of the supports x = constant, then y = constant


@dataclass(frozen=True)
class BoxFrame:
    """The box whose top slab the panel is."""

    web: float
    bottom: float
    haunch: float
    height: float
    bottom_span: float


@dataclass(frozen=True)
class Steel:
    """What the reinforcement is designed with."""

    concrete: float  # MPa
    steel: float
    depths: tuple[float, float]  # of the bars across, then along
    cracking: str
    diameter: int | None
    ultimate: tuple[float, ...]  # moments MA given by the user
    service: tuple[float, ...]


@dataclass(frozen=True)
class ChartRequest:
    """A chart to draw."""

    system: str
    effect: str
    spot: str
    side: str  # A or B, whichever varies
    spans: tuple[float, ...]
    spreads: tuple[float, ...]


@dataclass(frozen=True)
class Panel:
    """One slab panel, with all its loads."""

    name: str
    plate: Plate
    impacts: tuple[Patch, ...] = ()
    points: tuple[tuple[float, float], ...] = ()
    thickness: Thickness | None = None
    added: tuple[Band, ...] = ()  # dead load besides the slab and its surfacing
    footways: tuple[Band, ...] = ()
    roadway: Carriageway | None = None
    continuity: Continuity | None = None
    frame: BoxFrame | None = None
    steel: Steel | None = None
    charts: tuple[ChartRequest, ...] = ()

    @property
    def spread(self) -> float:
        return self.thickness.spread if self.thickness else 0.0

    @property
    def dead(self) -> tuple[Band, ...]:
        if not (layers := self.thickness):
            return self.added
        density = layers.slab * layers.density + layers.surfacing * layers.surfacing_density
        return Band(density * self.plate.width, 0.0, self.plate.width), *self.added
