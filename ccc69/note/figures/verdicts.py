"""Along the girder: the ratios, the fibre stresses between their limits, the moments inside the resisting ones."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.analysis.checks.sums import MARGIN
from ccc69.analysis.checks.verdict import SectionVerdict
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import COUPLE, NUMBER, STRESS, Quantity
from ccc69.base.records import dataclass
from ccc69.base.tables import Table
from ccc69.codes.concrete.rules import CHECKS, STEEL
from ccc69.model.bridge import Bridge
from ccc69.note.chapters.verdict_words import PART_NAMES
from ccc69.note.figures.marks import ABSCISSA, Labels, Legend, mark_supports, spans_named, stretches
from ccc69.note.layout.charts import DASHES, Chart
from ccc69.note.layout.drawing import FULL_HEIGHT, WIDTH, Box, Drawing
from ccc69.note.layout.sheets import Style

_MOST_SPANS = 10
_HIGHEST_RATIO = 2.0
_LIMIT = Phrase("limite", "limit")


@dataclass(frozen=True)
class _Panel:
    name: Text
    quantity: Quantity
    curves: Sequence[Floats]  # each by station
    limits: Sequence[Floats]
    band: bool = True  # the curves are a maximum and a minimum


def _drawings(
    title: Text,
    caption: Text,
    names: Sequence[Text],
    panels: Sequence[_Panel],
    verdict: SectionVerdict,
    bridge: Bridge,
    style: Style,
) -> Iterator[Drawing]:
    """`names` are those of the curves, then that of the limits."""
    x, height = np.array(verdict.abscissae), min((FULL_HEIGHT - 14) / len(panels), 300)
    for spans in stretches(len(bridge.spans), _MOST_SPANS):
        start, end = (bridge.girder.origins[k] for k in (spans.start, spans.stop))
        shown = np.array([k for k in verdict.order if start - 1e-6 <= x[k] <= end + 1e-6], int)
        if not len(shown):
            continue
        drawing = Drawing(title + spans_named(spans, bridge), 14 + height * len(panels), caption)
        legend = Legend(drawing, style, 60, drawing.height - 10)
        for k, name in enumerate(names[:-1]):
            legend.line(name, 0.9, DASHES[k])
        legend.line(names[-1], 2.0, grey=0.55)
        for k, panel in enumerate(reversed(panels)):
            box = Box(66, k * height + 26, WIDTH - 16, (k + 1) * height - 12)
            factor, printed = panel.quantity.printed_in(style.force_unit)
            y = np.array([*panel.curves, *panel.limits])[:, shown] * factor
            low, high = (pick(y[np.isfinite(y)], initial=0.0) for pick in (np.min, np.max))
            room, unit = 0.08 * (high - low), printed.unit
            chart = Chart(drawing, box, [start, end], [low - room, high + room], ABSCISSA, unit, tight=True)
            drawing.label((box.left - 54, (box.bottom + box.top) / 2), panel.name, angle=90)
            for run in _runs(y[0] + y[1]) if panel.band else ():
                outline = np.stack(
                    [np.append(x[shown][run], x[shown][run][::-1]), np.append(y[0, run], y[1, run][::-1])]
                )
                drawing.path(chart.frame(outline.T), 0, fill=0.9)
            mark_supports(chart, Labels(drawing, style), bridge, spans)
            for n, values in reversed(list(enumerate(y))):
                pen = (0.9, 0.0, DASHES[n]) if n < len(panel.curves) else (2.0, 0.55, ())
                for run in _runs(values):
                    drawing.path(chart.frame(np.stack([x[shown][run], values[run]], axis=1)), *pen)
        yield drawing


def _runs(values: Floats) -> list[slice]:
    """The stretches of two figures or more that are not absent."""
    bounds = np.flatnonzero(np.diff(np.pad(np.isfinite(values), 1))).reshape(-1, 2)
    return [slice(a, b) for a, b in bounds.tolist() if b - a > 1]


def _ratios(table: Table, bridge: Bridge, style: Style) -> Iterator[Drawing]:
    """The worst of every combination, for each check."""
    verdict, curves = table.facts, {}
    for check in CHECKS:
        if own := [grid.values[:, grid.items.index("")] for grid in table.select(check) if "" in grid.items]:
            curves[check] = np.minimum(np.fmax.reduce(own), _HIGHEST_RATIO)
    caption = Phrase(
        f"Le pire taux de toutes les combinaisons, écrêté à {_HIGHEST_RATIO:g}. Les limites nulles ({MARGIN}) sont "
        "tracées avec les contraintes.",
        f"The worst ratio of all the combinations, cut off at {_HIGHEST_RATIO:g}. Limits of zero ({MARGIN}) are drawn "
        "with the stresses.",
    )
    if curves:
        panel = _Panel(Phrase("Taux", "Ratio"), NUMBER, [*curves.values()], [np.ones(len(verdict.labels))], band=False)
        title = Phrase("Taux de travail le long de l'ouvrage", "Ratios along the bridge")
        yield from _drawings(title, caption, [*curves, _LIMIT], [panel], verdict, bridge, style)


def _stresses(table: Table, case: str, bridge: Bridge, style: Style) -> Iterator[Drawing]:
    """Under one combination."""
    verdict, panels = table.facts, []
    rules, role, cabled = verdict.rules, verdict.cases[case].role, np.array(verdict.prestressed)
    (anywhere, ducts), compression = rules.tension_limits(role), rules.compression_limit(role)
    for grid in table.select(case=case):
        limits = {
            "GAINES": [(ducts, -1.0, cabled)],
            STEEL: [(rules.steel_limit(role), 1.0, ~cabled)],
        }.get(grid.effect, [(compression, 1.0, cabled | True), (anywhere, -1.0, cabled)])
        lines = [np.where(where, sign * limit.value, np.nan) for limit, sign, where in limits if limit]
        if np.isfinite(grid.values).any():
            panels.append(_Panel(PART_NAMES[grid.effect], STRESS, list(grid.values.T), lines))
    title = Phrase("Contraintes entre leurs limites — ", "Stresses between their limits — ") + case
    caption = Phrase("Les compressions du béton sont positives.", "Compression of the concrete is positive.")
    if any(panel.limits for panel in panels):
        yield from _drawings(title, caption, ["maximum", "minimum", _LIMIT], panels, verdict, bridge, style)


def _moments(table: Table, bridge: Bridge, style: Style) -> Iterator[Drawing]:
    """For each ultimate combination."""
    verdict, limits = table.facts, list(table.grid("M").values.T)
    names: list[Text] = ["maximum", "minimum", Phrase("moments résistants", "resisting moments")]
    caption = Phrase(
        "M comprend la précontrainte hyperstatique ; les câbles comptent dans la résistance.",
        "M includes the hyperstatic prestress; the cables count in the resistance.",
    )
    for case, moments in verdict.moments.items():
        title = Phrase("Moments entre les moments résistants — ", "Moments inside the resisting moments — ") + case
        yield from _drawings(
            title, caption, names, [_Panel("M", COUPLE, list(moments.T), limits)], verdict, bridge, style
        )


def verdict_drawings(bridge: Bridge, tables: Mapping[str, Table], style: Style) -> Iterator[Drawing]:
    """For a bridge whose sections are checked."""
    yield from _ratios(tables["TAUX"], bridge, style)
    for case in dict.fromkeys(grid.case for grid in tables["SIGMANET"].grids) if "SIGMANET" in tables else ():
        yield from _stresses(tables["SIGMANET"], case, bridge, style)
    if "RESISTANCE" in tables:
        yield from _moments(tables["RESISTANCE"], bridge, style)
