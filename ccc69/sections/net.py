"""The section net of its ducts, elastic and uncracked. Points are from the centroid of the gross section."""

import math
from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Floats, Points
from ccc69.base.records import dataclass
from ccc69.sections.shape import Shape


@dataclass(frozen=True)
class Ducts:
    """Those of like tendons on one path."""

    place: complex
    diameter: float
    count: int

    @property
    def area(self) -> float:
        return self.count * math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class NetSection:
    """Second moments are about its own centroid."""

    area: float
    centroid: complex
    inertia: float
    lateral_inertia: float
    product_of_inertia: float

    @classmethod
    def of(cls, shape: Shape, ducts: Sequence[Ducts] = ()) -> "NetSection":
        holes, at = np.array([one.area for one in ducts]), np.array([one.place for one in ducts], complex)
        own = sum(one.area * one.diameter**2 / 16 for one in ducts)
        area = shape.area - float(holes.sum())
        centre = complex(-(holes @ at) / area) if area > 0 else 0j
        return cls(
            area,
            centre,
            shape.inertia - own - float(holes @ at.imag**2) - area * centre.imag**2,
            shape.lateral_inertia - own - float(holes @ at.real**2) - area * centre.real**2,
            shape.product_of_inertia - float(holes @ (at.real * at.imag)) - area * centre.real * centre.imag,
        )

    @property
    def sound(self) -> bool:
        """The ducts leave a section."""
        return min(self.area, self.inertia, self.inertia * self.lateral_inertia - self.product_of_inertia**2) > 0

    def unit_stresses(self, points: Points) -> Floats:
        """[point, (M, N, MZ)]: the compression under each, taken about the gross centroid."""
        y, z = (points - self.centroid).real, (points - self.centroid).imag
        determinant = self.inertia * self.lateral_inertia - self.product_of_inertia**2
        vertical = (self.lateral_inertia * z - self.product_of_inertia * y) / determinant
        lateral = (self.inertia * y - self.product_of_inertia * z) / determinant
        normal = 1 / self.area - self.centroid.imag * vertical - self.centroid.real * lateral
        return np.stack([vertical, normal, lateral], axis=1)
