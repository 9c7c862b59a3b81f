"""The webs of any shape: the runs of concrete on the level line where it is narrowest. All is from the centroid."""

import math
from functools import lru_cache

import numpy as np

from ccc69.base.arrays import Floats, first_best
from ccc69.base.records import dataclass
from ccc69.sections.planes import Outlines
from ccc69.sections.shape import Shape

NUDGE = 1e-7  # of the depth: keeps a line off the vertices
_COVER = 0.1  # of the depth: the neck is not sought nearer than this to a fibre
_UPSTAND = 0.5  # outside the chords, a part narrower than this share of the neck is a kerb, not a web
_STEP = 1e-3  # of the depth, to measure a slope


def runs(shape: Shape, at: float, upright: bool = False) -> Floats:
    """[run, (from, to)]: the concrete on the level line at a height, or on the upright line at an offset."""
    start, end = shape.boundary.start, shape.boundary.end
    (u0, v0), (u1, v1) = ((p.imag, p.real) if upright else (p.real, p.imag) for p in (start, end))
    met = (v0 > at) != (v1 > at)
    return np.sort(u0[met] + (u1 - u0)[met] * (at - v0[met]) / (v1 - v0)[met]).reshape(-1, 2)


def width_at(shape: Shape, z: float, reach: tuple[float, float] = (-math.inf, math.inf)) -> float:
    """Of the concrete at a height, between two offsets."""
    return float(np.diff(np.clip(runs(shape, z), *reach)).sum())


@lru_cache(maxsize=1024)
def chords(shape: Shape) -> tuple[float, float]:
    """The heights of the elastic tension and compression under a sagging moment. They are I / S apart."""
    outline = Outlines.of([shape])
    zero = np.zeros(1)
    halves = outline.integral(outline.bottom, zero, lambda z: z), outline.integral(zero, outline.top, lambda z: z)
    low, high = (float(moment[0] / force[0]) for force, moment in halves)
    return low, high


def _band(shape: Shape) -> tuple[float, float]:
    """The heights between which a web may be at its thinnest."""
    low, high = chords(shape)
    return min(_COVER * shape.depth - shape.bottom, low), max(shape.top - _COVER * shape.depth, high)


@dataclass(frozen=True)
class Web:
    """One run of the neck."""

    z: float
    faces: tuple[float, float]  # its offsets there: right, then left
    leans: tuple[float, float]  # dy/dz of each face
    cosine: float  # of its slope from the upright
    reach: tuple[float, float]  # halfway to its neighbours

    @property
    def y(self) -> float:
        return sum(self.faces) / 2

    @property
    def thickness(self) -> float:
        """Square to it."""
        return (self.faces[1] - self.faces[0]) * self.cosine


def _neck(shape: Shape) -> float:
    """Of equal widths, the one nearest to halfway between the chords."""
    (low, high), (lower, upper) = _band(shape), chords(shape)
    vertices, nudge, middle = np.unique(shape.boundary.start.imag), NUDGE * shape.depth, (lower + upper) / 2
    levels = np.concatenate([vertices - nudge, vertices + nudge, np.array([low, high - 2 * nudge, middle]) + nudge])
    levels = levels[(levels >= low) & (levels <= high)]
    levels = levels[np.argsort(np.abs(levels - middle), kind="stable")]
    widths = np.array([width_at(shape, z) for z in levels])
    inner = widths[(levels >= lower) & (levels <= upper)].min()
    return float(levels[first_best(-np.where(widths >= _UPSTAND * inner, widths, widths.max()).round(9))])


def webs_of(shape: Shape) -> list[Web]:
    """From the right to the left."""
    z = _neck(shape)
    own, step = runs(shape, z), _STEP * shape.depth
    # A haunch may start at the neck: the slope is that on the side where the faces turn less.
    slopes = [(near - own) / dz for dz in (step, -step) if (near := runs(shape, z + dz)).shape == own.shape]
    leans = min(slopes, key=lambda slope: round(np.abs(np.diff(slope)).sum(), 6), default=0 * own)
    bounds = [-math.inf, *((own[1:, 0] + own[:-1, 1]) / 2).tolist(), math.inf]
    return [
        Web(
            z,
            (right, left),
            (float(lean[0]), float(lean[1])),
            1 / math.hypot(1, lean.mean()) if left - right < shape.depth else 1.0,
            (bounds[k], bounds[k + 1]),
        )
        for k, ((right, left), lean) in enumerate(zip(own.tolist(), leans, strict=True))
    ]
