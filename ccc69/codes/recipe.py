"""One combination, put together from its factors and from the actions that a bridge has."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import cached_property

from ccc69.base.records import dataclass
from ccc69.codes import regulation_of
from ccc69.codes.regulation import FactorTable, Regulation, TrafficTerms
from ccc69.codes.traffic import traffic_actions
from ccc69.loads.actions import DEAD, Action, Kind
from ccc69.loads.combinations import Combination, Omission, Part, Sum, Term, Worst
from ccc69.model.bridge import Bridge

THERMAL = {Kind.GRADIENT: ("GRADIENT", "GRADBASE"), Kind.TEMPERATURE: ("TEMPERATURE", "TEMPBASE")}


def dead_load_terms(bridge: Bridge, adverse: float = 1.0, relieving: float = 1.0) -> tuple[Term, ...]:
    """QST and QSUP with CP, apart if the superstructures are bracketed; then each permanent case."""
    given = bridge.coefficients
    high, low = given.heavier_superstructure, given.lighter_superstructure
    parts = (
        {DEAD: (1.0, 1.0)}
        if high == low == 1
        else {Action(Kind.STRUCTURE): (1.0, 1.0), Action(Kind.SUPERSTRUCTURE): (high, low)}
    )
    return (
        *(Term(action, adverse * given.dead * high, relieving * low) for action, (high, low) in parts.items()),
        *(
            Term(Action(Kind.CASE, c.name), adverse * c.adverse, relieving * c.relieving)
            for c in bridge.permanent_cases
        ),
    )


def through_life(bridge: Bridge, terms: Iterable[Term]) -> Sum:
    """Permanent terms. Those that have a history are taken together, at the worse of the bridge's epochs."""
    terms = tuple(terms)
    if not bridge.staged:
        return Sum(terms)
    steady = tuple(term for term in terms if term.action.kind is Kind.SETTLEMENTS)
    epochs = [
        tuple(replace(term, action=replace(term.action, when=when)) for term in terms if term not in steady)
        for when in bridge.epochs
    ]
    return Sum((Worst(tuple(map(Sum, epochs))), *steady))


def coefficient_on(bridge: Bridge, kind: Kind) -> float:
    """That of card 13, which every combination applies too."""
    given = bridge.coefficients
    on = {Kind.FOOTWAYS: given.footways, Kind.VEHICLE: given.system_b, Kind.MILITARY: given.military}
    return on.get(kind, given.system_a)


def in_envelope(bridge: Bridge, action: Action) -> Action:
    """A traffic load as a combination takes it: on a wide slab, with Guyon and Massonnet's factor."""
    return replace(action, widened=bool(bridge.slab_width))


def convoy_term(bridge: Bridge, name: str, factor: float = 1.0) -> Term:
    """One of the user's convoys, where it is adverse."""
    return Term(in_envelope(bridge, Action(Kind.CONVOY, name)), factor)


