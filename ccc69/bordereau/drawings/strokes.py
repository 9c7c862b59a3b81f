"""From the entities of a DXF file to chains of points, as the drawing shows them. A point is x + iy."""

import cmath
import logging
import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from ezdxf.filemanagement import readfile
from ezdxf.math import Matrix44, Vec3

from ccc69.base.phrases import Phrase, Text, say
from ccc69.base.records import dataclass
from ccc69.bordereau.cards.sections import CIRCLE_SIDES, MOST_ENTITIES
from ccc69.bordereau.drawings.folder import DrawingError

# ezdxf reports what it mends in a file, which is no concern of the user's.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())

_ANNOTATIONS = {
    *("TEXT", "MTEXT", "ATTDEF", "ATTRIB", "RTEXT", "ARCALIGNEDTEXT", "TOLERANCE", "ACAD_TABLE"),
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MULTILEADER", "MLEADER"),
    *("HATCH", "MPOLYGON", "SOLID", "WIPEOUT", "POINT", "XLINE", "RAY", "SHAPE", "VIEWPORT", "LIGHT"),
    *("IMAGE", "OLEFRAME", "OLE2FRAME", "PDFUNDERLAY", "DWFUNDERLAY", "DGNUNDERLAY"),
}
_DEEPEST = 32  # blocks within blocks
_SPLINE_FRAME = 16  # the flag of a vertex that steers a smoothed polyline, and is not on it
_FEWEST_PIECES = 12  # of an arc of as many degrees or more
_TILT = 1e-3


@dataclass(frozen=True)
class Placed:
    """An entity, where its blocks put it."""

    entity: Any
    matrix: Matrix44
    layers: tuple[str, ...]  # those of the blocks that hold it, then its own


@dataclass(frozen=True)
class Stroke:
    """A chain of points; a closed one ends where it starts."""

    points: tuple[complex, ...]
    layer: str
    slack: float  # how far it may stand from the curve that was drawn


@dataclass(frozen=True)
class Draft:
    """What a DXF file holds, annotations apart."""

    unit_code: int  # $INSUNITS
    placed: tuple[Placed, ...]
    hidden: frozenset[str]  # the layers that are off or frozen, in capitals


def read_draft(path: Path) -> Draft:
    """The model space, with its blocks opened."""
    document = readfile(path)
    hidden = {layer.dxf.name.upper() for layer in document.layers if layer.is_off() or layer.is_frozen()}
    placed = []
    for count, one in enumerate(_walk(document.modelspace(), Matrix44(), ())):
        if count >= MOST_ENTITIES:
            cause = Phrase(
                f"avec ses blocs, il dépasse la limite de {MOST_ENTITIES} entités",
                f"with its blocks, it is past the limit of {MOST_ENTITIES:,} entities",
            )
            raise DrawingError("DXF", cause, Phrase("Exporter la section seule.", "Export the section alone."))
        if one:
            placed.append(one)
    # ezdxf gives a file that has no header one of its own, in metres.
    code = document.header.get("$INSUNITS", 0) if b"$INSUNITS" in path.read_bytes() else 0
    return Draft(code, tuple(placed), frozenset({*hidden, "DEFPOINTS"}))


def _walk(entities: Iterable[Any], matrix: Matrix44, above: tuple[str, ...]) -> Iterator[Placed | None]:
    """None for each step that draws nothing, so that every step is counted."""
    if len(above) > _DEEPEST:
        raise DrawingError(
            "DXF",
            Phrase(
                "un bloc se contient lui-même, ou les blocs sont trop imbriqués",
                "a block holds itself, or blocks are nested too deep",
            ),
            Phrase("Décomposer les blocs.", "Explode the blocks."),
        )
    for entity in entities:
        if entity.dxftype() in _ANNOTATIONS:
            yield None
            continue
        known = entity.dxf.is_supported("layer")
        if known and entity.dxf.invisible:
            yield None
            continue
        own = entity.dxf.layer if known else entity.graphic_properties().get("layer", "0")
        layers = (*above, above[-1] if above and own == "0" else own)
        block = entity.block() if entity.dxftype() == "INSERT" else None
        if block is None or block.block_record.is_xref:
            yield Placed(entity, matrix, layers)
            continue
        if entity.mcount > MOST_ENTITIES:
            raise DrawingError(
                "DXF",
                Phrase(
                    f"un réseau dépasse la limite de {MOST_ENTITIES} entités",
                    f"an array is past the limit of {MOST_ENTITIES:,} entities",
                ),
                Phrase("Le supprimer.", "Remove it."),
            )
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield None
            yield from _walk(block, copy.matrix44() @ matrix, layers)


