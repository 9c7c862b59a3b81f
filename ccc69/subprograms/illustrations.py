"""Which loaded lines and (T, C) domains a note draws, and their data. Only a note pays for these searches."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.analysis.domains import Domain, domains
from ccc69.analysis.envelopes import ENVELOPE_OF
from ccc69.analysis.loaded_lines import LoadedLine, loaded_lines
from ccc69.analysis.state import State
from ccc69.base.records import dataclass
from ccc69.base.tables import SIGNS, Table
from ccc69.girder.centreline import Centreline
from ccc69.subprograms.governing import Family, Role, families
from ccc69.subprograms.job import DOMAIN, Job, Request

MOST_DOMAINS, FEW_DOMAINS = 18, 6  # in a full note, and in a short one


@dataclass(frozen=True)
class Illustrations:
    """What the figures need besides the tables."""

    axis: Centreline
    lines: list[LoadedLine]
    domains: list[Domain]


def illustrate(state: State, job: Job, tables: Mapping[str, Table], most_domains: int) -> Illustrations:
    """Those that the job asks for, or else the governing ones."""
    usual, cases, governing = _usual_case(job), job.cases, _governing(state, job, tables)
    asked = [request for request in job.figures if request.effect != DOMAIN] or dict.fromkeys(governing)
    wanted = [
        (r.effect, r.at, side, cases[name]) for r in asked if (name := r.case or usual) in cases for side in r.sides
    ]
    lines = list(loaded_lines(state, wanted, surveyed=True)) if wanted else []
    return Illustrations(
        Centreline(state.solver.pieces), lines, _domains(job, tables, state, usual, most_domains) if usual else []
    )


def _usual_case(job: Job) -> str:
    """The most severe combination; the first convoy if there is no deck."""
    convoys = [convoy.name for convoy in job.bridge.convoys]
    order = ["ELU", "CIVIL", *convoys] if job.bridge.deck else [*convoys, "ELU", "CIVIL"]
    return next((name for name in [*order, *reversed(job.cases)] if name in job.cases), "")


def _governing(state: State, job: Job, tables: Mapping[str, Table]) -> Iterator[Request]:
    """The extremes of the printed envelopes, then the largest moment under each kind of vehicle."""
    places, found = job.bridge.places, families(job, tables)
    printed = {name for name, table in tables.items() if table.printed}

    def worst(family: Family, effect: str, sides: Sequence[int]) -> Iterator[Request]:
        peaks = {
            side: family.peak(effect, side, np.array(places.reacting.get(effect, range(len(places))))) for side in sides
        }
        side = max(sides, key=lambda side: round(SIGNS[side] * peaks[side].value, 6))
        if abs(peaks[side].value) > 1e-6:
            yield Request(effect, places.at[effect][peaks[side].index], peaks[side].case, (side,))

    for family in [family for family in found if family.role is Role.REGULATION and job.bridge.deck][-1:]:
        for effect, sides in (("M", [0]), ("M", [1]), ("C", [0, 1]), ("T", [0, 1]), ("R", [1])):
            yield from worst(family, effect, sides) if ENVELOPE_OF[effect] in printed else ()
    for name in (name for name in ("BC", "CHAR") if name in printed):
        moments = state.survey().values(job.traffic[name])[places.rows["M"], 0].round(6)
        yield Request("M", places.labels[int(moments.argmax())], name, (0,))
    for family in (family for family in found if family.role is Role.CONVOYS):
        yield from (request for side in range(2) for request in worst(family, "M", [side]))


def _domains(job: Job, tables: Mapping[str, Table], state: State, usual: str, most: int) -> list[Domain]:
    """One beside each support, for the `most` largest torques, unless some are asked for."""
    places, cases = state.places, job.cases
    names = (
        [name for group in job.design_cases for name in group]
        if usual in ("CIVIL", "ELU") and job.has_envelopes
        else [usual]
    )
    asked: dict[str, list[int]] = {}
    for request in (request for request in job.figures if request.effect == DOMAIN):
        asked.setdefault(request.case, []).append(places.labels.index(request.at))
    shown = ("MTOR", "EFTRAN") if job.bridge.deck else ("CONVOICP",)
    if not asked and all(name in tables and tables[name].printed for name in shown):
        index = places.beside_supports
        torque = np.abs(tables[shown[0]].grid("C", names[-1]).values[index, :2]).max(axis=1)
        if torque.max() >= 1e-6:
            asked[""] = sorted(index[np.argsort(-torque.round(6), kind="stable")[:most]])
    return [
        domain
        for case, index in asked.items()
        if not case or case in cases
        for domain in domains(state, np.array(index), [cases[name] for name in ([case] if case else names)])
    ]
