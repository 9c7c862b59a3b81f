"""The chapters of the short note, in order. A table that none of them stands for is printed whole."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ccc69.base.phrases import Phrase as P
from ccc69.base.phrases import Text
from ccc69.base.records import dataclass
from ccc69.note.contents import chapter_of
from ccc69.note.layout.flow import Division
from ccc69.note.layout.sheets import Block, Paragraph, Style
from ccc69.note.short import checks, courbon, data, effects, loads, stages
from ccc69.note.short.digests import ShortStyle, Tables, whole
from ccc69.subprograms.illustrations import Illustrations
from ccc69.subprograms.job import DOMAIN, Job


@dataclass(frozen=True)
class Topic:
    """A chapter, printed if one of its tables ran. With no title, it takes the name and title of the first."""

    tables: Sequence[str]
    layout: Callable[[Tables, Job, ShortStyle], Iterable[Block]] | None = None  # None: the table as it is
    title: Text = ""


_ENVELOPES = ("MFLE", "MTOR", "EFTRAN", "CONVOIPERM", "CONVOIELU")
DATA = (Topic(["CARME", "ETOILES"], data.sections), Topic(["CABLES"], data.cables))
ASSUMPTIONS = (
    Topic([*loads.TRAFFIC], partial(loads.stated, loads.TRAFFIC), P("Charges routières", "Traffic loads")),
    Topic(["KTRANS"]),
    Topic([*loads.CONVOYS], partial(loads.stated, loads.CONVOYS), P("Convois", "Convoys")),
    Topic(["CAS"], partial(loads.stated, loads.CASES), P("Cas de charge", "Load cases")),
    Topic([*loads.ACTIONS], partial(loads.stated, loads.ACTIONS), P("Autres actions", "Other actions")),
    Topic(["FLUAGE"], stages.creep),
    Topic([*_ENVELOPES, "REACTIONS"], loads.combinations, P("Combinaisons", "Combinations")),
)
RESULTS = (
    Topic(["CHAPER", "FLECHE"], effects.dead_load),
    Topic(["PERTES"], stages.losses),
    Topic(["PRECONTR"], effects.prestress),
    Topic(["PHASES"], stages.phases),
    Topic(["REDISTRIBUTION"], stages.redistribution),
    Topic(["SOULEVPHASES"], stages.uplift),
    Topic(["CONTREFLECHE"], stages.camber),
    Topic(_ENVELOPES, effects.envelopes, P("Enveloppes des efforts", "Envelopes of the effects")),
    Topic(
        ["REACTIONS", "CONVOIPERM", "CAS"], effects.each_action, P("Effets de chaque action", "Effects of each action")
    ),
    Topic(["RAPPORT"], effects.ratios),
    Topic(["REACTIONS", "CONVOIPERM"], effects.reactions, P("Réactions d'appui", "Reactions")),
    Topic(["APPAREILS"], effects.bearings),
    Topic(["SOULEVEMENT"]),
    Topic(["HORIZONTAL"], effects.horizontal),
    Topic(["DEPLACEMENTS"], effects.movements),
    Topic(["SIGMA", "TAU"], checks.stresses, P("Contraintes extrêmes", "Extreme stresses")),
    Topic(["TAUX", "SIGMANET", "RESISTANCE"], checks.verdict),
    Topic(["RESERVE"]),
    Topic(["FERRAILLAGE"], checks.steel),
    Topic(["COURBON"]),
    Topic(["COURBONCRT"]),
    Topic(["COURBONEFF"], courbon.loads),
    Topic(["COURBONENV"], courbon.envelopes),
    Topic(["COURBONCV"], courbon.convoys),
)
# The summary has the peaks, and the other chapters what matters of the rest.
_LEFT_OUT = {"PICS", "PICSIGMA", "CONVOIMAX", "CONVOICP", "PAROIS"}
_WORKINGS = {"LININF", "RPTRA", *(f"POS{name}" for name in (*loads.TRAFFIC, "CONVOI"))}
_TOPICS = (*DATA, *ASSUMPTIONS, *RESULTS)
_SHORTENED = _LEFT_OUT.union(*(topic.tables for topic in _TOPICS if topic.layout))
_PAGES, _PAGES_WITH_STAGES_OR_CHECKS = 25, 40


def parts(topics: Iterable[Topic], tables: Tables, job: Job, style: ShortStyle) -> Iterator[Division]:
    """Those that have something to say. Only the chapter of the combinations gives their formulas."""
    given = loads.formulas(job)
    for topic in (topic for topic in topics if any(name in tables for name in topic.tables)):
        first = topic.tables[0]
        blocks = topic.layout(tables, job, style) if topic.layout else whole(tables[first], job, style)
        if topic.layout is not loads.combinations:
            blocks = (block for block in blocks if not (isinstance(block, Paragraph) and block in given))
        if kept := list(blocks):
            yield Division("", topic.title, kept) if topic.title else Division(first, chapter_of(first).title, kept)


def other_parts(tables: Tables, job: Job, style: Style) -> Iterator[Division]:
    """Such as the annexes."""
    known = _LEFT_OUT.union(_WORKINGS, *(topic.tables for topic in _TOPICS))
    for name in (name for name, table in tables.items() if table.printed and name not in known):
        yield Division(name, chapter_of(name).title, whole(tables[name], job, style))


def where_the_rest_is(tables: Tables) -> Paragraph:
    """What the short note leaves to the listing."""
    names = "".join(f", {name}" for name, table in tables.items() if table.printed and name in _SHORTENED)
    return Paragraph(
        P(
            "Cette note est abrégée. Tous les tableaux sont en entier dans le listing (.txt) et le fichier .csv "
            "qu'écrit « ccc69 run » ; avec --full, le PDF les a aussi, et toutes les figures. Y sont renvoyés, en tout "
            f"ou en partie : les lignes d'influence (LININF, RPTRA), les positions des charges (POS…){names}.",
            "This is the short note. Every table is whole in the listing (.txt) and the .csv file that `ccc69 run` "
            "writes; with --full, the PDF has them too, and every figure. Left to them, wholly or in part, are the "
            f"influence lines (LININF, RPTRA), the positions of the loads (POS…){names}.",
        )
    )


def most_pages(job: Job) -> float:
    """What a short note aims at. Annexes, which are printed whole, set no limit."""
    if job.panels or job.trusses:
        return math.inf
    pages = _PAGES_WITH_STAGES_OR_CHECKS if job.bridge.staged or job.bridge.verification else _PAGES
    return pages * max(1, len(job.bridge.spans) / 4)


def drawn_tables(tables: Tables, job: Job, style: ShortStyle) -> Tables:
    """The same, but for the cases that have no page of curves."""
    design = [case for group in reversed(job.design_cases) for case in group] if job.has_envelopes else []
    cases = [(False, case) for case in (*design, *job.own_cases)]
    # With no deck, the convoys are all the traffic there is.
    place = len(design) if job.bridge.deck else 0
    cases[place:place] = [(True, convoy.name) for convoy in job.bridge.convoys]
    kept, found = cases[: style.envelope_curves], dict(tables)
    for name in tables.keys() & {"MFLE", "MTOR", "EFTRAN", "CONVOICP", "CONVOIPERM"}:
        grids = [grid for grid in tables[name].grids if (name.startswith("CONVOI"), grid.case) in kept]
        found[name] = replace(tables[name], source=grids)
    if stresses := tables.get("SIGMANET"):
        drawn = {grid.case for grid in stresses.grids}
        findings = sorted(stresses.facts.findings, key=lambda one: -one.severity)
        worst = list(dict.fromkeys(one.case for one in findings if one.case in drawn))[: style.stress_curves]
        found["SIGMANET"] = replace(stresses, source=[grid for grid in stresses.grids if grid.case in worst])
    if "CHAPER" in tables and (job.bridge.phases or not style.dead_load_curves):
        found["CHAPER"] = replace(tables["CHAPER"], printed=False)
    return found


def fewer(found: Illustrations, job: Job, style: ShortStyle) -> Illustrations:
    """The first of the usual lines and domains, and all those that a card FIGURE asks for."""
    kinds = {request.effect == DOMAIN for request in job.figures}
    lines = found.lines if False in kinds else found.lines[: style.lines]
    domains = found.domains
    if True not in kinds:
        torques = [max(abs(points[:, 1]).max() for points in one.points.values()).round(6) for one in domains]
        domains = [domains[k] for k in sorted(sorted(range(len(domains)), key=lambda k: -torques[k])[: style.domains])]
    return replace(found, lines=lines, domains=domains)
