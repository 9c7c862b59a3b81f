"""Vector figures as plain data, in points from the bottom left corner. Greys run from 0 (black) to 1."""

import math
from collections.abc import Callable
from copy import copy
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ccc69.base.arrays import Floats
from ccc69.base.phrases import Text
from ccc69.base.records import dataclass

WIDTH = 730.0
FULL_HEIGHT = 440.0  # the tallest drawing that fits on a page with its title and a caption
CHARACTER = 0.602  # width of a character, per point of its size


@dataclass(frozen=True)
class Path:
    """A line through points, which may be closed and filled."""

    points: Floats  # [point, 2]
    width: float  # 0 draws no outline
    grey: float
    dash: tuple[float, ...]
    fill: float | None
    closed: bool


@dataclass(frozen=True)
class Label:
    """Text on a drawing."""

    x: float
    y: float
    text: Text
    size: float
    anchor: Literal["start", "middle", "end"]
    angle: float
    bold: bool


@dataclass
class Drawing:
    """One figure, of the page's width."""

    title: Text
    height: float
    caption: Text = ""
    paint: Callable[["Drawing"], object] | None = None  # called when the shapes are first needed; a listing needs none
    scale: float = 1.0  # at which it is printed
    states_its_scale: bool = False  # and so is never printed smaller

    @cached_property
    def shapes(self) -> list[Path | Label]:
        shapes: list[Path | Label] = vars(self).setdefault("shapes", [])
        if self.paint:
            self.paint(self)
        return shapes

    def scaled(self, scale: float) -> "Drawing":
        smaller = copy(self)
        smaller.scale = scale
        return smaller

    def path(
        self,
        points: ArrayLike,
        width: float = 0.6,
        grey: float = 0.0,
        dash: tuple[float, ...] = (),
        fill: float | None = None,
        closed: bool = False,
    ) -> None:
        self.shapes.append(Path(np.asarray(points, float), width, grey, dash, fill, closed or fill is not None))

    def circle(self, centre: ArrayLike, radius: float, width: float = 0.6, fill: float | None = None) -> None:
        angles = np.linspace(0, 2 * math.pi, 12 + 2 * min(int(radius), 30), endpoint=False)
        ring = np.stack([np.cos(angles), np.sin(angles)], axis=1)
        self.path(np.asarray(centre) + radius * ring, width, fill=fill, closed=True)

    def arrow(self, tail: ArrayLike, tip: ArrayLike, width: float = 0.6) -> None:
        start, end = np.asarray(tail, float), np.asarray(tip, float)
        along = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
        across = np.array([-along[1], along[0]])
        self.path([start, end - 3 * along], width)
        self.path([end, end - 4 * along + 1.4 * across, end - 4 * along - 1.4 * across], 0, fill=0.0)

    def label(
        self,
        at: ArrayLike,
        text: Text,
        size: float = 7.0,
        anchor: Literal["start", "middle", "end"] = "middle",
        angle: float = 0.0,
        bold: bool = False,
    ) -> None:
        x, y = np.asarray(at, float).tolist()
        self.shapes.append(Label(x, y, text, size, anchor, angle, bold))


@dataclass(frozen=True)
class Box:
    """A rectangle, in points."""

    left: float
    bottom: float
    right: float
    top: float


@dataclass(frozen=True)
class Frame:
    """Maps the user's coordinates to points."""

    scale: Floats
    shift: Floats

    @classmethod
    def fit(cls, points: ArrayLike, box: Box, to_scale: bool = True) -> "Frame":
        """The largest view of the points in the box; with one scale for both axes if `to_scale`."""
        cloud = np.asarray(points, float).reshape(-1, 2)
        low, high = cloud.min(axis=0), cloud.max(axis=0)
        scale = np.array([box.right - box.left, box.top - box.bottom]) / np.maximum(high - low, 1e-12)
        if to_scale:
            scale[:] = scale.min()
        return cls(scale, np.array([box.left + box.right, box.bottom + box.top]) / 2 - scale * (low + high) / 2)

    def __call__(self, points: ArrayLike) -> Floats:
        return np.asarray(points, float) * self.scale + self.shift