def stroke_of(placed: Placed, most: int) -> Stroke | None:
    """None if it has more than `most` points. Whatever could be a void, but cannot be read, is refused."""
    entity, layer = placed.entity, placed.layers[-1]
    damaged = DrawingError(
        "DXF",
        Phrase(
            f"une entité {entity.dxftype()} du calque {layer} est endommagée",
            f"a {entity.dxftype()} of layer {layer} is damaged",
        ),
        Phrase("La redessiner.", "Draw it again."),
    )
    points: list[Vec3] = []
    slack = 0.0
    try:
        for piece, step in _pieces(placed):
            piece = list(placed.matrix.transform_vertices(piece))
            slack = max([slack, *(a.distance(b) * step / 10 for a, b in pairwise(piece))])
            points += piece[bool(points) :]
            if len(points) > most:
                return None
    except (ArithmeticError, ValueError, TypeError, AttributeError) as error:
        raise damaged from error
    flat = tuple(complex(point.x, point.y) for point in points)
    if not all(math.isfinite(part) and abs(part) < 1e12 for point in points for part in point):
        raise damaged
    reach = max((abs(point - flat[0]) for point in flat), default=0.0)
    if any(abs(point.z - points[0].z) > _TILT * reach + 1e-9 for point in points):
        cause = Phrase(
            f"l'entité {entity.dxftype()} en {spot(flat[0], layer).fr} n'est pas dans le plan xy",
            f"the {entity.dxftype()} at {spot(flat[0], layer).en} does not lie in the plane of x and y",
        )
        raise DrawingError(
            "DXF",
            cause,
            Phrase("Dessiner la section en plan, ou l'aplatir.", "Draw the section in plan, or flatten it."),
        )
    return Stroke(flat, layer, slack)


def spot(point: complex, layer: Text) -> Phrase:
    """A place, as the CAD program shows it."""
    return Phrase(
        f"x={round(point.real, 4) + 0.0:.11g} y={round(point.imag, 4) + 0.0:.11g} (calque {say(layer, 'fr')})",
        f"x={round(point.real, 4) + 0.0:.11g} y={round(point.imag, 4) + 0.0:.11g} (layer {say(layer, 'en')})",
    )


def _pieces(placed: Placed) -> Iterator[tuple[list[Vec3], float]]:
    """Straight or curved pieces, end to end, each with the angle by which its sides turn."""
    entity = placed.entity
    kind, data = entity.dxftype(), entity.dxf
    if kind == "LINE":
        yield [data.start, data.end], 0.0
    elif kind == "LWPOLYLINE":
        vertices = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")]
        yield from _bulging(entity, vertices, entity.closed)
    elif kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        kept = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & _SPLINE_FRAME]
        if entity.is_3d_polyline:
            yield [vertex.location for vertex in kept + kept[: entity.is_closed]], 0.0
        else:
            vertices = [(complex(vertex.location.x, vertex.location.y), vertex.bulge) for vertex in kept]
            yield from _bulging(entity, vertices, entity.is_closed)
    elif kind in ("ARC", "CIRCLE"):
        start, end = map(math.radians, (data.start_angle, data.end_angle) if kind == "ARC" else (0, 360))
        turns, step = _unit_arc(start, _sweep(start, end))
        yield _in_plane(entity, [complex(data.center.x, data.center.y) + data.radius * turn for turn in turns]), step
    elif kind == "ELLIPSE":
        turns, step = _unit_arc(data.start_param, _sweep(data.start_param, data.end_param))
        yield [data.center + data.major_axis * turn.real + entity.minor_axis * turn.imag for turn in turns], step
    else:
        raise _unreadable(placed)


