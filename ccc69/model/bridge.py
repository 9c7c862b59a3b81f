"""The whole bridge, resolved once. Nothing here knows of cards, lines or columns."""

from functools import cached_property

from ccc69.base.records import dataclass
from ccc69.girder.model import Girder
from ccc69.girder.plan import Springs
from ccc69.model.actions import Cable, TrafficForce
from ccc69.model.cases import ALONE, PERMANENT, LoadCase
from ccc69.model.convoys import Convoy
from ccc69.model.places import Places
from ccc69.model.roadway import Deck, Roadway
from ccc69.model.spans import Span, Support, outsides
from ccc69.model.stages import FINAL, SERVICE, STRESSING, Ageing, Phase
from ccc69.model.verification import Verification
from ccc69.sections.section import Section


@dataclass(frozen=True)
class Coefficients:
    """The military class, the footway load, and a coefficient on each family of loads."""

    military_class: int  # 0, 80 or 120
    footway_load: float
    dead: float
    footways: float
    system_a: float
    system_b: float
    military: float
    heavier_superstructure: float = 1.0  # where it is adverse
    lighter_superstructure: float = 1.0


@dataclass(frozen=True)
class Variant:
    """A combination as the user changes it, or makes it from another."""

    name: str
    base: str  # empty if it is one of the regulation's
    factors: tuple[tuple[str, float], ...]
    cases: tuple[tuple[str, float], ...] = ()  # the variable ones that act in it, each with its factor
    convoy: str = ""  # in place of the regulation's traffic


@dataclass(frozen=True)
class Rules:
    """Which regulation applies, and the choices made within it."""

    code: str
    bridge_class: int
    left_setback: float
    right_setback: float
    developed: bool
    on_tandems: tuple[float, ...] = ()  # this one and the next are LM1's α, in place of the class's
    on_spread: tuple[float, ...] = ()
    crowd: bool = False
    overrides: tuple[Variant, ...] = ()  # each after its base
    settling: int = 0  # how many supports may settle at once, if not all

    def lineage(self, combination: str) -> list[Variant]:
        """From the regulation's combination to this one, which is made from it."""
        own = next((one for one in self.overrides if one.name == combination), Variant(combination, "", ()))
        return [*(self.lineage(own.base) if own.base else ()), own]

    def root(self, combination: str) -> str:
        """The regulation's combination that this one is, or is made from."""
        return self.lineage(combination)[0].name


@dataclass(frozen=True)
class Material:
    """The girder's constants."""

    modulus_ratio: float  # E/G
    modulus: float | None
    expansion: float | None
    strength: float | None  # of the concrete, in MPa


