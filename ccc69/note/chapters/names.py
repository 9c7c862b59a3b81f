"""The names and units of effects, loads and combinations."""

from collections.abc import Iterable

from ccc69.base.phrases import COLON, Phrase, Text, listed
from ccc69.base.quantities import COUNT, COUPLE, FORCE, Quantity
from ccc69.base.records import dataclass
from ccc69.codes.combining import CONSTRUCTION
from ccc69.loads.actions import Action, Kind
from ccc69.loads.combinations import Combination, Omission, Part, Term, Worst
from ccc69.model.places import MOVEMENTS
from ccc69.subprograms.job import Job, flag_of


@dataclass(frozen=True)
class Effect:
    """Its name and its units."""

    name: Phrase
    quantity: Quantity
    ordinate_unit: str  # of its influence line
    area_unit: str


EFFECTS = {
    "M": Effect(Phrase("Moment fléchissant", "Bending moment"), COUPLE, "m", "m²"),
    "C": Effect(Phrase("Moment de torsion", "Torque"), COUPLE, "m", "m²"),
    "T": Effect(Phrase("Effort tranchant", "Shear force"), FORCE, "", "m"),
    "R": Effect(Phrase("Réaction verticale", "Vertical reaction"), FORCE, "", "m"),
    "RC": Effect(Phrase("Couple de réaction", "Reaction couple"), COUPLE, "m", "m²"),
    "RM": Effect(Phrase("Moment d'encastrement", "Clamping moment"), COUPLE, "m", "m²"),
    "W": Effect(Phrase("Flèche", "Deflection"), Quantity("m", 5), "m/t", "m²/t"),
    "PHI": Effect(Phrase("Rotation de torsion", "Twist"), Quantity("rad", 6), "rad/t", "rad·m/t"),
    "THETA": Effect(Phrase("Rotation de flexion", "Slope"), Quantity("rad", 6), "rad/t", "rad·m/t"),
}
STRESS = Quantity("t/m²", 1, stress=True)
FIBRE_NAMES = {"SUP": Phrase("Fibre supérieure", "Top fibre"), "INF": Phrase("Fibre inférieure", "Bottom fibre")}
UNIT_LOADS = {
    "CHARGE": Phrase("charge ponctuelle centrée", "centred point load"),
    "COUPLE": Phrase("moment de torsion concentré", "point couple"),
}


def of_effect(effect: str, item: str = "") -> Quantity:
    """The quantity of an effect."""
    return EFFECTS[effect].quantity


def of_ordinate(effect: str, item: str = "") -> Quantity:
    """The unit couple is a tonne set off by a metre, so both lines are per tonne."""
    unit = EFFECTS[effect].ordinate_unit
    return Quantity(unit, 4, significant=effect in MOVEMENTS)


def of_area(effect: str, item: str = "") -> Quantity:
    """The quantity of an area of its line, or of a zero."""
    return Quantity("m" if ".ZERO" in item else EFFECTS[effect].area_unit, 3)


CASE_NAMES = {
    CONSTRUCTION: Phrase("en construction", "during construction"),
    "CIVIL": Phrase("surcharges civiles", "civil loads"),
    "MILITAIRE": Phrase("surcharges militaires", "military loads"),
    "ELS": Phrase("état limite de service", "serviceability limit state"),
    "ELU": Phrase("état limite ultime", "ultimate limit state"),
    "FREQUENT": Phrase("combinaison fréquente", "frequent combination"),
    "QP": Phrase("combinaison quasi permanente", "quasi-permanent combination"),
}

LOAD_NAMES = {
    "EFTROT": Phrase("la surcharge de trottoir", "the footway load"),
    "A": Phrase("la surcharge A", "load A"),
    "LM1": Phrase("la charge LM1", "load LM1"),
    "LM4": Phrase("la foule LM4", "the crowd LM4"),
    "BC": Phrase("la surcharge Bc", "load Bc"),
    "BT": Phrase("la surcharge Bt", "load Bt"),
    "BR": Phrase("la surcharge Br", "load Br"),
    "LM2": Phrase("la charge LM2", "load LM2"),
    "CHAR": Phrase("la surcharge militaire Mc", "the military load Mc"),
    "ESSIEUX": Phrase("la surcharge militaire Me", "the military load Me"),
}

_KINDS: dict[Kind, Text] = {
    Kind.DEAD: Phrase("Permanente", "Dead"),
    Kind.STRUCTURE: "QST",
    Kind.SUPERSTRUCTURE: "QSUP",
    Kind.FOOTWAYS: Phrase("Trottoirs", "Footways"),
    Kind.MILITARY: Phrase("charges militaires", "military loads"),
    Kind.PRESTRESS: Phrase("P totale", "Total P"),
    Kind.HYPERSTATIC: Phrase("P hyperstatique", "Hyperstatic P"),
    Kind.ISOSTATIC: Phrase("précontrainte isostatique", "isostatic prestress"),
    Kind.INITIAL_PRESTRESS: Phrase("P initiale", "Initial P"),
    Kind.SHRINKAGE: Phrase("Retrait", "Shrinkage"),
    Kind.CONSTRUCTION: Phrase("actions permanentes de la pire phase", "permanent actions of the worst phase"),
    Kind.SETTLEMENTS: Phrase("Tassements", "Settlements"),
    Kind.GRADIENT: "Gradient",
    Kind.TEMPERATURE: Phrase("Température", "Temperature"),
    Kind.BRAKING: Phrase("Freinage", "Braking"),
    Kind.CENTRIFUGAL: Phrase("Force centrifuge", "Centrifugal force"),
}
COEFFICIENTS = {"EFTROT": "COEFTR", "A": "COEFA", "BC": "COEFB", "CHAR": "COEFCM"}  # by flag

