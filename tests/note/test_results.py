"""Results are plain data, and a note needs no disk."""

import io
import pickle

import pytest
from helpers import EXAMPLES, MODEL, figures
from note_pages import drawn_of, example

import ccc69
from ccc69.loads.loading import Survey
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
