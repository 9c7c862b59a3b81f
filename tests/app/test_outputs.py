"""Which files a run writes, and what it says on the terminal."""

import io
import sys
import threading

import pytest
from helpers import EXAMPLES, cli, run
from note_pages import example
from pypdf import PdfReader

import ccc69
from ccc69.app import batch, progress
from ccc69.app.cli import main
from ccc69.note import compose
from ccc69.note.layout.sheets import Style
from ccc69.note.results import bordereau_of, tables_of
from ccc69.note.terminal import terminal_lines

SMALL = ("TRAVEE D=20 NDIV=2 XINER=1 XITOR=1 QST=3", "TABLIER ECHAUS=4")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.bor").write_text("\n".join(SMALL))
    return tmp_path


def chapters(path):
    return {one.title.partition(" — ")[0] for one in PdfReader(path).outline if not isinstance(one, list)}


def test_only_the_pdf_is_short_and_only_without_print_flags(folder):
    (folder / "b.bor").write_text("\n".join([*SMALL, "IMPRESSION LININF"]))
    assert cli("run", "a.bor", "b.bor", "-j", 1).status == cli("run", "a.bor", "--full", "-o", "full").status == 0
    assert "LININF" not in chapters("a.pdf") and "LININF" in chapters("full/a.pdf") & chapters("b.pdf")
    assert all((folder / name).read_bytes() == (folder / "full" / name).read_bytes() for name in ("a.txt", "a.csv"))
    assert "LININF — " in (folder / "a.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(("chosen", "composed"), [("pdf", [True]), ("txt", [False]), ("csv", [])])
def test_a_file_alone_is_the_same_and_nothing_else_is_composed(folder, monkeypatch, chosen, composed):
    cli("run", "a.bor", "-o", "all")
    calls, original = [], compose.compose
    monkeypatch.setattr(compose, "compose", lambda *arguments: calls.append(arguments[-1]) or original(*arguments))
    assert cli("run", "a.bor", "--formats", chosen, "-o", "one").status == 0
    (path,) = (folder / "one").iterdir()
    assert path.read_bytes() == (folder / "all" / f"a.{chosen}").read_bytes() and calls == composed


@pytest.mark.parametrize("formats", ["", "pdf,doc", "pdf,,csv"])
def test_an_unknown_format_is_refused_before_any_work(folder, formats):
    outcome = cli("run", "a.bor", "--formats", formats)
    assert outcome.status == 2 and "pdf, txt, csv" in outcome.err and len(list(folder.iterdir())) == 1


def test_files_left_from_an_earlier_run_are_named_and_kept(folder):
    assert "earlier run" not in cli("run", "a.bor", "--formats", "txt,csv").err
    before = (folder / "a.csv").read_bytes()
    assert "a.txt and a.csv are from an earlier run" in cli("run", "a.bor", "--formats", "PDF").err
    assert (folder / "a.csv").read_bytes() == before
    with pytest.warns(UserWarning, match=r"a\.pdf is from an earlier run"):
        paths = ccc69.write_note(run(*SMALL), name="a", formats=["csv", "txt"])
    assert [path.name for path in paths] == ["a.csv", "a.txt"]


def test_a_workbook_of_results_never_replaces_a_deck(folder):
    assert cli("convert", "a.bor", "-o", "b.xlsx").status == 0
    before = (folder / "b.xlsx").read_bytes()
    for _ in range(2):
        outcome = cli("run", "b.xlsx", "--formats", "xlsx")
        assert "wrote b-note.xlsx\n" in outcome.out and "earlier run" not in outcome.err
    outcome = cli("run", ".", "--formats", "xlsx", "-j", 1)
    assert "2 decks: 2 calculated" in outcome.out and (folder / "b.xlsx").read_bytes() == before
    assert "a.xlsx is from an earlier run" in cli("run", "a.bor", "--formats", "csv").err
    assert "earlier run" not in cli("run", "b.xlsx", "--formats", "csv").err


@pytest.mark.parametrize(
    ("options", "wanted", "idle"),
    [
        (("--formats", "pdf"), {"MFLE", "PICS"}, {"LININF", "RPTRA", "RA", "RBC", "BC", "POSA", "POSBC", "COINF"}),
        (("--formats", "pdf", "--full"), {"LININF", "RPTRA", "BC", "POSA", "POSBC"}, {"RA", "RBC", "COINF"}),
        (("--formats", "csv"), {"LININF", "RA", "RBC", "BC", "POSBC"}, {"COINF"}),
    ],
)
def test_what_no_output_needs_is_never_worked_out(monkeypatch, options, wanted, idle):
    found = []
    monkeypatch.setattr(batch, "calculate", lambda job: found.append(ccc69.calculate(job)) or found[0])
    assert cli("run", "a.bor", *options).status == 0
    tables = tables_of(found[0])
    assert {
        name for name in wanted | idle if "grids" in vars(tables[name]) or not callable(tables[name].source)
    } == wanted


def lines_of(*cards):
    results = run(*cards)
    return terminal_lines(bordereau_of(results), tables_of(results), Style("en"))[0]


def test_a_long_bridge_with_convoys_takes_a_dozen_lines():
    spans = ["TRAVEE D=4 NDIV=2 XINER=1 XITOR=1 QST=3", *["TRAVEE D=30"] * 7, "TABLIER ECHAUS=4", "REGLEMENT 1971"]
    lines = lines_of(*spans, *(f"CONVOI NOM=K{load} P={load}" for load in (5, 9, 7)))
    assert len(lines) <= 12 and lines[0].startswith("Regulation 1971") and lines[-1].endswith("are in the note.")
    starts = ["M ELU:", "T ELU:", "M K9 with permanent actions, no factor:", "M K9 in ELU:", "K9: largest ratio"]
    for start in (*starts, "K5, K9, K7: centred on the axis", "A1: UPLIFT"):
        assert any(line.startswith(start) for line in lines), start


def test_no_convoy_that_exceeds_the_traffic_is_passed_over():
    lines = lines_of(*SMALL, *(f"CONVOI NOM=K{k} P={200 + k} EXC=0" for k in range(6)))
    assert sum("EXCEEDS" in line for line in lines) == 6


def test_the_verdict_closes_with_each_check_and_what_is_not_checked():
    results = example(EXAMPLES / "psidp-1985.bor")
    lines, verdict = terminal_lines(bordereau_of(results), tables_of(results), Style("en"))
    assert len(lines + verdict) <= 16 and verdict[0].startswith("VERDICT")
    assert {"COMPRESSION", "TRACTION", "FLEXION", "BIELLES"} <= {line.split()[0] for line in verdict}
    (beyond,) = (line for line in verdict if line.startswith("Not checked"))
    assert len(beyond) < 200
    assert all(word in beyond for word in ("fatigue", "crack width", "anchor", "transverse bending"))


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.shown = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "calculating" in text:
            self.shown.set()
        return super().write(text)


@pytest.mark.parametrize("slow", [True, False])
def test_only_a_slow_job_shows_its_progress_and_wipes_it(monkeypatch, slow):
    def calculate(job):
        assert not slow or terminal.shown.wait(30)
        return ccc69.calculate(job)

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(progress, "PATIENCE", 0.01 if slow else 600)
    monkeypatch.setattr(batch, "calculate", calculate)
    assert main(["run", "a.bor", "--formats", "csv"]) == 0
    assert ("\ra.bor: calculating, " in terminal.getvalue() and " \r" in terminal.getvalue()) == slow
