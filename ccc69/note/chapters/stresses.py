"""SIGMA and TAU."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ccc69.analysis.stations import Stations
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text
from ccc69.base.quantities import FORCE, LENGTH, Quantity
from ccc69.base.tables import EXTREMES, Table
from ccc69.note.chapters import layouts
from ccc69.note.chapters.chapter import Chapter
from ccc69.note.chapters.names import CASE_NAMES, FIBRE_NAMES, STRESS, describe, headline_cases, marked, of_effect
from ccc69.note.layout.sheets import Block, Column, Details, Paragraph, Sheet, Style
from ccc69.subprograms.job import Job

NORMAL_RULE = Phrase(
    "Compressions positives. Section brute, élastique et non fissurée, participant sur toute sa largeur : σ = M·z / "
    "XINER, ou sa forme en flexion déviée si IYZ n'est pas nul. Entre deux sections dessinées, les modules de flexion "
    "sont interpolés.",
    "Compression is positive. The section is gross, elastic, uncracked and effective over its whole width: σ = M·z / "
    "XINER, or its form for skew bending if IYZ is not zero. Between two drawn sections, the moduli are interpolated.",
)
WITH_ACTIONS = Phrase(
    " S'y ajoutent N / AIRE et MZ·y / IZ, sous le même chargement ; chaque extremum est pris sur toute la largeur de "
    "la fibre. Une combinaison qui ne retient que la précontrainte hyperstatique ne compte pas la compression des "
    "câbles.",
    " N / AIRE and MZ·y / IZ are added, under the same loading; each extreme is taken over the fibre's whole width. "
    "A combination that holds only the hyperstatic prestress leaves out the cables' compression.",
)
_BOTH_SIDES = Phrase(
    " À chaque changement de section, point de câble ou charge fixe, la ligne donne le pire des deux côtés ; × désigne "
    "un tel point entre deux sections. Une COUPE reste juste après.",
    " At each change of section, point of a cable or fixed load, the line gives the worse of the two sides; × marks "
    "such a point between two sections. A COUPE stays just after it.",
)

_ITEMS = {"MAX": STRESS, "MAX.T": FORCE, "MAX.C": of_effect("C"), "MAX.Y": LENGTH, "MAX.Z": LENGTH}
_EFFECTS = {
    "TAU": Phrase("Contrainte de pointe", "Peak stress"),
    "TAUMOY": Phrase("Moyenne dans l'épaisseur d'une paroi", "Mean through a wall"),
}
SHEAR_RULE = Phrase(
    "En chaque point de la section, τ = a·T + b·C a sa propre ligne d'influence, chargée au plus défavorable : T et C "
    "sont ceux de ce seul chargement, et Y, Z repèrent le point le plus sollicité. La moyenne n'est donnée que pour "
    "les sections creuses. Entre deux sections dessinées, on retient la plus défavorable : la valeur est par excès. "
    "Ni l'effet Résal ni les gaines ne sont comptés.",
    "At each point of the section, τ = a·T + b·C has its own influence line, loaded for the worst: T and C are those "
    "of that one loading, and Y, Z locate the most stressed point. The mean is only given for hollow sections. Between "
    "two drawn sections the worse is taken, so the figure is on the high side. Neither the Résal effect nor ducts are "
    "counted.",
)


def _sheets(stations: Stations, title: Text, columns: Sequence[Column], case: str) -> Iterator[Sheet]:
    """One for each span, from columns that hold a figure for every station."""
    drawn = [f"{a.name} → {b.name}" if share else a.name for a, b, share in stations.probes.between]
    names = [
        " | ".join(dict.fromkeys(drawn[k] for k in np.flatnonzero(stations.row == row))) for row in range(len(stations))
    ]
    leading = [
        Column(layouts.SECTION, stations.numbers),
        Column("x", stations.x, LENGTH),
        Column("SECTION", names, left=True),
    ]
    for span in dict.fromkeys(stations.span.tolist()):
        own = sorted(np.flatnonzero(stations.span == span).tolist(), key=lambda k: stations.x[k])
        figures = [replace(column, cells=np.asarray(column.cells)[own].tolist()) for column in (*leading, *columns)]
        yield Sheet(title + layouts.in_span(span) + " — " + CASE_NAMES.get(case, case), figures, len(leading))


def _rule(stations: Stations, rule: Text) -> Paragraph:
    return Paragraph(rule + _BOTH_SIDES if len(stations.probes) > len(stations) else rule)


def _normal(table: Table, job: Job, style: Style) -> Iterator[Block]:
    stations, moments = table.facts.stations, table.facts.moments
    yield _rule(stations, NORMAL_RULE + WITH_ACTIONS if moments is None else NORMAL_RULE)
    for case, (name, combination) in enumerate(table.facts.cases.items()):
        parts: list[tuple[Text, Floats, Quantity]] = (
            [] if moments is None else [("M", moments[:, case], of_effect("M"))]
        )
        parts += [(FIBRE_NAMES[grid.effect], grid.values, STRESS) for grid in table.select(case=name)]
        columns = [
            Column(e, values[:, k], unit, group) for group, values, unit in parts for k, e in enumerate(EXTREMES)
        ]
        yield Paragraph(describe(combination))
        yield Details(_sheets(stations, Phrase("Contraintes normales", "Normal stresses"), columns, name))


def _shear(table: Table, job: Job, style: Style) -> Iterator[Block]:
    yield _rule(table.facts.stations, SHEAR_RULE)
    for name, combination in table.facts.cases.items():
        columns = [
            Column(item.partition(".")[2] or grid.effect, values, _ITEMS[item], _EFFECTS[grid.effect])
            for grid in table.select(case=name)
            for item, values in zip(grid.items, grid.values.T, strict=True)
        ]
        yield Paragraph(describe(combination))
        yield Details(_sheets(table.facts.stations, Phrase("Cisaillements", "Shear stresses"), columns, name))


def _shear_headlines(table: Table, job: Job, style: Style) -> Iterator[Text]:
    for grid in (table.grid("TAU", case) for case in headline_cases(job, table.facts.cases)):
        yield "TAU " + marked(job, grid.case) + layouts.extremes_line(grid.values[:, :1], grid.at, STRESS, style)


# fmt: off
CHAPTERS = [
    Chapter("SIGMA", Phrase("Contraintes normales extrêmes", "Extreme normal stresses"),
            lambda e, i: STRESS, _normal),
    Chapter("TAU", Phrase("Cisaillements extrêmes", "Extreme shear stresses"),
            lambda e, i: _ITEMS[i], _shear, _shear_headlines),
]
# fmt: on
