"""Forces, reactions and movements."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ccc69.analysis.envelopes import ENVELOPE_OF
from ccc69.base.arrays import Floats
from ccc69.base.phrases import Phrase, Text, listed
from ccc69.base.quantities import FORCE
from ccc69.base.tables import EXTREMES, Grid
from ccc69.loads.actions import SYSTEMS, Action
from ccc69.model.places import AT_BEARINGS, IN_PLAN, IN_SECTIONS, REACTIONS, Places
from ccc69.note.chapters.bearings import BEARING_NAMES
from ccc69.note.chapters.imposed import of_action
from ccc69.note.chapters.layouts import SUPPORT
from ccc69.note.chapters.names import action_name, case_name, marked, of_effect, superseded
from ccc69.note.layout.sheets import Block, Column, Sheet
from ccc69.note.short.digests import CASE, ShortStyle, Tables, along, current, extremes, item, only, prose, rules
from ccc69.subprograms.job import Job

_ENVELOPE = Phrase("Enveloppe ", "Envelope ")
_BESIDE = {"M": "SYSTEME", "C": "T", "T": "C"}
_HOW_TO_READ = Phrase(
    "« Sous » nomme la charge routière déterminante. À côté de chaque extremum de C, le T concomitant, et inversement.",
    "'Under' names the governing traffic load. Beside each extreme of C is the T that goes with it, and conversely.",
)
_AT_ONCE = Phrase(" ni fluage", " or creep")
_ALONE = Phrase(
    "Sans les coefficients des combinaisons ; les véhicules sont comptés avec δ.",
    "Without the factors of the combinations; vehicles are taken with δ.",
)


def _at_supports(places: Places, title: Text, grids: Sequence[Grid], names: Mapping[str, Text]) -> Iterator[Sheet]:
    """A line for each support and case, and a column for each effect and item."""
    cases = list(dict.fromkeys(grid.case for grid in grids))
    if not cases:
        return
    at = grids[0].at
    rows = places.reacting["R"] if at == places.support_labels else list(range(len(at)))
    blank = [""] * (len(cases) - 1)
    columns = [Column(SUPPORT, [text for k in rows for text in (at[k], *blank)])]
    columns += [Column(CASE, [names.get(case, case) for case in cases] * len(rows), left=True)] if blank else []
    stub = len(columns)
    for effect in dict.fromkeys(grid.effect for grid in grids if places.reacting.get(grid.effect, True)):
        own = [grid for grid in grids if grid.effect == effect]
        idle = ~np.isin(rows, places.reacting.get(effect, rows))
        for name in own[0].items:
            values = np.where(idle[:, None], np.nan, np.column_stack([item(grid, name)[rows] for grid in own]))
            other = name.partition(".")[2]
            quantity = FORCE if effect in BEARING_NAMES else of_action(other or effect)
            group = names.get(effect, effect) if name else ""
            columns.append(Column(other or name.lower() or effect, values.ravel(), quantity, group))
    yield Sheet(title, columns, stub, len(cases))


def dead_load(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """With its deflection. The phases stand in for it on a girder that has some."""
    if job.bridge.phases:
        return
    places = job.bridge.places
    grids = [grid for name in ("CHAPER", "FLECHE") if name in tables for grid in tables[name].select(case="TOTAL")]
    columns = [Column(g.effect, g.values[:, 0], of_effect(g.effect)) for g in grids if g.effect in (*IN_SECTIONS, "W")]
    title = Phrase("Sous QST et QSUP, sans CP", "Under QST and QSUP, without CP")
    yield along(places, title + (_AT_ONCE if job.bridge.staged else ""), columns, style)
    yield from _at_supports(places, Phrase("Réactions", "Reactions"), [g for g in grids if g.effect in REACTIONS], {})


def prestress(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """Its total and its hyperstatic part."""
    table, places = tables["PRECONTR"], job.bridge.places
    yield from rules(table, job, style)
    parts = {"TOTAL": Phrase("Totale", "Total"), "HYPERSTATIQUE": Phrase("Hyperstatique", "Hyperstatic")}
    columns = [
        Column(grid.effect, grid.values[:, 0], of_action(grid.effect), name)
        for case, name in parts.items()
        for grid in table.select(case=case)
        if grid.effect in (*IN_SECTIONS, *IN_PLAN, "W") and np.abs(grid.values).max() > 1e-6
    ]
    yield along(places, Phrase("Précontrainte", "Prestress"), columns, style)
    grids = [grid for grid in table.select(case="TOTAL") if grid.effect in REACTIONS + AT_BEARINGS]
    yield from _at_supports(places, Phrase("Réactions de précontrainte", "Reactions due to prestress"), grids, {})


def each_action(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """The extremes of all that the combinations hold."""
    if not style.each_action:
        return
    places, grids, names = job.bridge.places, [], dict[str, Text]()
    alone: dict[Action, Floats] = {}
    for table in (tables[name] for name in ("REACTIONS", "CONVOIPERM") if name in tables):
        used = (one for case, one in table.facts.combinations.items() if case not in superseded(job))
        alone |= {action: table.facts.alone()[action] for one in used for action in one.actions}
    for k, (action, values) in enumerate(alone.items()):
        if np.abs(values).max() > 1e-6:
            names[str(k)] = action_name(action)
            grids += [grid for grid in places.grids(str(k), EXTREMES, values) if grid.effect in IN_SECTIONS]
    if "CAS" in tables:
        cases = (grid for grid in tables["CAS"].grids if grid.case not in names.values())
        grids += [replace(grid, case=f"CAS {grid.case}") for grid in cases if grid.effect in IN_SECTIONS]
    title = Phrase("Extrêmes de chaque action, aux sections", "Extremes of each action, at the sections")
    yield from (replace(sheet, note=_ALONE) for sheet in extremes(title, grids, of_effect, names, head="Action"))


def _cases(tables: Tables, job: Job, effects: Sequence[str]) -> dict[str, list[Grid]]:
    """The combinations, then the convoys, by their names in PICS."""
    own = [g for e in effects if ENVELOPE_OF[e] in tables for g in current(job, tables[ENVELOPE_OF[e]].select(e))]
    if "CONVOIPERM" in tables:
        own += [replace(grid, case=job.convoy_case(grid.case)) for grid in tables["CONVOIPERM"].grids]
    own += tables["CONVOIELU"].grids if "CONVOIELU" in tables else []
    cases: dict[str, list[Grid]] = {}
    for grid in (grid for grid in own if grid.effect in effects):
        cases.setdefault(grid.case, []).append(grid)
    return cases


def _with_companions(grids: Sequence[Grid]) -> Iterator[Column]:
    for grid in grids:
        for extreme in EXTREMES:
            beside = _BESIDE[grid.effect]
            values, group = item(grid, f"{extreme}.{beside}"), grid.effect
            yield Column(extreme.lower(), item(grid, extreme), of_effect(grid.effect), group)
            if beside in IN_SECTIONS:
                yield Column(beside, values, of_effect(beside), group)
            else:
                yield Column(Phrase("Sous", "Under"), [SYSTEMS[int(k)] for k in values], group=group)


def envelopes(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """The design cases with their concomitant effects, then the others two to a sheet."""
    places, cases = job.bridge.places, _cases(tables, job, IN_SECTIONS)
    design = [case for group in job.design_cases for case in group if case in cases]
    lesser = [case for case in cases if case not in design]
    for case in design:
        yield along(
            places,
            _ENVELOPE + marked(job, case),
            _with_companions(cases[case]),
            style,
            _HOW_TO_READ,
        )
    for first in range(0, min(len(lesser), style.lesser_cases), 2):
        columns = [
            Column(f"{grid.effect} {extreme.lower()}", item(grid, extreme), of_effect(grid.effect), case)
            for case in lesser[first : first + 2]
            for grid in cases[case]
            for extreme in EXTREMES
        ]
        titles = listed((_ENVELOPE + marked(job, case) for case in lesser[first : first + 2]), "  —  ")
        yield along(places, titles, columns, style)
    title = Phrase("Extrêmes des autres cas, aux sections", "Extremes of the other cases, at the sections")
    yield from extremes(title, (only(grid) for case in lesser[style.lesser_cases :] for grid in cases[case]), of_effect)


def reactions(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """R and RC each come with the other."""
    beside = {"R": ["", ".RC"] if job.bridge.places.reacting["RC"] else [""], "RC": ["", ".R"], "RM": [""]}
    grids = [
        only(grid, *(extreme + suffix for extreme in EXTREMES for suffix in beside[grid.effect]))
        for own in _cases(tables, job, REACTIONS).values()
        for grid in own
    ]
    title = Phrase(
        "Extrêmes de R, avec le RC concomitant, et de RC, avec R",
        "Extremes of R, with the RC that goes with each, and of RC, with R",
    )
    yield from _at_supports(job.bridge.places, title, grids, {})


def bearings(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """Under dead load and in each combination."""
    table = tables["APPAREILS"]
    yield from prose(table, job, style)
    grids = [grid for grid in current(job, table.grids) if grid.case not in job.single_loads.keys() - job.combinations]
    names = {case: case_name(one) for case, one in table.facts.items()} | dict[str, Text](BEARING_NAMES)
    yield from _at_supports(job.bridge.places, Phrase("Réactions extrêmes", "Extreme reactions"), grids, names)


def horizontal(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """At the supports, then in the deck."""
    grids = current(job, tables["HORIZONTAL"].grids)
    title = Phrase("Forces et déplacements aux appuis", "Forces and movements at the supports")
    yield from _at_supports(job.bridge.places, title, [grid for grid in grids if grid.effect in AT_BEARINGS], {})
    title = Phrase("Efforts dans le plan du tablier", "Effects in the plane of the deck")
    yield from extremes(title, (grid for grid in grids if grid.effect in IN_PLAN), of_action)


def movements(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """Their extremes over the girder."""
    table = tables["DEPLACEMENTS"]
    yield from prose(table, job, style)
    names = {case: case_name(one) for case, one in table.facts.items()}
    title = Phrase("Extrêmes, aux sections", "Extremes, at the sections")
    yield from extremes(title, current(job, table.grids), of_effect, names)


def ratios(tables: Tables, job: Job, style: ShortStyle) -> Iterator[Block]:
    """What they mean, and the largest of each convoy."""
    return rules(tables["RAPPORT"], job, style)
