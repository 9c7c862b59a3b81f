"""Values far outside what bridges have, which suggest another unit or another meaning."""

import math
from collections.abc import Iterator

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.base.units import converted
from ccc69.bordereau.cards.fields import Card
from ccc69.bordereau.cards.units import force_unit_of
from ccc69.bordereau.resolve.bordereau import Bordereau
from ccc69.bordereau.resolve.slips.wording import Slip, as_typed, has_unit, is_punched, joined, named, numbers


@dataclass(frozen=True)
class Usual:
    """The sizes that a field has on real bridges, in its own unit. Zero is always usual."""

    high: float
    units: str = ""  # in which the number may have been meant, the likeliest first
    low: float = 0.0
    hint: Phrase | None = None  # for when no other unit explains it

    def holds(self, values: list[float]) -> bool:
        return all(self.low <= abs(value) <= self.high for value in values if value)


_LENGTH = "cm mm"
_FACTOR = Usual(3, hint=Phrase("C'est un multiplicateur : 1.05 pour 5 % de plus.", "It multiplies: 1.05 adds 5 %."))
_ROTATION = Usual(math.inf, "MN.m/rad", low=100)
_TENDONS = {
    "F": Usual(0.5, low=0.02, hint=Phrase(
        "F est le frottement par radian, environ 0.18 ; PHI est celui par mètre.",
        "F is the friction per radian, about 0.18; PHI is that per metre.")),
    "PHI": Usual(0.0045, hint=Phrase(
        "PHI est la perte par mètre, environ 0.002. Avec le k de l'EN 1992, écrire PHI = μ × k.",
        "PHI is the loss per metre, about 0.002. From the k of EN 1992, write PHI = μ × k.")),
    "RECUL": Usual(0.025, hint=Phrase("6 mm s'écrit RECUL=6mm.", "For 6 mm, write RECUL=6mm.")),
    "EP": Usual(2.3e7, "kg/cm2", low=5e6, hint=Phrase("Pour des torons, EP=195GPa.", "For strands, EP=195GPa.")),
    "RHO1000": Usual(15, low=0.5, hint=Phrase("Il est en % : RHO1000=2.5.", "It is in per cent: RHO1000=2.5.")),
    "PERTE": Usual(0.45, hint=Phrase(
        "PERTE est la fraction perdue, environ 0.15, et non celle qui reste.",
        "PERTE is the fraction lost, about 0.15, not the fraction left.")),
}  # fmt: skip
_OUTLINE = {"HAUTEUR": Usual(22, _LENGTH), "RIVE": Usual(5, _LENGTH), "RACINE": Usual(5, _LENGTH)}
_HEIGHT = Usual(12, _LENGTH)

