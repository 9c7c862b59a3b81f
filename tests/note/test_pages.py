"""The note as a document: its pages, read back with pypdf, and their lines."""

import re
import shutil
import tempfile

import numpy as np
import pypdf
import pytest
from helpers import EXAMPLES, ROOT, cli, run
from note_pages import assert_fits, example, pages_of
from note_samples import CODES, GERBER, SMALLEST, model, text_of, widest
from pypdf import PdfReader

import ccc69
from ccc69.note.layout import pages
from ccc69.note.layout.pages import Line, Page
from ccc69.note.layout.pdf import write_pdf
from ccc69.note.layout.sheets import Column, Sheet, Style
from ccc69.note.layout.typeset import typeset
from ccc69.note.results import bordereau_of
from ccc69.subprograms.force_method import support_case

TITLE = "<b>Pont &amp; {{ 7 * 7 }} {% if x %} (αβγ) \\n Ω"
RAMP = (
    f"TITRE {TITLE}",
    "TRAVEE NDIV=60 D=30 RTRA=90 XINER=2 XITOR=4 QST=12",
    "TRAVEE NDIV=4 D=30",
    "TABLIER ETROTG=1 ECHAUS=6",
    "IMPRESSION CHAPER MFLE MTOR EFTRAN",
)


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    paths = ccc69.write_note(run(*RAMP), tmp_path_factory.mktemp("note"))
    reader = pypdf.PdfReader(paths[0])
    return paths, reader, [page.extract_text() for page in reader.pages]


def test_every_page_is_a4_landscape_under_a_running_header(written):
    _, reader, texts = written
    for number, (page, text) in enumerate(zip(reader.pages, texts, strict=True), 1):
        # ISO 216: 297 × 210 mm.
        assert [page.mediabox.width, page.mediabox.height] == pytest.approx(np.array([297, 210]) * 72 / 25.4, abs=0.01)
        header = re.search(rf"ccc69 {re.escape(ccc69.__version__)}(.*) page {number} / {len(texts)}\b", text)
        assert header and (number == 1 or TITLE in header[1])


def test_the_listing_has_the_same_pages(written):
    paths, _, texts = written
    pages = paths[1].read_text(encoding="utf-8").split("\f\n")
    assert len(pages) == len(texts)
    for page, text in zip(pages, texts, strict=True):
        printed = " ".join(text.split())
        rows = [re.sub("---+", "", line) for line in page.splitlines() if re.search(r"\d\.\d", line)]
        assert not [row for row in rows if " ".join(row.split()) not in printed]


def test_bookmarks_and_contents_lead_to_their_chapters(written):
    _, reader, texts = written
    chapters = {
        one.title: reader.get_destination_page_number(one) for one in reader.outline if not isinstance(one, list)
    }
    front = ["Page de garde", "Synthèse", "Sommaire", "Récapitulation des données", "Unités, conventions et limites"]
    assert list(chapters)[:5] == front
    assert list(chapters.values()) == sorted(chapters.values()) and chapters["Synthèse"] == 1
    for one in (one for group in reader.outline if isinstance(group, list) for one in group):
        assert one.title in texts[reader.get_destination_page_number(one)]
    entries = re.findall(r"^\s*(?:([A-Z]+)  +)?(\S.*?) \.{3,} +(\d+)$", texts[chapters["Sommaire"]], re.M)
    assert len(entries) == len(chapters) - 2
    for name, title, page in entries:
        heading = f"{name} — {title}" if name else title
        assert chapters[heading] == int(page) - 1
        assert heading in texts[int(page) - 1].splitlines()


def test_tables_keep_the_order_of_1969():
    names = dict.fromkeys(page.chapter for page in pages_of(model()) if page.chapter.isupper())
    # Part 2.4 of the dossier.
    order = "ROTVIR EFCOCC LININF RPTRA CHAPER COINF RTROT EFTROT RA A POSA MFLE MTOR EFTRAN"
    assert " ".join(names).startswith(order)


