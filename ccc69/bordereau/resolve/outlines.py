"""The rings that each card draws. The short cards put Y = 0 on their axis and Z = 0 at the soffit."""

import math
from collections.abc import Callable

from ccc69.base.errors import FieldError
from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.bordereau.cards import sections as cards
from ccc69.bordereau.cards.fields import Card
from ccc69.bordereau.cards.sections import CIRCLE_SIDES
from ccc69.sections.polygons import Ring


class DimensionError(FieldError):
    """The dimensions of a card draw no polygon."""


@dataclass(frozen=True)
class Drawn:
    """A ring, and the card that drew it."""

    ring: Ring
    card: Card
    envelope: Ring | None = None  # for a round void: a polygon around the true circle


def _polygon(card: Card) -> list[Drawn]:
    y, z = card["Y"], card["Z"]
    if len(y) != len(z):
        raise DimensionError(
            "Z",
            Phrase(f"Y a {len(y)} valeurs, mais Z en a {len(z)}", f"Y has {len(y)} values, but Z has {len(z)}"),
            Phrase("Donner un Y et un Z par sommet.", "Give a Y and a Z for each vertex."),
        )
    return [Drawn(tuple(map(complex, y, z)), card)]


def _regular(centre: complex, radius: float) -> Ring:
    """With sides that face up, down, left and right, where the walls are thinnest."""
    angles = [(2 * k + 1) * math.pi / CIRCLE_SIDES for k in range(CIRCLE_SIDES)]
    return tuple(centre + radius * complex(math.cos(angle), math.sin(angle)) for angle in angles)


