"""The tables of a girder that is built in phases or that creeps."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ccc69.analysis.history import History
from ccc69.analysis.losses import LOSSES
from ccc69.analysis.site import JACKING, PRESTRESS, SHRINKAGE, SUPERSTRUCTURE, TEMPORARY, WEIGHT
from ccc69.analysis.staged import CABLES, due_to
from ccc69.analysis.state import BEARINGS, State
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.base.tables import EXTREMES, Grid, Table
from ccc69.codes.ageing import law_of
from ccc69.girder.axis import beside
from ccc69.girder.influence import Influence
from ccc69.girder.model import MOMENT
from ccc69.girder.strains import GAUSS
from ccc69.loads.recorded import FIELDS, Recorded
from ccc69.model.places import IN_SECTIONS
from ccc69.model.stages import FINAL

PHASE_UPLIFT, AT_ONCE, TOTAL = "SOULEVPHASES", "MONOLITHE", "TOTAL"
_JUMPS = ("RM", "RC", "R")  # of (M, C, T)


@dataclass(frozen=True)
class StageCurves:
    """Finer than the studied sections, to be drawn."""

    s: Floats
    values: Mapping[tuple[str, str], Floats]  # by case and item


def place_at(x: float) -> str:
    """The label of a prop or of a joint."""
    return f"X{round(x, 3) + 0.0:.10g}"


def causes_by_item(history: History) -> dict[str, Sequence[str]]:
    """How a total is split."""
    apart = {*CABLES, JACKING} | (set() if history.site.bridge.restrains_shrinkage else {SHRINKAGE})
    items: dict[str, Sequence[str]] = {cause: [cause] for cause in history.causes if cause not in apart}
    return items | ({PRESTRESS: CABLES} if history.cables else {})


def _read(states: Recorded, influence: Influence) -> Floats:
    """[row, state]; absent where nothing stands."""
    return influence.gather(lambda batch: np.where(states.stands(batch).T, states.each(batch), np.nan))


def stage_tables(state: State) -> Iterator[Table]:
    """Those that the bridge has."""
    bridge, history = state.bridge, state.loads.staged.history
    if bridge.ageing:
        yield _ages(history)
    if any(cable.calculated for cable in bridge.cables):
        yield _losses(state, history)
    yield _phases(state, history)
    if bridge.phases:
        yield _uplift(state, history)
        yield _redistribution(state, history)
    if bridge.material.modulus:
        yield _camber(state, history)


def _ages(history: History) -> Table:
    """Over the concrete of each phase: its size, and its creep and shrinkage from that phase to the end."""
    site, data = history.site, history.site.bridge.ageing
    assert data
    law, grids = law_of(data, site.bridge.material.strength), []
    for k, phase in enumerate(site.phases):
        if len(size := site.concrete.size[site.born.repeat(GAUSS) == k]):
            age, duration = np.array(phase.age), np.array(data.last_day - phase.day)
            found = {"H0": size, "KFL": law.final_creep(age, size) * law.creep_growth(duration, size)}
            found["RETRAIT"] = law.shrinkage(age + duration, age, size) - law.shrinkage(age, age, size)
            grids += [Grid(e, phase.name, ("",), EXTREMES, np.array([[v.max(), v.min()]])) for e, v in found.items()]
    return Table("FLUAGE", grids, history.steps)


def _losses(state: State, history: History) -> Table:
    places, grids = state.places, []
    s, items = beside(state.bridge.girder, places.span, places.x), ("FROTTEMENT", "RECUL", *LOSSES[:-1])
    assert history.cables
    for k, tendon in enumerate(state.loads.strains.tendons):
        on, cable = np.flatnonzero(tendon.covers(s)), tendon.cable
        if cable.area and cable.calculated and len(on):
            initial, jacked = tendon.initial_force(s[on]), tendon.jacked_force(s[on])
            later = history.cables.shares_lost(k, s[on])[:-1] * initial
            lost, at = np.vstack([cable.at_jack - jacked, jacked - initial, later]).T, [places.labels[n] for n in on]
            grids += [Grid("P", cable.name, at, items, lost)]
            grids += [Grid("SIGMAP", cable.name, at, items, lost / (cable.count * cable.area))]
    return Table("PERTES", grids)


def _phases(state: State, history: History) -> Table:
    bridge, places, phases = state.bridge, state.places, history.site.phases
    names, items = [*(phase.name for phase in phases), FINAL], causes_by_item(history)
    clamped = "RM" in places.rows or any(phase.clamps for phase in phases)
    effects = [*IN_SECTIONS, "N", *["W", "PHI"] * bool(bridge.material.modulus), "R", "RC", *["RM"] * clamped]
    split = {name: due_to(history, history.states[name], *items.values()) for name in names[-2:]}
    grids = []
    for effect in effects:
        influence = state.influence(effect)
        for name, total in zip(names, _read(history.totals, influence).T, strict=True):
            parts = _read(split[name], influence) if name in split else np.zeros((len(total), 0))
            heads = (TOTAL, *items)[: 1 + parts.shape[1]]
            grids.append(Grid(effect, name, places.at[effect], heads, np.column_stack([total, parts])))
    for phase, props in zip(phases, history.props, strict=True):
        if own := {place_at(x): jumps for x, jumps in props.items() if x not in bridge.girder.origins}:
            values = np.array(list(own.values()))
            grids += [Grid(e, phase.name, list(own), (TOTAL,), values[:, [_JUMPS.index(e)]]) for e in ("R", "RC")]
    return Table("PHASES", grids, residuals=_residuals(state, history))


def _residuals(state: State, history: History) -> dict[str, float]:
    """The reactions against the loads in every phase; and the girder cast at once against the influence lines."""
    on_supports = history.totals.reactions[:-1, :, -1]
    origins = state.bridge.girder.origins
    on_props = [sum(jumps[-1] for x, jumps in own.items() if x not in origins) for own in history.props]
    gap = np.abs(on_supports.sum(axis=1) + on_props - history.borne).max()
    survey = state.survey(*IN_SECTIONS)
    dead = due_to(history, history.at_once, [WEIGHT, SUPERSTRUCTURE])
    expected, found = survey.influence.gather(state.loads.dead), survey.influence.gather(dead)
    return {
        "PHASES": float(gap / max(np.abs(on_supports).sum(axis=1).max(), np.abs(history.borne).max(), 1e-3)),
        "MESH": float(np.abs(found - expected).max() / max(np.abs(expected).max(), 1e-3)),
    }


def _uplift(state: State, history: History) -> Table:
    """Under the permanent actions of each phase, with no factor."""
    bridge, labels, found = state.bridge, state.places.support_labels, {}
    built = history.totals[slice(-1)]
    found["R"] = labels, _read(built, state.influence("R"))
    for effect in BEARINGS if bridge.paired else ():
        found[effect] = tuple(labels[k] for k in bridge.paired), _read(built, state.influence(effect))
    noise, grids = 1e-9 * np.abs(built.reactions).max(), []
    for k, (phase, props) in enumerate(zip(bridge.phases, history.props, strict=True)):
        for effect, (at, values) in found.items():
            own = dict(zip(at, values[:, k].tolist(), strict=True))
            if effect == "R":
                own = {labels[n]: own[labels[n]] for n in state.places.reacting["R"]}
                own |= {place_at(x): jumps[-1] for x, jumps in props.items()}
            if own := {place: value for place, value in own.items() if not np.isnan(value)}:
                least = np.array(list(own.values()))
                grids.append(
                    Grid(effect, phase.name, list(own), ("MIN", "SOULEVE"), np.column_stack([least, least < -noise]))
                )
    return Table(PHASE_UPLIFT, grids)


def _redistribution(state: State, history: History) -> Table:
    """M under the girder's own weight, and under all that is permanent."""
    groups = {WEIGHT: (WEIGHT, TEMPORARY), TOTAL: [cause for cause in history.causes if cause != JACKING]}
    states = {
        name: due_to(history, one, *groups.values())
        for name, one in (history.states | {AT_ONCE: history.at_once}).items()
    }
    grids = [
        Grid("M", name, state.places.labels, tuple(groups), state.influence("M").gather(one.each))
        for name, one in states.items()
    ]
    s, values = _finely(history, [one.fields[:, MOMENT] for one in states.values()])
    curves = {
        (name, item): own
        for name, both in zip(states, values, strict=True)
        for item, own in zip(groups, both, strict=True)
    }
    return Table("REDISTRIBUTION", grids, StageCurves(s, curves))


