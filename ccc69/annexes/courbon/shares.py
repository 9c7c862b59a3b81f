"""Courbon's formula: a rigid cross-section on springs as stiff as the girders' inertias."""

import numpy as np
from numpy.typing import ArrayLike

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass


@dataclass(frozen=True)
class GirderSet:
    """Offsets are from the axis, positive to the left."""

    offsets: tuple[float, ...]
    inertias: tuple[float, ...]  # only their ratios count
    asked: tuple[float, ...] = ()  # offsets of loads whose shares the user wants

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"P{k + 1}" for k in range(len(self.offsets)))

    @property
    def centred(self) -> Floats:
        """Each girder's share of whatever bends the deck without tilting it."""
        return np.array(self.inertias) / sum(self.inertias)

    @property
    def centre(self) -> float:
        """The offset at which a load does not tilt the deck."""
        return float(self.centred @ self.offsets)

    @property
    def per_metre(self) -> Floats:
        """What each share gains when the load moves 1 m to the left."""
        arms = np.array(self.offsets) - self.centre
        return np.asarray(self.centred * arms / (self.centred @ arms**2))

    @property
    def on_axis(self) -> Floats:
        return self.centred - self.per_metre * self.centre

    def shares(self, offsets: ArrayLike) -> Floats:
        """[girder, load]."""
        return self.on_axis[:, None] + self.per_metre[:, None] * np.asarray(offsets, float)
