"""The force of every cable at every point of a mesh, as the phases and the days go by."""

from collections.abc import Sequence

import numpy as np

from ccc69.base.arrays import Floats, Ints, total_by
from ccc69.base.quantities import KN_PER_TONNE
from ccc69.base.records import dataclass
from ccc69.codes.ageing import Law
from ccc69.girder.stages import StageMesh
from ccc69.loads.tendon import ISOSTATIC, Tendon

LOSSES = ("ELASTIQUE", "RETRAIT", "FLUAGE", "RELAXATION", "PERTE")
_ELASTIC, _SHRINKAGE, _CREEP, _RELAXATION, _FLAT = range(len(LOSSES))
STRESSING = [ISOSTATIC.index(effect) for effect in ("M", "N", "MZ")]  # the effects that make a normal stress
_TONNES_PER_MPA = 1000 / KN_PER_TONNE


@dataclass(frozen=True, eq=False)
class Concrete:
    """At each point of the mesh."""

    modulus: float
    per_section: Floats  # [3, point]: 1 / XINER, 1 / area and 1 / IZ; zero where it is not known
    cast: Floats  # the day
    cured: Floats  # its age when its phase acts
    size: Floats  # 2 × area / perimeter

    def age(self, day: float) -> Floats:
        """Until its phase, it is the age that it will have then."""
        return np.maximum(day - self.cast, self.cured)

    def shrinkage(self, law: Law, day: float) -> Floats:
        return law.shrinkage(self.age(day), self.cured, self.size)


