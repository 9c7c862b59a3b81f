"""The short note against the full one: what it must keep, and where its figures come from."""

import re
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest
from helpers import EXAMPLES, run
from note_pages import assert_fits, example, pages_of
from note_samples import GERBER, SMALLEST, text_of

from ccc69.base.phrases import Phrase
from ccc69.base.quantities import NUMBER
from ccc69.base.tables import Table
from ccc69.bordereau.cards.bridge import PRESTRESS
from ccc69.note.chapters import dead
from ccc69.note.chapters.chapter import Chapter
from ccc69.note.chapters.fields import fields_sheet
from ccc69.note.chapters.names import describe
from ccc69.note.compose import compose
from ccc69.note.layout.drawing import Drawing
from ccc69.note.layout.flow import Flow
from ccc69.note.layout.sheets import Column, Paragraph, Sheet, Style
from ccc69.note.results import bordereau_of, tables_of
from ccc69.note.short.digests import along, short_styles

BEAM = "TRAVEE D=20 NDIV=4 XINER=1 XITOR=1 QST=3"
BOX = "CAISSON LARGEUR=10 HAUTEUR=2 ENCORBELLEMENT=2 AME=0,4 HSUP=0,24 HINF=0,2"
CROWDED = (
    *("SECTION NOM=S", BOX, "TRAVEE D=30 RTRA=300 SECTION=S", "TRAVEE D=40", "TRAVEE D=30", "BETON E=3,6e6 ALPHA=1e-5"),
    *("TABLIER ETROTG=1 ECHAUS=4", "REGLEMENT 1971", "CHARGES CM=120", "GRADIENT DT=11;-7"),
    *("APPUI NO=2 ECART=4 TASSEMENT=0,013", "CABLE NOM=C P=777 X=0;100 Z=-0,21"),
    *("CAS NOM=ECRAN", "REPARTIE X=20;90 Q=0,45 EXC=-4", "CONVOI NOM=GRUE P=12;17,5 PAS=1,6"),
)


def short_pages(results, lang="en", units="t"):
    return pages_of(results, lang, units, short=True)


def words_of(pages):
    return " ".join(word for page in pages for line in page.lines[2:] for word in line.text.split())


@cache
def crowded():
    results = run(*CROWDED)
    return results, short_pages(results)


def test_three_spans_with_everything_on_them_take_25_pages():
    _, pages = crowded()
    assert len(pages) <= 25 and min(sum(bool(line.text) for line in page.lines[2:]) for page in pages) > 3
    assert_fits(pages, "en")


def test_it_states_every_load_factor_and_warning():
    results, pages = crowded()
    text, job = words_of(pages), bordereau_of(results)
    cases = job.combinations | job.service_convoys | job.ultimate_convoys
    formulas = [
        describe(replace(one, unchecked=False)).en for name, one in cases.items() if name not in ("CIVIL", "MILITAIRE")
    ]
    assert len(formulas) == 6 and all(text.count(formula) == 1 for formula in formulas)
    assert text.count("unchecked against the texts") == 1 and "For ELS, ELU, FREQUENT, QP, ELU.GRUE: Beyond" in text
    assert all(warning in text for warning in results.warnings)
    typed = ["DT = +11 ; -7 °C", "A2 0.013 m", "777.000", "Z=-0.21", "0.450", "17.500", "GRUE: centred on the axis"]
    # Fascicule 61, titre II: A(l), δ, and the Mc120's 110 t on 6.10 m.
    for stated in (*typed, "0.23 + 36 / (l + 12)", "δ = 1 + 0.4 / (1 + 0.2 L)", "110.000 0.000 6.100"):
        assert stated in text
    assert "What this calculation leaves out" in text and "CIVIL =" not in text and "Envelope CIVIL" not in text


def test_each_table_of_the_listing_is_in_it_or_is_named_as_left_out():
    results, pages = crowded()
    where = words_of(pages).partition("Left to them")[2].partition(".")[0]
    headings = [line.text.partition(" — ")[0] for page in pages for line in page.lines if line.style == "H"]
    for name in (name for name, table in tables_of(results).items() if table.printed):
        assert name in headings or re.search(rf"\b{'POS' if name.startswith('POS') else name}\b", where), name


def test_its_envelopes_are_those_of_the_tables():
    results, pages = crowded()
    lines = "\n".join(map(text_of, pages)).partition("Envelope ELU, without")[2].splitlines()
    cells = next(line.split() for line in lines if line.startswith("T2S0"))
    keys = [("MFLE", "M", extreme) for extreme in ("MAX", "MIN")]
    for table, effect, other in (("MTOR", "C", "T"), ("EFTRAN", "T", "C")):
        keys += [(table, effect, extreme + suffix) for extreme in ("MAX", "MIN") for suffix in ("", f".{other}")]
    expected = [results.value(table, effect, "T2S0", "ELU", item) for table, effect, item in keys]
    assert [float(cell) for cell in (cells[2], cells[4], *cells[6:])] == pytest.approx(expected, abs=0.051)


def test_the_contents_lead_to_chapters_that_run_on():
    _, pages = crowded()
    entries = re.findall(r"^(\w*) +(\S.*?) \.{3,} +(\d+)$", "\n".join(map(text_of, pages[:5])), re.M)
    assert len(entries) > len({page for *_, page in entries}) > 10
    for name, title, page in entries:
        assert (f"{name} — {title}" if name else title) in text_of(pages[int(page) - 1]).splitlines()


