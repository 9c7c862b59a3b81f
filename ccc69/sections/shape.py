"""A valid polygon with its voids, and the properties that have a closed form."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ccc69.base.arrays import Floats, cross
from ccc69.base.records import dataclass
from ccc69.sections.polygons import Boundary, Ring, signed_area


@dataclass(frozen=True)
class Shape:
    """An outline and its voids."""

    rings: tuple[Ring, ...]  # the outline anticlockwise, then the voids clockwise

    @classmethod
    def of(cls, rings: Sequence[Ring]) -> "Shape":
        """From rings in either winding order."""
        return cls(tuple(r if (signed_area(r) > 0) == (k == 0) else r[::-1] for k, r in enumerate(rings)))

    @cached_property
    def area(self) -> float:
        return sum(map(signed_area, self.rings))

    @cached_property
    def centroid(self) -> complex:
        origin = self.rings[0][0]
        edges = Boundary(self.rings, origin)
        centre = origin + complex((cross(edges.start, edges.end) * (edges.start + edges.end)).sum()) / (6 * self.area)
        return self.rounded(centre)

    def rounded(self, point: complex, noise: float = 1e-12) -> complex:
        """What symmetry makes zero is exactly zero."""
        y, z = (part * (abs(part) > noise * (self.width + self.depth)) + 0.0 for part in (point.real, point.imag))
        return complex(y, z)

    @cached_property
    def boundary(self) -> Boundary:
        """About the centroid."""
        return Boundary(self.rings, self.centroid)

    def _second_moment(self, u: Floats, v: Floats) -> float:
        edges = self.boundary
        u2, v2 = u[edges.next], v[edges.next]
        return float((cross(edges.start, edges.end) * (2 * u * v + u * v2 + u2 * v + 2 * u2 * v2)).sum() / 24)

    @cached_property
    def inertia(self) -> float:
        """About the horizontal axis."""
        return self._second_moment(self.boundary.start.imag, self.boundary.start.imag)

    @cached_property
    def lateral_inertia(self) -> float:
        return self._second_moment(self.boundary.start.real, self.boundary.start.real)

    @cached_property
    def product_of_inertia(self) -> float:
        product = self._second_moment(self.boundary.start.real, self.boundary.start.imag)
        return product if abs(product) > 1e-12 * (self.inertia + self.lateral_inertia) else 0.0

    @property
    def coupling(self) -> float:
        """The share of its bending stiffness that the section loses by being free to deflect sideways."""
        return self.product_of_inertia**2 / (self.inertia * self.lateral_inertia)

    def bending_gradient(self, towards: complex) -> complex:
        """The gradient of the linear field whose first moments about the centroid are `towards`."""
        product = self.product_of_inertia
        y = self.inertia * towards.real - product * towards.imag
        z = self.lateral_inertia * towards.imag - product * towards.real
        return complex(y, z) / (self.inertia * self.lateral_inertia - product**2)

    @cached_property
    def corners(self) -> tuple[complex, complex]:
        """Of the enclosing rectangle: bottom right, then top left."""
        outline = np.array(self.rings[0])
        return complex(outline.real.min(), outline.imag.min()), complex(outline.real.max(), outline.imag.max())

    @property
    def width(self) -> float:
        return (self.corners[1] - self.corners[0]).real

    @property
    def depth(self) -> float:
        return (self.corners[1] - self.corners[0]).imag

    @property
    def left(self) -> float:
        """From the centroid to the furthest fibre on that side."""
        return (self.corners[1] - self.centroid).real

    @property
    def right(self) -> float:
        return (self.centroid - self.corners[0]).real

    @property
    def top(self) -> float:
        """From the centroid to the highest fibre."""
        return (self.corners[1] - self.centroid).imag

    @property
    def bottom(self) -> float:
        return (self.centroid - self.corners[0]).imag
