"""The 24 flags of cards 3 and 4, and what a 0 switches off."""

from ccc69.base.phrases import Phrase
from ccc69.model.bridge import Bridge

FLAGS = (
    *("ROTVIR", "EFREPA", "EFCOCC", "COREPA", "COCOCC", "LININF", "RPTRA", "COINF", "CHAPER", "RTROT", "EFTROT", "RA"),
    *("A", "POSA", "MAJDYN", "RBC", "BC", "POSBC", "RCHAR", "CHAR", "POSCHAR", "MFLE", "MTOR", "EFTRAN"),
)
ALWAYS_RUN = frozenset(FLAGS[:5])
ENVELOPES = ("MFLE", "MTOR", "EFTRAN")
PRINTED_BY_DEFAULT = frozenset(FLAGS) - ALWAYS_RUN - {"COINF", "RTROT", "RA", "RBC", "RCHAR"}

# From the dossier's flow chart: each flag stays on only if these are on.
_GATED_BY = {
    "EFTROT": ("COINF", "RTROT"),
    "A": ("COINF", "RA"),
    "POSA": ("A",),
    "BC": ("COINF", "RBC"),
    "POSBC": ("BC",),
    "CHAR": ("COINF", "RCHAR"),
    "POSCHAR": ("CHAR",),
}
# Prerequisites that run unprinted when card 3 leaves them out.
_NEEDS = {"BC": "MAJDYN", "CHAR": "MAJDYN", **dict.fromkeys(ENVELOPES, "CHAPER")}


def _switched_on(asked: frozenset[str]) -> tuple[frozenset[str], list[Phrase]]:
    """The flags that stay on, and a warning for each 1 that a 0 cancels."""
    on, warnings = set(asked | ALWAYS_RUN), []
    for flag, gates in _GATED_BY.items():
        off = ", ".join(gate for gate in gates if gate not in on)
        if flag in on and off:
            on.remove(flag)
            warnings.append(
                Phrase(
                    f"{flag} est demandé mais n'est pas calculé, car {off} ne l'est pas (carte 3 ou CALCUL).",
                    f"{flag} is asked for but switched off, because {off} is off (card 3 or CALCUL).",
                )
            )
    return frozenset(on), warnings


_ON_THE_ROADWAY = ("RA", "A", "POSA", "MAJDYN", "RBC", "BC", "POSBC", "RCHAR", "CHAR", "POSCHAR")


class Selection:
    """Which flags run and which are printed, given those that a deck asks for. None asks for the usual."""

    def __init__(self, bridge: Bridge, execute: frozenset[str] | None, printed: frozenset[str] | None) -> None:
        on, self.warnings = _switched_on(frozenset(FLAGS) if execute is None else execute)
        idle = _without_object(bridge)
        if execute is not None:
            for reason in dict.fromkeys(idle[flag] for flag in FLAGS if flag in on and flag in idle):
                names = ", ".join(flag for flag in FLAGS if flag in on and idle.get(flag) == reason)
                self.warnings.append(
                    Phrase(
                        f"{names} : rien à calculer, car {reason.fr}.",
                        f"{names}: nothing to calculate, as {reason.en}.",
                    )
                )
        asked = on.difference(idle) if bridge.spans else frozenset[str]()
        wanted = PRINTED_BY_DEFAULT if printed is None else printed
        if printed is None and bridge.deck and not bridge.deck.left_footway + bridge.deck.right_footway:
            wanted -= {"EFTROT"}
        self.running = asked | {_NEEDS[flag] for flag in asked if flag in _NEEDS}
        self.printed = asked & wanted


def _without_object(bridge: Bridge) -> dict[str, Phrase]:
    """The flags that have nothing to work on, and why."""
    idle: dict[str, Phrase] = {}
    if not bridge.coefficients.military_class:
        idle |= dict.fromkeys(("RCHAR", "CHAR", "POSCHAR"), Phrase("CM vaut 0", "CM is 0"))
    if bridge.deck is None:
        idle |= dict.fromkeys(
            ("RTROT", "EFTROT", *_ON_THE_ROADWAY), Phrase("il n'y a pas de tablier", "there is no deck")
        )
    elif not bridge.deck.lanes:
        idle |= dict.fromkeys(_ON_THE_ROADWAY, Phrase("il n'y a pas de chaussée", "there is no roadway"))
    return idle
