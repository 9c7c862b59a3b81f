"""A section as the walls of a space truss, each with its share of the shear force and of the torque.

The webs share the shear force by their thickness. The tubes share the torque so that they all twist alike: round
each one, ∮ q ds / t = 2 A θ, and the torque is 2 Σ A q.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.sections.net import Ducts
from ccc69.sections.shape import Shape
from ccc69.sections.tubes import BOTTOM, LEFT, RIGHT, TOP, Tube, tubes_of
from ccc69.sections.webs import Web, runs, webs_of, width_at

_NOTHING_LEFT = 1e-3  # m: what stands for a wall that its ducts fill


@dataclass(frozen=True)
class TrussWall:
    """A web, or the top or the bottom of a tube. Its place is from the centroid."""

    name: str  # AME1, SUP1, INF1..., from the left
    y: float
    z: float
    width: float  # the least thickness of its concrete
    tube: float  # the thickness that works in torsion
    share: float  # of the shear force
    flow: float  # per unit torque; in a web, positive where it adds to a positive shear force
    length: float  # of mid-line
    solid: bool  # a solid web has the flow on both its faces, one up and one down
    reach: tuple[float, float]  # the offsets between which a duct is its own
    cosine: float = 1.0

    @property
    def thick(self) -> bool:
        """Only its outer part works in torsion."""
        return self.tube < self.width - 1e-9


@dataclass(frozen=True)
class SpaceTruss:
    """The walls of a shape, and the tubes that they make."""

    walls: tuple[TrussWall, ...]
    tubes: tuple[Tube, ...]
    flows: tuple[float, ...]  # of each tube, per unit torque

    @property
    def centre(self) -> float:
        """The offset of the webs' resultant, about which the torque is taken."""
        return round(sum(wall.share * wall.y for wall in self.walls), 9) + 0.0


def _flows(tubes: Sequence[Tube]) -> Floats:
    flexibility = np.diag([sum(side.length / side.thickness for side in tube.sides) for tube in tubes])
    for i, left in enumerate(tubes):
        for j, right in enumerate(tubes):
            if not (left.solid or right.solid) and left.webs[0] == right.webs[1]:
                both = left.sides[RIGHT], right.sides[LEFT]
                flexibility[i, j] = flexibility[j, i] = -min(side.length / side.thickness for side in both)
    areas = np.array([tube.area for tube in tubes])
    flows = np.linalg.solve(flexibility, areas)
    return flows / (2 * areas @ flows)


def _web_wall(name: str, k: int, webs: Sequence[Web], tubes: Sequence[Tube], flows: Floats) -> TrussWall:
    web, own = webs[k], [(tube, float(flow)) for tube, flow in zip(tubes, flows, strict=True) if k in tube.webs]
    share = web.thickness / sum(one.thickness for one in webs)
    wall = TrussWall(name, web.y, web.z, web.thickness, web.thickness, share, 0.0, 0.0, False, web.reach, web.cosine)
    if hollow := [
        (tube.sides[(RIGHT, LEFT)[tube.webs[1] == k]], q if tube.webs[1] == k else -q)
        for tube, q in own
        if not tube.solid
    ]:
        sides, signed = zip(*hollow, strict=True)
        flow = sum(signed) if abs(sum(signed)) > 1e-7 * abs(signed[0]) else 0.0
        return replace(wall, tube=sides[0].thickness, flow=flow, length=max(side.length for side in sides))
    if not own:
        return wall
    tube, flow = max(own, key=lambda pair: pair[1])
    length = sum((one.sides[LEFT].length + one.sides[RIGHT].length) / len(one.webs) for one, _ in own)
    return replace(wall, tube=tube.sides[LEFT].thickness, flow=flow, length=length, solid=True)


@lru_cache(maxsize=1024)
def truss_of(shape: Shape, of_circle: float | None = None) -> SpaceTruss:
    """Without its ducts. `of_circle` is the thickest wall, over the diameter of the largest circle that fits."""
    webs = webs_of(shape)
    tubes = tubes_of(shape, webs, of_circle)
    flows = _flows(tubes)
    walls = [_web_wall(f"AME{n}", k, webs, tubes, flows) for n, k in enumerate(reversed(range(len(webs))), 1)]
    for name, side, height in (("SUP", TOP, 1), ("INF", BOTTOM, 0)):
        for n, (tube, flow) in enumerate(zip(tubes, flows.tolist(), strict=True), 1):
            own, y, z = tube.sides[side], sum(tube.reach) / 2, tube.heights[height]
            ends = 0.0 if tube.webs else (tube.sides[LEFT].length + tube.sides[RIGHT].length) / 2
            sizes = own.concrete, own.thickness, 0.0, flow, own.length + ends
            walls.append(TrussWall(f"{name}{n}", y, z, *sizes, tube.solid, tube.reach))
    return SpaceTruss(tuple(walls), tuple(tubes), tuple(flows.tolist()))


def _fits(shape: Shape, ducts: Ducts) -> bool:
    """Side by side, in the concrete where their path is. Otherwise it is a mean path, for ducts in every web."""
    right, left = runs(shape, ducts.place.imag).T
    there = (right <= ducts.place.real) & (ducts.place.real <= left)
    return bool((left - right)[there].sum() >= ducts.count * ducts.diameter)


def net_walls(
    shape: Shape, walls: Sequence[TrussWall], ducts: Sequence[Ducts], taken: float, abreast: int | None = None
) -> tuple[TrussWall, ...]:
    """Each less `taken` times the diameters of the ducts abreast in it, at the worst level."""
    ducts = [one for one in ducts if one.diameter]
    if not ducts:
        return tuple(walls)
    y, z, diameter, count = np.array([(d.place.real, d.place.imag, d.diameter, d.count) for d in ducts]).T
    placed, level = (
        np.array([_fits(shape, one) for one in ducts]),
        np.abs(z[:, None] - z) < (diameter[:, None] + diameter) / 2 - 1e-9,
    )
    found = []
    for wall in walls:
        inside, width = placed & (y >= wall.reach[0]) & (y <= wall.reach[1]), wall.width
        if wall.share:
            own = count * np.where(placed, inside, wall.share)
            for k in np.flatnonzero(own):
                there = wall.cosine * width_at(shape, z[k], wall.reach)
                there = max(there, wall.width)
                most = min(max(math.floor(there / diameter[k] + 1e-9), 1), abreast or math.inf) * diameter[k]
                width = min(width, there - taken * min(float((own * diameter) @ level[k]), most))
        elif not wall.solid:
            within = inside & (np.abs(z - wall.z) < wall.width / 2)
            width -= taken * float(diameter[within].max(initial=0.0))
        width = max(width, _NOTHING_LEFT)
        tube = min(wall.tube, width / 2 if wall.solid and wall.share else width)
        found.append(replace(wall, width=float(width), tube=float(tube)))
    return tuple(found)
