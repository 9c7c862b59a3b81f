"""Every load, with its rules and its factors."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ccc69.base.phrases import COLON, Phrase, Text
from ccc69.loads.combinations import Combination
from ccc69.note.chapters.names import CAVEAT, LOAD_NAMES, describe, superseded
from ccc69.note.layout.sheets import Block, Paragraph, Style
from ccc69.note.short.digests import Tables, rules
from ccc69.subprograms.job import Job

TRAFFIC: Mapping[str, Text] = {
    **{name: Phrase(*(text[0].upper() + text[1:] for text in (one.fr, one.en))) for name, one in LOAD_NAMES.items()},
    "MAJDYN": Phrase("Majoration dynamique", "Dynamic factor"),
}
CONVOYS: Mapping[str, Text] = {"CONVOI": "", "CONVOIDYN": ""}
CASES: Mapping[str, Text] = {"CAS": ""}
ACTIONS: Mapping[str, Text] = {
    "TASSEMENT": Phrase("Tassements", "Settlements"),
    "GRADIENT": Phrase("Gradient thermique", "Thermal gradient"),
    "TEMPERATURE": Phrase("Température uniforme", "Uniform temperature"),
    "FREINAGE": Phrase("Freinage", "Braking"),
    "CENTRIFUGE": Phrase("Force centrifuge", "Centrifugal force"),
    "PLAN": Phrase("Modèle horizontal", "Model in plan"),
}


def stated(names: Mapping[str, Text], tables: Tables, job: Job, style: Style) -> Iterator[Block]:
    """The paragraphs of some chapters, each under its name, then their sheets of data."""
    paragraphs: list[Paragraph] = []
    sheets: list[Block] = []
    for name, lead in names.items():
        # The footway load runs even where there is no footway.
        if name in tables and (tables[name].printed or name != "EFTROT"):
            for k, block in enumerate(rules(tables[name], job, style)):
                if not isinstance(block, Paragraph):
                    sheets.append(block)
                else:
                    paragraphs.append(replace(block, text=lead + COLON + block.text) if lead and not k else block)
    yield from dict.fromkeys(paragraphs)
    yield from sheets


def _cases(job: Job) -> dict[str, Combination]:
    return (job.combinations if job.has_envelopes else {}) | job.service_convoys | job.ultimate_convoys


def formulas(job: Job) -> set[Paragraph]:
    """That of each combination, as the chapters of the full note give it."""
    return {Paragraph(describe(one)) for one in _cases(job).values()}


def combinations(tables: Tables, job: Job, style: Style) -> Iterator[Block]:
    """With every factor, and what each leaves out. Their caveat is given once."""
    used = [one for name, one in _cases(job).items() if name not in superseded(job)]
    yield from (Paragraph(describe(replace(one, unchecked=False))) for one in used)
    if names := ", ".join(one.name for one in used if one.unchecked):
        yield Paragraph(Phrase(f"Pour {names} :", f"For {names}:") + CAVEAT)
