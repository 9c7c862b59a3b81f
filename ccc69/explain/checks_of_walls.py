"""BIELLES, the links and the bars for torsion, by hand."""

import numpy as np

from ccc69.analysis.checks.struts import Struts
from ccc69.analysis.checks.sums import FORCES, ratio_of
from ccc69.analysis.checks.tables import CM2
from ccc69.base.arrays import Floats, first_best
from ccc69.base.phrases import COLON, Phrase, Text
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.codes.concrete.cases import DesignCase, on_walls
from ccc69.codes.concrete.rules import STRUTS
from ccc69.explain.arithmetic import Account
from ccc69.explain.loading import FINE_COUPLE, FINE_FORCE, FINE_STRESS, formula
from ccc69.explain.worksheet import FINE_LENGTH, FINE_RATIO, Worksheet
from ccc69.note.chapters.verdicts import WALLS_RULE, wall_columns
from ccc69.note.layout.sheets import Block, Paragraph, Sheet

_FLOW = Quantity("t/m", 3)
_SLAB = Phrase(
    " Dans une dalle pleine (GUYON), la torsion ne compte qu'à l'ELU.",
    " In a solid slab (GUYON), torsion only counts in ELU.",
)


@dataclass(frozen=True)
class _Worked:
    """The wall and the loading that govern, and the forces that it then carries."""

    index: tuple[int, ...]  # in an array of the struts
    shear: float
    torque: float
    steps: list[Block]
    loading: list[Block]


