"""Plane sections in bending about a level axis: at failure, and cracked in service. Many sections at once.

Heights are from the centroid of the outline. Compression is positive, and so is a moment that compresses the top.
The concrete is integrated in level slices, over each of which its width is linear.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ccc69.base.arrays import Bools, Floats, gauss
from ccc69.base.records import dataclass
from ccc69.sections.shape import Shape

_NODES, _WEIGHTS = gauss(4)
_HALVINGS = 52
_NEARLY_FLAT = np.pi / 2 - 1e-6  # the angle whose tangent is a neutral axis far outside the section


@dataclass(frozen=True)
class ConcreteLaw:
    """The parabola-rectangle."""

    strength: float
    peak: float = 0.002  # the strain at the end of the parabola
    ultimate: float = 0.0035
    exponent: float = 2.0


@lru_cache(maxsize=1024)
def _slices(shape: Shape) -> Floats:
    """[(width, height), slice, (its bottom, its top)], cut at the height of every vertex."""
    start, end = shape.boundary.start[:, None, None], shape.boundary.end[:, None, None]
    levels = np.unique(start.imag)
    levels = levels[np.diff(levels, prepend=-np.inf) > 1e-10 * shape.depth]
    z, middle = np.stack([levels[:-1], levels[1:]], axis=1), (levels[:-1] + levels[1:])[:, None] / 2
    # An edge that rises has the concrete on its side of lesser y.
    way = 1.0 * (end.imag > middle) - (start.imag > middle)
    y = start.real + (end - start).real * (z - start.imag) / np.where(way == 0, 1.0, (end - start).imag)
    return np.array([(way * y).sum(axis=0), z])


@dataclass(frozen=True, eq=False)
class Outlines:
    """The slices of several sections. Those that have fewer are filled up with slices of no depth."""

    width: Floats  # [section, slice, (its bottom, its top)]
    z: Floats

    @classmethod
    def of(cls, shapes: Sequence[Shape]) -> "Outlines":
        slices = [_slices(shape) for shape in shapes]
        most = max(own.shape[1] for own in slices)
        return cls(*np.stack([np.pad(own, ((0, 0), (0, most - own.shape[1]), (0, 0))) for own in slices], axis=1))

    @property
    def top(self) -> Floats:
        return self.z.max(axis=(1, 2))

    @property
    def bottom(self) -> Floats:
        """Negative."""
        return self.z.min(axis=(1, 2))

    def upside_down(self) -> "Outlines":
        return Outlines(self.width[..., ::-1], -self.z[..., ::-1])

    def integral(self, low: Floats, high: Floats, stress: Callable[[Floats], Floats]) -> Floats:
        """[(force, moment), section], between two heights. `stress` takes heights [section, slice, node]."""
        z = np.clip(self.z, low[:, None, None], high[:, None, None])
        rise, covered = np.diff(self.z), np.diff(z)
        at = z[..., :1] + covered * _NODES
        width = self.width[..., :1] + np.diff(self.width) * (at - self.z[..., :1]) / np.where(covered == 0, 1.0, rise)
        force = width * stress(at) * covered * _WEIGHTS
        return np.array([force.sum(axis=(1, 2)), (force * at).sum(axis=(1, 2))])


@dataclass(frozen=True, eq=False)
class BondedSteel:
    """Bars and cables, elastic then level. Each array is [section, layer]; a layer that is absent has no area."""

    z: Floats
    area: Floats
    modulus: Floats
    strength: Floats
    stretch: Floats  # the strain of a cable while the concrete round it has none

    def upside_down(self) -> "BondedSteel":
        return replace(self, z=-self.z)


@dataclass(frozen=True, eq=False)
class Failure:
    """A strain diagram at its limit, the top being the more compressed, and what it carries."""

    depth: Floats  # of the neutral axis, below the top
    curvature: Floats
    concrete: Floats  # [(force, moment), section]
    strains: Floats  # [section, layer]: lengthening, that of stressing included
    stresses: Floats  # tension
    normal: Floats
    moment: Floats


def _root(rising: Callable[[Floats], Floats], low: Floats, high: Floats) -> Floats:
    """By halving, since these functions have level stretches. The nearer bound, if there is no root."""
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        above = rising(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


@dataclass(frozen=True, eq=False)
class Reinforced:
    """Sections with their steel, under a sagging moment. Turn them over for a hogging one."""

    outlines: Outlines
    steel: BondedSteel
    law: ConcreteLaw
    most_strain: float  # of the lowest steel, beyond that of stressing

    def upside_down(self) -> "Reinforced":
        return replace(self, outlines=self.outlines.upside_down(), steel=self.steel.upside_down())

    @property
    def _height(self) -> Floats:
        return self.outlines.top - self.outlines.bottom

    @property
    def _reach(self) -> Floats:
        """The depth of the lowest steel."""
        depths = np.where(self.steel.area > 0, self.outlines.top[:, None] - self.steel.z, 0.0)
        return depths.max(axis=1, initial=1e-3)

    def _diagram(self, depth: Floats, reach: Floats) -> Failure:
        """It turns about the steel's limit, the top fibre's, or that of a section wholly compressed."""
        law, steel, top = self.law, self.steel, self.outlines.top
        pivot = (1 - law.peak / law.ultimate) * self._height
        limits = (self.most_strain, reach - depth), (law.ultimate, depth), (law.peak, depth - pivot)
        curvature = 1 / np.max([arm / strain for strain, arm in limits], axis=0)
        neutral = top - depth
        level = neutral + law.peak / curvature

        def parabola(z: Floats) -> Floats:
            left = (level[:, None, None] - z) * curvature[:, None, None] / law.peak
            return 1 - np.clip(left, 0.0, 1.0) ** law.exponent

        blocks = self.outlines.integral(neutral, level, parabola)
        concrete = law.strength * (blocks + self.outlines.integral(level, np.maximum(level, top), np.ones_like))
        strains = steel.stretch + curvature[:, None] * (neutral[:, None] - steel.z)
        stresses = np.clip(steel.modulus * strains, -steel.strength, steel.strength)
        pull = stresses * steel.area
        normal, moment = concrete[0] - pull.sum(axis=1), concrete[1] - (pull * steel.z).sum(axis=1)
        return Failure(depth, curvature, concrete, strains, stresses, normal, moment)

    def failure(self, normal: Floats) -> tuple[Failure, Bools]:
        """Under a normal force at the centroid; and whether the section can carry that force at all."""
        height, reach, bound = self._height, self._reach, np.full(len(normal), _NEARLY_FLAT)
        angle = _root(lambda u: self._diagram(height * np.tan(u), reach).normal - normal, -bound, bound)
        found = self._diagram(height * np.tan(angle), reach)
        return found, np.abs(found.normal - normal) <= 1e-6 * self.law.strength * height**2

    def needed(
        self, normal: Floats, moment: Floats, z: Floats, modulus: float, strength: float
    ) -> tuple[Floats, Failure]:
        """The area of bars to add at a height, and the diagram without them. NaN if they would not yield."""
        height, depth = self._height, self.outlines.top - z
        reach = np.maximum(self._reach, depth)

        def excess(angle: Floats) -> Floats:
            """Of the moment about those bars."""
            found = self._diagram(height * np.tan(angle), reach)
            return found.moment - moment - (found.normal - normal) * z

        deepest = np.arctan(depth / height * self.law.ultimate / (self.law.ultimate + strength / modulus))
        found = self._diagram(height * np.tan(_root(excess, np.full(len(z), -_NEARLY_FLAT), deepest)), reach)
        stress = np.minimum(modulus * found.curvature * (depth - found.depth), strength)
        area = np.where(excess(deepest) >= 0, np.maximum(found.normal - normal, 0.0) / stress, np.nan)
        bare, carries = self.failure(normal)
        return np.where(carries & (bare.moment >= moment - 1e-6), 0.0, area), found


def cracked(outlines: Outlines, z: Floats, area: Floats, normal: Floats, moment: Floats) -> Floats:
    """[(at the centroid, per metre of height), section]: the elastic stress, where the concrete takes no tension.

    The bars are [section, layer], their area times the modular ratio. A section that cannot carry its load comes
    out with a huge stress.
    """
    top, bottom = outlines.top, outlines.bottom
    height = top - bottom
    load = normal + 1j * moment / height

    def response(angle: Floats) -> Floats:
        """As the load, to the stress cos + sin × z / height."""
        mean, slope = np.cos(angle), np.sin(angle) / height
        neutral = np.clip(-mean / np.where(np.abs(slope) < 1e-30, 1e-30, slope), bottom, top)
        low, high = np.where(slope > -1e-30, neutral, bottom), np.where(slope > -1e-30, top, neutral)
        force, couple = outlines.integral(low, high, lambda at: mean[:, None, None] + slope[:, None, None] * at)
        bars = area * (mean[:, None] + slope[:, None] * z)
        return force + bars.sum(axis=1) + 1j * (couple + (bars * z).sum(axis=1)) / height

    # The energy is convex: the response turns with the diagram, and stays within a quarter turn of it.
    aim = np.angle(load)
    angle = _root(lambda u: (response(u) * np.conj(load)).imag, aim - np.pi / 2, aim + np.pi / 2)
    size = np.abs(load) ** 2 / np.maximum((response(angle) * np.conj(load)).real, 1e-12 * np.abs(load) + 1e-100)
    return size * np.array([np.cos(angle), np.sin(angle) / height])