class Cables:
    """Its arrays hold each point of each cable, in the order in which they are stressed."""

    def __init__(
        self, tendons: Sequence[Tendon], phases: Sequence[int], mesh: StageMesh, concrete: Concrete, law: Law | None
    ) -> None:
        self.mesh, self.concrete, self.law = mesh, concrete, law
        order = sorted(range(len(tendons)), key=phases.__getitem__)
        points = [np.flatnonzero(tendons[k].covers(mesh.s)) for k in order]
        pairs = [(tendons[k], mesh.s[own]) for k, own in zip(order, points, strict=True)]
        self.cable: Ints = np.repeat(order, [*map(len, points)])
        self.point: Ints = np.concatenate(points)
        self._phase = np.array(phases)[self.cable]

        def of_cables(name: str) -> Floats:
            return np.array([getattr(tendon.cable, name) or 0.0 for tendon in tendons], float)[self.cable]

        self.initial = np.concatenate([tendon.initial_force(s) for tendon, s in pairs])
        self._unit = np.hstack([tendon.isostatic(s) for tendon, s in pairs]) / self.initial  # [ISOSTATIC, point]
        y, z = np.hstack([tendon.place(s) for tendon, s in pairs])
        self._levers = np.array([z, np.ones(len(z)), y])
        self._gauge = self._levers * concrete.per_section[:, self.point]
        self._count, self._flat, self._rho = of_cables("count"), of_cables("loss"), of_cables("relaxation")
        self.jacking = self._count * (of_cables("jacking") + of_cables("force"))
        area = self._count * of_cables("area") * of_cables("calculated")
        self._stiffness, self._breaking = area * of_cables("modulus"), area * of_cables("strength") * _TONNES_PER_MPA
        self._size = concrete.size[self.point]

        self.lost = np.zeros((len(LOSSES), len(z)))
        self._new = self._on = slice(0, 0)  # the cables of the latest phase, and all that are stressed
        # Each as it was at stressing.
        self._day, self._anchored, self._shrunk, self._crept, self._final_creep, self._last_growth = np.zeros(
            (6, len(z))
        )
        self._restraint = np.zeros(len(z))  # EP / E × the concrete's stress, under a unit stress of all the steel

    def effects(self, force: Floats, where: slice) -> Floats:
        """[ISOSTATIC, point of the mesh], under some forces of a run of points."""
        return np.array([total_by(self.point[where], own * force, len(self.mesh.s)) for own in self._unit[:, where]])

    def _stress(self, forces: Floats, where: slice) -> Floats:
        """In the concrete beside the cables, from [STRESSING, point of the mesh]."""
        return np.asarray((self._gauge[:, where] * forces[:, self.point[where]]).sum(axis=0))

    def stress(self, phase: int) -> tuple[Floats, Floats]:
        """The effects of the cables of a phase: under their initial force, then under the jack's all along."""
        self._new = slice(*np.searchsorted(self._phase, [phase, phase + 1]).tolist())
        self._on = slice(0, self._new.stop)
        return self.effects(self.initial[self._new], self._new), self.effects(self.jacking[self._new], self._new)

    def shorten(self, forces: Floats) -> Floats:
        """The effects of the loss that comes with a rise of the forces [STRESSING, point of the mesh]."""
        assert self.law
        new, on = self._new, self._on
        loss = self._stiffness[on] / self.concrete.modulus * self._stress(forces, on)
        together = total_by(self.point[new], self._count[new], len(self.mesh.s))[self.point[new]]
        loss[new] *= self.law.shortening_share(together)
        self.lost[_ELASTIC, on] += loss
        return self.effects(-loss, on)

    def anchor(self, day: float, last_day: float, crept: Floats) -> None:
        """Starts the clock of the latest cables. `crept` is the creep so far, as forces [STRESSING, point]."""
        assert self.law
        law, new, on, concrete = self.law, self._new, self._on, self.concrete
        point, size = self.point[new], self._size[new]
        age = concrete.age(day)[point]
        self._day[new], self._anchored[new] = day, self.initial[new] - self.lost[_ELASTIC, new]
        self._shrunk[new] = concrete.shrinkage(law, day)[point]
        self._crept[new], self._final_creep[new] = self._stress(crept, new), law.final_creep(age, size)
        self._last_growth[new] = law.creep_growth(np.array(last_day - day), size)
        steel = [total_by(self.point[on], own * self._stiffness[on], len(self.mesh.s)) for own in self._levers[:, on]]
        self._restraint[on] = self._stress(np.array(steel), on) / concrete.modulus
        self._new = slice(new.stop, new.stop)

    def _lose(self, lost: Floats) -> Floats:
        """From all the deferred losses so far, the effects of what they have grown by."""
        on = self._on
        growth = lost.sum(axis=0) - self.lost[_SHRINKAGE:, on].sum(axis=0)
        self.lost[_SHRINKAGE:, on] = lost
        return self.effects(-growth, on)

    def lose_flat(self) -> Floats:
        """The effects of PERTE, taken all at once."""
        return self._lose(np.outer(np.arange(_SHRINKAGE, len(LOSSES)) == _FLAT, self._flat * self.initial))

    def age(self, day: float, crept: Floats) -> Floats:
        """The effects of what is lost since the last call. PERTE grows as creep does."""
        assert self.law
        law, on, concrete = self.law, self._on, self.concrete
        duration, size, stiffness = day - self._day[on], self._size[on], self._stiffness[on]
        growth = law.creep_growth(duration, size)
        shrunk = concrete.shrinkage(law, day)[self.point[on]] - self._shrunk[on]
        creep = (self._stress(crept, on) - self._crept[on]) / concrete.modulus
        anchored = self._anchored[on] * (stiffness > 0)
        ratio = np.clip(anchored / np.maximum(self._breaking[on], 1e-9), 0.0, 1.0)
        relaxed = law.relaxation_share * anchored * law.relaxation(ratio, self._rho[on], duration, size)
        flat = self._flat[on] * self.initial[on] * growth / self._last_growth[on]
        lost = np.array([stiffness * shrunk, stiffness * creep, relaxed, flat])
        if law.ageing_coefficient:
            lost[:-1] /= 1 + self._restraint[on] * (1 + law.ageing_coefficient * self._final_creep[on] * growth)
        return self._lose(lost)

    def shares_lost(self, cable: int, s: Floats) -> Floats:
        """[LOSSES, abscissa]: over the initial force. Off the cable, they are those of its nearer end."""
        own = np.flatnonzero(self.cable == cable)
        first, last = (self.mesh.cell_at(self.mesh.s[self.point[own[k]]], 0.0) for k in (0, -1))
        cell = np.clip(np.searchsorted(self.mesh.cuts[1:-1], s), first, last)
        points, weights = self.mesh.stencil(cell, s)
        taken = own[0] + points - self.point[own[0]]
        return np.asarray((self.lost[:, taken] / self.initial[taken] * weights).sum(axis=2))
