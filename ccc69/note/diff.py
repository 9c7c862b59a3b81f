"""Comparing two sets of figures, key by key."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import field

from ccc69.base.errors import Error
from ccc69.base.phrases import Phrase
from ccc69.base.quantities import NUMBER, Quantity
from ccc69.base.records import dataclass
from ccc69.note.contents import chapter_of
from ccc69.note.csvfile import Figures, Key

MODEL_1969 = "the 1969 model application"
_REMARKS = {
    "1969 round-off or quadrature": "arrondi ou quadrature de 1969",
    "1969 zero found by linear interpolation": "zéro trouvé en 1969 par interpolation linéaire",
    "scan reads": "le scan porte",
    "; the listing gives this value elsewhere or by its own total": " ; la note de 1969 le rectifie ailleurs",
}


@dataclass(frozen=True)
class Gap:
    """One figure that both sides hold."""

    key: Key
    first: float
    second: float
    tolerance: float
    remark: str

    @property
    def size(self) -> float:
        return abs(self.first - self.second)

    @property
    def differs(self) -> bool:
        # A figure that ends in 5 sits exactly on its tolerance; binary fractions must not tip it over.
        return self.size > self.tolerance * (1 + 1e-9)

    @property
    def severity(self) -> tuple[float, float]:
        return self.size / self.tolerance if self.tolerance else float("inf"), self.size


@dataclass
class Comparison:
    """Two sets of figures, and where they differ."""

    first: Figures
    second: Figures
    basis: Phrase  # where the tolerances come from
    compared: Counter[str] = field(default_factory=Counter)  # each by table
    only_first: Counter[str] = field(default_factory=Counter)
    only_second: Counter[str] = field(default_factory=Counter)
    differences: list[Gap] = field(default_factory=list)  # the worst first
    remarked: list[Gap] = field(default_factory=list)  # figures on which the reference has something to say

    @property
    def tables(self) -> list[str]:
        return list(dict.fromkeys(key[0] for side in (self.first, self.second) for key in side.values))

    @property
    def lacking(self) -> int:
        return self.only_first.total() + self.only_second.total()

    @property
    def counts(self) -> tuple[Counter[str], ...]:
        """By table: figures compared, that differ, only on the first side, only on the second."""
        return self.compared, Counter(gap.key[0] for gap in self.differences), self.only_first, self.only_second

    @property
    def remarks(self) -> dict[str, list[Gap]]:
        """The figures under each remark of the reference, the largest gap first."""
        groups: dict[str, list[Gap]] = {gap.remark: [] for gap in self.remarked}
        for gap in sorted(self.remarked, key=lambda gap: -gap.size):
            groups[gap.remark].append(gap)
        return groups

    def gaps(self, tolerance: float | None = None) -> Iterator[Gap]:
        """Every figure that both sides hold."""
        first, second = self.first, self.second
        for key, value in first.values.items():
            if (other := second.values.get(key)) is not None:
                allowed = tolerance if tolerance is not None else second.tolerances.get(key, first.tolerances.get(key))
                if allowed is None:
                    allowed = quantity_of(key).step(max(abs(value), abs(other))) / 2
                yield Gap(key, value, other, allowed, second.remarks.get(key) or first.remarks.get(key, ""))


def side_name(side: Figures) -> Phrase:
    """Its file, or the 1969 reference."""
    return Phrase("le modèle d'application de 1969" if side.name == MODEL_1969 else side.name, side.name)


def remark_in_words(text: str) -> Phrase:
    """The remarks of the 1969 reference are in English."""
    french = text
    for words, translation in _REMARKS.items():
        french = french.replace(words, translation)
    return Phrase(french, text)


def quantity_of(key: Key) -> Quantity:
    """A plain number, for a key that the program does not know."""
    try:
        return chapter_of(key[0]).quantity(key[1], key[4])
    except KeyError:
        return NUMBER


def compare(first: Figures, second: Figures, tolerance: float | None = None) -> Comparison:
    """Key by key; `tolerance` replaces each figure's own."""
    if first.force_unit != second.force_unit:
        raise Error(
            Phrase(
                f"{side_name(first).fr} est en {first.force_unit} et {side_name(second).fr} en {second.force_unit} : "
                "des notes d'unités différentes ne se comparent pas. Les calculer avec le même --units, "
                "ou comparer un bordereau.",
                f"{first.name} is in {first.force_unit} and {second.name} in {second.force_unit}: "
                "notes in different units are not compared. Run both with the same --units, or compare a deck.",
            )
        )
    if tolerance is not None:
        rule = f"{tolerance:g}" + Phrase(" sur chaque valeur", " on every figure") + " (--tolerance)"
    elif first.tolerances or second.tolerances:
        rule = Phrase("celle de la référence, valeur par valeur", "the reference's own, figure by figure")
    else:
        rule = Phrase(
            "la précision imprimée, soit une demi-unité du dernier chiffre",
            "the printed precision: half a unit of the last digit",
        )
    comparison = Comparison(first, second, rule)
    for gap in comparison.gaps(tolerance):
        comparison.compared[gap.key[0]] += 1
        if gap.differs:
            comparison.differences.append(gap)
        if gap.remark:
            comparison.remarked.append(gap)
    if not comparison.compared:
        raise Error(
            Phrase(
                f"{side_name(first).fr} et {side_name(second).fr} n'ont aucune valeur en commun. "
                "Comparer deux notes de même nature.",
                f"{first.name} and {second.name} have no figure in common. Compare two notes of the same kind.",
            )
        )
    comparison.only_first = Counter(key[0] for key in first.values) - comparison.compared
    comparison.only_second = Counter(key[0] for key in second.values) - comparison.compared
    comparison.differences.sort(key=lambda gap: gap.severity, reverse=True)
    return comparison
