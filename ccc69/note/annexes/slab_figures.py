"""A panel seen from above, with the traffic running across the page and x downward."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ccc69.annexes.slab.model import Panel, Patch, Plate
from ccc69.annexes.slab.plate import Surface
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text
from ccc69.base.records import dataclass
from ccc69.note.annexes.contours import contours
from ccc69.note.layout.charts import round_ticks
from ccc69.note.layout.drawing import WIDTH, Box, Drawing, Frame

_HEIGHT = 195.0
_SAMPLES = 60
_EDGES = {"S": (1.0, ()), "E": (3.0, ()), "L": (0.6, (4.0, 2.0))}
_KEY = Phrase(
    "Bords : trait épais, encastré ; trait moyen, appuyé ; tirets, libre. En gris, les impacts au feuillet moyen.",
    "Edges: thick line, clamped; medium line, simple; dashes, free. In grey, the impacts at mid-depth.",
)
_LEVELS = Phrase(
    " Lignes de niveau : moment par mètre, au point cerclé, dû à une charge unité. Trait mixte : bordure.",
    " Level lines: moment for each metre, at the circled point, under a unit load. Chain line: kerb.",
)


@dataclass(frozen=True, eq=False)
class View:
    """One picture of a panel."""

    heading: Text
    plate: Plate
    impacts: Sequence[Patch]
    points: Sequence[tuple[str, float, float]]
    surface: Surface | None = None


def plan(title: Text, panel: Panel, views: Sequence[View]) -> Drawing:
    """The views side by side."""
    drawing = Drawing(title, _HEIGHT, _KEY + _LEVELS if views[0].surface else _KEY)
    width = WIDTH / max(len(views), 2 if views[0].surface else 1)
    for k, view in enumerate(views):
        drawing.label(((k + 0.5) * width, _HEIGHT - 10), view.heading, 7.5)
        _Painter(drawing, view, Box(k * width + 40, 18, (k + 1) * width - 12, _HEIGHT - 22)).paint(panel)
    return drawing


def _limits(view: View) -> tuple[list[float], list[float]]:
    """Of x and y: the panel, and its neighbour beyond a continuous edge."""
    plate, surface = view.plate, view.surface
    xs = surface.across.nodes[[0, -1]].tolist() if surface else [0.0, plate.width]
    ys = surface.along.nodes[[0, -1]].tolist() if surface and plate.finite else [-plate.length / 2, plate.length / 2]
    return xs, ys


def _shown(view: View, start: float, end: float) -> tuple[float, float]:
    """A long panel is shown around its points and the loads near them."""
    width, ys = view.plate.width, [y for _, _, y in view.points]
    if end - start <= 4.2 * width:
        return start, end
    reach = width + 2
    ys += [p.y + side * min(p.v / 2, reach) for p in view.impacts for side in (-1, 1) if abs(p.y - ys[0]) < reach]
    return max(min(ys) - width, start), min(max(ys) + width, end)


class _Painter:
    def __init__(self, drawing: Drawing, view: View, box: Box) -> None:
        self.drawing, self.view = drawing, view
        (self.low, self.high), self.ends = _limits(view)
        self.start, self.end = _shown(view, *self.ends)
        self.frame = Frame.fit([(self.start, -self.high), (self.end, -self.low)], box)

    def at(self, points: ArrayLike) -> Floats:
        return self.frame(np.asarray(points, float)[..., ::-1] * (1, -1))

    def paint(self, panel: Panel) -> None:
        drawing, view = self.drawing, self.view
        for _, x, y, u, v in view.impacts:
            if x + u / 2 >= self.low and x - u / 2 <= self.high and y + v / 2 >= self.start and y - v / 2 <= self.end:
                low, high = np.clip([x - u / 2, x + u / 2], self.low, self.high)
                first, last = np.clip([y - v / 2, y + v / 2], self.start, self.end)
                drawing.path(self.at([(low, first), (high, first), (high, last), (low, last)]), 0.5, 0.3, fill=0.82)
        if view.surface:
            self._levels(view.surface)
            for kerb in (panel.roadway.low, panel.roadway.high) if panel.roadway else ():
                if self.low < kerb < self.high:
                    drawing.path(self.at([(kerb, self.start), (kerb, self.end)]), 0.7, dash=(7, 2, 1, 2))
        self._edges()
        for name, x, y in view.points:
            drawing.circle(self.at((x, y)), 2.0, fill=1.0)
            if name:
                drawing.label(self.at((x, y)) + np.array([4, 3]), name, 6.5, "start")

    def _edges(self) -> None:
        drawing, plate = self.drawing, self.view.plate
        # The far edge of a neighbour mirrors this panel's.
        across = dict(
            zip(np.round([self.low, self.high, 0.0, plate.width], 9), plate.edges[1::-1] + plate.edges[:2], strict=True)
        )
        for x, kind in across.items():
            drawing.path(self.at([(x, self.start), (x, self.end)]), _EDGES[kind][0], dash=_EDGES[kind][1])
            drawing.label(self.at((x, self.start)) - np.array([4, 2.4]), f"x={x:.4g}", 6.5, "end")
        ends = (*self.ends, -plate.length / 2, plate.length / 2)
        for y, kind in dict(zip(np.round(ends, 9), plate.edges[:1:-1] + plate.edges[2:], strict=True)).items():
            if self.start - 1e-6 <= y <= self.end + 1e-6:
                drawing.path(self.at([(self.low, y), (self.high, y)]), _EDGES[kind][0], dash=_EDGES[kind][1])
        for y in (self.start, self.end):
            drawing.label(self.at((self.high, y)) - np.array([0, 11]), f"y={round(y, 2):g}", 6.5)

    def _levels(self, surface: Surface) -> None:
        x, y = np.linspace(self.low, self.high, _SAMPLES), np.linspace(self.start, self.end, 2 * _SAMPLES)
        values = surface.ordinates(x, y)
        # The peak under the point is infinite.
        low, high = np.quantile(values, [0.005, 0.995])
        written: list[Floats] = []
        for level in round_ticks([low, high], 8):
            if abs(level) < 1e-9 or not values.min() < level < values.max():
                continue
            for line in contours(x, y, values, level):
                points = self.at(line)
                self.drawing.path(points, 0.35, 0.25)
                clear = [p for p in points[len(points) // 3 :: 3] if all(np.abs(p - q).max() > 17 for q in written)]
                if clear and np.ptp(points, axis=0).max() > 25:
                    written.append(clear[0])
                    self.drawing.label(clear[0] + np.array([0, 1]), f"{level:.3g}", 5.5)
