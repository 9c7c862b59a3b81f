"""COMPRESSION, TRACTION and ACIER, by hand."""

from collections.abc import Sequence

import numpy as np

from ccc69.analysis.checks.cross_sections import CrossSection
from ccc69.analysis.checks.service import PARTS, CrackedStresses, NetStresses
from ccc69.analysis.checks.sums import NO_CAPACITY, Rating, ratio_of, unit
from ccc69.base.phrases import COLON, Phrase, Text
from ccc69.base.quantities import Quantity
from ccc69.base.records import dataclass
from ccc69.codes.concrete.cases import DesignCase
from ccc69.codes.concrete.rules import COMPRESSION, STEEL, TENSION
from ccc69.explain.arithmetic import Account
from ccc69.explain.loading import FINE_COUPLE, FINE_FORCE, FINE_STRESS, formula
from ccc69.explain.worksheet import AREA, FINE_LENGTH, FINE_RATIO, INERTIA, Worksheet
from ccc69.note.chapters.verdict_words import PART_NAMES
from ccc69.note.chapters.verdicts import provisions_sheet
from ccc69.note.layout.sheets import Block, Column, Paragraph, Sheet

_NET = Phrase(
    "σ = N / An + (M − N Zn) (Z − Zn) / In + (MZ − N Yn) (Y − Yn) / IZn, ou sa forme en flexion déviée si IYZn "
    "n'est pas nul. Les compressions sont positives. ",
    "σ = N / An + (M − N Zn) (Z − Zn) / In + (MZ − N Yn) (Y − Yn) / IZn, or its form for skew bending if IYZn is not "
    "zero. Compression is positive. ",
)
_CRACKED = Phrase(
    "Section fissurée : le béton prend σ = σ0 + k Z là où c'est une compression, et les barres N fois cette "
    "contrainte. Le diagramme qui équilibre ",
    "Cracked section: the concrete takes σ = σ0 + k Z where that is a compression, and the bars N times that stress. "
    "The diagram that balances ",
)


@dataclass(frozen=True)
class WorkedStress:
    """A stress, with the steps that lead to it and the loading behind them."""

    value: float
    steps: list[Block]
    loading: list[Block]

    def account(self) -> Account:
        return Account(self.value, self.steps + self.loading)


def _ducts(sheet: Worksheet, section: CrossSection) -> Sheet:
    ducts, net = [one.ducts for one in section.cables], section.net
    columns = [
        Column(Phrase("Câble", "Cable"), [one.cable.name for one in section.cables], left=True),
        Column("NOMBRE", [str(one.count) for one in ducts]),
        Column("GAINE", [one.diameter for one in ducts], FINE_LENGTH),
        Column("Y", [one.place.real for one in ducts], FINE_LENGTH),
        Column("Z", [one.place.imag for one in ducts], FINE_LENGTH),
        Column(Phrase("Aire", "Area"), [one.area for one in ducts], AREA),
    ]
    sizes = sheet.say(
        ("An", net.area, AREA),
        ("Yn", net.centroid.real, FINE_LENGTH),
        ("Zn", net.centroid.imag, FINE_LENGTH),
        ("In", net.inertia, INERTIA),
        ("IZn", net.lateral_inertia, INERTIA),
        ("IYZn", net.product_of_inertia, INERTIA),
    )
    return Sheet(Phrase("Gaines", "Ducts"), columns, note=Phrase("Section nette", "Net section") + COLON + sizes + ".")


def net(sheet: Worksheet, checker: NetStresses, row: int, case: DesignCase, point: int, side: int) -> WorkedStress:
    """At one point of a section with cables."""
    section, factors, place = sheet.section(checker, row), checker.sums.factors[row, point], checker.points[row, point]
    loading = sheet.loading(checker, row, factors, case.combination, side, FINE_STRESS)
    part, stress = (
        next(name for name, own in PARTS.items() if own.start <= point < own.stop),
        float(factors @ loading.forces),
    )
    stress *= bool(checker.measure(case.role, case.combination)[row, point, side])
    where = PART_NAMES[part] + ", " + sheet.say(("Y", place.real, FINE_LENGTH), ("Z", place.imag, FINE_LENGTH))
    text = _NET + where + COLON + sheet.say((f"σ = {formula(factors)}", stress, FINE_STRESS)) + "."
    opening = sheet.opening(section, *["AUTOUR"] * (part == "GAINES"))
    return WorkedStress(stress, [*opening, _ducts(sheet, section), loading.sheet, Paragraph(text)], loading.details)