@dataclass(frozen=True)
class Bridge:
    """Equal decks give equal bridges, in whatever form they were typed."""

    spans: tuple[Span, ...]  # none in a deck of annexes only
    supports: tuple[Support, ...]
    deck: Deck | None
    material: Material
    coefficients: Coefficients
    rules: Rules
    convoys: tuple[Convoy, ...] = ()
    sections: tuple[Section, ...] = ()  # all that are drawn, used or not
    axis_from: Section | None = None  # the one that places the axis on the deck
    cables: tuple[Cable, ...] = ()
    gradients: tuple[float, ...] = ()
    temperatures: tuple[float, ...] = ()
    braking: TrafficForce | None = None
    centrifugal: TrafficForce | None = None
    held_in_plan: bool = False  # every support has springs, and together they hold the deck
    overhangs: tuple[float, float] = (0.0, 0.0)
    cases: tuple[LoadCase, ...] = ()
    named_sections: tuple[tuple[str, float], ...] = ()  # each with its abscissa
    verification: Verification | None = None  # asks for the checks of the sections
    slab_width: float | None = None  # asks for Guyon and Massonnet's factors
    phases: tuple[Phase, ...] = ()
    ageing: Ageing | None = None

    @property
    def staged(self) -> bool:
        """Whether its permanent effects depend on its history."""
        return bool(self.phases or self.ageing)

    @property
    def sequence(self) -> tuple[Phase, ...]:
        """Its phases, or those of a girder cast at once."""
        age, whole = self.ageing.age if self.ageing else 0.0, (self.girder.extent,)
        return self.phases or tuple(Phase(name, age, age, whole) for name in (STRESSING, SERVICE))

    @property
    def epochs(self) -> tuple[str, ...]:
        """The times at which the combinations take the permanent actions; an empty name if there is no history."""
        # One phase with no creep is the girder cast at once, which takes the final force.
        changes = self.ageing or (len(self.phases) > 1 and any(cable.loss for cable in self.cables))
        if self.phases and changes:
            return self.phases[-1].name, FINAL
        # Springs do not creep, so beside them even a girder cast at once sheds its forces.
        if self.ageing and any(s.vertical_spring or s.twist_spring or s.bending_spring for s in self.supports):
            return SERVICE, FINAL
        return (FINAL if self.staged else "",)

    @cached_property
    def places(self) -> Places:
        return Places(self.girder, [span.divisions for span in self.spans], self.named_sections)

    @property
    def springs(self) -> dict[int, Springs]:
        """By span end, from 0."""
        return {k: support.springs for k, support in enumerate(self.supports) if support.springs}

    @property
    def settlements(self) -> dict[int, tuple[float, ...]]:
        """By span end, from 0."""
        return {k: support.settlements for k, support in enumerate(self.supports) if support.settlements}

    @property
    def fixed_cases(self) -> list[LoadCase]:
        """The permanent cases, and those that are removed during construction."""
        return [case for case in self.cases if case.kind == PERMANENT]

    @property
    def permanent_cases(self) -> list[LoadCase]:
        return [case for case in self.fixed_cases if not case.until]

    @property
    def breaks(self) -> list[float]:
        """The abscissae where a force in the girder may jump or kink."""
        points = [one.x for case in self.cases if case.kind != ALONE for one in case.points]
        ends = [x for case in self.cases if case.kind != ALONE for one in case.lines for x in one.x]
        built = [x for phase in self.phases for x in phase.abscissae]
        return sorted({*points, *ends, *built, *(x for cable in self.cables for x in cable.x)})

    @property
    def paired(self) -> list[int]:
        """The span ends whose two bearings are placed."""
        return [k for k, support in enumerate(self.supports) if support.bearing_spacing]

    @property
    def has_horizontal_actions(self) -> bool:
        return bool(self.temperatures or self.braking or self.centrifugal or self.restrains_shrinkage)

    @property
    def has_actions(self) -> bool:
        """Any besides dead load and vertical traffic."""
        return bool(self.cables or self.gradients or self.settlements or self.springs)

    @property
    def restrains_cables(self) -> bool:
        """Whether the bearings resist the shortening under prestress."""
        return bool(self.cables) and self.held_in_plan and any(s.area or s.lateral_inertia for s in self.spans)

    @property
    def restrains_shrinkage(self) -> bool:
        return bool(self.ageing) and self.held_in_plan

    @cached_property
    def girder(self) -> Girder:
        spans, supports = (tuple(s.mechanics() for s in self.spans), tuple(s.mechanics() for s in self.supports))
        return Girder(spans, supports, self.material.modulus_ratio, self.material.modulus or 1.0, self.overhangs)

    @cached_property
    def outsides(self) -> tuple[float, ...]:
        """For each span, 1 if its outside is on the left and −1 if on the right."""
        return outsides(span.curvature.values for span in self.spans)

    @cached_property
    def roadway(self) -> Roadway | None:
        deck, rule = self.deck, self.rules
        if deck is None:
            return None
        left = deck.axis - deck.roadway_start
        return Roadway(
            left=left - rule.left_setback,
            right=left - deck.roadway_width + rule.right_setback,
            lanes=deck.lanes,
            left_footway=(deck.axis, deck.axis - deck.left_footway),
            right_footway=(deck.axis - deck.width + deck.right_footway, deck.axis - deck.width),
        )