def _finely(history: History, fields: Sequence[Floats] | Floats) -> tuple[Floats, Floats]:
    """At both ends of each cell, and twice between."""
    mesh = history.site.mesh
    s = np.linspace(mesh.cuts[:-1], mesh.cuts[1:], 4, axis=1).ravel()
    points, weights = mesh.stencil(np.arange(len(s)) // 4, s)
    return s, (np.asarray(fields)[..., points] * weights).sum(axis=-1)


def _camber(state: State, history: History) -> Table:
    """Each piece is cast as far above its line as it will sink."""
    site, mesh, names = history.site, history.site.mesh, (history.site.phases[-1].name, FINAL)
    ends, effects = history.totals[slice(-2, None)], ("W", "PHI")
    grids = [Grid(e, "", state.places.labels, names, state.influence(e).gather(ends.each)) for e in effects]
    fields = ends.fields[:, [FIELDS.index(effect) for effect in effects]]  # [time, effect, point]
    for k, phase in enumerate(site.bridge.phases):
        x = np.ravel(phase.extents)
        cell = mesh.cell_at(x, np.resize([1.0, -1.0], len(x)))
        new = (site.born[cell] == k) & ~np.isin(x, site.bridge.girder.extent)
        points, weights = mesh.stencil(cell[new], x[new])
        at, values = [*map(place_at, x[new].tolist())], (fields[..., points] * weights).sum(axis=-1)
        once = [at.index(label) for label in dict.fromkeys(at)]
        grids += [
            Grid(e, phase.name, [at[n] for n in once], names, values[:, j, once].T) for j, e in enumerate(effects) if at
        ]
    s, values = _finely(history, fields[:, 0])
    return Table(
        "CONTREFLECHE", grids, StageCurves(s, {("", name): own for name, own in zip(names, values, strict=True)})
    )
