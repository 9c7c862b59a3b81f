"""The spans and their ends."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence

from ccc69.base.records import dataclass
from ccc69.girder.model import RIGID, Member, Profile, Restraint
from ccc69.girder.plan import Springs
from ccc69.sections.section import Section

# The profiles that a drawn section can supply: their result key, and their attribute on a span.
STARRED = {"XINER": "inertia", "XITOR": "torsion", "QST": "weight", "EXCST": "weight_offset"}
STARRED |= {"QSUP": "superstructure", "EXCSUP": "superstructure_offset"}


def curvatures(radii: Sequence[float]) -> tuple[float, ...]:
    """At both ends of a span, from its one radius or its two."""
    return tuple(1 / radius if radius else 0.0 for radius in (radii[0], radii[-1]))


def outsides(ends: Iterable[Sequence[float]]) -> tuple[float, ...]:
    """From the curvature at both ends of each span. A straight span follows the nearest curve before, else after."""
    turns = [first + last or first for first, last in ends]
    turn = next(filter(None, turns), -1.0)
    return tuple(-math.copysign(1.0, turn := own or turn) for own in turns)


@dataclass(frozen=True)
class SpanSections:
    """The sections drawn along one span."""

    x: tuple[float, ...]
    sections: tuple[Section, ...]
    supplied: tuple[str, ...]  # those of STARRED that come from them

    def profile(self, measure: str) -> Profile:
        """An attribute of their shapes, linear in between."""
        return Profile(self.x, tuple(getattr(section.shape, measure) for section in self.sections))

    def around(self, x: float) -> tuple[Section, Section, float]:
        """The sections before and after an abscissa, and the share of the second. At a step, the one after."""
        x += 1e-9 * self.x[-1]
        k = min(max(bisect_right(self.x, x), 1), len(self.x) - 1)
        share = (x - 1e-9 * self.x[-1] - self.x[k - 1]) / (self.x[k] - self.x[k - 1])
        before, after = self.sections[k - 1 : k + 1]
        if before.name == after.name or share < 1e-6:
            return before, before, 0.0
        return (after, after, 0.0) if share > 1 - 1e-6 else (before, after, share)


@dataclass(frozen=True)
class Span:
    """One span, with all that it inherits or takes from its sections."""

    divisions: int
    length: float
    radii: tuple[float, ...]  # one, or both ends of a clothoid; 0 is straight
    inertia: Profile
    torsion: Profile
    weight: Profile
    weight_offset: Profile  # this one and the next are positive to the outside of the span
    superstructure: Profile
    superstructure_offset: Profile
    depth: Profile | None = None
    area: float | None = None  # this one and the next are means, for the deck in plan
    lateral_inertia: float | None = None
    drawn: SpanSections | None = None

    @property
    def curvature(self) -> Profile:
        return Profile((0.0, self.length), curvatures(self.radii))

    def mechanics(self) -> Member:
        loads = (self.weight, self.weight_offset, self.superstructure, self.superstructure_offset)
        stations = tuple(sorted({x for profile in loads for x in profile.x}))
        return Member(self.length, self.curvature, self.inertia, self.torsion, stations)


@dataclass(frozen=True)
class Support:
    """One span end, whether or not it bears."""

    kind: str  # ENCASTRE, ROTULE, ARTICULATION or LIBRE
    skew: float = 100.0  # grades
    vertical_spring: float | None = None
    twist_spring: float | None = None
    bearing_spacing: float | None = None
    springs: Springs | None = None  # in plan
    settlements: tuple[float, ...] = ()  # either one may occur
    flexion: str | None = None  # BLOQUEE or COUPEE
    bending_spring: float | None = None

    def mechanics(self) -> Restraint:
        return Restraint(
            vertical=self.vertical_spring or (RIGID if self.kind in ("ENCASTRE", "ROTULE") else 0.0),
            twist=self.twist_spring or (RIGID if self.kind == "ENCASTRE" else 0.0),
            skew=math.pi / 2 + (self.skew - 100) * math.pi / 200,
            hinge=self.kind == "ARTICULATION" or self.flexion == "COUPEE",
            bending=self.bending_spring or (RIGID if self.flexion == "BLOQUEE" else 0.0),
        )
