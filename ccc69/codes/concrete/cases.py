"""The combinations under which the sections are checked, each with its role."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from ccc69.base.records import dataclass
from ccc69.codes.combining import characteristic, construction_case, factors_of
from ccc69.codes.concrete.rules import BUILDING, FREQUENT, LASTING, RARE, ULTIMATE
from ccc69.codes.recipe import convoy_term
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, Omission, Part, Sum, Term
from ccc69.model.bridge import Bridge

_UNFACTORED = ("CIVIL", "MILITAIRE")


@dataclass(frozen=True)
class DesignCase:
    """A combination, and which checks apply to it."""

    role: str
    combination: Combination


def design_cases(bridge: Bridge, combinations: Mapping[str, Combination]) -> dict[str, DesignCase]:
    """By name. Where the regulation has no limit state, its unfactored combinations stand for the rare one."""
    roles = {role: role for role in (RARE, FREQUENT, LASTING, ULTIMATE)}
    roles |= {} if RARE in combinations else dict.fromkeys(_UNFACTORED, RARE)
    found = {}
    for name, combination in combinations.items():
        if (role := roles.get(bridge.rules.root(name))) == ULTIMATE:
            found[name] = DesignCase(role, with_isostatic(combination, False))
        elif role:
            found[name] = DesignCase(role, characteristic(bridge, with_isostatic(combination, True)))
    if building := construction_case(bridge):
        found[building.name] = DesignCase(BUILDING, characteristic(bridge, building))
    return found


def _changed(combination: Combination, change: Callable[[Action], Action]) -> Combination:
    def tree(whole: Sum) -> Sum:
        return replace(whole, parts=tuple(map(branch, whole.parts)))

    def branch(part: Part) -> Part:
        return replace(part, action=change(part.action)) if isinstance(part, Term) else tree(part)

    return replace(combination, permanent=tree(combination.permanent), variable=tree(combination.variable))


def with_isostatic(combination: Combination, wanted: bool) -> Combination:
    """With the cables' own forces, or without them because they count in the resistance; whatever ISOSTATIQUE says."""
    old, new = (Kind.HYPERSTATIC, Kind.PRESTRESS) if wanted else (Kind.PRESTRESS, Kind.HYPERSTATIC)
    if all(action.kind is not old for action in combination.actions):
        return combination
    omission = Omission((Action(Kind.ISOSTATIC),))
    lacks = tuple(one for one in combination.lacks if one != omission) + (omission,) * (not wanted)
    return _changed(replace(combination, lacks=lacks), lambda one: replace(one, kind=new) if one.kind is old else one)


def on_walls(combination: Combination) -> Combination:
    """With the cables' own shear force and torque; and without Guyon's factors, which are on bending alone."""
    return _changed(with_isostatic(combination, True), lambda action: replace(action, widened=False))


def beside_traffic(combination: Combination) -> list[Action]:
    """Its thermal actions and its variable cases."""
    actions = (term.action for term in combination.variable.terms())
    return list(dict.fromkeys(one for one in actions if one.kind in (Kind.GRADIENT, Kind.TEMPERATURE, Kind.CASE)))


def crossing_alone(bridge: Bridge, cases: Mapping[str, DesignCase], convoy: str) -> dict[str, DesignCase]:
    """The rare and the ultimate combination, with a convoy at the military factor for their only variable action."""
    found = {}
    for name in (name for name in (RARE if RARE in cases else _UNFACTORED[0], ULTIMATE) if name in cases):
        factors, own = factors_of(bridge, name), cases[name].combination
        # A zero there leaves out the military loads, and not this convoy.
        term = convoy_term(bridge, convoy, factors["MILITAIRE"] or factors["Q"] or 1.0)
        lacks = tuple(one for one in own.lacks if one.actions[0].kind is Kind.ISOSTATIC)
        lacks += tuple(Omission((action,)) for action in beside_traffic(own))
        found[name] = DesignCase(cases[name].role, replace(own, variable=Sum((term,)), lacks=lacks))
    return found