def test_headings_come_back_when_a_table_runs_over(written):
    pages = [page.splitlines() for page in written[0][1].read_text(encoding="utf-8").split("\f\n")]
    first, *others = (page for page in pages if any("fléchissant dans la travée 1" in line for line in page))
    assert others
    heads = next(line for line in first if line.startswith("Section"))
    for page in others:
        assert page[2].endswith("(suite)") and heads in page[3:7]
    rows = [line.split()[0] for page in (first, *others) for line in page if " MAX " in line]
    assert rows[:61] == [str(k) for k in range(61)]


def test_a_wide_sheet_is_cut_between_its_groups():
    columns = [Column(head, ["123456.789"], group=f"Vehicle {k}") for k in range(7) for head in "XE"]
    parts = list(typeset(Sheet("", [Column("Section", ["0"]), *columns]), Style()))
    assert [part.heads[-1].split() for part in parts] == [["Section", *"XE" * 4], ["Section", *"XE" * 3]]


def test_the_same_deck_gives_the_same_bytes(written, tmp_path):
    again = ccc69.write_note(run(*RAMP), tmp_path)
    assert [path.read_bytes() for path in again] == [path.read_bytes() for path in written[0]]


def test_a_title_is_printed_as_typed(written):
    paths, reader, texts = written
    assert TITLE in texts[0] and reader.metadata.title == TITLE
    assert TITLE in paths[1].read_text(encoding="utf-8")


def test_a_character_that_the_font_lacks_is_a_warning():
    assert "U+6A4B" in text_of(pages_of(run("TITRE 橋", *SMALLEST))[1])


def test_it_credits_the_method_without_posing_as_setra(written):
    _, reader, texts = written
    assert "d'après la méthode du dossier-pilote" in texts[0] and "n'émane pas du SETRA" in texts[0]
    assert not any("SETRA" in text or "MINIST" in text.upper() for text in texts[1:])
    assert reader.metadata.creator == f"ccc69 {ccc69.__version__}" and not reader.metadata.author


@pytest.mark.parametrize(("code", "units"), [("1971", "t"), ("EC", "kN")])
def test_nothing_is_clipped_with_six_spans_and_four_lanes(code, units):
    assert f" ({units}·m)" in assert_fits(pages_of(widest(code), "fr", units))


@pytest.mark.parametrize("code", CODES)
def test_an_english_note_in_kilonewtons_holds_no_french_and_no_tonne(code):
    text = assert_fits(pages_of(widest(code), "en", "kN"), "en")
    assert "(kN·m)" in text
    assert not re.findall(r"[éèàêçÉ]\w*|\b(?:travee|appui|voie|sous|dans|pour|les|des|et)\b", text.replace("Barré", ""))
    # The regulation's formula for A(l) is quoted in its own unit.
    rest = "\n".join(line for line in text.splitlines() if not re.match(r"A(\(l\))? = ", line))
    assert not re.findall(r"(?<![\w'])t(?:·m|/m)?(?!\w)", rest)


@pytest.mark.parametrize(
    "cards",
    [
        SMALLEST,
        GERBER,
        ("TITRE " + "TRES LONG " * 23, "TRAVEE NDIV=200 D=2000 XINER=900 XITOR=900 QST=9000", "IMPRESSION CHAPER"),
        ("TRAVEE D=4 XINER=1 XITOR=1", "TABLIER ETROTG=0.1 ECHAUS=36 BARUR=0.1 DAXE=1", "IMPRESSION MFLE MTOR EFTRAN"),
        ("TRAVEE NDIV=3 D=60 RTRA=30 XINER=1 XITOR=1 QST=5", *["TRAVEE D=60"] * 3, "TABLIER ETROTG=3", "IMPRESSION"),
        ("TRAVEE D=12 RTRA=25 XINER=1 XITOR=2", "APPUI NO=1 BIAIS=15", "TABLIER ECHAUS=8 DAXE=1", "IMPRESSION"),
        ("TRAVEE NDIV=1 D=9 XINER=1 XITOR=2", "TRAVEE D=3", "APPUI NO=3 TYPE=LIBRE", "CONVOI NOM=P P=5 EXC=2"),
    ],
    ids=["smallest", "gerber", "longest", "wider than long", "a loop", "very skew", "flat domains"],
)
def test_odd_girders_stay_on_the_page(cards):
    assert "Vue en plan" in assert_fits(pages_of(run(*cards)))


