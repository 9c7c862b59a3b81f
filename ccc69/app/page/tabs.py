"""What each tab of the page shows of the results. All of it is the note's own."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from ccc69.app.page.envelopes import drawn_cases, envelope_figures, without_envelopes
from ccc69.app.page.markup import Json, marked_up
from ccc69.base.phrases import Phrase, Text
from ccc69.girder.centreline import Centreline
from ccc69.girder.pieces import cut_into_pieces
from ccc69.note import figures
from ccc69.note.chapters.recap import recap
from ccc69.note.chapters.verdict_words import verdict_lines
from ccc69.note.compose import note_warnings
from ccc69.note.contents import chapter_of
from ccc69.note.figures.diagrams import dead_load_diagrams
from ccc69.note.figures.verdicts import verdict_drawings
from ccc69.note.layout.drawing import Drawing
from ccc69.note.layout.sheets import Block, Paragraph, Style
from ccc69.note.results import Results, bordereau_of, illustrations_of, tables_of
from ccc69.note.summary import summary
from ccc69.note.terminal import closing_lines, objections, terminal_lines
from ccc69.note.warnings import self_checks
from ccc69.subprograms.illustrations import Illustrations

_TITLES = {
    "overview": Phrase("Aperçu", "Overview"),
    "geometry": Phrase("Géométrie", "Geometry"),
    "figures": Phrase("Diagrammes", "Diagrams"),
    "checks": Phrase("Vérifications", "Checks"),
    "summary": Phrase("Synthèse", "Summary"),
    "tables": Phrase("Tableaux", "Tables"),
}
_MOST_BLOCKS = 60
_THE_REST = Phrase("La suite est dans le listing de « ccc69 run ».", "The rest is in the listing of `ccc69 run`.")
_NOT_ASKED = Phrase(
    "Résistance non vérifiée : pas de carte VERIFICATION.", "Resistance not checked: there is no card VERIFICATION."
)
_SELF_CHECK = Phrase("UN CONTRÔLE DE LA NOTE N'EST PAS SATISFAIT.", "ONE OF THE NOTE'S OWN CHECKS FAILS.")
_UPLIFT = Phrase("RISQUE DE SOULÈVEMENT.", "RISK OF UPLIFT.")


class Tabs:
    """One calculation, as the page shows it. A tab is worked out only when it is opened."""

    def __init__(self, results: Results, style: Style) -> None:
        self.results, self.style = results, style
        self.job, self.tables = bordereau_of(results), tables_of(results)

    def verdict(self) -> Json:
        """Green only if the sections were checked and `run --strict` would pass the bridge."""
        lines, _ = terminal_lines(self.job, self.tables, self.style)
        closing = closing_lines(self.job, self.tables, self.style)
        checks = self.tables["TAUX"].facts if "TAUX" in self.tables else None
        lifts = objections({name: table for name, table in self.tables.items() if name != "TAUX"})
        alarms = [_SELF_CHECK] * any(not one.passed for one in self_checks(self.tables)) + [_UPLIFT] * bool(lifts)
        if alarms or (checks and checks.fails):
            state = "fails"
        else:
            state = "none" if not checks else "holds" if checks.holds and checks.has_traffic else "partial"
        girder = bool(self.job.bridge.spans)
        opening: list[Text] = [*closing[:1]] or [_NOT_ASKED if girder else self.job.title]
        headline = " ".join(map(self.style.say, [*alarms, *opening]))
        worst = [self.style.say(line) for line in self._worst()] if checks else []
        others = [line for line in (*closing[1:], *lines) if line not in worst]
        return {"state": state, "headline": headline, "worst": worst, "lines": others}

    def _worst(self) -> Iterator[Text]:
        """The most severe check, and the convoy with the least reserve."""
        checks, bridge = self.tables["TAUX"].facts, self.job.bridge
        if checks.findings:
            finding = max(checks.findings, key=lambda one: one.severity)
            yield next(verdict_lines(replace(checks, findings=[finding]), bridge, self.style))
        if checks.reserves:
            least = dict([min(checks.reserves.items(), key=lambda pair: pair[1].factor)])
            yield next(verdict_lines(replace(checks, findings=[], reserves=least), bridge, self.style))

    def shown(self, tab: str, choice: str) -> Json:
        """A tab or a choice that this deck does not have gives way to the first."""
        names = list(_TITLES) if self.job.bridge.spans else ["tables", "summary"]
        names = [name for name in names if name != "checks" or "TAUX" in self.tables]
        tab = tab if tab in names else names[0]
        choices = self._choices(tab)
        choice = choice if choice in choices else next(iter(choices), "")
        blocks = list(islice(self._blocks(tab, choice), _MOST_BLOCKS + 1))
        if len(blocks) > _MOST_BLOCKS:
            blocks[-1:] = marked_up([Paragraph(_THE_REST, bold=True)], self.style)
        return {
            "tabs": [[name, self.style.say(_TITLES[name])] for name in names],
            "tab": tab,
            "choices": [[name, self.style.say(title)] for name, title in choices.items()],
            "choice": choice,
            "sketches": list(marked_up(self._sketches() if tab == "overview" else [], self.style)),
            "blocks": blocks,
        }

    @cached_property
    def _geometry(self) -> list[Drawing]:
        bridge = self.job.bridge
        bare = Illustrations(Centreline(cut_into_pieces(bridge.girder)), [], [])
        return list(figures.geometry(bridge, bare, self.style))

    def _sketches(self) -> list[Drawing]:
        """The plan, and the first drawn section or else the cross-section of the deck."""
        section = next(self._drawings("CARME"), self._geometry[-1] if self.job.bridge.deck else None)
        return [self._geometry[0], *([section] if section else [])]

    def _drawings(self, name: str) -> Iterator[Drawing]:
        blocks = self._chapter(name) if name in self.tables else ()
        return (block for block in blocks if isinstance(block, Drawing))

    def _chapter(self, name: str) -> Iterable[Block]:
        return chapter_of(name).layout(self.tables[name], self.job, self.style)

    @cached_property
    def _figures(self) -> dict[Phrase, list[Block]]:
        """All but the envelopes, which the overview has."""
        found = illustrations_of(self.results)
        return figures.chapters(self.job, without_envelopes(self.tables), found, self.style) if found else {}

    def _choices(self, tab: str) -> dict[str, Text]:
        if tab == "overview":
            return {name: name for name in drawn_cases(self.job, self.tables)}
        if tab == "figures":
            return {title.en: title for title in self._figures}
        printed = [name for name, table in self.tables.items() if table.printed] if tab == "tables" else []
        return {name: f"{name} — " + chapter_of(name).title for name in printed}

    def _blocks(self, tab: str, choice: str) -> Iterator[Json]:
        job, tables, style = self.job, self.tables, self.style
        if tab == "overview":
            drawn = list(envelope_figures(job, tables, drawn_cases(job, tables)[choice], style)) if choice else []
            return iter(drawn) if drawn else marked_up(dead_load_diagrams(job.bridge, tables, style), style)
        if tab == "geometry":
            drawings = [*self._geometry, *self._drawings("CARME"), *self._drawings("CABLES")]
            return marked_up([*drawings, *recap(job, style)], style)
        if tab == "figures":
            return marked_up(next((own for title, own in self._figures.items() if title.en == choice), []), style)
        if tab == "checks":
            return marked_up([*verdict_drawings(job.bridge, tables, style), *self._chapter("TAUX")], style)
        if tab == "summary":
            return marked_up(summary(job, tables, style, note_warnings(self.results)), style)
        return marked_up(self._chapter(choice) if choice else [], style)