def _worked(
    sheet: Worksheet, struts: Struts, row: int, case: DesignCase, values: Floats, name: str, *used: str
) -> _Worked | None:
    """None if this cross-section has no wall of that name."""
    walled, section, rules = struts.walled[row], sheet.section(struts, row), sheet.rules
    named = np.array([bool(wall.name) and name in ("", wall.name) for wall in struts.walls[row]])
    if not named.any():
        return None
    own = np.where(named[:, None], values[:, row], -1.0)
    normal, wall, pair = map(int, np.unravel_index(first_best(own.ravel()), own.shape))
    factors = struts.sums.factors[row, pair // 2]
    shown = [force for force, own in zip(FORCES, walled.forces.T, strict=True) if own.any()]
    loading = sheet.loading(struts, row, factors, on_walls(case.combination), pair % 2, FINE_FORCE, *shown)
    shear, torque = walled.forces @ loading.forces
    areas = " ; ".join(f"{tube.area:.4f}" for tube in walled.truss.tubes)
    note = Phrase("Aires des tubes", "Areas of the tubes") + COLON + areas + " m². "
    note += sheet.say(("d", walled.depth, FINE_LENGTH), ("z", walled.levers[0], FINE_LENGTH)) + "."
    carried = sheet.say(
        (f"V = {formula(walled.forces[0])}", shear, FINE_FORCE),
        (f"K = {formula(walled.forces[1])}", torque, FINE_COUPLE),
    )
    provisions = rules.strut_provisions(case.role, struts.prestressed)
    steps = [
        *sheet.opening(section, *provisions, *used),
        Paragraph(rules.clause(STRUTS, case.role, struts.prestressed) + ". " + WALLS_RULE),
        Sheet(Phrase("Parois, nettes des gaines", "Walls, net of the ducts"), wall_columns(walled.walls), note=note),
        loading.sheet,
        Paragraph(carried + "."),
    ]
    return _Worked((normal, row, wall, pair), float(shear), float(torque), steps, loading.details)


def ratio(sheet: Worksheet, struts: Struts, row: int, case: DesignCase, name: str) -> Account:
    """Of one wall, or of the worst if it has no name."""
    figures = struts.measure(case.role, case.combination)
    if not (figures.size and (worked := _worked(sheet, struts, row, case, struts.ratios(case.role, figures), name))):
        return Account(np.nan)
    check, wall = struts.check(case.role, figures), struts.walls[row][worked.index[2]]
    shear = wall.share * worked.shear / (struts.walled[row].levers[0] * wall.width)
    twisted = struts.twisted(case.role)[row, worked.index[2], 0]
    torsion = twisted * wall.flow * worked.torque / wall.tube
    rule = "max(|τV + τK|, |τV|)" if wall.thick else "|τV + τK|"
    stress = max(abs(shear + torsion), abs(shear) * wall.thick)
    if wall.solid:
        squares = sheet.rules.adds_squares
        rule, stress = (
            ("√(τV² + τK²)", np.hypot(shear, torsion)) if squares else ("|τV| + |τK|", abs(shear) + abs(torsion))
        )
    limit = check.limit[worked.index]
    terms = [
        (
            symbol,
            np.broadcast_to(value, check.limit.shape)[worked.index],
            FINE_STRESS if symbol[0] in "σf" else FINE_RATIO,
        )
        for symbol, value in check.terms.items()
    ]
    total = float(ratio_of(np.array(stress * (stress > 1e-6)), limit))
    demand = sheet.say(("τV", shear, FINE_STRESS), ("τK", torsion, FINE_STRESS), (f"τ = {rule}", stress, FINE_STRESS))
    capacity = (
        Phrase("Limite = ", "Limit = ")
        + check.formula
        + COLON
        + sheet.say(*terms, (Phrase("limite", "limit"), limit, FINE_STRESS))
    )
    closing = [
        Paragraph(wall.name + COLON + demand + "." + ("" if twisted else _SLAB)),
        Paragraph(
            capacity + ". " + sheet.say((Phrase("Taux = τ / limite", "Ratio = τ / limit"), total, FINE_RATIO)) + "."
        ),
    ]
    return Account(total, [*worked.steps, *closing, *worked.loading])


def steel(sheet: Worksheet, struts: Struts, row: int, case: DesignCase, effect: str, name: str) -> Account:
    """ASW or ASL, of one wall."""
    figures, rules = struts.measure(case.role, case.combination), sheet.rules
    share = "PARTBP" if struts.prestressed else "PARTBA"
    if not (worked := _worked(sheet, struts, row, case, struts.steel(figures)[effect], name, "GAMMAS", share)):
        return Account(np.nan)
    wall, lever = struts.walls[row][worked.index[2]], struts.walled[row].levers[1]
    cotangent, strength = struts.check(case.role, figures).cotangent[worked.index], rules.bar_strength
    torsion, concrete = wall.flow * worked.torque, rules.concrete_shear(struts.prestressed) * wall.width
    terms: list[tuple[Text, float, Quantity]] = [
        ("qK = " + Phrase("flux", "flow") + " × K", torsion, _FLOW),
        ("cot θ", cotangent, FINE_RATIO),
        ("fyd", strength, FINE_STRESS),
    ]
    if effect == "ASL":
        total = abs(torsion) * wall.length * cotangent / strength * CM2
        terms.append(("ASL = |qK| × " + Phrase("longueur", "length") + " × cot θ / fyd", total, Quantity("cm²", 3)))
    else:
        flow = wall.share * worked.shear / lever
        left, both = np.sign(flow) * max(abs(flow) - concrete, 0.0), wall.solid and wall.share
        total = (abs(left) + 2 * abs(torsion) if both else abs(left + torsion)) / (strength * cotangent) * CM2
        terms += [
            (Phrase("bras des cadres zw", "arm of the links zw"), lever, FINE_LENGTH),
            (Phrase("part × V / zw", "share × V / zw"), flow, _FLOW),
            (Phrase("laissé au béton", "left to the concrete"), min(concrete, abs(flow)), _FLOW),
            ("qV", left, _FLOW),
            (f"ASW = {'(|qV| + 2 |qK|)' if both else '|qV + qK|'} / (fyd cot θ)", total, Quantity("cm²/m", 3)),
        ]
    return Account(
        float(total), [*worked.steps, Paragraph(wall.name + COLON + sheet.say(*terms) + "."), *worked.loading]
    )
