"""Shear stresses per unit torque and per unit shear force: in each wall, and wherever they may govern."""

from functools import lru_cache

import numpy as np

from ccc69.base.arrays import Floats, Ints, Points, dot, first_best
from ccc69.base.records import dataclass
from ccc69.sections.cuts import cuts_of
from ccc69.sections.shape import Shape
from ccc69.sections.torsion import BY_SHEAR, BY_TORQUE, solve


@dataclass(frozen=True)
class Wall:
    """Each stress is the largest along the wall, unsigned. A mean is taken through the thickness."""

    y: float  # of its middle, as drawn
    z: float
    thickness: float  # the least
    torque_mean: float
    torque_peak: float
    shear_mean: float
    shear_peak: float


@dataclass(frozen=True, eq=False)
class Gauges:
    """Places where the shear stress, in some direction, is `shear` × T + `torque` × C."""

    place: Points  # as drawn
    shear: Floats  # for a force through the shear centre
    torque: Floats

    @classmethod
    def joined(cls, parts: list["Gauges"]) -> "Gauges":
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in ("place", "shear", "torque")))


@dataclass(frozen=True)
class UnitStresses:
    """All that is kept of a shape's shear stresses."""

    walls: tuple[Wall, ...]
    peaks: Gauges  # on the faces and in the core
    means: Gauges  # through the walls


@lru_cache(maxsize=256)
def unit_stresses(shape: Shape) -> UnitStresses:
    """Worked out once for each shape."""
    cuts, solution = cuts_of(shape), solve(shape)

    def gauges(points: Points, stress: Floats) -> Gauges:
        return Gauges(points + shape.centroid, stress[:, BY_SHEAR], stress[:, BY_TORQUE])

    def on_faces(sample: Ints, share: Floats) -> Floats:
        """On a polygon the stress ripples from vertex to vertex; its mean on each edge is that of the curve."""
        edge, curved = cuts.edge[sample], cuts.on_curve[sample, None]
        return np.where(curved, solution.edge_means[edge], solution.on_boundary(edge, share)) * cuts.clear[sample, None]

    faces = on_faces(np.arange(len(cuts.edge)), cuts.share)
    far_faces = on_faces(cuts.opposite, cuts.far_share) * cuts.crosses_wall[:, None]

    # In a solid part, shear peaks halfway between the faces.
    centres = (cuts.start + 0.5j * cuts.tangent * cuts.room)[cuts.substantial]
    core = solution.inside(centres)
    peaks = [gauges(cuts.start, faces), gauges(cuts.at(1.0), far_faces)]
    peaks += [gauges(centres, dot(core, np.exp(1j * np.angle(core[:, case, None])))) for case in (BY_TORQUE, BY_SHEAR)]

    index = np.flatnonzero(cuts.crosses_wall)
    middles, mean = cuts.at(0.5), np.zeros_like(faces)
    mean[index] = solution.mean_across(cuts.edge[index], cuts.share[index], cuts.facing[index], cuts.far_share[index])
    highest = np.abs([faces, far_faces, mean]).max(axis=0)
    highest[cuts.substantial] = np.maximum(highest[cuts.substantial], np.abs(core))
    means = gauges(middles[index], mean[index])

    walls = []
    for own in cuts.walls:
        central = own[first_best(-np.abs(middles[own] - middles[own].mean()))]
        straight = abs(middles[central] - middles[own].mean()) < cuts.length[central] / 2
        middle = shape.rounded(complex(middles[own].mean() if straight else middles[central]) + shape.centroid)
        stresses = (float(np.abs(part[own, case]).max()) for case in (BY_TORQUE, BY_SHEAR) for part in (mean, highest))
        walls.append(Wall(middle.real, middle.imag, float(cuts.length[own].min()), *stresses))
    # From the left, as they are read on the drawing; then from the top.
    walls.sort(key=lambda wall: (-round(wall.y / shape.width * 40 + 0.01), -wall.z))
    return UnitStresses(tuple(walls), Gauges.joined([*peaks, means]), means)
