"""Results are plain data, and a note needs no disk."""

import gc
import io
import pickle

import numpy as np
import pytest
from helpers import EXAMPLES, MODEL, figures, run
from note_pages import drawn_of, example

import ccc69
from ccc69.analysis import peaks
from ccc69.analysis.state import State
from ccc69.loads.survey import Survey
from ccc69.note.compose import compose, note_writers
from ccc69.note.layout.sheets import Style
from ccc69.note.results import tables_of

DECKS = ("modele-1969", "precontrainte", "actions-horizontales", "caisson-dessine", "courbon-trois-poutres")


def in_memory(results):
    """The PDF and the listing."""
    files, writers = (
        {"pdf": io.BytesIO(), "txt": io.BytesIO()},
        note_writers(results, Style()),
    )
    for name, file in files.items():
        writers[name](file)
    return [file.getvalue() for file in files.values()]


class NoMechanics(pickle.Unpickler):
    def find_class(self, module, name):
        assert name not in ("State", "Solver", "Survey", "Influence", "Pieces"), name
        return super().find_class(module, name)


@pytest.mark.parametrize("name", [*DECKS, "hourdis-tablier", "treillis-continu"])
def test_pickled_results_give_the_same_note(name):
    results = example(EXAMPLES / f"{name}.bor")
    again = NoMechanics(io.BytesIO(pickle.dumps(results))).load()
    assert (again.names, again.warnings, figures(again)) == (results.names, results.warnings, figures(results))
    assert in_memory(again) == in_memory(results)


def test_a_table_that_was_not_worked_out_can_be_read_after_pickling():
    results = pickle.loads(pickle.dumps(ccc69.calculate(ccc69.parse_deck("TRAVEE D=20 XINER=1 XITOR=1"))))
    assert results.value("COINF", "M", "T1S5", "CHARGE", "T1S5") == pytest.approx(20 / 4)


def test_setting_the_pages_starts_no_search(monkeypatch):
    results = example(MODEL)
    drawn = drawn_of(results)
    assert figures(results) and tables_of(results)["MFLE"].facts.alone()
    monkeypatch.delattr(Survey, "extremes")
    assert len(compose(results, drawn, Style())) > 100


SPANS = ("TRAVEE D=20 XINER=1 XITOR=1 QST=10", "TRAVEE D=20 XINER=1 XITOR=1 QST=4")


def test_only_the_last_results_hold_their_girder_and_the_others_are_still_whole():
    """qL²/8 at midspan."""
    gc.collect()
    before = sum(isinstance(one, State) for one in gc.get_objects())
    kept = [run(span) for span in SPANS * 3]
    gc.collect()
    assert sum(isinstance(one, State) for one in gc.get_objects()) <= before + 1
    assert [one.value("PICS", "M", "T1", "CIVIL", "MAX") for one in kept] == pytest.approx([500, 200] * 3)


def test_pickling_finishes_the_work_where_it_was_started(monkeypatch):
    """So a pool of processes does share it out."""
    saved = pickle.dumps(run(SPANS[0], "TABLIER ECHAUS=4"))
    monkeypatch.delattr(Survey, "extremes")
    assert figures(pickle.loads(saved))["CHAPER", "M", "T1S5", "TOTAL", ""] == pytest.approx(500)


def test_arithmetic_that_breaks_down_in_a_late_table_is_an_error(monkeypatch):
    results = run(SPANS[0])
    monkeypatch.setattr(peaks, "_first_points", lambda *_: np.zeros(2) / 0)
    with pytest.raises(ccc69.Error, match="the calculation broke down"):
        results.table("PICS", "M", "CIVIL")