# By card, then by field.
USUAL: dict[str, dict[str, Usual]] = {
    "TRAVEE": {
        "D": Usual(500, _LENGTH),
        "EXCST": Usual(3, _LENGTH),
        "HAUTEUR": Usual(22, _LENGTH),
        "AIRE": Usual(200, "cm2"),
    },
    "TABLIER": {
        **dict.fromkeys(("ETROTG", "ETROTD"), Usual(20, _LENGTH)),
        **dict.fromkeys(("BDGAU", "BARUG", "BARUR"), Usual(10, _LENGTH)),
    },
    "CHARGES": {
        "PSTROT": Usual(1.2, "kN/m2"),
        **dict.fromkeys(("COEFTR", "COEFA", "COEFB", "COEFCM", "QSUPMAX", "QSUPMIN"), _FACTOR),
        "CP": Usual(1.9, hint=_FACTOR.hint),
    },
    "BETON": {
        # From timber to steel.
        "E": Usual(2.3e7, "MPa GPa kN/m2 Pa kg/cm2", low=5e5),
        "E/G": Usual(20, low=1.5, hint=Phrase(
            "E/G vaut 2 (1 + ν) : 2.4 pour le béton, 2.6 pour l'acier.",
            "E/G is 2 (1 + ν): 2.4 for concrete, 2.6 for steel.")),
        "ALPHA": Usual(3e-5, low=3e-6, hint=Phrase("Pour le béton, ALPHA=1e-5.", "For concrete, ALPHA=1e-5.")),
    },
    "OUVRAGE": {"ABOUT": Usual(15, _LENGTH)},
    "APPUI": {
        "KH": Usual(math.inf, "kN/mm", low=25),
        "KT": _ROTATION,
        "KM": _ROTATION,
        "BRAS": Usual(20, _LENGTH),
    },
    "COMBINAISON": dict.fromkeys(("G", "GMIN", "Q", "UDL", "MILITAIRE", "TROTTOIR", "P", "PMIN", "TASSEMENT",
                                  "GRADIENT", "GRADBASE", "TEMPERATURE", "TEMPBASE", "FREINAGE", "CENTRIFUGE",
                                  "COEF"), _FACTOR),
    "CONVOI": {
        "Q": Usual(16, "kN/m kg/m"),
        "PAS": Usual(100, _LENGTH),
        "L": Usual(1000, _LENGTH),
        "LARGEUR": Usual(15, _LENGTH),
        "GARDE": Usual(1000, _LENGTH),
    },
    "PRECONTRAINTE": _TENDONS,
    "CABLE": _TENDONS,
    "GRADIENT": {"DT": Usual(30, hint=Phrase(
        "C'est l'écart entre le dessus et le dessous ; une variation d'ensemble se donne par TEMPERATURE DT=.",
        "It is the top less the bottom; a change of the whole deck is TEMPERATURE DT=."))},
    "TEMPERATURE": {"DT": Usual(90, hint=Phrase(
        "C'est l'écart à la température de pose, en °C, et non l'étendue totale : DT=30;-40.",
        "It is the change from the day of setting, in °C, not the whole range: DT=30;-40."))},
    "FREINAGE": {"H": _HEIGHT},
    "CENTRIFUGE": {"H": _HEIGHT},
    "DALLE": _OUTLINE,
    "CAISSON": _OUTLINE,
    "SUPERSTRUCTURE": {
        "Q": Usual(15, "kN/m kg/m"),
        "EPAISSEUR": Usual(2, _LENGTH),
        "DENSITE": Usual(10, "kN/m3"),
    },
    "FLUAGE": {"FIN": Usual(math.inf, "ans", low=125), "H0": Usual(3, _LENGTH)},
    **{keyword: {"POIDS": Usual(300, "kN kg")} for keyword in ("PHASE", "PHASAGE")},
    "HOURDIS": {"A": Usual(100, _LENGTH)},
    "EPAISSEUR": {"H": Usual(2, _LENGTH), "REVET": Usual(0.9, _LENGTH)},
    "PERMANENTE": {"Q": Usual(4, "kN/m2 kg/m2"), "P": Usual(4, "kN/m kg/m")},
    "TROTTOIR": {"Q": Usual(1.2, "kN/m2")},
    "CONTINUITE": {"LARGEUR": Usual(3, _LENGTH)},
    "TREILLIS": {
        "D": Usual(1000, _LENGTH),
        "Q": Usual(40, "kN/m kg/m"),
        "QS": Usual(20, "kN/m kg/m"),
        "COEF": Usual(8, "%"),
    },
}  # fmt: skip

# The largest value of each of these fields is at least this, in t and m.
_LEAST = {"CONVOI": {"P": 2.1}, "IMPACT": {"P": 1.1}, "TROTTOIR": {"Q": 0.06}, "FREINAGE": {"F": 5.0}}


def on_magnitudes(job: Bordereau) -> Iterator[Slip]:
    """Every field that has a usual range."""
    scaled = _for_this_deck(job)
    for card in job.cards:
        for name, usual in (USUAL.get(card.keyword, {}) | scaled.get(card.keyword, {})).items():
            yield from unusual(card, name, usual)
    if force_unit_of(job.cards) != "t":
        yield from _still_in_tonnes(job)


def _still_in_tonnes(job: Bordereau) -> Iterator[Slip]:
    """Under UNITES kN the likely slip is the reverse one: a value ten times too small."""
    deck = job.bridge.deck
    road = deck.width if deck and deck.lanes else 0.0
    for card in job.cards:
        least = {"DENSITE": 0.35, "DREVET": 0.35, "PSTROT": 0.06, **_LEAST.get(card.keyword, {})}
        if card.keyword == "TRAVEE":
            # Even in steel, a girder of some inertia has some weight.
            inertia = min(numbers(card, "XINER"), default=0.0)
            least |= {"QST": max(0.25 * road, 1.2 * math.sqrt(inertia)), "QSUP": 0.05 * road}
        for name in (name for name in least if name in card and not is_punched(card, name)):
            yield from unusual(card, name, Usual(math.inf, low=least[name]), [max(numbers(card, name), key=abs)])


