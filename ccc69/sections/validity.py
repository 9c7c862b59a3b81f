"""Tidying the rings that a user typed, and finding what keeps them from being a section."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

import numpy as np

from ccc69.base.arrays import Floats, Points, cross
from ccc69.base.records import dataclass
from ccc69.sections.polygons import Boundary, Ring, extent

# Shares of a ring's extent: points this close are one point, and edges this close touch.
_SAME_POINT = 1e-6
_TOUCHING = 2e-7
# A point typed twice with different roundings may tie a small knot: up to this size, it is undone.
_KNOT_SHARE, _KNOT_METRES = 1e-3, 0.0015


@dataclass(frozen=True)
class Fault:
    """Why some rings make no section."""

    kind: Literal["flat", "crossed", "meets", "outside", "inside"]
    ring: int  # 0 is the outline
    other: int = 0
    near: complex = 0j


def _merged(ring: Ring, tolerance: float) -> Ring:
    kept = [ring[0]]
    for point in ring[1:]:
        if abs(point - kept[-1]) > tolerance:
            kept.append(point)
    while len(kept) > 1 and abs(kept[-1] - kept[0]) <= tolerance:
        kept.pop()
    return tuple(kept)


@lru_cache(maxsize=1024)
def tidied(ring: Ring) -> Ring:
    """Without its repeated and nearly coincident points."""
    size = extent(ring)
    fine, coarse = _merged(ring, _SAME_POINT * size), _merged(ring, min(_KNOT_SHARE * size, _KNOT_METRES))
    return coarse if 3 <= len(coarse) < len(fine) and _contacts((fine,)) else fine


def _is_flat(ring: Ring) -> bool:
    """All on one line; a crossed ring may have no area either."""
    rays = np.array(ring) - ring[0]
    longest = rays[np.abs(rays).argmax()]
    return len(ring) < 3 or bool(np.abs(cross(longest, rays)).max() <= _SAME_POINT * abs(longest) ** 2)


def _contacts(rings: Sequence[Ring]) -> dict[tuple[int, int], complex]:
    """For each two rings that cross or touch, the later one first: a point where they do."""
    import shapely  # type: ignore[import-untyped]

    # shapely's own `is_valid` has no tolerance, and lets a void touch the outline.
    edges = Boundary(rings)
    sides = shapely.linestrings(_pairs(np.stack([edges.start, edges.end], axis=1)))
    i, j = shapely.STRtree(sides).query(sides, predicate="dwithin", distance=_TOUCHING * extent(rings[0]))
    apart = (j < i) & (j != edges.next[i]) & (j != edges.previous[i])
    i, j = np.divmod(np.sort(i[apart] * len(edges) + j[apart]), len(edges))
    _, firsts = np.unique(edges.ring[i] * len(rings) + edges.ring[j], return_index=True)
    return {
        (int(edges.ring[a]), int(edges.ring[b])): complex(*shapely.shortest_line(sides[a], sides[b]).coords[0])
        for a, b in zip(i[firsts], j[firsts], strict=True)
    }


def _pairs(points: Ring | Points) -> Floats:
    """With a last axis for y and z."""
    return np.stack([np.real(points), np.imag(points)], axis=-1)


@lru_cache(maxsize=256)
def faults(rings: tuple[Ring, ...]) -> tuple[Fault, ...]:
    """Of tidied rings; none if they make a section."""
    if flat := [Fault("flat", k) for k, ring in enumerate(rings) if _is_flat(ring)]:
        return tuple(flat)
    contacts = _contacts(rings)
    if crossed := [Fault("crossed", k, k, near) for (k, other), near in contacts.items() if k == other]:
        return tuple(crossed)
    found = {k: Fault("meets", k, other, near) for (k, other), near in reversed(contacts.items())}
    if found:
        return tuple(found.values())
    return _misplaced(rings)


def _misplaced(rings: Sequence[Ring]) -> tuple[Fault, ...]:
    """The voids outside the outline, or inside another void, among rings that do not meet."""
    import shapely

    areas = shapely.STRtree([shapely.Polygon(_pairs(ring)) for ring in rings])
    within = sorted(areas.query(shapely.points(_pairs(tuple(ring[0] for ring in rings))), "within").T.tolist())
    found = {k: Fault("inside", k, other) for k, other in reversed(within) if k and other not in (0, k)}
    held = {k for k, other in within if not other}
    return tuple((found | {k: Fault("outside", k) for k in range(1, len(rings)) if k not in held}).values())
