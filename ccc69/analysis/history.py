"""The life of the girder, step by step. Every state is linear in its causes, and is held by cause."""

from dataclasses import replace

import numpy as np

from ccc69.analysis.losses import STRESSING, Cables
from ccc69.analysis.site import DEFERRED, JACKING, PRESTRESS, SHRINKAGE, Site
from ccc69.base.arrays import Floats
from ccc69.base.records import dataclass
from ccc69.codes.ageing import law_of
from ccc69.girder.creep import Kernel, Memory, step_ends
from ccc69.girder.model import MOMENT
from ccc69.girder.plan import PlanBeam
from ccc69.girder.stages import TO_STATE, MeshLoads, Response, Stage
from ccc69.loads.recorded import Recorded
from ccc69.loads.tendon import ISOSTATIC, Tendon
from ccc69.model.stages import FINAL

_TO_FORCES = TO_STATE[MOMENT:, MOMENT:]  # from a stage's forces to (M, C, T)
_SIGNS = np.array([-1.0, 1.0])[:, None]  # from (M, C) to the forces that work with θ and φ
_AXIAL = slice(ISOSTATIC.index("N"), None)


@dataclass(frozen=True, eq=False)
class History:
    """`totals` and `spreads` hold a state for each phase and then for FINAL; the others, for each cause."""

    site: Site
    causes: list[str]
    totals: Recorded
    spreads: Recorded | None  # what a characteristic prestress adds to the mean, or takes from it
    states: dict[str, Recorded]  # by name: of the closure, of the last phase, and FINAL
    isostatic: dict[str, Floats]  # at the same times: [ISOSTATIC, point]
    at_once: Recorded  # the lasting loads and the final force of the cables, on the finished girder
    props: list[dict[float, Floats]]  # for each phase, by abscissa: the jumps of (M, C, T)
    borne: list[float]  # for each phase: the sum of the loads
    cables: Cables | None
    steps: int


def _jumps(sides: Floats) -> Floats:
    return np.diff(sides[..., MOMENT:], axis=-2)[..., 0, :] @ _TO_FORCES.T


