"""A section to scale, seen from the start of the bridge: Y grows to the left."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase
from ccc69.note.layout.drawing import CHARACTER, WIDTH, Box, Drawing, Frame
from ccc69.sections.section import Section
from ccc69.sections.walls import Wall

# Between these heights, a drawing and its table share a page, and no second drawing fits on it.
_SHORTEST, _TALLEST = 110.0, 170.0
_SIDE, _BELOW, _ABOVE = 60.0, 30.0, 14.0
_POINTS_PER_METRE = 72 / 0.0254
_MOST_NAMED_WALLS = 40


def _seen(points: ArrayLike) -> Floats:
    return np.stack([-np.real(np.asarray(points)), np.imag(np.asarray(points))], axis=-1)


def section_figure(section: Section, centre: complex, walls: Sequence[Wall]) -> Drawing:
    """With its centroid, its shear centre and its walls."""
    shape = section.shape
    cloud = _seen([*shape.corners, centre])
    width, height = np.ptp(cloud, axis=0)
    rough = _POINTS_PER_METRE * max(width / (WIDTH - 2 * _SIDE), height / _TALLEST)
    power = 10.0 ** math.floor(math.log10(rough))
    ratio = power * next(k for k in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10) if k * power >= rough * 0.9999)
    width, height = np.array([width, height]) * _POINTS_PER_METRE / ratio
    room = max(height, _SHORTEST)
    low = _BELOW + (room - height) / 2
    frame = Frame.fit(cloud, Box((WIDTH - width) / 2, low, (WIDTH + width) / 2, low + height))
    caption = Phrase(
        f"Échelle 1/{ratio:g}, vue depuis l'origine du pont ; cotes en mètres. G : centre de gravité ; "
        "C : centre de torsion ; P1, P2… : parois.",
        f"Scale 1:{ratio:g}, seen from the start of the bridge; dimensions in metres. G: centroid; "
        "C: shear centre; P1, P2…: walls.",
    )
    drawing = Drawing(f"Section {section.name}", _BELOW + room + _ABOVE, caption, states_its_scale=True)
    for k, ring in enumerate(shape.rings):
        drawing.path(frame(_seen(ring)), 0.8, fill=1.0 if k else 0.85)

    (right, bottom), (left, top) = frame(_seen(shape.corners))
    g, c = frame(_seen([shape.centroid, centre]))
    for axis in ([(left - 8, g[1]), (right + 8, g[1])], [(g[0], bottom - 6), (g[0], top + 6)]):
        drawing.path(axis, 0.3, 0.4, dash=(6, 1.5, 1, 1.5))
    drawing.circle(g, 2.0, fill=0.0)
    drawing.label(g + np.array([4, 3]), "G", 8, "start", bold=True)
    drawing.circle(c, 3.2)
    drawing.label(c + np.array([-5, -8]), "C", 8, "end", bold=True)

    for number, wall in enumerate(walls if len(walls) <= _MOST_NAMED_WALLS else (), 1):
        at = frame(_seen(complex(wall.y, wall.z)))
        # Off the centroid's own marks.
        if min(np.hypot(*(at - g)), np.hypot(*(at - c))) < 12:
            at += (28, 0) if wall.thickness * frame.scale[0] > 40 else (0, 20)
        drawing.label(at - (0, 2.1), f"P{number}", 6)

    _dimension(drawing, (left, low - 20), (right, low - 20), shape.width)
    _dimension(drawing, (right + 26, bottom), (right + 26, top), shape.depth)
    for tip, name in (((-24, 0), "Y"), ((0, 24), "Z")):
        origin = np.array([left - 18, low - 20])
        drawing.arrow(origin, origin + tip, 0.4)
        drawing.label(origin + np.array(tip) * 1.15 - (7 * CHARACTER * (name == "Y"), 2.4 * (name == "Y")), name)
    return drawing


def _dimension(drawing: Drawing, start: tuple[float, float], end: tuple[float, float], length: float) -> None:
    middle, upright = (np.array(start) + end) / 2, start[0] == end[0]
    drawing.arrow(middle, start, 0.3)
    drawing.arrow(middle, end, 0.3)
    drawing.label(middle + ((-3, 0) if upright else (0, 3)), f"{length:.3f}", angle=90 * upright)
