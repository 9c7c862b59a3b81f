"""Running what a job asks for, and putting its tables in the order of the note."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ccc69.analysis.bearings import bearing_table, uplift_table
from ccc69.analysis.dead import case_table, dead_load
from ccc69.analysis.envelopes import ENVELOPE_EFFECTS, envelope_tables
from ccc69.analysis.lines import at_span_ends, coinf
from ccc69.analysis.movements import movements
from ccc69.analysis.peaks import force_peaks
from ccc69.analysis.state import KeptState, State
from ccc69.analysis.traffic import dynamic_table, load_tables, strips_of
from ccc69.analysis.zeros import zeros_table
from ccc69.base.tables import Table
from ccc69.codes.traffic import traffic_actions
from ccc69.loads.actions import DEAD, Action, Kind
from ccc69.loads.combinations import alone
from ccc69.subprograms.flags import ENVELOPES
from ccc69.subprograms.job import Job, flag_of
from ccc69.subprograms.rotvir import force_method_tables

# The 1969 order. Tables that it does not name follow, as they come.
_ORDER = ("ROTVIR", "EFCOCC", "COCOCC", "LININF", "EFREPA", "COREPA", "RPTRA")


def run(job: Job, kept: KeptState | None) -> dict[str, Table]:
    """Every table, by name. Many are worked out only when they are read. `kept` is None without a girder."""
    flagged = list(_of_1969(job, kept)) if kept else []
    flagged.sort(key=lambda pair: _ORDER.index(pair[0].name) if pair[0].name in _ORDER else len(_ORDER))
    tables = [
        table if not flags or job.selection.printed.intersection(flags) else replace(table, printed=False)
        for table, flags in flagged
        if not flags or job.selection.running.intersection(flags)
    ]
    tables += _extremes(job, kept) if kept else ()
    return {table.name: table for table in (*tables, *_further(job, kept() if kept else None))}


def _of_1969(job: Job, kept: KeptState) -> Iterator[tuple[Table, Sequence[str]]]:
    """Each table with its flags: any of them keeps it, or prints it; with none, it is always printed."""
    running, bridge, state = job.selection.running, job.bridge, kept()
    yield from ((table, [table.name]) for table in force_method_tables(state))
    yield from (
        (Table(name, kept.later(at_span_ends, name)), [name]) for name in ("LININF", "RPTRA") if name in running
    )
    if "CHAPER" in running:
        yield from ((table, ["CHAPER"]) for table in dead_load(state))
    yield Table("COINF", kept.later(coinf), optional=True), ["COINF"]
    for flag, zeros in (("EFTROT", "RTROT"), ("A", "RA"), ("BC", "RBC"), ("CHAR", "RCHAR")):
        if flag == "BC" and "MAJDYN" in running:
            yield from ((table, ["MAJDYN"]) for table in dynamic_table(state))
        if zeros in running and (action := traffic_actions(bridge).get(flag)):
            yield zeros_table(kept, zeros, strips_of(state, action)), [zeros]
        found = [list(load_tables(kept, name, one)) for name, one in job.traffic.items() if flag_of(one) == flag]
        yield from ((own[0], [flag]) for own in found)
        yield from ((table, [f"POS{flag}"]) for own in found for table in own[1:])
    if bridge.slab_width:
        from ccc69.analysis.guyon import guyon_table

        convoys = {job.convoy_case(one.name): Action(Kind.CONVOY, one.name) for one in bridge.convoys}
        yield guyon_table(bridge, job.traffic | convoys), ()
    if bridge.convoys:
        from ccc69.analysis.convoys import convoy_tables

        yield from ((table, ()) for table in convoy_tables(kept, job.traffic))
    if bridge.convoys and job.ultimate_convoys:
        effects = {"CONVOIELU": tuple(state.places.rows)}
        yield from ((table, ()) for table in envelope_tables(kept, job.ultimate_convoys, effects, governed=False))
    if job.has_envelopes:
        for table in envelope_tables(kept, job.combinations, ENVELOPE_EFFECTS):
            yield table, [table.name] if table.name in ENVELOPES else ENVELOPES
        if bridge.paired:
            dead = {DEAD.key: alone(replace(DEAD, when=bridge.epochs[-1]))}
            yield bearing_table(state, dead | job.single_loads | job.combinations), ENVELOPES
        yield uplift_table(state, job.uplift, job.combinations), ENVELOPES


def _extremes(job: Job, kept: KeptState) -> Iterator[Table]:
    """The peaks, then the movements. Their facts are their cases."""
    bridge, printed = job.bridge, not job.selection.printed.isdisjoint(ENVELOPES)
    if cases := job.peak_cases:
        yield Table("PICS", kept.later(force_peaks, cases), cases, printed=printed or bool(bridge.convoys))
    if bridge.material.modulus and job.has_envelopes:
        cases = job.single_loads | {n: one for n, one in job.combinations.items() if bridge.rules.root(n) != "ELU"}
        yield Table("DEPLACEMENTS", kept.later(movements, cases), cases, printed=printed)


def _further(job: Job, state: State | None) -> Iterator[Table]:
    """What 1969 did not have. Each part is imported only by the jobs that need it."""
    bridge = job.bridge
    if state and bridge.cases:
        yield case_table(state)
    if state and bridge.has_actions:
        from ccc69.analysis.actions import action_tables

        yield from action_tables(state, job.combinations)
    if state and bridge.staged:
        from ccc69.analysis.stages import stage_tables

        yield from stage_tables(state)
    if bridge.sections:
        from ccc69.analysis import normal_stress, sections, shear_stress, stations

        yield from sections.section_tables(bridge)
        if state and (drawn := stations.Stations(bridge)):
            yield from normal_stress.sigma_tables(state, drawn, job.normal_stress_cases)
            yield shear_stress.tau(state, drawn, job.stress_cases)
    if state and bridge.verification:
        from ccc69.analysis.checks.tables import verdict_tables

        yield from verdict_tables(state, job.combinations, shared=bool(job.girders))
    if job.girders:
        from ccc69.annexes.courbon.tables import courbon_tables

        yield from courbon_tables(bridge, job.girders, state, job.traffic, job.combinations)
    if job.trusses:
        from ccc69.annexes.truss.tables import truss_tables

        yield from truss_tables(job.trusses, bridge.convoys)
    if job.panels:
        from ccc69.annexes.slab.tables import slab_tables

        yield from slab_tables(job.panels, bridge)
