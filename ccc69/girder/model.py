"""What a girder is: spans end to end, and a support condition at each span end."""

import math
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate, pairwise

from ccc69.base.records import dataclass

# Order of the state carried along the axis. Deflection is downward; twist lowers the left side.
DEFLECTION, SLOPE, TWIST, MOMENT, TORQUE, SHEAR = range(6)
RIGID = math.inf


@dataclass(frozen=True)
class Profile:
    """A property along a span, linear between abscissae. A repeated abscissa makes a step."""

    x: tuple[float, ...]
    values: tuple[float, ...]

    @classmethod
    def constant(cls, value: float, length: float) -> "Profile":
        return cls((0.0, length), (value, value))

    @cached_property
    def uniform(self) -> bool:
        return min(self.values) == max(self.values)

    @property
    def mean(self) -> float:
        steps = zip(pairwise(self.x), pairwise(self.values), strict=True)
        return sum((b - a) * (u + v) / 2 for (a, b), (u, v) in steps) / self.x[-1]

    def ends(self, start: float, end: float) -> tuple[float, float]:
        """Values at both ends of a stretch that lies between two successive abscissae."""
        k = min(bisect_right(self.x, (start + end) / 2), len(self.x) - 1)
        rate = (self.values[k] - self.values[k - 1]) / (self.x[k] - self.x[k - 1])
        # From the smaller value, which round-off would otherwise swallow.
        value, origin = min(zip(self.values[k - 1 : k + 1], self.x[k - 1 : k + 1], strict=True))
        return value + rate * (start - origin), value + rate * (end - origin)


@dataclass(frozen=True)
class Member:
    """A span, as the solver sees it."""

    length: float
    curvature: Profile  # positive when the span turns left
    inertia: Profile
    torsion: Profile  # Saint-Venant constant
    stations: tuple[float, ...] = ()  # further abscissae where pieces must end, for the loads


@dataclass(frozen=True)
class Restraint:
    """Stiffnesses at a span end: 0 is free, RIGID is held, anything between is a spring."""

    vertical: float = RIGID
    twist: float = RIGID  # against tilting of the support line
    skew: float = math.pi / 2  # from the axis to the left half of the support line, anticlockwise
    hinge: bool = False  # no moment about the support line passes
    bending: float = 0.0  # against turning about the support line

    @property
    def bears(self) -> bool:
        return self.vertical > 0

    def resists(self, force: int) -> bool:
        """Whether SHEAR, TORQUE or MOMENT may jump here."""
        if force == SHEAR:
            return self.bears
        own, other = (self.twist, self.bending) if force == TORQUE else (self.bending, self.twist)
        return bool(own or (other and self.tilt[0]))

    @property
    def tilt(self) -> tuple[float, float]:
        """Shares of slope and twist in the tilt of the support line."""
        off_radial = math.pi / 2 - self.skew
        return math.sin(off_radial), math.cos(off_radial)

    @property
    def radial(self) -> bool:
        return not (self.twist or self.bending or self.hinge) or self.tilt[0] == 0


@dataclass(frozen=True)
class Part:
    """A length of girder that stands by itself during construction."""

    x: tuple[float, ...]  # along the whole girder: its two tips, and the span ends and props between them
    supports: tuple[Restraint, ...]  # one for each

    @property
    def redundancy(self) -> int:
        """How many of its restraints statics cannot find, if it is no mechanism."""
        held = sum(bool(stiffness) for one in self.supports for stiffness in (one.vertical, one.twist, one.bending))
        return held - 3 - sum(one.hinge for one in self.supports[1:-1])


@dataclass(frozen=True)
class Girder:
    """All that the solver needs."""

    spans: tuple[Member, ...]
    supports: tuple[Restraint, ...]  # one more than the spans
    modulus_ratio: float  # E/G
    modulus: float = 1.0  # E; forces depend on it only through springs
    overhangs: tuple[float, float] = (0.0, 0.0)  # before the first span end and past the last; part of the end spans

    @cached_property
    def origins(self) -> tuple[float, ...]:
        """Abscissa of each span end."""
        return tuple(accumulate((span.length for span in self.spans), initial=0.0))

    @property
    def length(self) -> float:
        return self.origins[-1]

    @property
    def extent(self) -> tuple[float, float]:
        """The abscissae of both tips of the deck."""
        return -self.overhangs[0] + 0.0, self.length + self.overhangs[1]

    @cached_property
    def bays(self) -> tuple[range, ...]:
        """The spans between each two successive supports that bear; the whole girder if only one does."""
        bearing = [k for k, support in enumerate(self.supports) if support.bears]
        return tuple(range(a, b) for a, b in pairwise(bearing)) or (range(len(self.spans)),)

    @property
    def bay_lengths(self) -> list[float]:
        """From support to support."""
        return [self.origins[bay.stop] - self.origins[bay.start] for bay in self.bays]

    @property
    def longest_reach(self) -> float:
        """Between two supports, or from a support to the tip of an overhang."""
        stops = [x for x, support in zip(self.origins, self.supports, strict=True) if support.bears]
        return max(b - a for a, b in pairwise([0.0, *stops, self.length]))
