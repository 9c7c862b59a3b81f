"""The (T, C) domains, three to a row."""

from collections.abc import Iterator, Sequence

import numpy as np

from ccc69.analysis.domains import DIRECTIONS, Domain
from ccc69.base.arrays import Floats, run_starts
from ccc69.base.phrases import Phrase, Text
from ccc69.model.bridge import Bridge
from ccc69.note.chapters.names import case_name, of_effect
from ccc69.note.figures.marks import Legend, rectangle
from ccc69.note.layout.charts import DASHES, Chart
from ccc69.note.layout.drawing import WIDTH, Box, Drawing
from ccc69.note.layout.sheets import Block, Paragraph, Style
from ccc69.subprograms.illustrations import MOST_DOMAINS

_ACROSS, _HEIGHT = 3, 198.0
_HOW_TO_READ = Phrase(
    f"Chaque point est un chargement réel : le plus défavorable pour a·T + b·C, dans l'une de {2 * DIRECTIONS} "
    "directions. Le rectangle est celui des extrêmes de T et de C, avec les signes des tableaux.",
    f"Each point is a real loading: the worst for a·T + b·C, in one of {2 * DIRECTIONS} directions. The rectangle is "
    "that of the extremes of T and of C, with the signs of the tables.",
)
_OUTSIDE = Phrase(
    " Un point peut en sortir : A(l) y est placée sur les zones de a·T + b·C.",
    " A point may fall outside it: A(l) is then set on the zones of a·T + b·C.",
)
_SOME = Phrase(
    f" Seules les {MOST_DOMAINS} sections sur appui de plus forte torsion sont tracées : voir la carte FIGURE.",
    f" Only the {MOST_DOMAINS} support sections with the largest torque are drawn: see the card FIGURE.",
)
_ROUND = np.exp(1j * np.radians(np.arange(0, 360, 0.25))).view(float).reshape(-1, 2)
_CORNERS = ("T max", "C max", "T min", "C min")


def domain_drawings(bridge: Bridge, found: Sequence[Domain], with_a: bool, style: Style) -> Iterator[Block]:
    """`with_a` says that load A runs."""
    if found:
        partial = len(found) == MOST_DOMAINS < len(bridge.places.beside_supports)
        yield Paragraph(_HOW_TO_READ + (_OUTSIDE if with_a else "") + (_SOME if partial else ""))
    for first in range(0, len(found), _ACROSS):
        yield _row(bridge, found[first : first + _ACROSS], style)


def _row(bridge: Bridge, found: Sequence[Domain], style: Style) -> Drawing:
    def paint(drawing: Drawing) -> None:
        for k, domain in enumerate(found):
            left = k * WIDTH / _ACROSS
            _domain(drawing, Box(left + 52, 48, left + WIDTH / _ACROSS - 12, _HEIGHT - 26), bridge, domain, style)

    places = ", ".join(bridge.places.labels[domain.section] for domain in found)
    return Drawing(Phrase("Domaine (T, C) en ", "(T, C) domain at ") + places, _HEIGHT, paint=paint)


def _place(bridge: Bridge, section: int) -> Text:
    label, ends = bridge.places.labels[section], bridge.places.span_ends.tolist()
    if section not in ends:
        return label
    span, at_end = divmod(ends.index(section), 2)
    return f"{label}, " + (Phrase("avant", "before") if at_end else Phrase("après", "after")) + f" A{span + at_end + 1}"


def _outline(points: Floats) -> Floats:
    """Those that lead in some direction of the page, in order: A(l) may leave others inside."""
    leaders = (_ROUND @ points.T).argmax(axis=1)
    return points[leaders[run_starts(leaders)]]


def _domain(drawing: Drawing, box: Box, bridge: Bridge, domain: Domain, style: Style) -> None:
    quantities = [of_effect(effect) for effect in "TC"]
    factors = [quantity.factor(style.force_unit) for quantity in quantities]
    cases = {name: np.round(points * factors, 6) for name, points in reversed(list(domain.points.items()))}
    cloud = np.concatenate(list(cases.values()))
    # A domain that is only a point still gets short figures on its axes.
    room = np.maximum(0.08 * np.ptp(cloud, axis=0), 0.1 + 0.01 * np.abs(cloud).max(axis=0))
    x, y = np.stack([cloud.min(axis=0) - room, cloud.max(axis=0) + room], axis=1)
    units = [f"{effect} ({q.unit_in(style.force_unit)})" for effect, q in zip("TC", quantities, strict=True)]
    chart = Chart(drawing, box, x, y, units[0], units[1], tight=True)
    drawing.label(((box.left + box.right) / 2, box.top + 16), _place(bridge, domain.section), bold=True)
    legend = Legend(drawing, style, box.left, box.top + 5)

    name = max(cases, key=lambda name: round(float(np.prod(np.ptp(cases[name], axis=0) + 1)), 3))
    corners = chart.frame(cases[name][:: DIRECTIONS // 2])
    drawing.path(_outline(chart.frame(cases[name])), 0, fill=0.92)
    rectangle(drawing, Box(corners[2, 0], corners[3, 1], corners[0, 0], corners[1, 1]), None, 0.3)
    for k, own in enumerate(sorted(cases, key=lambda own: own != name)):
        legend.line(case_name(own), 0.9, DASHES[k])
        drawing.path(_outline(chart.frame(cases[own])), 0.9, dash=DASHES[k], closed=True)
    for a, b in chart.frame(cases[name]).tolist():
        rectangle(drawing, Box(a - 0.9, b - 0.9, a + 0.9, b + 0.9), 0.0)
    for k, (corner, pair) in enumerate(zip(corners, domain.points[name][:: DIRECTIONS // 2], strict=True)):
        # One loading may give two extremes: their numbers then stand side by side.
        inward = 8.0 if 2 * corner[0] < box.left + box.right else -8.0
        at = corner + np.array([inward, 0]) * (np.hypot(*(corners[:k] - corner).T) < 5).sum()
        drawing.circle(at, 4.0, 0.5, fill=1.0)
        drawing.label(at - (0, 2.1), str(k + 1), 6)
        figures = " ; ".join(style.figure(value, q) for value, q in zip(pair, quantities, strict=True))
        drawing.label(
            (box.left - 46 + 118 * (k % 2), 15 - 8 * (k // 2)), f"{k + 1} {_CORNERS[k]} ({figures})", 6, "start"
        )
