"""BIELLES: shear and torsion together, wall by wall; and the links and the bars that they need.

The walls carry V, the shear force less the vertical forces of the cables and of sloping chords, and K, the torque
about the resultant of the webs. The stress in a wall is a·V + b·K, which has its own influence line. Every wall is
then tried under every pair (V, K) that the search for any wall has found.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ccc69.analysis.checks.cross_sections import CrossSection
from ccc69.analysis.checks.sums import FORCES, Forces, ForceSums, Rating, ratio_of, unit, worst_of
from ccc69.base.arrays import Floats, Ints
from ccc69.base.records import dataclass
from ccc69.codes.concrete.cases import on_walls
from ccc69.codes.concrete.rules import STRUTS, ULTIMATE, ConcreteRules, StrutCheck, WallStresses
from ccc69.loads.combinations import Combination
from ccc69.sections.trusses import SpaceTruss, TrussWall, net_walls, truss_of
from ccc69.sections.webs import chords

_USUAL_DEPTH = 0.9  # the effective depth over the whole depth, with cables or where no bar tells it
_FAN = 12  # directions searched over half a turn, where the two stresses add as squares
_NO_WALL = TrussWall("", 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, False, (0.0, 0.0))


@dataclass(frozen=True, eq=False)
class Walled:
    """One cross-section, as its walls."""

    truss: SpaceTruss
    walls: tuple[TrussWall, ...]  # net of the ducts
    depth: float  # effective
    levers: tuple[float, float]  # for the shear stress, then for the links
    forces: Floats  # [V or K, force]: their factors

    @classmethod
    def of(cls, section: CrossSection, rules: ConcreteRules) -> "Walled":
        shape, (rising, falling) = section.shape, section.tapers
        truss, (low, high) = truss_of(shape, rules.get("KTUBE")), chords(shape)
        walls = net_walls(shape, truss.walls, [one.ducts for one in section.cables], rules["KAME"], rules.data.abreast)
        fibres = {True: shape.top, False: -shape.bottom}
        depths = [abs(z - fibre) for lower, fibre in fibres.items() if (z := section.bars_level(lower)) is not None]
        depth = min(depths) if depths and not section.prestressed else _USUAL_DEPTH * shape.depth
        slope = (rising + falling) * unit("M") + (shape.bottom * rising - shape.top * falling) * unit("N")
        shear = unit("T") - slope.round(12) / shape.depth
        levers = rules.levers(section.prestressed, depth, high - low)
        return cls(truss, walls, depth, levers, np.array([shear, unit("C") - truss.centre * shear]))

    def directions(self, adds_squares: bool) -> Floats:
        """[direction, V or K]: those in which a wall's stress or its links may be at their largest."""
        found: list[complex] = [1j]
        for wall in (wall for wall in self.walls if wall.share):
            shear, torsion = wall.share / (self.levers[0] * wall.width), wall.flow / wall.tube
            links = complex(wall.share / self.levers[1], wall.flow * (1 + wall.solid))
            own = [complex(shear, torsion), links]
            if wall.solid and adds_squares:
                angles = np.arange(_FAN) * np.pi / _FAN
                own = [*(shear * np.cos(angles) + 1j * torsion * np.sin(angles)), links]
            found += [*own, *np.conj(own)] if wall.solid else own + [1.0] * wall.thick
        angles = np.unique(np.mod(np.angle(found) + 1e-10, np.pi).round(8))
        return np.stack([np.cos(angles), np.sin(angles)], axis=1).round(7)


