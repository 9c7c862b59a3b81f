"""The plan: deck, lanes, supports and section numbers, to scale."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from ccc69.base.arrays import Floats, Points
from ccc69.base.phrases import Phrase
from ccc69.girder.centreline import Centreline
from ccc69.model.bridge import Bridge
from ccc69.note.figures.marks import (
    AXIS_DASH,
    FOOTWAY_GREY,
    Labels,
    Legend,
    lane_edges,
    lanes_of,
    rectangle,
    spans_named,
    stretches,
)
from ccc69.note.layout.charts import round_ticks
from ccc69.note.layout.drawing import WIDTH, Box, Drawing, Frame
from ccc69.note.layout.sheets import Style

_MOST_SPANS = 6
_TALLEST, _MARGIN, _LEGEND = 190.0, 36.0, 16.0
_KINDS = {
    "ENCASTRE": Phrase("encastré en torsion", "held in twist"),
    "ROTULE": Phrase("libre en torsion", "free in twist"),
    "ARTICULATION": Phrase("articulation", "hinge"),
    "LIBRE": Phrase("sans appui", "no support"),
}
_CAPTION = Phrase(
    "Vue de dessus, à l'échelle. Les sections, marquées sur l'axe, sont numérotées du côté gauche.",
    "Seen from above, to scale. Sections are marked on the axis and numbered along the left side.",
)


def plans(bridge: Bridge, axis: Centreline, style: Style) -> Iterator[Drawing]:
    """The whole girder, then parts of it if it is long."""
    count = len(bridge.spans)
    yield _PlanView(bridge, axis, range(count), style).drawing
    for spans in stretches(count, _MOST_SPANS) if count > _MOST_SPANS else ():
        yield _PlanView(bridge, axis, spans, style).drawing


def _pairs(points: Points) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)


class _PlanView:
    def __init__(self, bridge: Bridge, axis: Centreline, spans: range, style: Style) -> None:
        self.bridge, self.axis, self.spans, self.style = bridge, axis, spans, style
        origins, deck = self.bridge.girder.origins, self.bridge.deck
        tips = self.bridge.girder.extent
        start, end = (
            origins[spans.start] if spans.start else tips[0],
            origins[spans.stop] if spans.stop < len(origins) - 1 else tips[1],
        )
        self.left, self.right = (deck.axis, deck.axis - deck.width) if deck and deck.width else (0.0, 0.0)
        breaks = axis.breaks
        count = min(6 * int(((breaks >= start) & (breaks <= end)).sum()) + 60, 2000)
        self.abscissae = np.linspace(start, end, count)
        self.slants = [1 / math.tan(support.skew) for support in self.bridge.girder.supports]
        point = axis.at(self.abscissae)[0]
        # The long way of the bridge lies along the page, with its start on the left.
        along = cmath.exp(0.5j * cmath.phase(((point - point.mean()) ** 2).sum()))
        self.turn = math.copysign(1.0, ((point[-1] - point[0]) / along).real) / along

        ends, directions = self._support_lines()
        cloud = [self._beside(self.abscissae, edge)[0] for edge in (self.left, 0.0, self.right)]
        outline = _pairs(np.concatenate([*cloud, ends + directions * self.left, ends + directions * self.right]))
        wide, high = np.ptp(outline, axis=0)
        tall = min((WIDTH - 2 * _MARGIN) * high / max(wide, 1e-9), _TALLEST if 2 * high < wide else 1.8 * _TALLEST)
        box = Box(_MARGIN, _LEGEND + _MARGIN, WIDTH - _MARGIN, _LEGEND + _MARGIN + max(tall, 1.0))
        self.frame = Frame.fit(outline, box)
        self.scale = float(self.frame.scale[0])
        title = Phrase("Vue en plan", "Plan") + spans_named(spans, self.bridge)
        caption = _CAPTION + (Phrase(" V1 est la voie 1.", " V1 is lane 1.") if lanes_of(self.bridge) else "")
        self.drawing = Drawing(title, box.top + _MARGIN - 8, caption if len(spans) <= _MOST_SPANS else "", self._paint)

    def _support_lines(self) -> tuple[Points, Points]:
        """Each span end, and the way along its support line that gains 1 m to the left."""
        girder, ends = self.bridge.girder, slice(self.spans.start, self.spans.stop + 1)
        point, tangent = self.axis.at(np.array(girder.origins[ends]))
        skew = np.array([support.skew for support in girder.supports[ends]])
        return point * self.turn, tangent * self.turn * np.exp(1j * skew) / np.sin(skew)

    def _beside(self, abscissa: Floats, offset: float) -> tuple[Points, Points]:
        """Points at an offset, reached along the skew of the supports; and the way to the left there."""
        point, tangent = self.axis.at(abscissa + offset * np.interp(abscissa, self.bridge.girder.origins, self.slants))
        return (point + 1j * tangent * offset) * self.turn, 1j * tangent * self.turn

    def _across(self, abscissa: Floats, offset: float, beyond: float = 0.0) -> Floats:
        """On the drawing, at an offset in metres, and `beyond` points further left."""
        point, left = self._beside(abscissa, offset)
        return self.frame(_pairs(point + left * beyond / self.scale))

    def _edge(self, offset: float) -> Floats:
        return self._across(self.abscissae, offset)

    def _paint(self, drawing: Drawing) -> None:
        self.drawing, self.labels = drawing, Labels(drawing, self.style)
        detailed = len(self.spans) <= _MOST_SPANS
        self._deck(detailed)
        self._supports(detailed)
        if detailed:
            self._spans()
        self._legend()

    def _deck(self, detailed: bool) -> None:
        drawing, roadway = self.drawing, self.bridge.roadway
        if roadway and detailed:
            for left, right in (roadway.left_footway, roadway.right_footway):
                if left > right:
                    drawing.path(np.concatenate([self._edge(left), self._edge(right)[::-1]]), 0, fill=FOOTWAY_GREY)
            for offset in lane_edges(self.bridge):
                drawing.path(self._edge(offset), 0.3, 0.35, (3, 2))
        for offset in (self.left, self.right) if self.left > self.right else ():
            drawing.path(self._edge(offset), 0.8)
        drawing.path(self._edge(0.0), 0.6, dash=AXIS_DASH)

    def _supports(self, detailed: bool) -> None:
        least = 6 / self.scale if detailed else 3 / self.scale
        left, right = max(self.left, least), min(self.right, -least)
        for k, end, way in zip(range(self.spans.start, self.spans.stop + 1), *self._support_lines(), strict=True):
            support = self.bridge.supports[k]
            line = self.frame(_pairs(end + way * np.array([left, right])))
            bears = self.bridge.girder.supports[k].bears
            self.drawing.path(line, 1.1 if bears and detailed else 0.4)
            half = (support.bearing_spacing or 0) / 2 / abs(way) or (left - right) / 4
            if detailed:
                _symbol(
                    self.drawing,
                    support.kind,
                    *self.frame(_pairs(end + way * np.array([0, min(half, left), max(-half, right)]))),
                )
            notes = [f"{support.skew:g} gr"] * (support.skew != 100)
            notes += ["KV"] * bool(support.vertical_spring) + ["KT"] * bool(support.twist_spring)
            notes += ["KM"] * bool(support.bending_spring) + [support.flexion or ""] * bool(support.flexion)
            at = line[1] - _pairs(way / abs(way)) * 12
            if self.labels.add(at, f"A{k + 1}", 8, bold=True) and notes and detailed:
                self.labels.add(at + np.array([0, 9 if way.imag < 0 else -9]), " ".join(notes), 6.5)

    def _spans(self) -> None:
        sections, origins = self.bridge.places, self.bridge.girder.origins
        for k in self.spans:
            span, x = self.bridge.spans[k], sections.abscissa[sections.of_span[k]]
            gap = span.length / span.divisions * self.scale
            step = next((n for n in (1, 2, 5, 10, 20, 50, 100) if n * gap >= 13), 200)
            inner = np.arange(step, span.divisions, step)
            for offset, low, high in ((self.left, 0, 3), (0.0, -2, 2)):
                for tick in zip(*(self._across(x[inner], offset, end) for end in (low, high)), strict=True):
                    self.drawing.path(tick, 0.4)
            # The two ends stand a little inside their span, clear of the next one's.
            numbers = np.concatenate([[0, span.divisions], inner])
            inward = np.concatenate([[4.0, -6.0], 0 * inner]) / self.scale
            for number, at in zip(numbers, self._across(x[numbers] + inward, self.left, 9), strict=True):
                self.labels.add(at, str(number), 6)

            radii = " → ".join(f"{radius:g}" if radius else "∞" for radius in span.radii)
            middle = np.array([origins[k] + span.length / 2])
            at = self._across(middle, self.right, -14)[0]
            at[0] += 24 * (at - self._across(middle, self.right)[0])[0] / 14
            if self.labels.add(at, f"T{k + 1}", 8, bold=True):
                down = -1 if at[1] < self._across(middle, self.right)[0, 1] else 1
                for line, text in enumerate((f"D = {span.length:g} m", f"R = {radii} m" if any(span.radii) else ""), 1):
                    self.labels.add(at + np.array([0, down * (1 + 7.5 * line)]), text, 6.5)
        for k in (k for k in sections.named if sections.span[k] in self.spans):
            cut = [self._across(sections.abscissa[k : k + 1], *end)[0] for end in ((self.right, -3), (self.left, 14))]
            self.drawing.path(cut, 0.5, dash=(2, 1.5))
            self.labels.add(cut[1] + np.array([0, 5]), sections.labels[k], 6.5)
        first = np.array([origins[self.spans.start] + self.bridge.spans[self.spans.start].length / 3])
        for number, lane in enumerate(lanes_of(self.bridge), 1):
            if lane.width * self.scale > 6:
                clear = 4.5 * (abs(lane.offset) * self.scale < 3 and lane.width * self.scale > 13)  # of the axis
                self.labels.add(self._across(first, lane.offset, clear)[0], f"V{number}", 6)

    def _legend(self) -> None:
        drawing, legend = self.drawing, Legend(self.drawing, self.style, 0, 4)
        legend.line(Phrase("axe", "axis"), 0.6, AXIS_DASH)
        if len(self.spans) <= _MOST_SPANS:
            deck = self.bridge.deck
            if deck and deck.left_footway + deck.right_footway:
                legend.swatch(Phrase("trottoir", "footway"), FOOTWAY_GREY)
            for kind in dict.fromkeys(s.kind for s in self.bridge.supports[self.spans.start : self.spans.stop + 1]):
                centre = np.array(legend.add(_KINDS[kind], 12))
                _symbol(drawing, kind, centre, centre + np.array([3.5, 0]), centre - np.array([3.5, 0]))
        bar = float(np.diff(round_ticks([0, 60 / self.scale], 2))[0])
        left = WIDTH - bar * self.scale
        drawing.path([(left, 9), (left, 6), (WIDTH, 6), (WIDTH, 9)], 0.8)
        drawing.label((left - 4, 4), f"{bar:g} m", anchor="end")


def _symbol(drawing: Drawing, kind: str, centre: Floats, *bearings: Floats) -> None:
    if kind == "ENCASTRE":
        for x, y in bearings:
            rectangle(drawing, Box(x - 2.2, y - 2.2, x + 2.2, y + 2.2), 0.0)
    elif kind == "LIBRE":
        for corner in (np.array([2.5, 2.5]), np.array([2.5, -2.5])):
            drawing.path([centre - corner, centre + corner], 0.7)
    else:
        drawing.circle(centre, 3.0, 0.8, fill=0.0 if kind == "ROTULE" else 1.0)
