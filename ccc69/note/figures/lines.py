"""An influence line with the loads of one extreme on it, above the same loads on the unrolled deck."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ccc69.analysis.loaded_lines import LoadedLine
from ccc69.analysis.shares import Share
from ccc69.base.arrays import Floats
from ccc69.base.phrases import COLON, Phrase, listed
from ccc69.base.quantities import Quantity
from ccc69.codes import regulation_of
from ccc69.loads.files import Files
from ccc69.loads.lm1 import LoadModel1
from ccc69.loads.loading import Loading
from ccc69.loads.spread import Footways
from ccc69.model.bridge import Bridge
from ccc69.note.chapters.names import EFFECTS, action_name, case_name, of_effect, without_isostatic
from ccc69.note.figures.marks import (
    ABSCISSA,
    AXIS_DASH,
    Labels,
    Legend,
    lane_edges,
    mark_supports,
    rectangle,
    spans_named,
)
from ccc69.note.layout.charts import DASHES, Chart
from ccc69.note.layout.drawing import WIDTH, Box, Drawing
from ccc69.note.layout.sheets import Block, Paragraph, Style

_CHART = Box(60, 76, WIDTH - 16, 172)
_DECK_BOTTOM, _DECK_TOP = 4.0, 46.0
_LIGHT, _SPREAD, _HEAVY = 0.89, 0.74, 0.56
_VEHICLE_WIDTH = 3.0  # a symbol: tracks and axles are calculated on their centre line
_OFFSET = Quantity("m", 2)
_HOW_TO_READ = Phrase(
    "Chaque courbe donne l'effet d'une charge unité descendante, à l'excentrement e, positif à gauche. En dessous, le "
    "tablier déroulé montre où sont les charges. « ccc69 explain » en donne le calcul.",
    "Each curve gives the effect of a unit downward load at the offset e, positive to the left. Below it, the unrolled "
    "deck shows where the loads stand. `ccc69 explain` gives the arithmetic.",
)


def line_drawings(bridge: Bridge, lines: Sequence[LoadedLine], style: Style) -> Iterator[Block]:
    """One for each line, after a word on how to read them."""
    for k, line in enumerate(lines):
        if not k:
            yield Paragraph(_HOW_TO_READ)
        yield _drawing(bridge, line, style)


def _offsets(line: LoadedLine) -> list[float]:
    """The axis, and the outermost places of the traffic, or else of the footways, if their lines differ."""
    traffic = [share for share in line.shares if not isinstance(share.load, Footways)]
    if not any(len(share.loading.points) + len(share.loading.patches) for share in traffic):
        traffic = line.shares
    loads = [part for share in traffic for part in (share.loading.points, share.loading.patches)]
    offsets = np.concatenate([[0.0], *(part["offset"] for part in loads)])
    outer = [offset for offset in (offsets.max(), offsets.min()) if abs(offset) > 1e-6 and line.couple.any()]
    return [0.0, *map(float, outer)]


def _drawing(bridge: Bridge, line: LoadedLine, style: Style) -> Drawing:
    effect = EFFECTS[line.effect]
    title = (
        effect.name
        + Phrase(" en ", " at ")
        + f"{line.at} — "
        + case_name(line.case)
        + without_isostatic(line.case)
        + ", "
        + ("maximum", "minimum")[line.side]
    )
    title += COLON + style.amount(line.value, of_effect(line.effect)) + spans_named(line.spans, bridge)
    acting = listed(
        f"{share.factor:.7g} × " + action_name(share.action)
        for share in line.shares
        if len(share.loading.points) or len(share.loading.patches) or share.loading.patterns
    )
    caption = Phrase("Charges", "Loads") + COLON + (acting if acting.en else Phrase("aucune", "none")) + "."
    return Drawing(title, 196, caption, partial(_paint, bridge, line, style))


def _paint(bridge: Bridge, line: LoadedLine, style: Style, drawing: Drawing) -> None:
    effect, offsets = EFFECTS[line.effect], _offsets(line)
    curves = np.array([line.load + offset * line.couple for offset in offsets])
    low, high = min(curves.min(), 0), max(curves.max(), 0)
    axles = any((share.loading.points["side"] != 0).any() for share in line.shares)
    room = 0.06 * (high - low)
    unit = Phrase("ordonnée", "ordinate") + (f" ({effect.ordinate_unit})" if effect.ordinate_unit else "")
    chart = Chart(drawing, _CHART, line.x, [low - room, high + room * (1 + 2 * axles)], ABSCISSA, unit, tight=True)
    legend = Legend(drawing, style, _CHART.left, drawing.height - 9)
    for k, offset in enumerate(offsets):
        legend.line(f"e = {style.amount(offset, _OFFSET)}" if k else Phrase("sur l'axe", "on the axis"), 0.9, DASHES[k])

    deck = _Deck(bridge, line, chart)
    _spread_loads(line, chart, deck, legend, offsets)
    labels = Labels(drawing, style)
    mark_supports(chart, labels, bridge, line.spans)
    deck.outline(labels)
    for k, values in enumerate(curves):
        chart.curve(line.x, values, dash=k)
    _point_loads(line, chart, deck, legend)
    for x, y in (chart.frame((line.section, 0)), legend.add("section", 8)):
        drawing.circle((x, y), 2.4, 0.7, fill=1.0)


class _Deck:
    """The strip under the chart, with the left edge on top."""

    def __init__(self, bridge: Bridge, line: LoadedLine, chart: Chart) -> None:
        self.bridge, self.line, self.chart = bridge, line, chart
        edges = [bridge.deck.axis, bridge.deck.axis - bridge.deck.width] if bridge.deck else []
        edges += [convoy.offset + side for convoy in bridge.convoys for side in (1.5, -1.5)]
        self.left, self.right = max([*edges, 0.5]), min([*edges, -0.5])

    def x(self, abscissa: float) -> float:
        return float(self.chart.frame((abscissa, 0))[0])

    def y(self, offset: float) -> float:
        return float(np.interp(offset, (self.right, self.left), (_DECK_BOTTOM, _DECK_TOP)))

    def box(self, start: float, end: float, offset: float, width: float) -> Box:
        return Box(self.x(start), self.y(offset - width / 2), self.x(end), self.y(offset + width / 2))

    def outline(self, labels: Labels) -> None:
        drawing, spans, deck = self.chart.drawing, self.line.spans, self.bridge.deck
        start, end = self.x(self.line.x[0]), self.x(self.line.x[-1])
        top, bottom = (self.y(deck.axis), self.y(deck.axis - deck.width)) if deck else (_DECK_TOP, _DECK_BOTTOM)
        for offset in lane_edges(self.bridge) if not regulation_of(self.bridge).lanes_move else ():
            drawing.path([(start, self.y(offset)), (end, self.y(offset))], 0.25, 0.4, (3, 2))
        drawing.path([(start, self.y(0)), (end, self.y(0))], 0.4, dash=AXIS_DASH)
        for origin in self.bridge.girder.origins[spans.start + 1 : spans.stop]:
            drawing.path([(self.x(origin), bottom), (self.x(origin), top)], 0.5)
        rectangle(drawing, Box(start, bottom, end, top), None, 0.6)
        labels.add((_CHART.left - 20, _DECK_TOP - 4), Phrase("gauche", "left"))
        labels.add((_CHART.left - 20, _DECK_BOTTOM + 4), Phrase("droite", "right"))


def _ordinate(line: LoadedLine, x: Floats, offset: Floats | float) -> Floats:
    return np.interp(x, line.x, line.load) + offset * np.interp(x, line.x, line.couple)


def _shade(share: Share, width: float, in_lane: bool) -> tuple[float, Phrase]:
    if in_lane:
        return _SPREAD, Phrase("charge de voie", "lane load")
    if isinstance(share.load, Footways):
        return _LIGHT, Phrase("trottoir chargé", "loaded footway")
    if isinstance(share.load, Files):
        return _HEAVY, Phrase("véhicule", "vehicle")
    if isinstance(share.load, LoadModel1) and width < share.load.roadway.width - 1e-9:
        return _HEAVY, Phrase("voie 1", "lane 1")
    return _SPREAD, Phrase("zone chargée", "loaded zone")


def _spread_loads(line: LoadedLine, chart: Chart, deck: _Deck, legend: Legend, curves: list[float]) -> None:
    """The heavier a load, the darker, and the later it is drawn. One outside the curves shows on the deck only."""
    first, last = line.x[0], line.x[-1]
    found = [
        (
            *_shade(share, width, lane),
            max(patch["start"], first),
            min(patch["end"], last),
            patch["offset"],
            width,
        )
        for share in line.shares
        for patch, width, lane in zip(share.loading.patches, share.widths, share.in_lane, strict=True)
        if patch["start"] < last and patch["end"] > first
    ]
    found.sort(key=lambda patch: -patch[0])
    for grey, _, start, end, offset, width in found:
        inside = line.x[(line.x > start + 1e-6) & (line.x < end - 1e-6)]
        x = np.concatenate([[start + 1e-6], inside, [end - 1e-6]])
        outline = np.stack([np.r_[start, x, end], np.r_[0, _ordinate(line, x, offset), 0]], axis=1)
        if min(curves) - 1e-6 <= offset <= max(curves) + 1e-6 or not line.couple.any():
            chart.drawing.path(chart.frame(outline), 0, fill=grey)
        rectangle(chart.drawing, deck.box(start, end, offset, width or _VEHICLE_WIDTH), grey, 0.25 * (grey == _LIGHT))
    for grey, name in dict.fromkeys(patch[:2] for patch in found):
        legend.swatch(name, grey)


def _point_loads(line: LoadedLine, chart: Chart, deck: _Deck, legend: Legend) -> None:
    drawing = chart.drawing
    for share in (share for share in line.shares if share.is_couple):
        x = np.clip(share.loading.points["x"][0], line.x[0], line.x[-1])
        for centre in ((deck.x(x), deck.y(0)), legend.add(action_name(share.action), 8)):
            drawing.path(np.array([(-4, 0), (0, 4), (4, 0), (0, -4)]) + centre, 0, fill=0.0)
    points = np.concatenate([Loading().points, *(share.loading.points for share in line.shares if not share.is_couple)])
    points = points[(points["x"] >= line.x[0] - 1e-6) & (points["x"] <= line.x[-1] + 1e-6)]
    axles, slices = points[points["side"] != 0], points[points["side"] == 0]
    ordinates = _ordinate(line, axles["x"] + 1e-6 * axles["side"], axles["offset"])
    for axle, ordinate in zip(axles, ordinates, strict=True):
        tip, box = chart.frame((axle["x"], ordinate)), deck.box(axle["x"], axle["x"], axle["offset"], 2.0)
        drawing.arrow(tip + np.array([0, 12]), tip)
        drawing.path([(box.left, box.bottom), (box.left, box.top)], 1.5)
    for one in slices:
        x, y = deck.x(one["x"]), deck.y(one["offset"])
        rectangle(drawing, Box(x - 0.8, y - 0.8, x + 0.8, y + 0.8), 0.4)
    if len(axles):
        x, y = legend.add(Phrase("essieu", "axle"), 6)
        drawing.arrow((x, y + 5), (x, y - 4))
    if len(slices):
        x, y = legend.add(Phrase("largeur en partie chargée", "width partly loaded"), 4)
        rectangle(drawing, Box(x - 0.8, y - 0.8, x + 0.8, y + 0.8), 0.4)
