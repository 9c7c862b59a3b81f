"""A named cross-section, with its weight and its superstructures."""

from ccc69.base.records import dataclass
from ccc69.sections.shape import Shape


@dataclass(frozen=True)
class Superstructure:
    """A weight per metre of its own length, spread over a width."""

    name: str
    weight: float
    y: float  # of its middle, as drawn
    width: float


@dataclass(frozen=True)
class Section:
    """A shape, with its name, its density and what it carries."""

    name: str
    density: float
    deck_edge: float | None
    shape: Shape
    items: tuple[Superstructure, ...]

    @property
    def weight(self) -> float:
        return self.density * self.shape.area

    def weight_offset(self, curvature: float) -> float:
        """To the left: on a curve, a slice of the girder is thicker on the outside."""
        return -curvature * self.shape.lateral_inertia / self.shape.area

    def superstructure(self, curvature: float) -> tuple[float, float]:
        """Weight per metre of the axis, and its offset to the left. Each item has its own developed length."""
        weight = moment = 0.0
        for item in self.items:
            y = item.y - self.shape.centroid.real
            weight += item.weight * (1 - curvature * y)
            moment += item.weight * (y - curvature * (y**2 + item.width**2 / 12))
        return weight, moment / weight if weight else 0.0

    def axis(self, deck_width: float) -> float:
        """DAXE. Unless BORD places it, the deck is centred on the section."""
        centred = self.shape.corners[1].real + (deck_width - self.shape.width) / 2
        return (centred if self.deck_edge is None else self.deck_edge) - self.shape.centroid.real
