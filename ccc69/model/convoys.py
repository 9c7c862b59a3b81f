"""The user's own vehicles."""

import math

from ccc69.base.records import dataclass

ANYWHERE = (-math.inf, math.inf)


@dataclass(frozen=True)
class Convoy:
    """A vehicle of the user's own, or several in one file, with a lane load."""

    name: str
    loads: tuple[float, ...]
    distances: tuple[float, ...]
    lengths: tuple[float, ...]
    offset: float = 0.0  # unless it roams on a deck
    directions: int = 2
    centred: bool = False  # for want of any word on its place across the deck
    in_envelopes: bool = False  # it joins ELS and ELU as an exceptional load
    lane_load: float = 0.0  # per metre of axis
    count: int = 1  # the most vehicles
    gap: float = 0.0  # the least, from the last load of one to the first of the next
    travel: tuple[float, float] = ANYWHERE  # of each vehicle's point 0
    width: float = 0.0  # 0 if it is not known
    roams: bool = False  # it takes the worst place across the loadable width
    dynamic: float | None = 1.0  # None: the regulation's δ
    standard: str = ""  # the name of its type, if it has one

    @property
    def length(self) -> float:
        """Of one vehicle, from its first load to its last."""
        ends = [x + half for x, own in zip(self.distances, self.lengths, strict=True) for half in (-own / 2, own / 2)]
        return max(ends) - min(ends)

    @property
    def pitch(self) -> float:
        """The least distance between the points 0 of two vehicles; 0 if there is only one."""
        return self.length + self.gap if self.count > 1 else 0.0
