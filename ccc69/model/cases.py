"""The user's fixed loads. Abscissae run from the first span end; forces are downward."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.records import dataclass

PERMANENT, VARIABLE, ALONE = "PERMANENTE", "VARIABLE", "SEUL"


@dataclass(frozen=True)
class PointLoad:
    """A force at an offset, with a torque that lowers the left edge, and a couple by which the moment rises."""

    x: float
    force: float
    offset: float
    torque: float
    couple: float


@dataclass(frozen=True)
class LineLoad:
    """A force and a torque per metre of axis, each linear from one end to the other."""

    x: tuple[float, float]
    force: tuple[float, float]
    offset: float
    torque: tuple[float, float]

    def weight(self, start: float, end: float) -> float:
        """Of its part between two abscissae."""
        low, high = max(start, self.x[0]), min(end, self.x[1])
        return max(high - low, 0.0) * float(np.interp((low + high) / 2, self.x, self.force))


@dataclass(frozen=True)
class LoadCase:
    """Loads that act together."""

    name: str
    kind: str  # PERMANENT, VARIABLE or ALONE
    adverse: float  # its factor where it is adverse
    relieving: float
    points: tuple[PointLoad, ...]
    lines: tuple[LineLoad, ...]
    phase: str | None = None  # in which it comes, if not the last
    until: str | None = None

    def removal(self, phases: Sequence[str]) -> str | None:
        """The phase in which it goes: the one that it names, or the next if it comes in that same one."""
        return phases[phases.index(self.until) + (self.until == self.phase)] if self.until else None

    def weight(self, start: float, end: float) -> float:
        """Between two abscissae. A force on one of them counts for half."""
        shares = [(np.sign(one.x - start) + np.sign(end - one.x)) / 2 for one in self.points]
        on_points = sum(one.force * float(share) for one, share in zip(self.points, shares, strict=True))
        return on_points + sum(one.weight(start, end) for one in self.lines)