def _circles(card: Card) -> list[Drawn]:
    count = max(len(card[name]) for name in "DYZ")
    for name in "DYZ":
        if len(card[name]) not in (1, count):
            cause = Phrase(
                f"{name} a {len(card[name])} valeurs pour {count} vides",
                f"{name} has {len(card[name])} values for {count} voids",
            )
            raise DimensionError(
                name,
                cause,
                Phrase(
                    f"Donner à {name} une valeur, ou une par vide.", f"Give {name} one value, or one for each void."
                ),
            )
    if count * CIRCLE_SIDES > cards.MOST_POINTS:
        cause = Phrase(
            f"{count} vides circulaires de {CIRCLE_SIDES} points dépassent la limite de {cards.MOST_POINTS} points",
            f"{count:,} round voids of {CIRCLE_SIDES} points are past the limit of {cards.MOST_POINTS:,} points",
        )
        raise DimensionError(
            "Y",
            cause,
            Phrase(
                "Donner moins de vides, ou les dessiner avec VIDE et moins de points.",
                "Give fewer voids, or draw them with VIDE and fewer points.",
            ),
        )
    angle = 2 * math.pi / CIRCLE_SIDES
    same_area, around = math.sqrt(angle / math.sin(angle)) / 2, 0.5 / math.cos(angle / 2)
    return [
        Drawn(_regular(complex(y, z), same_area * d), card, _regular(complex(y, z), around * d))
        for d, y, z in zip(*(card[name] * (count // len(card[name])) for name in "DYZ"), strict=True)
    ]


def _mirrored(left: list[complex]) -> list[complex]:
    return [-point.conjugate() for point in reversed(left)]


def _left_side(card: Card) -> list[complex]:
    """From the corner of the soffit to the top of the side face, then round the cantilever."""
    half, depth, cantilever = card["LARGEUR"] / 2, card["HAUTEUR"], card["ENCORBELLEMENT"]
    if cantilever >= half:
        cause = Phrase(
            f"deux encorbellements de {cantilever:g} m ne laissent rien d'une largeur de {2 * half:g} m",
            f"two cantilevers of {cantilever:g} m leave nothing of a width of {2 * half:g} m",
        )
        raise DimensionError(
            "ENCORBELLEMENT",
            cause,
            Phrase(
                "Donner la longueur d'un seul encorbellement, de sa racine à sa rive.",
                "Give the length of one cantilever, from its root to its tip.",
            ),
        )
    corner = complex(card["BASE"] / 2 if "BASE" in card else half - cantilever, 0)
    if corner.real > half:
        raise DimensionError(
            "BASE",
            Phrase("BASE est plus large que LARGEUR", "BASE is wider than LARGEUR"),
            Phrase("Donner la largeur totale dans LARGEUR.", "Give the overall width in LARGEUR."),
        )
    if not cantilever:
        for name in ("RIVE", "RACINE"):
            if name in card:
                raise DimensionError(
                    name,
                    Phrase(f"{name} n'a pas de sens sans encorbellement", f"{name} has no meaning with no cantilever"),
                    Phrase("Ajouter ENCORBELLEMENT=.", "Add ENCORBELLEMENT=."),
                )
        return [corner, complex(half, depth)]
    tip = card["RIVE"] or (card.keyword == cards.BOX.keyword and card["HSUP"])
    if not tip:
        raise DimensionError(
            "ENCORBELLEMENT",
            Phrase("il manque RIVE", "RIVE is missing"),
            Phrase(
                "Ajouter RIVE=, l'épaisseur au bout des encorbellements.",
                "Add RIVE=, the thickness at the cantilevers' tips.",
            ),
        )
    root = card["RACINE"] or tip
    for name, thickness in (("RIVE", tip), ("RACINE", root)):
        if thickness >= depth:
            cause = Phrase(
                f"un encorbellement épais de {thickness:g} m ne tient pas dans une hauteur de {depth:g} m",
                f"a cantilever {thickness:g} m thick does not fit in a depth of {depth:g} m",
            )
            raise DimensionError(name, cause, Phrase(f"Corriger {name} ou HAUTEUR.", f"Correct {name} or HAUTEUR."))
    return [corner, complex(half - cantilever, depth - root), complex(half, depth - tip), complex(half, depth)]


def _slab(card: Card) -> list[Drawn]:
    side = _left_side(card)
    return [Drawn((*side, *_mirrored(side)), card)]


def _box(card: Card) -> list[Drawn]:
    corner, shoulder, *_ = _left_side(card)
    floor, ceiling, count = card["HINF"], card["HAUTEUR"] - card["HSUP"], card["CELLULES"]
    if floor >= ceiling:
        raise DimensionError(
            "HINF",
            Phrase("HSUP et HINF ne laissent pas de place à une cellule", "HSUP and HINF leave no room for a cell"),
            Phrase("Les corriger, ou corriger HAUTEUR.", "Correct them, or HAUTEUR."),
        )
    (top_width, top_height), (low_width, low_height) = (
        (card[name][0], card[name][-1]) if name in card else (0.0, 0.0) for name in ("GOUSSUP", "GOUSINF")
    )
    if top_height + low_height >= ceiling - floor:
        name = "GOUSSUP" if top_height else "GOUSINF"
        raise DimensionError(
            name,
            Phrase("les goussets sont plus hauts que les cellules", "the haunches are higher than the cells"),
            Phrase(f"Donner {name}=largeur;hauteur, en mètres.", f"Give {name}=width;height, in metres."),
        )
    lean = (shoulder - corner).real / shoulder.imag
    outer, inner = card["AME"][0] * math.hypot(1, lean), card["AME"][-1]

    def face(y: float, slope: float) -> list[complex]:
        """The left face of a cell, upward: it passes through y at the level of the soffit."""
        steps = (low_width, floor), (0, floor + low_height), (0, ceiling - top_height), (top_width, ceiling)
        return [complex(y + slope * z - inset, z) for inset, z in steps]

    # The cells are equally wide at mid-height.
    reach = corner.real - outer + lean * (floor + ceiling) / 2
    pitch = (2 * reach + inner) / count
    lefts = [face(corner.real - outer, lean), *(face(reach - k * pitch, 0.0) for k in range(1, count))]
    cells = [(*left, *_mirrored(right)) for left, right in zip(lefts, reversed(lefts), strict=True)]
    if any(cell[k].real <= cell[-1 - k].real for cell in cells for k in range(4)):
        cause = Phrase(
            "les âmes et leurs goussets ne laissent pas de place à une cellule",
            "the webs and their haunches leave no room for a cell",
        )
        raise DimensionError(
            "AME",
            cause,
            Phrase("Vérifier AME, CELLULES, BASE et les goussets.", "Check AME, CELLULES, BASE and the haunches."),
        )
    return [*_slab(card), *(Drawn(cell, card) for cell in cells)]


DRAWERS: dict[str, Callable[[Card], list[Drawn]]] = {
    cards.SECTION.keyword: lambda card: [Drawn(ring, card) for ring in card.rings],
    cards.OUTLINE.keyword: _polygon,
    cards.VOID.keyword: _polygon,
    cards.ROUND_VOIDS.keyword: _circles,
    cards.SLAB.keyword: _slab,
    cards.BOX.keyword: _box,
}