class _Life:
    """The state as it is now."""

    def __init__(self, site: Site, tendons: list[Tendon], beam: PlanBeam | None) -> None:
        self.site, self.mesh, self.beam, data = site, site.mesh, beam, site.bridge.ageing
        self.law = law_of(data, site.bridge.material.strength) if data else None
        # With no phases, the cables are stressed under the girder's own weight.
        phases = [site.index(one.cable.phase) if site.bridge.phases else 0 for one in tendons]
        self.cables = Cables(tendons, phases, self.mesh, site.concrete, self.law) if tendons else None
        self.calculates = any(tendon.cable.calculated for tendon in tendons)
        count, points = len(site.causes), len(self.mesh.s)
        self.forces, self.crept = np.zeros((2, count, len(ISOSTATIC), points))  # in the concrete; `crept` has no T
        self.isostatic: Floats = np.zeros((len(ISOSTATIC), points))
        self.moved = np.zeros((count, 3, points))
        self.sides = np.zeros((count, len(self.mesh.cuts), 2, 6))
        self.real = np.array([cause != JACKING for cause in site.causes], float)
        self._unsettled: list[Response] = []  # whose movements are not yet in `moved`
        self._before_closure: Floats | None = None
        self.day, self.steps, self.borne = site.phases[0].day, 0, 0.0
        # The forces that creep: M and C of every cause, and N and MZ of the cables.
        self._creeping = np.zeros((count, len(ISOSTATIC)), bool)
        self._creeping[:, :2] = self._creeping[site.weights :, _AXIAL] = True
        if law := self.law:
            longest = law.data.last_day - self.day
            self.kernel = Kernel(lambda duration: law.creep_growth(duration, site.concrete.size), longest)
            self.memory = Memory(self.kernel, int(self._creeping.sum()))

    def step(self, day: float, isostatic: dict[str, Floats], loads: MeshLoads | None = None) -> Floats:
        """Up to a day, over which the cables' effects rise evenly. Returns the rise of all the real forces."""
        site, duration = self.site, day - self.day
        rise, crept = np.zeros((2, *self.forces.shape))
        final: Floats = np.zeros(len(self.mesh.s))
        within = final
        if self.law:
            final = self.law.final_creep(site.concrete.age(day - duration / 2), site.concrete.size)
        if duration and self.law:
            within, crept[self._creeping] = final * self.kernel.within(duration), self.memory.wait(duration)
            self.crept += crept
            self.steps += 1
            if self.cables:
                isostatic = {DEFERRED: self.cables.age(day, self._crept_by_the_cables())}
        for cause, effects in isostatic.items():
            rise[site.causes.index(cause)] = effects
            self.isostatic += effects * (cause != JACKING)
        free = site.compliance * _SIGNS * (crept[:, :2] + (1 + within) * rise[:, :2])
        so_far = self.sides[:, self.stage.cuts] if loads else None
        response = self.stage.respond(site.compliance * (1 + within), free, loads, so_far)
        rise[:, :3] += _TO_FORCES @ response.forces
        self.forces += rise
        self.sides[:, self.stage.cuts] += response.sides
        self._unsettled.append(response)
        if self.law:
            self.crept += within * rise
            self.memory.load(duration, final * rise[self._creeping])
        self.day = day
        return np.tensordot(self.real, rise, 1)

    def _crept_by_the_cables(self) -> Floats:
        """[STRESSING, point]: the creep that makes the cables lose."""
        assert self.law
        apart = [bool(self.law.ageing_coefficient) and cause == DEFERRED for cause in self.site.causes]
        return np.tensordot(self.real - apart, self.crept, 1)[STRESSING]

    def wait(self, day: float) -> None:
        """On the girder as it stands."""
        if self.law and day > self.day:
            # Where statics gives the forces, the steps only date the losses.
            for end in step_ends(self.day, day, self.law.data.steps / (4 if self.stage.determinate else 1)):
                self.step(end, {})
        self.day = day
        self._settle()

    def _settle(self) -> None:
        if responses := self._unsettled:
            strains, sides = (
                np.sum([getattr(one, name) for one in responses], axis=0) for name in ("strains", "sides")
            )
            self.moved += self.stage.movements(strains, sides)
            self._unsettled = []

    def act(self, isostatic: dict[str, Floats], loads: MeshLoads) -> None:
        """At once; the cables follow the concrete."""
        rise = self.step(self.day, isostatic, loads)
        self.borne += float(
            (loads.spread[:, 0] @ self.mesh.weights).sum() + (loads.at_starts + loads.at_ends)[:, 0].sum()
        )
        if self.cables and self.calculates:
            self.step(self.day, {PRESTRESS: self.cables.shorten(rise[STRESSING])})
        if self.cables and self.law:
            self.cables.anchor(self.day, self.law.data.last_day, self._crept_by_the_cables())

    def enter(self, index: int) -> None:
        """A phase."""
        site, phase, girder = self.site, self.site.phases[index], self.site.bridge.girder
        self.wait(phase.day)
        released = [x for one in site.phases[index - 1 : index] for x in (*one.props, *one.shores)]
        self.stage = Stage(self.mesh, phase.parts(girder, released))
        if self._before_closure is None and phase.holds(*girder.extent):
            self._before_closure = self._in_plan()
        isostatic = dict(zip((PRESTRESS, JACKING), self.cables.stress(index), strict=True)) if self.cables else {}
        self.act({cause: own for cause, own in isostatic.items() if cause in site.causes}, site.of_phase(index))
        if index == len(site.phases) - 1:
            self.act({}, site.of_completion())

    def _in_plan(self) -> Floats:
        """[cause and then shrinkage, movement]: of the bearings, had they taken every strain so far."""
        mesh, concrete, beam = self.mesh, self.site.concrete, self.beam
        if not beam:
            return np.zeros((len(self.forces) + 1, 0))
        normal, lateral = (self.forces + self.crept)[:, _AXIAL].swapaxes(0, 1)
        strains = [*zip(-normal * beam.axial[mesh.span], lateral * beam.bending[mesh.span], strict=True)]
        shrunk = concrete.shrinkage(self.law, self.day) if self.law else 0 * mesh.s
        return np.array(
            [beam.under_strains(mesh.s, *(np.array(two) * mesh.weights)) for two in (*strains, (-shrunk, 0 * shrunk))]
        )

    def jumps(self, x: tuple[float, ...]) -> Floats:
        """[cause, abscissa, (M, C, T)]."""
        return _jumps(self.sides[:, self.mesh.cut_at(x)])

    def record(self, index: int) -> Recorded:
        """By cause, and then for shrinkage, which acts in plan only."""
        self._settle()
        girder, movements = self.site.bridge.girder, self._in_plan()
        movements = 0 * movements if self._before_closure is None else movements - self._before_closure
        reactions = self.jumps(girder.origins)
        reactions *= np.abs(reactions) > 1e-11 * np.abs(self.forces[:, :3]).max(axis=2)[:, None]
        fields, reactions = (
            np.concatenate([own, 0 * own[:1]]) for own in (np.hstack([self.moved, self.forces]), reactions)
        )
        return Recorded(self.mesh, self.site.born, np.full(len(fields), index), fields, reactions, movements, self.beam)


