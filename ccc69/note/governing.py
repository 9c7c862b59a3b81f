"""The summary's sheets of governing effects and reactions. Convoys have sheets of their own."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.base.arrays import Ints
from ccc69.base.phrases import COLON, Phrase, Text, listed
from ccc69.base.quantities import FORCE, Quantity
from ccc69.base.tables import Table
from ccc69.codes.combining import UPLIFT
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, Omission
from ccc69.model.places import IN_SECTIONS
from ccc69.note.chapters.bearings import lifting
from ccc69.note.chapters.layouts import SPAN, SUPPORT
from ccc69.note.chapters.names import carries_traffic, of_effect, omissions
from ccc69.note.layout.sheets import Column, Sheet, Style
from ccc69.subprograms.governing import Family, Peak, Role, families
from ccc69.subprograms.job import Job

_SIDES = ("max", "min")
# Beyond this, the spans take more than a page, so the whole girder comes first.
_FEW_SPANS = 6
_CONVOY, _BRIEF_CONVOY = "CONVOI", "CV"  # in full, it would push the sheet over the page's width
_ABSCISSA = Quantity("m", 1)
_GOVERNING = Phrase(
    "Efforts déterminants : valeur, abscisse dans la travée, charge routière (- si aucune)",
    "Governing effects: value, abscissa in the span, traffic load (- if none)",
)
_OF_CONVOYS = Phrase(
    "Convois avec toutes les actions permanentes : valeur, abscisse dans la travée, convoi",
    "Convoys with every permanent action: value, abscissa in the span, convoy",
)
_NAMES = {
    Role.CONVOYS: Phrase("Sans coef.", "No factor"),
    Role.DEAD: Phrase("Charge permanente seule", "Dead load alone"),
}


def governing_sheets(job: Job, tables: Mapping[str, Table], style: Style) -> Iterator[Sheet]:
    """The combinations, then the convoys."""
    found = families(job, tables)
    if own := [family for family in found if not family.convoys]:
        yield _effects(job, own, _GOVERNING, _left_out(job, own), style)
        yield _reactions(job, own, Phrase("Réactions extrêmes", "Extreme reactions"), tables.get(UPLIFT))
    if convoys := [family for family in found if family.convoys]:
        yield _effects(job, convoys, _OF_CONVOYS, _on_convoys(job), style)
        yield _reactions(
            job, convoys, Phrase("Réactions extrêmes sous les convois", "Extreme reactions under the convoys")
        )


def _case(job: Job, family: Family) -> Combination:
    return job.peak_cases[family.cases[0]]


def _name(job: Job, family: Family) -> Text:
    """With a star if it lacks the isostatic prestress."""
    if family.role is Role.DEAD and job.bridge.staged:
        return _NAMES[family.role] + Phrase(", ouvrage coulé d'un coup", ", on the girder cast at once")
    if family.role in _NAMES:
        return _NAMES[family.role]
    name: Text = "ELU" if family.convoys else ", ".join(family.cases)
    if family.cases == ("CIVIL",) and not carries_traffic(_case(job, family)):
        name = Phrase("Sans trafic", "No traffic")
    return name + "*" * (Omission((Action(Kind.ISOSTATIC),)) in _case(job, family).lacks)


def _effects(job: Job, found: list[Family], title: Text, note: Text, style: Style) -> Sheet:
    labels = job.bridge.places.span_labels
    places: list[tuple[Text, Ints]] = [(label, np.array([k])) for k, label in enumerate(labels)]
    if len(places) > _FEW_SPANS:
        places.insert(0, (Phrase("Toutes", "All"), np.arange(len(labels))))
    columns = [Column(SPAN, [text for label, _ in places for text in (label, *[""] * (len(found) - 1))])]
    if len(found) > 1:
        columns.append(Column("", [_name(job, family) for family in found] * len(places), left=True))
    stub = len(columns)
    for effect in (effect for effect in IN_SECTIONS if all(effect in family.by_span for family in found)):
        unit = of_effect(effect).unit_in(style.force_unit)
        for side, name in enumerate(_SIDES):
            peaks = [(f.span_peak(effect, side, index), len(index) > 1) for _, index in places for f in found]
            columns.append(Column(f"{effect} {name} ({unit})", _cells(peaks, effect, style), left=True))
    if any(f"{cell} ".count(f" {_BRIEF_CONVOY} ") for column in columns[stub:] for cell in column.cells):
        note = listed(filter(None, (_BRIEF_CONVOY + Phrase(" : le convoi.", ": the convoy."), note)), " ")
    return Sheet(title + (" — " + _name(job, found[0]) if len(found) == 1 else ""), columns, stub, len(found), note)


def _cells(peaks: Sequence[tuple[Peak, bool]], effect: str, style: Style) -> list[str]:
    """The three parts stay in one column, so that a narrow page never parts them. Over all spans, one is named."""
    parts = [
        (
            style.figure(peak.value, of_effect(effect)),
            f"T{peak.index + 1}" if of_all else style.figure(peak.x, _ABSCISSA),
            _BRIEF_CONVOY if peak.load == _CONVOY else peak.load,
        )
        for peak, of_all in peaks
    ]
    first, second = (max(len(part[k]) for part in parts) for k in (0, 1))
    return [f"{value:>{first}} {at:>{second}} {load}".ljust(len(effect) + 11) for value, at, load in parts]


def _left_out(job: Job, found: list[Family]) -> Text:
    cases: dict[Phrase, list[Text]] = {}
    for family in found:
        for case in family.cases:
            name = case if len(family.cases) > 1 else _name(job, family)
            cases.setdefault(omissions(job.peak_cases[case]), []).append(name)
    opening = Phrase("Non compris dans ", "Left out of ")
    said: list[Text] = [opening + listed(names) + COLON + lacks + "." for lacks, names in cases.items() if lacks.en]
    if not any(carries_traffic(job.peak_cases[case]) for family in found for case in family.cases):
        said.insert(0, Phrase("Aucun trafic n'est compté ici.", "No traffic is counted here."))
    elif "ELU" in job.combinations and (names := ", ".join(c.name for c in job.bridge.convoys if c.in_envelopes)):
        said.append(Phrase(f"ELS et ELU comprennent {names} (CONVOI).", f"ELS and ELU include {names} (CONVOI)."))
    return listed(said, " ")


def _on_convoys(job: Job) -> Text:
    text = Phrase(
        "« Sans coef. » : aucun coefficient de sécurité, ni trottoir, ni action thermique ; à ne pas comparer à l'ELU.",
        "'No factor': no safety factor, footway load or thermal action; do not compare it with ELU.",
    )
    if not job.ultimate_convoys:
        return text
    case = next(iter(job.ultimate_convoys.values()))
    factor = max(term.adverse for term in case.variable.terms() if term.action.kind is Kind.CONVOY)
    text += Phrase(
        f" ELU : le convoi × {factor:g} y remplace le trafic et les trottoirs.",
        f" ELU: the convoy × {factor:g} stands in it for the traffic and the footways.",
    )
    starred = Phrase(" * Sans la précontrainte isostatique.", " * Without the isostatic prestress.")
    return text + (starred if Omission((Action(Kind.ISOSTATIC),)) in case.lacks else "")


def _reactions(job: Job, found: list[Family], title: Text, uplift: Table | None = None) -> Sheet:
    reacting = job.bridge.places.reacting
    columns = [Column(SUPPORT, [job.bridge.places.support_labels[k] for k in reacting["R"]])]
    for family in found:
        for effect in (effect for effect in reacting if reacting[effect]):
            for side, name in enumerate(_SIDES):
                values = [
                    family.peak(effect, side, np.array([k])).value if k in reacting[effect] else np.nan
                    for k in reacting["R"]
                ]
                columns.append(Column(f"{effect} {name}", values, of_effect(effect), _name(job, family)))
    if uplift:
        group = Phrase("Soulèvement, charges majorées", "Uplift, with raised loads")
        columns += [Column(f"{g.effect} min", g.values[:, 0], FORCE, group) for g in uplift.grids]
        verdicts = [Phrase("RISQUE", "RISK") if lifts else Phrase("non", "no") for lifts in lifting(uplift).values()]
        columns.append(Column(Phrase("Soulevé", "Lifts"), verdicts, group=group))
    return Sheet(title, columns)
