"""What a truss is. X runs along the deck and Z upward; tension is positive."""

from functools import cached_property

import numpy as np

from ccc69.base.arrays import Bools, Floats, Ints
from ccc69.base.records import dataclass

# Whether each kind of support holds its node along X, and along Z.
HOLDS = {"FIXE": (True, True), "ROULEAU": (False, True), "BUTEE": (True, False), "LIBRE": (False, False)}


@dataclass(frozen=True)
class Node:
    """A pin, with its support and its loads."""

    name: str
    x: float
    z: float
    support: str = "LIBRE"
    down: float = 0.0
    along: float = 0.0


@dataclass(frozen=True)
class Bar:
    """It joins two nodes, given by their index."""

    name: str
    start: int
    end: int
    area: float | None = None  # given on every bar of a truss, or on none


@dataclass(frozen=True)
class Truss:
    """A plane truss and its loads."""

    name: str
    nodes: tuple[Node, ...]
    bars: tuple[Bar, ...]
    deck: tuple[int, ...]  # the nodes that carry it, by growing X; none if nothing rolls
    dead: float  # this one and the next are per horizontal metre of deck
    live: float
    vehicles: tuple[str, ...]
    factor: float
    drawn: tuple[int, ...]  # bars

    @cached_property
    def points(self) -> Floats:
        return np.array([(node.x, node.z) for node in self.nodes])

    @cached_property
    def ends(self) -> Ints:
        """[bar, its two nodes]."""
        return np.array([(bar.start, bar.end) for bar in self.bars])

    @cached_property
    def vectors(self) -> Floats:
        return np.asarray(self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]])

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.hypot(*self.vectors.T))

    @cached_property
    def held(self) -> Bools:
        """[node, X or Z]."""
        return np.array([HOLDS[node.support] for node in self.nodes])

    @property
    def deck_x(self) -> Floats:
        return self.points[list(self.deck), 0]

    @property
    def redundancy(self) -> int:
        """The degree of indeterminacy, if the truss is no mechanism."""
        return len(self.bars) - int((~self.held).sum())
