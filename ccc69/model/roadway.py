"""Where loads may stand across the deck. Offsets are from the axis, positive to the left."""

from ccc69.base.records import dataclass

# Widths are sums of decimals: 9 m may come out as 8.999999999999998.
SLACK = 1e-9


@dataclass(frozen=True)
class Strip:
    """A band loaded as a line along its middle."""

    offset: float
    width: float

    @classmethod
    def between(cls, left: float, right: float) -> "Strip":
        return cls((left + right) / 2, left - right)


@dataclass(frozen=True)
class Roadway:
    """The loadable width and the footways."""

    left: float  # edges of the loadable width
    right: float
    lanes: int
    left_footway: tuple[float, float]  # left and right edges
    right_footway: tuple[float, float]

    @property
    def width(self) -> float:
        return self.left - self.right

    @property
    def lane_strips(self) -> tuple[Strip, ...]:
        width = self.width / max(self.lanes, 1)
        return tuple(Strip(self.left - (k + 0.5) * width, width) for k in range(self.lanes))

    @property
    def footways(self) -> dict[str, tuple[Strip, ...]]:
        left, right = Strip.between(*self.left_footway), Strip.between(*self.right_footway)
        return {"GAUCHE": (left,), "DROITE": (right,), "DEUX": (left, right)}

    def fits(self, width: float) -> int:
        """How many vehicles of this width stand abreast."""
        return int(self.width / width + SLACK)

    def packed(self, width: float, count: int) -> list[float]:
        """Offsets of `count` vehicles packed from the left edge inwards, then of as many from the right.

        A vehicle wider than the roadway stands in its middle.
        """
        steps = [(k + 0.5) * min(width, self.width) for k in range(count)]
        return [self.left - step for step in steps] + [self.right + step for step in steps]


@dataclass(frozen=True)
class Deck:
    """The widths across the bridge, from the left."""

    left_footway: float
    left_strip: float
    left_shoulder: float
    carriageway: float
    right_shoulder: float
    right_footway: float
    lanes: int
    directions: int
    axis: float  # from the left edge
    loads_strip: bool = False  # the left strip is part of the roadway

    @property
    def roadway_width(self) -> float:
        left = self.left_shoulder if self.directions == 2 else self.left_strip * self.loads_strip
        return left + self.carriageway + self.right_shoulder

    @property
    def roadway_start(self) -> float:
        """From the left edge."""
        return self.left_footway + (self.left_strip if self.directions == 1 and not self.loads_strip else 0.0)

    @property
    def width(self) -> float:
        return self.roadway_start + self.roadway_width + self.right_footway