def _for_this_deck(job: Bordereau) -> dict[str, dict[str, Usual]]:
    """The ranges that follow from the size of the structure."""
    thickest = max((card["H"] for card in named(job, "EPAISSEUR")), default=1.0)
    # About what a slab can resist, with a margin for designs that fail.
    moment = Usual(800 * thickest**2, "kN.m/m")
    ranges = {"ARMATURES": {"MU": moment, "MSER": moment}}
    bridge = job.bridge
    if not bridge.spans:
        return ranges
    reach, width = bridge.girder.longest_reach, bridge.deck.width if bridge.deck else 0.0
    weight = max(span.weight.mean + span.superstructure.mean for span in bridge.spans)
    across = Usual(max(width, 4) if width else 15, _LENGTH)
    # Without E only the ratios of the inertias count, so any unit will do.
    inertia = Usual(5000 if bridge.material.modulus else math.inf, "cm4")
    heavy = Usual(max(6 * width, 40, reach / 2) if width else max(90, reach), "kN/m kg/m")
    return ranges | {
        "TRAVEE": {
            "XINER": inertia,
            "QST": heavy,
            "QSUP": Usual(max(2 * width, 12) if width else 25, "kN/m kg/m"),
            "EXCSUP": Usual(max(0.6 * width, 3) if width else 10, _LENGTH),
        },
        "APPUI": {
            # A spring on which the dead load sinks by a hundredth of the span.
            "KV": Usual(math.inf, "kN/mm", low=50 * weight),
            "ECART": Usual(max(2 * width, 12) if width else 40, _LENGTH),
            "TASSEMENT": Usual(max(reach / 70, 0.15), _LENGTH),
        },
        "CABLE": {"Z": Usual(max(reach / 6, 4), _LENGTH), "Y": across},
        # No road regulation brakes with more than 900 kN.
        "FREINAGE": {"F": Usual(120 if bridge.deck and bridge.deck.lanes else 800, "kN")},
        "FORCE": {"EXC": Usual(max(across.high, 15), _LENGTH), "P": Usual(max(weight * reach, 300), "kN kg")},
        "REPARTIE": {"EXC": Usual(max(across.high, 15), _LENGTH), "Q": Usual(max(3 * weight, 30), "kN/m kg/m")},
        "CAS": {"MAX": _FACTOR, "MIN": _FACTOR},
    }


def unusual(card: Card, name: str, usual: Usual, values: list[float] | None = None) -> Iterator[Slip]:
    """A slip unless the field's values, or these among them, are usual or carry their unit."""
    values = numbers(card, name) if values is None else values
    if name not in card or has_unit(card, name) or usual.holds(values):
        return
    own = card.type.by_name[name].unit
    read_in = next(iter(card.entries[name].units), own)
    typed = [converted(value, own, read_in) for value in values]
    worst = max((value for value in values if not usual.holds([value])), key=abs)
    reading = f"{converted(worst, own, read_in):g} {read_in}".strip()
    large = abs(worst) > usual.high
    words = Phrase(
        f"{as_typed(card, name)} donne {reading}, ce qui est {'très grand' if large else 'très petit'}. ",
        f"{as_typed(card, name)} is read as {reading}, which is unusually {'large' if large else 'small'}. ",
    )
    # Under UNITES kN, the number may have been meant in the program's own unit.
    others = [own] * (own != read_in) + usual.units.split()
    meant = next((unit for unit in others if usual.holds([converted(one, unit, own) for one in typed])), None)
    if meant:
        rewritten = _rewritten(card, name, meant)
        words += Phrase(f"S'il s'agit de {meant}, écrire {rewritten}.", f"If it is in {meant}, write {rewritten}.")
    else:
        words += usual.hint or Phrase("Vérifier son unité.", "Check its unit.")
    yield Slip("magnitude", card, name, words.fr, words.en)


def _rewritten(card: Card, name: str, unit: str) -> str:
    if not is_punched(card, name):
        return as_typed(card, name) + unit
    values = joined(float(f"{converted(one, unit, card.type.by_name[name].unit):.4g}") for one in numbers(card, name))
    # Without its point, a fixed card would give the number three decimals.
    return f"{name}={values}{'.' * ('.' not in values)}"
