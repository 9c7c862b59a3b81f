"""M, C and T along the girder: under dead load, and their envelopes."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from ccc69.analysis.envelopes import ENVELOPE_OF
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text
from ccc69.base.tables import Table
from ccc69.model.bridge import Bridge
from ccc69.model.places import IN_SECTIONS
from ccc69.model.stages import FINAL
from ccc69.note.chapters.names import CASE_NAMES, EFFECTS, of_effect, without_isostatic
from ccc69.note.figures.marks import ABSCISSA, Labels, Legend, mark_supports, spans_named, stretches
from ccc69.note.layout.charts import DASHES, Chart
from ccc69.note.layout.drawing import FULL_HEIGHT, WIDTH, Box, Drawing
from ccc69.note.layout.sheets import Style

_MOST_SPANS = 10
_PANEL = (FULL_HEIGHT - 14) / 3
_DEAD = Phrase("charge permanente, sans CP", "dead load, without CP")
_AT_ONCE = _DEAD + Phrase(", sur l'ouvrage coulé d'un coup", ", on the girder cast at once")
_LASTING = Phrase(
    "actions permanentes en fin de vie, sans coefficient", "permanent actions at the end of life, no factor"
)
_CAPTION = Phrase(
    "Valeurs aux sections, jointes par des droites, positives vers le haut ; la synthèse donne les vrais pics. "
    "M positif tend la fibre inférieure ; T est "
    "positif au début d'une travée chargée, C au début d'une travée chargée à gauche.",
    "Values at the sections, joined by straight lines, positive upward; the summary gives the true peaks. "
    "Positive M stretches the bottom fibre; T is "
    "positive at the start of a loaded span, C at the start of a span loaded on its left.",
)
_OWN = Phrase("combinaison du bordereau", "the deck's own combination")
_Curves = Mapping[Text, Floats]  # the highest first, then the lowest, then any other


def _dead(tables: Mapping[str, Table], effect: str) -> Floats:
    return tables["CHAPER"].grid(effect, "TOTAL").values[:, 0]


def dead_load_diagrams(bridge: Bridge, tables: Mapping[str, Table], style: Style) -> Iterator[Drawing]:
    """If CHAPER is printed, and the girder weighs anything."""
    if "CHAPER" in tables and tables["CHAPER"].printed and _dead(tables, "T").any():
        name = _AT_ONCE if bridge.staged else _DEAD
        curves: dict[str, _Curves] = {effect: {name: _dead(tables, effect)} for effect in IN_SECTIONS}
        yield from _diagrams(bridge, Phrase("Efforts sous charge permanente", "Effects of dead load"), curves, style)


def envelope_diagrams(bridge: Bridge, tables: Mapping[str, Table], style: Style) -> Iterator[Drawing]:
    """For each printed combination and convoy."""
    cases: dict[Text, dict[str, _Curves]] = {}
    of_convoys = "CONVOIPERM" if "CONVOIPERM" in tables and tables["CONVOIPERM"].printed else "CONVOICP"
    for effect in IN_SECTIONS:
        for name in (ENVELOPE_OF[effect], of_convoys):
            table = tables.get(name)
            for grid in table.select(effect) if table and table.printed else ():
                curves: dict[Text, Floats] = {"maximum": grid.values[:, 0], "minimum": grid.values[:, 1]}
                if bridge.staged:
                    curves[_LASTING] = tables["PHASES"].grid(effect, FINAL).values[:, 0]
                elif "CHAPER" in tables:
                    curves[_DEAD] = _dead(tables, effect)
                    # With no deck, CIVIL is only the dead load again.
                    if name != of_convoys and np.allclose(grid.values[:, :2].T, curves[_DEAD]) and not bridge.deck:
                        continue
                convoy = Phrase(
                    "convoi et actions permanentes, sans coefficient", "convoy and permanent actions, no factor"
                )
                title = Phrase("Enveloppe ", "Envelope ") + f"{grid.case} — "
                title += convoy if name == of_convoys else CASE_NAMES.get(grid.case, _OWN)
                cases.setdefault(title + without_isostatic(tables[name].facts.combinations[grid.case]), {})[effect] = (
                    curves
                )
    for heading, by_effect in cases.items():
        yield from _diagrams(bridge, heading, by_effect, style)


def _diagrams(bridge: Bridge, title: Text, by_effect: Mapping[str, _Curves], style: Style) -> Iterator[Drawing]:
    def paint(spans: range, drawing: Drawing) -> None:
        legend = Legend(drawing, style, 60, drawing.height - 10)
        for k, name in enumerate(next(iter(by_effect.values()))):
            legend.line(name, 0.9, DASHES[k])
        for k, (effect, curves) in enumerate(reversed(list(by_effect.items()))):
            box = Box(60, k * _PANEL + 26, WIDTH - 16, (k + 1) * _PANEL - 12)
            _panel(drawing, box, bridge, spans, effect, curves, style)

    for spans in stretches(len(bridge.spans), _MOST_SPANS):
        yield Drawing(title + spans_named(spans, bridge), 14 + _PANEL * len(by_effect), _CAPTION, partial(paint, spans))


def _panel(
    drawing: Drawing, box: Box, bridge: Bridge, spans: range, effect: str, curves: _Curves, style: Style
) -> None:
    sections, quantity = bridge.places, of_effect(effect)
    shown = slice(sections.of_span[spans.start].start, sections.of_span[spans.stop - 1].stop)
    x, factor = sections.abscissa, quantity.factor(style.force_unit)
    y = np.round(np.array(list(curves.values())) * factor, 6)
    low, high = min(y[:, shown].min(), 0), max(y[:, shown].max(), 0)
    room = 0.16 * (high - low)
    unit = f"{effect} ({quantity.unit_in(style.force_unit)})"
    chart = Chart(drawing, box, x[shown], [low - room, high + room], ABSCISSA, unit, tight=True)
    drawing.label((box.left - 52, (box.bottom + box.top) / 2), EFFECTS[effect].name, angle=90)
    labels = Labels(drawing, style)
    top, bottom = y[0], y[min(1, len(y) - 1)]
    other = bottom if len(y) > 1 else 0 * top
    outline = np.stack([np.append(x[shown], x[shown][::-1]), np.append(top[shown], other[shown][::-1])], axis=1)
    drawing.path(chart.frame(outline), 0, fill=0.92)
    drawing.path(chart.frame([(x[shown][0], 0), (x[shown][-1], 0)]), 0.5)
    mark_supports(chart, labels, bridge, spans)
    for k, values in enumerate(y):
        chart.curve(x[shown], values[shown], dash=k)

    peaks = [
        (round(sign * values[row], 3), -row, sign)
        for part in sections.of_span[spans.start : spans.stop]
        for sign, values in ((1, top), (-1, bottom))
        for row in [part.start + int((sign * values[part]).argmax())]
    ]
    seen = set()
    for size, back, sign in sorted(peaks, reverse=True):
        # Both sides of a support may hold the same peak.
        if size >= 0.05 and (peak := (size, round(x[-back], 6), sign)) not in seen:
            seen.add(peak)
            text = style.figure(sign * size / factor, quantity)
            at, span, half = chart.frame((x[-back], sign * size)), sections.span[-back], 2 * len(text) + 3
            start, end = (chart.frame((bridge.girder.origins[k], 0))[0] for k in (span, span + 1))
            if end - start < 2 * half:
                start, end = box.left, box.right
            labels.add((np.clip(at[0], start + half, end - half), at[1] + 6 * sign), text, 6.5)