CAVEAT = Phrase(
    " Hors charge permanente et trafic vertical, les coefficients par défaut sont ceux de l'usage, non vérifiés sur "
    "les textes.",
    " Beyond dead load and vertical traffic, the default factors follow common practice, unchecked against the texts.",
)


def of_envelope(effect: str, item: str) -> Quantity:
    """An item such as MAX.T is a concomitant effect."""
    other = item.partition(".")[2]
    return COUNT if other == "SYSTEME" else of_effect(other or effect)


def action_name(action: Action) -> Text:
    """As it stands in a formula."""
    if action.kind is Kind.BRAKING:
        return _KINDS[action.kind] + f" {action.name}".rstrip()
    name = action.system or (action.name if action.kind in (Kind.CONVOY, Kind.CASE) else _KINDS[action.kind])
    if action.spread != 1:
        name += f" (TS + {action.spread:.7g} UDL)"
    if action.when:
        name += f" ({action.when})"
    if action.most:
        name += Phrase(f" ({action.most} appuis au plus)", f" ({action.most} supports at most)")
    times = "" if action.centrifugal == 1 else f"{action.centrifugal:.4g} "
    return name + Phrase(f" avec {times}FC", f" with {times}CF") if action.centrifugal else name


def case_name(case: Combination) -> Text:
    """That of a combination, or of its load if it is one load alone."""
    return case.name if case.permanent.parts else action_name(case.actions[0])


def marked(job: Job, case: str) -> Text:
    """A case, for a line that is read away from its formula: with what it holds, if its name does not say."""
    if case == CONSTRUCTION and case not in job.combinations:
        return case
    combination = (job.peak_cases | job.combinations)[case]
    name: Text = case
    if case in job.service_convoys:
        name = combination.name + Phrase(
            " avec les actions permanentes, sans coefficient", " with permanent actions, no factor"
        )
    elif case in job.ultimate_convoys:
        name = case.removeprefix("ELU.") + Phrase(" à l'ELU", " in ELU")
    elif not combination.permanent.parts:
        name = Phrase("sous charge permanente", "under dead load")
    elif not carries_traffic(combination):
        name = ("" if case == "CIVIL" else f"{case} ") + Phrase("sans trafic", "without traffic")
    return name + without_isostatic(combination)


def without_isostatic(combination: Combination) -> Text:
    """Words to follow its name, if it holds only the hyperstatic part of the prestress."""
    lacks = Omission((Action(Kind.ISOSTATIC),)) in combination.lacks
    return Phrase(", sans la précontrainte isostatique", ", without the isostatic prestress") if lacks else ""


def carries_traffic(combination: Combination) -> bool:
    """Whether any vehicle, lane load or crowd acts in it."""
    return any(one.system or one.kind in (Kind.CONVOY, Kind.FOOTWAYS) for one in combination.actions)


def superseded(job: Job) -> set[str]:
    """The envelopes of 1969, where there are limit states to read in their place."""
    return {"CIVIL", "MILITAIRE"} if "ELU" in job.combinations else set()


def headline_cases(job: Job, cases: Iterable[str]) -> list[str]:
    """Those worth a line in the terminal: under a regulation with limit states, CIVIL and the like are not."""
    minor = set(job.combinations).difference(*job.design_cases, job.own_cases)
    return [case for case in dict.fromkeys(cases) if case not in minor]


def _formula(part: Part) -> Text:
    if isinstance(part, Term):
        high, low = f"{part.adverse:.7g}", f"{part.relieving:.7g}"
        both = Phrase(f"({high}, ou {low} si favorable)", f"({high}, or {low} if it relieves)")
        return (high if part.relieving in (0.0, part.adverse) else both) + " × " + action_name(part.action)
    parts = [_formula(own) for own in part.parts if any(own.terms())]
    if isinstance(part, Worst) and len(parts) > 1:
        return Phrase("pire de [", "worst of [") + listed(parts, " ; ") + "]"
    return listed(parts, " + ")


def omissions(combination: Combination) -> Phrase:
    """What it leaves out."""

    def name(one: Omission) -> Text:
        first = one.actions[0]
        names = _KINDS[first.kind] if first.kind is Kind.MILITARY else listed(map(action_name, one.actions))
        return names + (f" ({COEFFICIENTS[flag_of(first)]} = 0)" if one.nil else "")

    return listed(map(name, combination.lacks))


def _on_slab(combination: Combination) -> Text:
    said = Phrase(" Dans M, le trafic est multiplié par KTRANS.", " In M, the traffic is multiplied by KTRANS.")
    return said if any(action.widened for action in combination.actions) else ""


def describe(combination: Combination) -> Phrase:
    """Its formula with every factor, and what it leaves out."""
    text = (
        combination.name
        + " = "
        + listed([_formula(combination.whole)])
        + "."
        + _on_slab(combination)
        + (CAVEAT if combination.unchecked else "")
    )
    return (
        text + Phrase(" Ne comprend pas", " Does not include") + COLON + omissions(combination) + "."
        if combination.lacks
        else text
    )