def _joined(states: list[Recorded]) -> Recorded:
    columns = zip(*((one.phase, one.fields, one.reactions, one.movements) for one in states), strict=True)
    phase, fields, reactions, movements = map(np.concatenate, columns)
    return replace(states[0], phase=phase, fields=fields, reactions=reactions, movements=movements)


def _at_once(life: _Life, like: Recorded) -> Recorded:
    site, stage = life.site, life.stage
    forces, reactions = np.zeros_like(life.forces), 0 * like.reactions
    if life.cables:
        forces[site.causes.index(PRESTRESS)] = life.isostatic
    response = stage.respond(site.compliance, site.compliance * _SIGNS * forces[:, :2], site.at_once())
    forces[:, :3] += _TO_FORCES @ response.forces
    fields = np.hstack([stage.movements(response.strains, response.sides), forces])
    reactions[:-1] = _jumps(response.sides[:, np.searchsorted(stage.cuts, site.mesh.cut_at(site.mesh.origins))])
    return replace(
        like, fields=np.concatenate([fields, 0 * fields[:1]]), reactions=reactions, movements=0 * like.movements
    )


def live(site: Site, tendons: list[Tendon], beam: PlanBeam | None) -> History:
    """`beam` is the deck in plan, if its bearings resist its shortening."""
    life, causes, last = _Life(site, tendons, beam), [*site.causes, SHRINKAGE], len(site.phases) - 1
    on_jacking, on_mean = life.law.spread if life.law else (0.0, 0.0)
    spread = [{JACKING: on_jacking, PRESTRESS: on_mean, DEFERRED: on_mean}.get(cause, 0.0) for cause in causes]
    weights = np.array([[*life.real, 1.0], spread][: 1 + (JACKING in causes)])
    sums, props, borne, states, isostatic = [], [], [], {}, {}

    def keep(name: str, index: int) -> None:
        state = life.record(index)
        sums.append(state.mixed(weights))
        if index in (site.closure, last):
            states[name], isostatic[name] = state, life.isostatic.copy()

    for index, phase in enumerate(site.phases):
        life.enter(index)
        keep(phase.name, index)
        x = tuple(sorted((*phase.props, *phase.shores)))
        props.append(dict(zip(x, np.tensordot(life.real, life.jumps(x), 1), strict=True)))
        borne.append(life.borne)
    if life.law:
        life.wait(life.law.data.last_day)
    elif life.cables:
        life.step(life.day, {DEFERRED: life.cables.lose_flat()})
    keep(FINAL, last)
    totals, *spreads = (_joined([both[k : k + 1] for both in sums]) for k in range(len(weights)))
    spreads_or_none, at_once = next(iter(spreads), None), _at_once(life, states[FINAL])
    return History(
        site, causes, totals, spreads_or_none, states, isostatic, at_once, props, borne, life.cables, life.steps
    )