def test_a_fine_mesh_is_thinned_and_the_note_says_so():
    text = words_of(short_pages(run(BEAM.replace("NDIV=4", "NDIV=100"))))
    # q x (L - x) / 2, at a tenth of the span.
    assert "T1S10 2.000 54.0" in text and "T1S11 " not in text and "Only some of the sections" in text
    assert "Only some of the sections" not in words_of(short_pages(run(BEAM)))


def test_stresses_and_moduli_are_in_megapascals_beside_kilonewtons():
    results = run("SECTION NOM=S", "CONTOUR Y=-1;1;1;-1 Z=0;0;1;1", "TRAVEE D=20 NDIV=2 SECTION=S", "BETON E=3e6")
    text = words_of(short_pages(results, units="kN"))
    # 5 t/m × 20² / 8 on W = 1/3 m³ is 750 t/m².
    assert "max 7.36 MPa" in text and "E MPa 29430.000" in text and "(kN/m²)" not in text


def test_a_strength_typed_in_megapascals_is_not_converted_again():
    fields = [PRESTRESS.by_name[name] for name in ("FPK", "EP")]
    cable = SimpleNamespace(strength=1860.0, modulus=2e7)
    sheet = fields_sheet("", fields, [("", cable)], Style("en", "kN"))
    assert [column.cells for column in sheet.columns[2:]] == [["MPa", "MPa"], ["1860.000", "196200.000"]]


@pytest.mark.parametrize(
    "cards",
    [SMALLEST, GERBER, (BEAM, "CALCUL LININF"), (BEAM, "CALCUL MTOR"), (BEAM, "CALCUL CHAPER", "CONVOI NOM=K P=9")],
)
def test_whatever_runs_gives_a_short_note(cards):
    text = assert_fits(short_pages(run(*cards), "fr"))
    assert "Cette note est abrégée" in text and ("Sous-programmes" in text) == any("CALCUL" in card for card in cards)


def test_a_deck_of_annexes_keeps_every_table():
    results = example(EXAMPLES / "treillis-howe.bor")
    short, full = (compose(results, None, Style(), short) for short in (True, False))
    figures = [sorted(re.findall(r"-?\d+\.\d+", words_of(pages))) for pages in (short, full)]
    assert figures[0] == figures[1] and len(figures[0]) > 100 and len(short) < len(full)


def test_a_table_with_no_short_form_is_printed_whole(monkeypatch):
    new = Chapter("NEW", Phrase("Neuf", "New"), lambda *_: NUMBER, lambda *_: [Paragraph("every word")])
    monkeypatch.setattr(dead, "CHAPTERS", [*dead.CHAPTERS, new])
    results = run(BEAM)
    tables_of(results)["NEW"] = Table("NEW", [])
    assert "NEW — New every word" in words_of(short_pages(results))


def poured(*blocks):
    flow = Flow(Style())
    flow.chapter("", "Title", blocks)
    return [text_of(page).splitlines() for page in flow.pages]


def numbered(title, count, width=8):
    return Sheet(title, [Column("", [f"{title}{k}".rjust(width) for k in range(count)])])


def test_narrow_sheets_stand_side_by_side():
    (page,) = poured(*(numbered(name, 30, 40) for name in "abc"))
    assert ["a29", "b29", "c29"] in [line.split() for line in page]


@pytest.mark.parametrize("width", [8, 100], ids=["folded", "wide"])
def test_a_long_sheet_loses_no_row_and_leaves_none_alone(width):
    for count in range(36, 130):
        rows = [re.findall(r"a\d+", " ".join(page)) for page in poured(numbered("a", count, width))]
        assert sorted(row for page in rows for row in page) == sorted(f"a{k}" for k in range(count))
        assert min(map(len, rows)) >= 3


def test_a_figure_says_when_it_lacks_the_isostatic_prestress():
    titles = [line.text for page in crowded()[1] for line in page.lines if line.text.startswith("Envelope ELU")]
    assert len(titles) == 2 and all(title.endswith("without the isostatic prestress") for title in titles)


@pytest.mark.parametrize("divisions", [10, 20, 40])
def test_however_few_sections_are_kept_midspan_is_one(divisions):
    places = bordereau_of(run(f"TRAVEE D=20 NDIV={divisions} XINER=1 XITOR=1", "TRAVEE", "TRAVEE")).bridge.places
    for style in short_styles(Style()):
        assert f"T2S{divisions // 2}" in along(places, "", [], style).columns[0].cells


@pytest.mark.parametrize(("states_its_scale", "pages"), [(False, 1), (True, 2)])
def test_a_drawing_shrinks_to_fit_unless_it_states_its_scale(states_its_scale, pages):
    flow = Flow(Style(), running=True)
    flow.chapter("", "A", [*[Paragraph("text")] * 4, Drawing("B", 440, states_its_scale=states_its_scale)])
    (drawing,) = (line.drawing for page in flow.pages for line in page.lines if line.drawing)
    assert len(flow.pages) == pages and (drawing.scale == 1) == states_its_scale