@pytest.mark.parametrize("deck", sorted(EXAMPLES.glob("*.bor")), ids=lambda path: path.stem)
def test_every_example_gives_a_note(deck):
    job, pages = bordereau_of(example(deck)), pages_of(example(deck))
    if job.bridge.spans and job.printed is None:
        assert_fits(short := pages_of(example(deck), short=True))
        most = 40 if job.bridge.staged or job.bridge.verification else 25
        assert len(short) <= most or len(job.bridge.spans) > 4
    assert job.title and pages[1].chapter == "Synthèse"
    assert "NON SATISFAIT" not in assert_fits(pages)


def test_the_deck_of_the_quick_start_runs():
    text = (ROOT / "docs/getting-started/demarrage.md").read_text(encoding="utf-8")
    results = run(re.search(r"^TITRE.*?(?=```)", text, re.S | re.M)[0])
    assert not results.warnings and results.value(*re.search(r"explain pont.bor (\S+)", text)[1].split(",")) > 0


@pytest.mark.parametrize("case", range(1, 6))
def test_the_five_cases_are_those_of_the_dossier(case):
    assert support_case(ccc69.read_deck(EXAMPLES / f"cas-{case}.bor").bridge.girder) == case


def test_language_and_units_leave_the_csv_keys_alone(tmp_path):
    deck = tmp_path / "a.bor"
    deck.write_text("\n".join(GERBER))
    rows = []
    for folder, options in (("t", ()), ("kN", ("--lang", "en", "--units", "kN"))):
        assert cli("run", deck, "-o", tmp_path / folder, *options).status == 0
        rows.append(dict(line.rsplit(",", 1) for line in (tmp_path / folder / "a.csv").read_text().splitlines()))
    assert [key for key in rows[1] if not key.startswith("UNITES")] == list(rows[0])
    for key, factor in (("CONVOI,M,T2S1,Grue,MAX", 9.81), ("FLECHE,W,T2S1,TOTAL,", 1), ("RPTRA,R,A2,CHARGE,T2", 1)):
        assert float(rows[1][key]) == pytest.approx(float(rows[0][key]) * factor, rel=1e-12)


def test_more_characters_than_one_subset_of_the_font_holds(tmp_path):
    """A subset has room for about 160 besides ASCII."""
    letters = "".join(map(chr, [*range(0x410, 0x450), *range(0x3B1, 0x3CA), *range(0x100, 0x17F)]))
    lines = [letters[k : k + 72] + r" (a\b)" for k in range(0, len(letters), 72)]
    with (tmp_path / "a.pdf").open("wb") as file:
        write_pdf(file, [Page(lines=[Line(style, line) for line in lines for style in "NB"])], "", "", Style())
    assert PdfReader(tmp_path / "a.pdf").pages[0].extract_text().split() == " ".join(f"{a} {a}" for a in lines).split()


@pytest.mark.parametrize("fault", ["a file in the folder's place", "a damaged entry"])
def test_the_cache_of_compiled_templates_is_never_needed(tmp_path, monkeypatch, fault):
    def heading():
        pages._environment.cache_clear(), pages._template.cache_clear()
        return pages.render("chapter", Style(), name="A", title="B")[0].text

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert heading() == "A — B"
    (entry,) = tmp_path.rglob("ccc69-*")
    if fault == "a damaged entry":
        entry.write_bytes(entry.read_bytes()[:30])
    elif entry.parent != tmp_path:
        shutil.rmtree(entry.parent), entry.parent.touch()
    assert heading() == "A — B"
