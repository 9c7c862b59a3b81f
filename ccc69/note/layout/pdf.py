"""Pages to an A4 landscape PDF. The same pages give the same bytes."""

import math
import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, BinaryIO

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, landscape
from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from ccc69.base.resources import FONTS
from ccc69.note.layout.drawing import CHARACTER, WIDTH, Drawing, Label, Path
from ccc69.note.layout.pages import COLUMNS, LEADING, Page
from ccc69.note.layout.sheets import Style

PAGE_WIDTH, PAGE_HEIGHT = landscape(A4)
REGULAR, BOLD = "DejaVuSansMono", "DejaVuSansMono-Bold"
_LEFT = (PAGE_WIDTH - WIDTH) / 2
_TOP = PAGE_HEIGHT - 38
_RAISED = {"P": 7.0, "U": 8.5}  # the running header stands clear of the text
_PITCH = WIDTH / COLUMNS
_SIZE = _PITCH / CHARACTER
_PLAIN = REGULAR, _SIZE
_FONTS = {"T": (BOLD, 15.0), "H": (BOLD, 11.5), "B": (BOLD, _SIZE)}


_BOX = f"[0 0 {PAGE_WIDTH:.4f} {PAGE_HEIGHT:.4f}]".encode()
_LEVEL = "1 0 0 1"
_ESCAPES = {code: f"\\{code:03o}" for code in range(256) if not 32 <= code < 127 or chr(code) in "()\\"}
# Of zlib. Its default takes three times as long, to save a tenth.
_COMPRESSION = 2


class _Pen(dict[int, str]):
    """One font at one size, in one document: how each character is written in a string."""

    def __init__(self, document: Any, name: str, size: float) -> None:
        self._document, self._font, self._size = document, _fonts()[name], size
        self.selection = self._selection(0)

    def _selection(self, subset: int) -> str:
        return f"{self._font.getSubsetInternalName(subset, self._document)} {self._size:.4f} Tf"

    def __missing__(self, character: int) -> str:
        ((subset, (code,)),) = self._font.splitString(chr(character), self._document)
        written = _ESCAPES.get(code, chr(code))
        self[character] = f") Tj {self._selection(subset)} ({written}) Tj {self.selection} (" if subset else written
        return self[character]