def cracked(
    sheet: Worksheet, checker: CrackedStresses, row: int, case: DesignCase, parts: Sequence[str], sign: float = 1.0
) -> WorkedStress:
    """The largest, or the least, stress of some parts of a section with no cable."""
    forces, section = checker.measure(case.role, case.combination), sheet.section(checker, row)
    stresses = np.array([checker.stresses(forces)[part][row] for part in parts])
    part, side, pull = np.unravel_index((sign * stresses).argmax(), stresses.shape)
    (mean, slope), stress = checker.diagrams(forces)[row, side, pull], float(stresses[part, side, pull])
    loading = sheet.loading(checker, row, unit("M"), case.combination, int(side), FINE_COUPLE)
    moment, normal = forces[row, 0, side], forces[row, 1, pull]
    z, area = np.array(section.bars).reshape(-1, 2).T
    tension = -sheet.rules["N"] * (mean + slope * z)
    columns = [
        Column("Z", z, FINE_LENGTH),
        Column("AIRE", area, AREA),
        Column(Phrase("Traction", "Tension"), tension, FINE_STRESS),
        Column("Force", tension * area, FINE_FORCE),
    ]
    concrete = normal + tension @ area
    terms: list[tuple[Text, float, Quantity]] = [("σ0", mean, FINE_STRESS), ("k", slope, Quantity("t/m³", 3))]
    terms += [(Phrase("axe neutre en Z", "neutral axis at Z"), -mean / slope, FINE_LENGTH)] if abs(slope) > 1e-9 else []
    text = _CRACKED + sheet.say(("M", moment, FINE_COUPLE), (Phrase("le pire N", "the worse N"), normal, FINE_FORCE))
    note = sheet.say((Phrase("Force du béton", "Force of the concrete"), concrete, FINE_FORCE))
    if concrete > 1e-6:
        note += ", " + sheet.say((Phrase("en Z", "at Z"), (moment + tension * area @ z) / concrete, FINE_LENGTH))
    steps = [
        *sheet.opening(section, "N"),
        loading.sheet,
        Paragraph(text + COLON + sheet.say(*terms) + "."),
        Sheet(Phrase("Barres", "Bars"), columns, note=note + "."),
        Paragraph(PART_NAMES[parts[part]] + COLON + sheet.say(("σ", stress, FINE_STRESS)) + "."),
    ]
    return WorkedStress(stress, steps, loading.details)


def ratio(sheet: Worksheet, checker: object, row: int, case: DesignCase, rating: Rating) -> Account:
    """The stress that governs, against its limit."""
    rules, role, (point, side) = sheet.rules, case.role, rating.governing[row]
    limit = rules.steel_limit(role) if rating.check == STEEL else rules.compression_limit(role)
    if isinstance(checker, NetStresses):
        worked = net(sheet, checker, row, case, point, side)
        limit = rules.tension_limits(role)[int(point >= PARTS["GAINES"].start)] if rating.check == TENSION else limit
    else:
        assert isinstance(checker, CrackedStresses)
        if not sheet.section(checker, row).bars and rating.values[row] >= NO_CAPACITY:
            bare = Phrase("Un moment agit, et aucun LIT ne passe ici.", "A moment acts, and no LIT runs here.")
            return Account(NO_CAPACITY, [*sheet.opening(sheet.section(checker, row)), Paragraph(bare)])
        worked = cracked(sheet, checker, row, case, ["SUP", "INF"] if rating.check == COMPRESSION else [STEEL])
    assert limit
    demand = -worked.value if rating.check == TENSION else worked.value
    product = f"{limit.provision} × {sheet.style.amount(limit.strength, FINE_STRESS)}"
    text = sheet.say((Phrase("Limite = ", "Limit = ") + product, limit.value, FINE_STRESS)) + ". "
    if rating.item:
        total = worked.value
        text += sheet.say(("MARGE = σ", total, FINE_STRESS))
    else:
        total = float(ratio_of(np.array(demand), limit.value))
        quotient = "max(−σ, 0)" if rating.check == TENSION else "σ"
        text += sheet.say((Phrase(f"Taux = {quotient} / limite", f"Ratio = {quotient} / limit"), total, FINE_RATIO))
    used = provisions_sheet(rules, [limit.provision, *["FT"] * (rating.check == TENSION)])
    return Account(total, [*worked.steps, used, Paragraph(text + "."), *worked.loading])
