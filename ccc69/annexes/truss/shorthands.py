"""Pratt, Howe and Warren trusses with parallel chords. Bottom nodes are I0, I1...; top nodes S0, S1..."""

from itertools import pairwise

from ccc69.annexes.truss.model import Node
from ccc69.base.records import dataclass


@dataclass(frozen=True)
class Outline:
    """The nodes and bars of a standard truss."""

    nodes: list[Node]
    bars: list[tuple[str, str]]
    decks: dict[str, list[str]]  # the nodes that carry a deck on either chord


def outline(kind: str, panels: int, length: float, depth: float, inclined: bool) -> Outline:
    """From its kind and its main dimensions."""
    supports = {0: "FIXE", panels: "ROULEAU"}
    bottom = [Node(f"I{k}", length * k / panels, 0.0, supports.get(k, "LIBRE")) for k in range(panels + 1)]
    places = [0, *(k + 0.5 for k in range(panels)), panels] if kind == "WARREN" else [*range(panels + 1)]
    top = [Node(f"S{k}", length * place / panels, depth) for k, place in enumerate(places)]
    lower, upper = [node.name for node in bottom], [node.name for node in top]
    if kind == "WARREN":
        posts = []
        diagonals = [pair for k in range(panels) for pair in ((lower[k], upper[k + 1]), (upper[k + 1], lower[k + 1]))]
    else:
        posts = [*zip(lower[1:-1], upper[1:-1], strict=True)]
        # A Howe diagonal rises towards midspan, as does an inclined end post; a Pratt diagonal falls.
        rises = [(kind == "HOWE" or (inclined and k in (0, panels - 1))) == (2 * k < panels) for k in range(panels)]
        diagonals = [(lower[k], upper[k + 1]) if up else (upper[k], lower[k + 1]) for k, up in enumerate(rises)]
    if inclined:
        top, upper = top[1:-1], upper[1:-1]
    else:
        posts = [(lower[0], upper[0]), *posts, (lower[-1], upper[-1])]
    # With inclined end posts, the ends of a top deck rest on the supports.
    decks = {"INFERIEUR": lower, "SUPERIEUR": [lower[0], *upper, lower[-1]] if inclined else upper}
    return Outline(bottom + top, [*pairwise(lower), *pairwise(upper), *posts, *diagonals], decks)