def _unreadable(placed: Placed) -> DrawingError:
    entity, layer = placed.entity, placed.layers[-1]
    kind, points = Phrase(entity.dxftype(), entity.dxftype()), []
    remedy = Phrase("La décomposer, ou la convertir en polyligne", "Explode it, or convert it to a polyline")
    if kind.en == "SPLINE":
        remedy, points = (
            Phrase("La convertir en polyligne", "Convert it to a polyline"),
            [*entity.fit_points, *entity.control_points],
        )
    elif kind.en == "INSERT":
        kind, remedy, points = (
            Phrase("INSERT (bloc absent ou externe)", "missing or external block"),
            Phrase("La lier au dessin", "Bind it to the drawing"),
            [entity.dxf.insert],
        )
    near = [placed.matrix.transform(point) for point in points[:1]]
    where = (
        Phrase(
            f"en {spot(complex(near[0].x, near[0].y), layer).fr}", f"at {spot(complex(near[0].x, near[0].y), layer).en}"
        )
        if near
        else Phrase(f"du calque {layer}", f"of layer {layer}")
    )
    return DrawingError(
        "DXF",
        Phrase(f"l'entité {kind.fr} {where.fr} est illisible", f"the {kind.en} {where.en} cannot be read"),
        Phrase(f"{remedy.fr} ; ou l'écarter avec CALQUE=.", f"{remedy.en}; or leave it out with CALQUE=."),
    )


def _in_plane(entity: Any, points: Iterable[complex]) -> list[Vec3]:
    """From an entity's own axes: a mirrored one is often stored as seen from below."""
    return list(entity.ocs().points_to_wcs(Vec3(point.real, point.imag) for point in points))


def _bulging(entity: Any, vertices: list[tuple[complex, float]], closed: bool) -> Iterator[tuple[list[Vec3], float]]:
    """A bulge is the tangent of a quarter of its arc's angle."""
    for (start, bulge), (end, _) in pairwise(vertices + vertices[:closed]):
        if abs(bulge) < 1e-6 or start == end:
            yield _in_plane(entity, (start, end)), 0.0
            continue
        centre = (start + end) / 2 + 1j * (end - start) * (1 - bulge**2) / (4 * bulge)
        turns, step = _unit_arc(0.0, 4 * math.atan(bulge))
        yield _in_plane(entity, (start, *(centre + (start - centre) * turn for turn in turns[1:-1]), end)), step


def _sweep(start: float, end: float) -> float:
    """Anticlockwise. Ends that differ by a turn, or by its rounding, make a whole one."""
    if abs(abs(end - start) - math.tau) < 1e-6:
        return math.tau
    return (end - start) % math.tau


def _unit_arc(start: float, sweep: float) -> tuple[list[complex], float]:
    """Points round the unit circle that sweep the same area as the arc, and the angle from one to the next."""
    if abs(sweep) < 1e-9:
        return [cmath.rect(1, start)] * 2, 0.0
    if sweep == math.tau:
        step = math.tau / CIRCLE_SIDES
        radius = math.sqrt(step / math.sin(step))
        return [cmath.rect(radius, start + (k % CIRCLE_SIDES + 0.5) * step) for k in range(CIRCLE_SIDES + 1)], step
    angle = abs(sweep)
    count = max(3, math.ceil(angle / math.tau * CIRCLE_SIDES - 1e-6), min(_FEWEST_PIECES, round(math.degrees(angle))))
    # The ends stay on the circle, and the others move out to r: (2 r + (count - 2) r²) sin(step) = angle.
    radius = (math.sqrt(1 + (count - 2) * angle / math.sin(angle / count)) - 1) / (count - 2)
    radii = [1.0, *[radius] * (count - 1), 1.0]
    return [cmath.rect(r, start + sweep * k / count) for k, r in enumerate(radii)], angle / count
