"""The closed tubes that carry the torque once the concrete has cracked. All is from the centroid.

The outline, less the parts too thin to hold a wall on each face, leaves one core or several: a slab, each rib, each
box; a thick flange then makes one more. A solid core is one tube along its faces. A hollow one has a tube round each
void that lies between two webs.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np
from shapely import LineString, Point, Polygon, get_parts, union_all  # type: ignore[import-untyped]
from shapely.geometry.polygon import orient  # type: ignore[import-untyped]

from ccc69.base.arrays import Points
from ccc69.base.records import dataclass
from ccc69.sections.shape import Shape
from ccc69.sections.webs import NUDGE, Web, runs

Region = Any  # a polygon of shapely
_PASSES = 3  # a core's wall thickens as its thin parts go, which may take off more
_SLIGHT = 0.02  # a part with less than this share of the cores' stiffness takes no torque
_SAMPLES = 21  # across a void, for the least thickness of its slabs
BOTTOM, LEFT, TOP, RIGHT = range(4)


@dataclass(frozen=True)
class Side:
    """One of the four of a tube."""

    length: float
    thickness: float  # that works in torsion
    concrete: float  # the least thickness that is there


@dataclass(frozen=True)
class Tube:
    """A closed flow of shear."""

    area: float  # inside its mid-line
    sides: tuple[Side, ...]  # by BOTTOM, LEFT, TOP and RIGHT
    heights: tuple[float, float]  # of the mid-line of its bottom and its top
    reach: tuple[float, float]  # the offsets of its void, or of its core
    webs: tuple[int, ...]  # hollow: the right one and the left one; solid: those that it runs in
    solid: bool


def _inset(region: Region, depth: float) -> Region:
    # GEOS divides by zero on some corners, and copes; numpy would report it.
    with np.errstate(divide="ignore", invalid="ignore"):
        return region.buffer(-depth, join_style="mitre", mitre_limit=3.0)


def _polygons(region: Region) -> list[Region]:
    return [part for part in get_parts(region) if part.area > 1e-6 * region.area]


def _cores(region: Region, passes: int = _PASSES) -> Iterator[Region]:
    wall = region.area / region.length
    for kernel in _polygons(_inset(region, wall)) or [None]:
        if kernel is None:
            yield region
            continue
        core = max(_polygons(_inset(kernel, -wall).intersection(region)), key=lambda part: part.area)
        yield from _cores(core, passes - 1) if passes > 1 and core.area < 0.999 * region.area else [core]


def _parts(outline: Region) -> list[Region]:
    """The cores, then those of what they leave, such as flanges, while these have a stiffness worth counting."""

    def stiffness(region: Region) -> float:
        return float(region.area**3 / region.length**2)

    parts = list(_cores(outline))
    least = _SLIGHT * sum(map(stiffness, parts))
    for _ in range(_PASSES):
        rest = outline.difference(_inset(union_all(parts), -NUDGE * outline.length))
        parts += [core for piece in _polygons(rest) for core in _cores(piece) if stiffness(core) > least]
    return parts


def _wall(core: Region, of_circle: float | None) -> float:
    """Area over perimeter, or a share of the largest circle that fits, if that is less."""
    wall = float(core.area / core.length)
    if of_circle is None:
        return wall
    low, high = 0.0, float(np.sqrt(core.area))
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (low, middle) if _inset(core, middle).is_empty else (middle, high)
    return min(wall, max(round(2 * low, 4), 1e-4) * of_circle)


def _edges(region: Region) -> tuple[Points, Points]:
    """The start and the run of each, anticlockwise."""
    rings = [np.array(orient(part).exterior.coords) @ (1, 1j) for part in _polygons(region)]
    return np.concatenate([ring[:-1] for ring in rings]), np.concatenate([np.diff(ring) for ring in rings])


def _solid(core: Region, wall: float, webs: Sequence[Web]) -> Tube:
    middle = _inset(core, wall / 2)
    _, run = _edges(middle)
    steep = np.abs(run.imag) > np.abs(run.real) * (1 - 1e-6)
    side = np.where(steep, np.where(run.imag > 0, LEFT, RIGHT), np.where(run.real > 0, BOTTOM, TOP))
    sides = tuple(Side(float(length), wall, wall) for length in np.bincount(side, np.abs(run), 4))
    necks = [LineString([(face, web.z) for face in web.faces]) for web in webs]
    own = tuple(k for k, neck in enumerate(necks) if neck.intersection(core).length > wall)
    right, low, left, high = middle.bounds
    return Tube(middle.area, sides, (low, high), (right, left), own, solid=True)


def _slabs(shape: Shape, y: float, z: float) -> Any:
    """[(below, above), (from, to)]: the concrete on each side of a point of a void."""
    upright = runs(shape, y, upright=True)
    above = int(np.searchsorted(upright[:, 0], z))
    return upright[above - 1 : above + 1]


def _cell(shape: Shape, core: Region, wall: float, webs: Sequence[Web], k: int, cells: Sequence[int]) -> Tube | None:
    """Round the void to the left of web `k`. `cells` are the webs that have such a void."""
    z, reach = webs[k].z, (webs[k].faces[1], webs[k + 1].faces[0])
    corners = shape.boundary.start.real
    across = [*np.linspace(*reach, _SAMPLES + 2)[1:-1], *corners[(corners > reach[0]) & (corners < reach[1])]]
    inside = [y for y in across if min(y - reach[0], reach[1] - y) > 1e3 * NUDGE]
    least = np.min([np.diff(_slabs(shape, y, z))[:, 0] for y in [sum(reach) / 2, *inside]], axis=0)
    below, above = _slabs(shape, sum(reach) / 2, z)
    low, high = below[0] + min(below[1] - below[0], wall) / 2, above[1] - min(above[1] - above[0], wall) / 2
    # Each side: a point of its mid-line, its heading, the thickness that works and the one that is there.
    lines = {
        BOTTOM: (1j * low, 1 + 0j, min(least[0], wall), least[0]),
        TOP: (1j * high, -1 + 0j, min(least[1], wall), least[1]),
    }
    for side, web, face, shared in ((RIGHT, webs[k], 0, k - 1 in cells), (LEFT, webs[k + 1], 1, k + 1 in cells)):
        sign, y, lean, works = 2 * face - 1, web.y, sum(web.leans) / 2, web.thickness
        if works > wall and not shared:
            lean, works = web.leans[face], wall
            y = web.faces[face] - sign * wall / 2 * np.hypot(1, lean)
        lines[side] = (complex(y, z), sign * complex(lean, 1) / np.hypot(1, lean), works, web.thickness)
    points, headings, working, there = (np.array(column) for column in zip(*map(lines.get, range(4)), strict=True))
    far = 10 * (shape.width + shape.depth)
    halves = points[:, None] + headings[:, None] * far * np.array([-1, 1, 1 + 1j, -1 + 1j])
    middle = reduce(
        lambda region, half: region.intersection(Polygon(np.stack([half.real, half.imag], axis=1))),
        halves,
        _inset(core, working.min() / 2),
    )
    if not middle.area:
        return None
    start, run = _edges(middle)
    nearest = np.abs((((start + run / 2)[:, None] - points) / headings).imag).argmin(axis=1)
    sides = tuple(
        Side(*map(float, own)) for own in zip(np.bincount(nearest, np.abs(run), 4), working, there, strict=True)
    )
    return Tube(middle.area, sides, (float(low), float(high)), reach, (k, k + 1), solid=False)


def tubes_of(shape: Shape, webs: Sequence[Web], of_circle: float | None) -> list[Tube]:
    """From the left. `of_circle` is the thickest wall, over the diameter of the largest circle in a core."""
    outline, *voids = (Polygon([(p.real, p.imag) for p in np.array(ring) - shape.centroid]) for ring in shape.rings)
    gaps = [Point((right.faces[1] + left.faces[0]) / 2, right.z) for right, left in pairwise(webs)]
    tubes = []
    for core in _parts(outline):
        wall, cells = _wall(core, of_circle), [k for k, gap in enumerate(gaps) if core.contains(gap)]
        hollow = [tube for k in cells if (tube := _cell(shape, core, wall, webs, k, cells))]
        covers = [void.distance(outline.exterior) for void in voids if void.intersects(core)]
        tubes += hollow or [_solid(core, min([wall, *covers]), webs)]
    return sorted(tubes, key=lambda tube: (-round(sum(tube.reach), 6), -sum(tube.heights)))
