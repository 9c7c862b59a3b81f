"""The loading that governs a stress or a check, and the forces that it gives at the section."""

from collections.abc import Sequence

import numpy as np

from ccc69.analysis.checks.sums import FORCES, Forces, unit
from ccc69.analysis.shares import shares
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text, listed
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.explain.arithmetic import LOAD, Ledger
from ccc69.explain.subject import CONVENTION, combined_account
from ccc69.loads.combinations import Combination
from ccc69.loads.survey import Survey
from ccc69.note.chapters.names import action_name
from ccc69.note.layout.sheets import Block, Column, Paragraph, Sheet, Style

FINE_STRESS, FINE_FORCE, FINE_COUPLE = Quantity("t/m²", 3), Quantity("t", 3), Quantity("t·m", 3)
_UNITS = {force: FINE_FORCE if force in ("N", "T") else FINE_COUPLE for force in FORCES}
# Those of the ordinates and of the areas of a line, by the unit of its effect.
_LINE_UNITS = {FINE_STRESS: ("1/m²", "1/m"), FINE_FORCE: ("", "m"), FINE_COUPLE: ("m", "m²")}


@dataclass(frozen=True)
class Governing:
    """One loading."""

    forces: Floats  # by FORCES
    sheet: Sheet  # those that matter, load by load
    details: list[Block]  # where each load stands


def formula(factors: Floats) -> str:
    """A sum of forces."""
    terms = [f"{factor:+.7g} {force}" for factor, force in zip(factors, FORCES, strict=True) if factor]
    return " ".join(terms).removeprefix("+").replace("+", "+ ").replace(" -", " − ").replace("e+ ", "e+") or "0"


def governing(
    forces: Forces,
    section: int,
    factors: Floats,
    combination: Combination,
    side: int,
    quantity: Quantity,
    style: Style,
    shown: Sequence[str] = (),
) -> Governing:
    """The one that is worst for a sum of forces. Those of the sum are shown, and any others named."""
    at = np.array([section])
    line = forces.line(at, factors[None])
    parts = shares(combination, Survey(line, forces.state.loads), 0, side)[1]
    acting, lines = [part for part in parts if part.factor], [forces.line(at, unit(force)[None]) for force in FORCES]
    effects = np.zeros((len(acting) + 1, len(FORCES)))
    for row, part in zip(effects, acting, strict=False):
        row[:] = [part.loading.effect(own)[0] * part.factor * part.details.get("widening", 1.0) for own in lines]
    effects[-1] = effects.sum(axis=0)
    names: list[Text] = [*(action_name(part.action) for part in acting), Phrase("Somme", "Sum")]
    columns = [
        Column(force, effects[:, k], _UNITS[force]) for k, force in enumerate(FORCES) if factors[k] or force in shown
    ]
    title = Phrase(
        "Efforts du chargement déterminant, coefficients compris", "Forces of the governing loading, with their factors"
    )
    ordinate, area = (Quantity(own, 6) for own in _LINE_UNITS[quantity])
    ledger = Ledger(forces.state, line, quantity, ordinate, area, style)
    extreme = Phrase("le maximum", "the maximum") if side == 0 else Phrase("le minimum", "the minimum")
    opening = Phrase("Le chargement déterminant donne ", "The governing loading gives ") + extreme
    opening += Phrase(" de ", " of ") + formula(factors) + Phrase(", dont voici la ligne.", ", whose line follows.")
    details = [Paragraph(opening + CONVENTION), *combined_account(combination, parts, ledger, True).blocks]
    return Governing(effects[-1], Sheet(title, [Column(LOAD, names, left=True), *columns]), details)


def amounts(style: Style, *terms: tuple[Text, float, Quantity]) -> Phrase:
    """Symbols and their values, in a row."""
    return listed(listed([name, style.amount(float(value), quantity)], " = ") for name, value, quantity in terms)
