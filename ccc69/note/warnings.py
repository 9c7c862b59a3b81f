"""All that the note warns of, and the checks that it makes on itself."""

from collections.abc import Iterator, Mapping

from ccc69.base.phrases import Phrase
from ccc69.base.records import dataclass
from ccc69.base.tables import Table
from ccc69.note.contents import chapter_of
from ccc69.subprograms.job import Job

LARGEST_RESIDUAL = 1e-6
_DEAD = Phrase("charge permanente : ", "dead load: ")
# By the key of a residual, less what follows its colon.
_CHECKS = {
    "FORCES": Phrase(
        "inconnues de la méthode des forces et du solveur général", "force method against the general solver"
    ),
    "REACTIONS": Phrase("somme des réactions sous une charge unité", "sum of the reactions under a unit load"),
    "VERTICAL": _DEAD + Phrase("équilibre des forces verticales", "balance of vertical forces"),
    "ALONG": _DEAD + Phrase("équilibre des moments en long", "balance of moments along the deck"),
    "ACROSS": _DEAD + Phrase("équilibre des moments en travers", "balance of moments across the deck"),
    "STATICS": _DEAD + Phrase("M, C et T retrouvés par la statique", "M, C and T found again by statics"),
    "PHASES": Phrase("équilibre des forces verticales dans chaque phase", "balance of vertical forces in each phase"),
    "MESH": _DEAD
    + Phrase("maillage des phases et lignes d'influence", "mesh of the phases against the influence lines"),
    "SHEAR": Phrase(
        "les efforts T et C concomitants redonnent le cisaillement cherché",
        "the concomitant T and C give back the shear stress searched for",
    ),
    "NODES": Phrase("équilibre des nœuds du treillis ", "equilibrium of the nodes of truss "),
}


@dataclass(frozen=True)
class SelfCheck:
    """A test that the note makes on itself."""

    label: Phrase
    residual: float  # relative

    @property
    def passed(self) -> bool:
        return self.residual <= LARGEST_RESIDUAL


def self_checks(tables: Mapping[str, Table]) -> Iterator[SelfCheck]:
    """In the order of the tables."""
    for key, residual in (pair for table in tables.values() for pair in table.residuals.items()):
        kind, _, name = key.partition(":")
        yield SelfCheck(_CHECKS[kind] + name, residual)


def warnings_on(job: Job, tables: Mapping[str, Table]) -> Iterator[Phrase]:
    """Those that come of calculating. Several tables may give the same one."""
    for check in (check for check in self_checks(tables) if not check.passed):
        yield Phrase(
            f"CONTRÔLE NON SATISFAIT, écart relatif {check.residual:.1e} : {check.label.fr}. Ne pas signer cette note.",
            f"CHECK FAILED, relative residual {check.residual:.1e}: {check.label.en}. Do not sign this note.",
        )
    for name, table in tables.items():
        if warnings := chapter_of(name).warnings:
            yield from warnings(table, job)
    for request in job.figures:
        if request.case and request.case not in job.cases:
            yield Phrase(
                f"FIGURE : {request.case} n'est pas calculé, sa figure n'est donc pas tracée.",
                f"FIGURE: {request.case} is not calculated, so its figure is not drawn.",
            )
        elif not job.cases:
            yield Phrase(
                "FIGURE : ni surcharge ni enveloppe n'est calculée, aucune figure n'est donc tracée.",
                "FIGURE: no load or envelope is calculated, so no figure is drawn.",
            )
