"""MFLE, MTOR, EFTRAN and REACTIONS."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ccc69.analysis.envelopes import ENVELOPE_EFFECTS, companions
from ccc69.base.arrays import Ints
from ccc69.base.phrases import Phrase, Text
from ccc69.base.tables import Table
from ccc69.codes.recipe import coefficient_on
from ccc69.loads.actions import SYSTEMS
from ccc69.loads.combinations import Combination
from ccc69.note.chapters import layouts
from ccc69.note.chapters.chapter import Chapter
from ccc69.note.chapters.names import (
    CASE_NAMES,
    COEFFICIENTS,
    action_name,
    describe,
    headline_cases,
    marked,
    of_effect,
    of_envelope,
)
from ccc69.note.layout.sheets import Block, Column, Paragraph, Style
from ccc69.subprograms.job import Job, flag_of

_ALONE = Phrase("Chaque charge seule", "Each load alone")
_CONCOMITANT = Phrase("Concomitants", "Concomitant")


def envelope_layout(table: Table, job: Job, style: Style) -> Iterator[Block]:
    """Each combination: its loads alone, the extreme, the system that governs, and the concomitant effects."""
    places, governed = job.bridge.places, table.name in ENVELOPE_EFFECTS

    def columns(combination: Combination, effect: str, index: Ints) -> list[Column]:
        own, rows, grid = of_effect(effect), places.rows[effect], table.grid(effect, combination.name)
        value, *others = grid.values[index].reshape(len(index), -1, 2).swapaxes(0, 1).reshape(-1, 2 * len(index))
        result = [
            Column(action_name(a), table.facts.alone()[a][rows][index].ravel(), own, _ALONE)
            for a in combination.actions
        ]
        result.append(Column(Phrase("Extrême", "Extreme"), value, own))
        if governed:
            result.append(Column(Phrase("Sous", "Under"), [SYSTEMS[int(k)] for k in others.pop(0)], left=True))
        pairs = zip(companions(places, effect), others, strict=True)
        return result + [Column(other, part, of_effect(other), _CONCOMITANT) for other, part in pairs]

    for name, combination in table.facts.combinations.items():
        yield Paragraph(describe(combination))
        title = CASE_NAMES.get(name, name) if governed else name
        yield from layouts.by_place(places, layouts.effects_of(table), title, partial(columns, combination))


def _reactions(table: Table, job: Job, style: Style) -> Iterator[Text]:
    index = job.bridge.places.reacting["R"]
    for grid in (table.grid("R", case) for case in headline_cases(job, table.facts.combinations)):
        if np.abs(grid.values[:, :2]).max() > 1e-6:
            line = layouts.extremes_line(grid.values[index], [grid.at[k] for k in index], of_effect("R"), style)
            yield "R " + marked(job, grid.case) + line


def left_out(table: Table, job: Job) -> Iterator[Phrase]:
    """Loads that the deck describes, but that its envelopes leave out."""
    for action in job.traffic.values():
        if action.system and not coefficient_on(job.bridge, action.kind):
            flag, field = flag_of(action), COEFFICIENTS[flag_of(action)]
            yield Phrase(
                f"{field} = 0 : {flag} est calculé, mais n'entre pas dans les enveloppes.",
                f"{field} = 0: {flag} is calculated, but left out of the envelopes.",
            )
    if "ELU" not in job.combinations and (names := ", ".join(c.name for c in job.bridge.convoys if c.in_envelopes)):
        yield Phrase(
            f"{names} : ENVELOPPE=1 est sans effet, car le règlement de 1969 n'a ni ELS ni ELU.",
            f"{names}: ENVELOPPE=1 does nothing, as the regulation of 1969 has no ELS or ELU.",
        )
    if job.bridge.coefficients.military_class and "CHAR" not in job.traffic:
        yield Phrase(
            "CM demande une charge militaire, mais CHAR n'est pas calculé : aucune enveloppe ne la comprend.",
            "CM asks for a military load, but CHAR does not run: no envelope includes it.",
        )


CHAPTERS = [
    Chapter(name, title, of_envelope, envelope_layout, _reactions if name == "REACTIONS" else None, left_out)
    for name, title in {
        "MFLE": Phrase("Moments fléchissants extrêmes", "Extreme bending moments"),
        "MTOR": Phrase("Moments de torsion extrêmes", "Extreme torques"),
        "EFTRAN": Phrase("Efforts tranchants extrêmes", "Extreme shear forces"),
        "REACTIONS": Phrase("Réactions d'appui extrêmes", "Extreme reactions"),
    }.items()
]
