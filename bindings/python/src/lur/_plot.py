"""The core's pictures, drawn by matplotlib in the style of the command's SVG."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from lur import _names
from lur._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLOURS = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"
_MOST_IN_LEGEND = 8
_LONGEST_LABEL = 64
_MANY_MARKERS = 100
_POINTS_IN_PIXEL = 0.75
_LATEX_NAME = re.compile(r"\\[A-Za-z]+(?:_\{[\w,]+\}|_[A-Za-z0-9]+)?")


def _require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError("plot() needs matplotlib: pip install matplotlib", name=missing.name) from missing


def new_axes(is_square: bool = True) -> Axes:
    _require_matplotlib()
    from matplotlib import pyplot

    axes = pyplot.subplots(figsize=(6, 6), layout="constrained")[1]
    axes.set_box_aspect(1 if is_square else None)
    axes.grid(color="#eee")
    axes.set_axisbelow(True)
    return axes


def draw(picture: dict[str, Any], scope: str, axes: Axes | None, color: Any = None) -> Axes:
    curve_colours, root_colour = colours(color)
    axes = axes or new_axes()
    if picture["graph"]:
        axes.axhline(0, color="#333", linewidth=0.8, gid="zero")
    _draw_lines(axes, list(map(_outline, picture["visited"] or ())), color="#999", linewidth=0.4, gid="visited")
    if picture["domain"]:
        _draw_lines(axes, [_outline(picture["domain"])], color="#333", linewidth=0.8, linestyle="--", gid="domain")
    curves = picture["curves"] or ()
    for k, curve in enumerate(curves):
        label = _shortened(curve["label"]) if k < _MOST_IN_LEGEND else None
        colour = curve_colours[k % len(curve_colours)]
        _draw_lines(axes, curve["lines"] or (), color=colour, label=label, gid="curve")
    _draw_roots(axes, picture["markers"] or (), root_colour)
    x, y = picture["x"], picture["y"]
    axes.set(xlim=(x["lo"], x["hi"]), ylim=(y["lo"], y["hi"]))
    axes.set(xlabel=_shortened(x["label"]), ylabel=_shortened(y["label"]))
    if scope:
        axes.set_title(_shortened("Roots" + scope))
    if curves:
        _add_legend(axes)
    return axes


def draw_strokes(axes: Axes, curves: Iterable[dict[str, Any]]) -> None:
    """For curves with a style of their own. The legend gets each label once, also from several calls."""
    for curve in curves:
        label = _shortened(curve["label"])
        known = axes.get_legend_handles_labels()[1]
        style = {"color": curve["colour"], "gid": curve["label"] or None, "label": None if label in known else label}
        if lines := [line for line in curve["lines"] if len(line) > 1]:
            _draw_lines(axes, lines, linewidth=_POINTS_IN_PIXEL * curve["width"], **style)
            style["label"] = None
        if dots := [line for line in curve["lines"] if len(line) == 1]:
            _draw_lines(axes, dots, linestyle="", marker="o", zorder=3, **style)
    if axes.get_legend_handles_labels()[1]:
        _add_legend(axes)


def _add_legend(axes: Axes) -> None:
    axes.legend(loc="upper left", bbox_to_anchor=(0, -0.1), frameon=False)


def colours(color: Any) -> tuple[Sequence[Any], Any]:
    """Those of the curves, and that of the roots."""
    if color is None:
        return COLOURS, "black"
    _require_matplotlib()
    from matplotlib.colors import is_color_like

    if is_color_like(color):
        return [color], color
    listed = list(color) if isinstance(color, Iterable) and not isinstance(color, str) else []
    if not listed or not all(map(is_color_like, listed)):
        raise InputError(f"{color!r:.80} is not a colour", 'give one such as "red" or "C1", or a list for the curves')
    return listed, "black"


def _shortened(label: str) -> str:
    label = _names.from_core(label)
    short = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
    return _LATEX_NAME.sub(_typeset, short.replace("$", r"\$"))  # a dollar would start a formula


def _typeset(name: re.Match[str]) -> str:
    """A name in LaTeX becomes a formula, if matplotlib knows its symbol."""
    from matplotlib.mathtext import MathTextParser

    base, _, index = name[0].partition("_")
    formula = f"${base}_{{{index.strip('{}')}}}$" if index else f"${base}$"
    try:
        MathTextParser("path").parse(formula)
    except ValueError:
        return name[0]
    return formula


def _outline(corners: list[list[float]]) -> list[list[float]]:
    (left, bottom), (right, top) = corners
    return [[left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]]


def _draw_lines(axes: Axes, lines: Any, **style: Any) -> None:
    """One artist for all, since a search may visit thousands of boxes."""
    points = [point for line in lines for point in (*line, [math.nan] * len(line[0]))]
    if points or style.get("label"):
        axes.plot(*(zip(*points, strict=True) if points else ((), ())), **style)


def _draw_roots(axes: Axes, markers: Any, colour: Any) -> None:
    size = 9 if len(markers) > _MANY_MARKERS else 36
    for is_real, name, face in (False, "non-real roots", "white"), (True, "real roots", colour):
        if chosen := [marker["at"] for marker in markers if marker["real"] == is_real]:
            across, up = zip(*chosen, strict=True)
            axes.scatter(across, up, size, facecolors=[face], edgecolors=[colour], zorder=3, gid=name)
    marks = defaultdict(list)  # several roots may fall on one point of the picture
    for marker in markers:
        if marker["multiplicity"] > 1:
            marks[tuple(marker["at"])].append(f"×{marker['multiplicity']}")
    for point, texts in marks.items():
        axes.annotate(", ".join(texts), point, xytext=(5, 5), textcoords="offset points", fontweight="bold")