class Struts:
    """At cross-sections that all have cables, or all have none.

    Its figures are [section, figure]: the pairs (V, K) of every loading, then the extremes of each wall's compression.
    """

    def __init__(self, forces: Forces, sections: Sequence[CrossSection], rows: Ints, rules: ConcreteRules) -> None:
        self.rows, self.rules, self.forces = rows, rules, forces
        self.sections, self.prestressed = [sections[k] for k in rows], sections[rows[0]].prestressed
        self.walled = [Walled.of(one, rules) for one in self.sections]
        most = max(len(one.walls) for one in self.walled)
        self.walls = [[*one.walls, *[_NO_WALL] * (most - len(one.walls))] for one in self.walled]
        ways = [one.directions(rules.adds_squares) for one in self.walled]
        self.directions = np.array([np.resize(own, (max(map(len, ways)), 2)) for own in ways])
        carried = np.array([one.forces for one in self.walled])
        self.sums = ForceSums(forces, rows, self.directions @ carried)
        own = np.searchsorted(rows, self.sums.section)
        self._carried = [forces.line(self.sums.section, carried[own, k]) for k in range(2)]
        self._normal: dict[bool, ForceSums] = {}

    def of_walls(self, name: str) -> Floats:
        """[section, wall, 1]: one of their attributes."""
        return np.array([[getattr(wall, name) for wall in own] for own in self.walls])[..., None]

    @cached_property
    def _sizes(self) -> dict[str, Floats]:
        return {name: self.of_walls(name) for name in ("share", "width", "tube", "flow", "solid", "thick", "length")}

    def normal(self, role: str) -> ForceSums:
        """The mean compression; in service, that at the level of each slab of a box."""
        if (service := role != ULTIMATE) not in self._normal:
            factors = np.zeros((len(self.rows), len(self.walls[0]), len(FORCES)))
            for own, section, walls in zip(factors, self.sections, self.walls, strict=True):
                own[:] = unit("N") / section.net.area
                for k in (k for k, wall in enumerate(walls) if service and not (wall.share or wall.solid)):
                    own[k, :2] = section.net.unit_stresses(np.array([1j * walls[k].z]))[0, :2]
            self._normal[service] = ForceSums(self.forces, self.rows, factors)
        return self._normal[service]

    def measure(self, role: str, combination: Combination) -> Floats:
        if role not in self.rules.strut_roles(self.prestressed):
            return np.zeros(0)
        combination = on_walls(combination)
        parts = self.sums.beside(combination, self._carried), self.normal(role).values(combination)
        return np.hstack([part.reshape(len(self.rows), -1) for part in parts])

    def pairs(self, figures: Floats) -> Floats:
        """[section, loading, V or K]. A loading is a direction and one of its two extremes."""
        return figures[:, : 2 * self.directions[0].size].reshape(len(figures), -1, 2)

    def twisted(self, role: str) -> Floats:
        """[section, wall, 1]: 1 where torsion counts. In service a solid slab has V alone, for it needs no check."""
        is_slab = role != ULTIMATE and bool(self.forces.state.bridge.slab_width)
        return 1.0 - self._sizes["solid"] * is_slab

    def stresses(self, role: str, figures: Floats) -> WallStresses:
        """[extreme of the compression, section, wall, loading]."""
        sizes, (shear, torque) = self._sizes, np.moveaxis(self.pairs(figures), -1, 0)[:, :, None]
        lever = np.array([one.levers[0] for one in self.walled])[:, None, None]
        normal = np.moveaxis(figures[:, 2 * self.directions[0].size :].reshape(len(figures), -1, 2), -1, 0)[..., None]
        return WallStresses(
            np.stack([sizes["share"] * shear / (lever * sizes["width"])] * 2),
            np.stack([self.twisted(role) * sizes["flow"] * torque / sizes["tube"]] * 2),
            sizes["solid"] > 0,
            sizes["share"] > 0,
            sizes["thick"] > 0,
            normal,
            self.prestressed,
        )

    def check(self, role: str, figures: Floats) -> StrutCheck:
        return self.rules.struts(role, self.stresses(role, figures))

    def ratios(self, role: str, figures: Floats) -> Floats:
        """[extreme of the compression, section, wall, loading]."""
        found = self.check(role, figures)
        return ratio_of(found.stress * (found.stress > 1e-6), found.limit)

    def judge(self, role: str, figures: Floats) -> Iterator[Rating]:
        if role in self.rules.strut_roles(self.prestressed):
            ratios = self.ratios(role, figures).max(axis=(0, 2))
            values, where = worst_of(ratios.reshape(len(ratios), -1, 2))
            yield Rating(STRUTS, self.rows, values, self.sums, where)

    def flows(self, figures: Floats) -> tuple[Floats, Floats]:
        """[section, wall, loading]: per metre of wall, the shear that is left to the links, and that of torsion."""
        sizes, (shear, torque) = self._sizes, np.moveaxis(self.pairs(figures), -1, 0)[:, :, None]
        flow = sizes["share"] * shear / np.array([one.levers[1] for one in self.walled])[:, None, None]
        left = np.maximum(np.abs(flow) - self.rules.concrete_shear(self.prestressed) * sizes["width"], 0.0)
        return np.sign(flow) * left, sizes["flow"] * torque

    def steel(self, figures: Floats) -> dict[str, Floats]:
        """Links per metre, all their legs together, and bars. Each as `ratios`."""
        sizes, (shear, torsion) = self._sizes, self.flows(figures)
        cotangent, strength = self.check(ULTIMATE, figures).cotangent, self.rules.bar_strength
        both_faces = (sizes["solid"] > 0) & (sizes["share"] > 0)
        flow = np.where(both_faces, np.abs(shear) + 2 * np.abs(torsion), np.abs(shear + torsion))
        return {"ASW": flow / (strength * cotangent), "ASL": np.abs(torsion) * sizes["length"] * cotangent / strength}