class Paper(Canvas):
    """Pages of one size, with our fonts alone."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.document, self.pens = vars(self)["_doc"], dict[tuple[str, float], _Pen]()
        resources = pdfdoc.PDFResourceDictionary()
        resources.basicFonts()
        self._resources = self.document.Reference(resources)

    def showPage(self) -> None:
        """reportlab would make and write out the same resources for every page, and compress it slowly."""
        super().showPage()
        page = self.document.Pages.pages[-1]
        page.Resources, page.MediaBox, page.Trans, page.Rotate = self._resources, _BOX, None, None
        packed = zlib.compress(page.stream.encode("latin-1"), _COMPRESSION)
        page.stream, page.Contents = None, pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": b"/FlateDecode"}), packed)


class _Text:
    """A black text object, written out directly.

    reportlab encodes and escapes text a character at a time, which took a third of the whole job. Most of our lines
    are plain figures, and need neither.
    """

    def __init__(self, canvas: Paper) -> None:
        self._canvas, self._operators, self._font = canvas, [f"0 g BT {LEADING} TL"], ("", 0.0)
        self._pens = canvas.pens

    def move(self, x: float, y: float, turn: str = _LEVEL) -> None:
        self._operators.append(f"{turn} {x:.2f} {y:.2f} Tm")

    def line(self, text: str, font: tuple[str, float]) -> None:
        """In a font at a size. The next one then starts below it."""
        if font != self._font:
            if font not in self._pens:
                self._pens[font] = _Pen(self._canvas.document, *font)
            self._font = font
            self._operators.append(self._pens[font].selection)
        if not text.isascii() or "(" in text or ")" in text or "\\" in text or not text.isprintable():
            text = text.translate(self._pens[font])
        self._operators.append(f"({text}) Tj T*")

    def close(self) -> None:
        self._canvas.addLiteral(" ".join([*self._operators, "ET"]))


@cache
def _fonts() -> dict[str, TTFont]:
    # asciiReadable puts ASCII, at its own codes, in the first subset of the font.
    fonts = {name: TTFont(name, str(FONTS / f"{name}.ttf"), asciiReadable=True) for name in (REGULAR, BOLD)}
    for font in fonts.values():
        pdfmetrics.registerFont(font)
    return fonts


def unprintable(text: str) -> str:
    """The characters of a text that the fonts lack."""
    return "".join(
        c for c in dict.fromkeys(text) if any(ord(c) not in font.face.charToGlyph for font in _fonts().values())
    )


def new_canvas(file: BinaryIO, title: str, program: str, style: Style) -> Paper:
    """With our fonts, and with no date, so that its bytes never vary."""
    _fonts()
    rl_config.useA85 = 0
    options: dict[str, Any] = {"invariant": 1, "initialFontName": REGULAR, "lang": style.language}
    canvas = Paper(file, (PAGE_WIDTH, PAGE_HEIGHT), **options)
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator(program)
    return canvas


def write_pdf(file: BinaryIO, pages: Sequence[Page], title: str, program: str, style: Style) -> None:
    """With a bookmark for each chapter, sheet and drawing."""
    canvas = new_canvas(file, title, program, style)
    for number, page in enumerate(pages):
        for k, (level, name) in enumerate(page.bookmarks):
            canvas.bookmarkPage(key := f"{number}.{k}")
            canvas.addOutlineEntry(name, key, level, closed=True)
        _draw_page(canvas, page, style)
        canvas.showPage()
    canvas.showOutline()
    canvas.save()


def _draw_page(canvas: Paper, page: Page, style: Style) -> None:
    text, follows, ruled = _Text(canvas), None, {}
    shades, rules = [], []
    for k, whole in enumerate(page.lines):
        for column, (kind, words, drawing, _) in whole.parts or ((0, whole),):
            if kind in "RU":
                ruled[column] = len(words)
                rules.append(_box(column, k, len(words), 2.6 + _RAISED.get(kind, 0.0), 0.5))
                continue
            if kind == "S":
                shades.append(_box(column, k, ruled[column], -2.4, LEADING))
            elif drawing:
                draw(canvas, drawing, _LEFT, _TOP - (k - 1) * LEADING - 3 - drawing.height * drawing.scale, style)
            if kind == "D" or not words:
                continue
            font = _FONTS.get(kind, _PLAIN)
            if kind in "TC":
                text.move((PAGE_WIDTH - len(words) * font[1] * CHARACTER) / 2, _TOP - k * LEADING)
            elif follows != (k, column):
                text.move(_LEFT + column * _PITCH, _TOP - k * LEADING + _RAISED.get(kind, 0.0))
            text.line(words, font)
            follows = None if kind in "TCP" else (k + 1, column)
    for grey, boxes in ((0.93, shades), (0, rules)):
        if boxes:
            canvas.addLiteral(f"{grey} g {' '.join(boxes)} f")
    text.close()


@lru_cache(maxsize=4096)
def _box(column: int, line: int, columns: int, above: float, height: float) -> str:
    return f"{_LEFT + column * _PITCH:.1f} {_TOP - line * LEADING + above:.1f} {columns * _PITCH:.1f} {height} re"


def draw(canvas: Paper, drawing: Drawing, left: float, bottom: float, style: Style) -> None:
    """With its bottom left corner at a point of the page."""
    canvas.saveState()
    canvas.translate(left + WIDTH * (1 - drawing.scale) / 2, bottom)
    canvas.scale(drawing.scale, drawing.scale)
    canvas.setLineJoin(1)
    canvas.addLiteral("\n".join(_path_operators(shape) for shape in drawing.shapes if isinstance(shape, Path)))
    _draw_labels(canvas, [shape for shape in drawing.shapes if isinstance(shape, Label)], style)
    canvas.restoreState()


def _path_operators(path: Path) -> str:
    """Written out directly: reportlab's path objects cost ten times as much on long curves."""
    outline = ("%.2f %.2f m " + "%.2f %.2f l " * (len(path.points) - 1)) % tuple(path.points.ravel().tolist())
    paint = "S" if path.fill is None else "B" if path.width else "f"
    return f"{_stroke(path.width, path.grey, path.fill or 0.0, path.dash)} {outline}{'h ' * path.closed}{paint}"


@lru_cache(maxsize=256)
def _stroke(width: float, grey: float, fill: float, dash: tuple[float, ...]) -> str:
    return f"{width:.2f} w {grey:.2f} G {fill:.2f} g [{' '.join(map(str, dash))}] 0 d"


def _draw_labels(canvas: Paper, labels: Sequence[Label], style: Style) -> None:
    """In one text object, over the paths."""
    text = _Text(canvas)
    for label in labels:
        words = style.say(label.text)
        back = len(words) * label.size * CHARACTER * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        cos, sin = math.cos(math.radians(label.angle)), math.sin(math.radians(label.angle))
        text.move(
            label.x - back * cos, label.y - back * sin, f"{cos:.4f} {sin:.4f} {-sin:.4f} {cos:.4f}" if sin else _LEVEL
        )
        text.line(words, (BOLD if label.bold else REGULAR, label.size))
    text.close()