@dataclass
class Recipe:
    """It serves once."""

    bridge: Bridge
    ran: Collection[Action]  # the regulation's traffic that is calculated
    factors: FactorTable
    root: str = ""  # the regulation's combination that it is made from
    cases: Mapping[str, float] = field(default_factory=dict)
    convoy: str = ""  # in place of the regulation's traffic
    _lacks: list[Omission] = field(default_factory=list)

    @property
    def _code(self) -> Regulation:
        return regulation_of(self.bridge)

    @property
    def _prestress(self) -> Kind:
        return Kind.PRESTRESS if self.factors["ISOSTATIQUE"] else Kind.HYPERSTATIC

    @cached_property
    def _asked(self) -> list[Kind]:
        bridge = self.bridge
        present = {
            self._prestress: bridge.cables,
            Kind.SETTLEMENTS: bridge.settlements,
            Kind.GRADIENT: bridge.gradients,
            Kind.TEMPERATURE: bridge.temperatures,
            Kind.BRAKING: bridge.braking,
            Kind.CENTRIFUGAL: bridge.centrifugal,
        }
        return [kind for kind, data in present.items() if data]

    def combination(self, name: str, raised: float = 1.0, convoys: tuple[Term, ...] = ()) -> Combination:
        """`raised` is a further factor on A or LM1; `convoys` stand with the footways, as military loads do."""
        permanent, variable = self.permanent(), self._variable(self._terms(raised, convoys))
        given = {case.name: case.adverse for case in self.bridge.cases}
        if named := [
            Term(Action(Kind.CASE, case), factor * given[case]) for case, factor in self.cases.items() if factor
        ]:
            variable = Sum((variable, *named))
        actions = [term.action for term in Sum((permanent, variable)).terms()]
        acting = {Kind.CENTRIFUGAL if action.centrifugal else action.kind for action in actions}
        absent = [kind for kind in self._asked if kind not in acting]
        absent += [Kind.ISOSTATIC] * (Kind.HYPERSTATIC in self._asked)
        lacks = (*self._lacks, *(Omission((Action(kind),)) for kind in absent))
        return Combination(name, permanent, variable, lacks, bool(self._asked) and self.root in self._code.limit_states)

    def permanent(self) -> Sum:
        """Dead load, prestress, shrinkage and settlements."""
        return through_life(self.bridge, self._permanent())

    def _permanent(self) -> Iterator[Term]:
        bridge, factors = self.bridge, self.factors
        yield from dead_load_terms(bridge, factors["G"], factors["GMIN"])
        if bridge.cables and (factors["P"] or factors["PMIN"]):
            yield Term(Action(self._prestress), factors["P"], factors["PMIN"])
        if bridge.restrains_shrinkage:
            yield Term(Action(Kind.SHRINKAGE), factors["G"], factors["GMIN"])
        if bridge.settlements and factors["TASSEMENT"]:
            most = int(factors.get("NTASSEMENTS", bridge.rules.settling))
            yield Term(Action(Kind.SETTLEMENTS, most=most * (most < len(bridge.settlements))), factors["TASSEMENT"])

    def _family(self, kind: Kind, factor: float) -> tuple[Term, ...]:
        """What the regulation wants but does not get is noted."""
        actions = tuple(action for action in traffic_actions(self.bridge).values() if action.kind is kind)
        if not (actions and factor):
            return ()
        if (ran := actions[0] in self.ran) and (coefficient := coefficient_on(self.bridge, kind)):
            return tuple(Term(in_envelope(self.bridge, action), factor * coefficient) for action in actions)
        self._lacks.append(Omission(actions, nil=ran))
        return ()

    def _terms(self, raised: float, convoys: tuple[Term, ...]) -> TrafficTerms:
        factors, civil = self.factors, 0.0 if self.convoy else self.factors["Q"]
        main = tuple(
            Term(replace(term.action, spread=factors["UDL"] / civil), term.adverse * raised)
            for term in self._family(self._code.main.kind, civil)
        )
        vehicles, footways = self._family(Kind.VEHICLE, civil), self._family(Kind.FOOTWAYS, factors["TROTTOIR"])
        heavy = self._family(Kind.MILITARY, 0.0 if self.convoy else factors["MILITAIRE"]) + convoys
        return TrafficTerms(footways, main, vehicles, heavy, self._family(Kind.LM4, civil))

    def _horizontal(self, term: Term, full: float) -> list[Part]:
        """Braking and centrifugal force are alternatives to the traffic without them."""
        braking, system, moving, parts = self.bridge.braking, term.action.system, list[Part](), list[Part]()
        turns = self.bridge.centrifugal and system == self._code.turning.system
        if turns and (factor := self.factors.get("CENTRIFUGE", full)):
            moving.append(Term(replace(term.action, centrifugal=round(factor / term.adverse, 12)), term.adverse))
        brakes = any(system == action.system for action in self._code.braking_systems)
        if braking and brakes and (factor := self.factors.get("FREINAGE", full)):
            force = Term(Action(Kind.BRAKING, "" if braking.force else system), factor)
            if moving and self._code.brakes_while_turning:
                return [Sum((Worst((term, *moving)), force))]
            parts.append(Sum((term, force)))
        return parts + moving

    def _traffic(self, terms: TrafficTerms) -> Sum:
        bridge, factors = self.bridge, self.factors
        if self.convoy:
            traffic = Sum((convoy_term(bridge, self.convoy, factors["Q"]), *terms.footways))
        else:
            traffic = self._code.traffic(terms, factors, self._horizontal)
        # A given force acts even where no system that brakes does.
        idle = (
            bridge.braking and bridge.braking.force and all(t.action.kind is not Kind.BRAKING for t in traffic.terms())
        )
        if idle and (factor := factors.get("FREINAGE", factors["Q"])):
            traffic = Sum((traffic, Term(Action(Kind.BRAKING), factor)))
        joins = self.root in ("ELS", "ELU") and factors["MILITAIRE"] and not self.convoy
        exceptional = [
            convoy_term(bridge, c.name, factors["MILITAIRE"]) for c in bridge.convoys if joins and c.in_envelopes
        ]
        return Worst((traffic, *exceptional)) if exceptional else traffic

    def _thermal(self, leading: bool) -> list[Part]:
        pairs = ((kind, self.factors[names[leading]]) for kind, names in THERMAL.items() if kind in self._asked)
        terms = [Term(Action(kind), factor) for kind, factor in pairs if factor]
        if len(terms) < len(THERMAL):
            return [*terms]
        ways = (zip(terms, shares, strict=True) for shares in self._code.thermal_shares)
        return [Worst(tuple(Sum(tuple(Term(t.action, t.adverse * share) for t, share in way)) for way in ways))]

    def _variable(self, terms: TrafficTerms) -> Sum:
        """The traffic leads, or else the thermal actions do."""
        factors, led = self.factors, Sum((self._traffic(terms), *self._thermal(leading=False)))
        if any(factors[second] > factors[first] for kind, (first, second) in THERMAL.items() if kind in self._asked):
            return Worst((led, Sum((*self._thermal(leading=True), *self._code.accompanying(terms, factors)))))
        return led
