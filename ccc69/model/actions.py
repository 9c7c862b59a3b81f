"""What acts on the bridge besides its own weight and the regulation's traffic."""

from ccc69.base.records import dataclass

START, END, BOTH = "DEBUT", "FIN", "DEUX"  # where a cable is stressed


@dataclass(frozen=True)
class Cable:
    """Like tendons on one path."""

    name: str
    x: tuple[float, ...]  # from the start of the girder
    z: tuple[float, ...]  # above the centroid
    y: tuple[float, ...]  # to the left, linear between the points
    sags: tuple[float, ...]  # of each piece, below the middle of its chord
    count: int
    loss: float
    force: float | None = None  # either this one, or the jacking force with what follows
    jacking: float | None = None
    ends: str | None = None
    friction: float | None = None
    wobble: float | None = None
    anchor_set: float | None = None
    area: float | None = None
    modulus: float | None = None
    strength: float | None = None  # this one and the next are in MPa
    proof_stress: float | None = None
    relaxation: float | None = None  # at 1000 hours, in per cent
    duct: float | None = None  # its diameter
    phase: str | None = None  # in which it is stressed, if not the last
    calculated: bool = False  # its losses are, in place of `loss`

    @property
    def at_jack(self) -> float:
        """The force of all its tendons, before any loss."""
        return self.count * (self.jacking or self.force or 0.0)


@dataclass(frozen=True)
class TrafficForce:
    """Braking, or the centrifugal force."""

    heights: tuple[float, ...]  # above the axis, in each span
    force: float | None = None  # in place of the regulation's
