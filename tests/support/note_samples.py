"""Decks that the tests of the note, its figures and `explain` share."""

from functools import cache

from helpers import MODEL, run

import ccc69
from ccc69.note.compose import compose
from ccc69.note.layout.sheets import Style
from ccc69.note.results import illustrations_of

SMALLEST = ("TRAVEE NDIV=1 D=10 XINER=1 XITOR=1 QST=2",)
# Six spans and four lanes, with a clothoid, a skew support, pairs of bearings and a convoy.
WIDEST = (
    "OUVRAGE NATAP=2",
    "TRAVEE NDIV=2 D=42 RTRA=180 XINER=6 XITOR=14 QST=22 EXCST=0.05 QSUP=5 EXCSUP=0.1",
    *("TRAVEE D=58", "TRAVEE D=62 RTRA=180;0", "TRAVEE D=58 RTRA=0", "TRAVEE D=55 RTRA=-200", "TRAVEE D=40"),
    "APPUI NO=1 ECART=8 BIAIS=80",
    "APPUI NO=4 TYPE=ENCASTRE ECART=6",
    "TABLIER ETROTG=1 ECHAUS=14 ETROTD=1.5",
    "CHARGES CM=120 CP=1.03",
    "BETON E=3600000",
    "CONVOI NOM=Grue/2 P=12;12;40 X=0;2;8 L=0;0;4 EXC=2",
)
# An overhang, a spring, a hinge, a skew end and a weight that varies; no deck.
GERBER = (
    "TRAVEE NDIV=3 D=6 RTRA=60 XINER=1 XITOR=2 QST=8 EXCST=0.2",
    *("TRAVEE D=30", "TRAVEE D=6 RTRA=60;-90", "TRAVEE D=24 RTRA=-90 X=0;10;24 QST=8;12;9 EXCST=0;0.3;0.1"),
    *("APPUI NO=1 TYPE=LIBRE", "APPUI NO=3 TYPE=ROTULE KV=50000", "APPUI NO=4 TYPE=ARTICULATION"),
    "APPUI NO=5 BIAIS=130",
    "BETON E=3600000",
    "CONVOI NOM=Grue P=12;12;40 X=0;2;8 L=0;0;4 EXC=2",
)
CODES = ("1969", "1971", "EC")


@cache
def model():
    return ccc69.calculate(ccc69.read_deck(MODEL))


@cache
def widest(code):
    return run(*WIDEST, f"REGLEMENT {code}")


def drawn_of(results):
    return illustrations_of(results)


def pages_of(results, lang="fr", units="t"):
    return compose(results, drawn_of(results), Style(lang, units))


def text_of(page):
    return "\n".join(line.text for line in page.lines)


def drawings_of(pages):
    return [line.drawing for page in pages for line in page.lines if line.drawing]
