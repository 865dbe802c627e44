"""Splines and hits as a picture that the core or matplotlib draws. It proves nothing, and hides no line."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from lur import _options, _plot
from lur._errors import InputError
from lur._objects import UNLIMITED

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Line = Sequence[Sequence[float]]
Range = tuple[float, float]
View = tuple[float, float] | None

_VIEW = 25.0, -60.0
_MARGIN = 1.08
_FLATTEST = 8  # a view is at most this many times as wide as it is high, or as high as it is wide
_SAMPLES = 192  # along a curve
_SURFACE_SAMPLES = 14  # for each of the first few spans along a line on a surface
_FEWEST_CELLS, _MOST_CELLS = 4, 16  # along each direction of a surface
_SPLINE_COLOURS = _plot.COLOURS[0], _plot.COLOURS[4], _plot.COLOURS[5]
_CROWD_COLOUR = "#8fa3b0"
_HIT_STYLES: dict[str, tuple[str, float]] = {
    "overlap": (_plot.COLOURS[2], 4),
    "curve": (_plot.COLOURS[1], 3),
    "contact": (_plot.COLOURS[3], 0),
    "crossing": ("black", 0),
    "undecided": ("red", 0),
}


class Drawn(Protocol):
    """What a picture needs of a `Spline`."""

    @property
    def domain(self) -> Sequence[Range]: ...

    @property
    def points(self) -> Any: ...

    @property
    def knots(self) -> Any: ...

    @property
    def degree(self) -> Any: ...

    def _at_rows(self, rows: Sequence[Sequence[float]]) -> list[tuple[float, ...]]: ...


class Stroke(NamedTuple):
    """Lines of one style, of which one with a single point is a dot."""

    label: str
    lines: Sequence[Line]
    colour: Any
    width: float


def strokes(
    splines: Sequence[Drawn], hits: Sequence[tuple[str, list[Line]]], labels: Sequence[Any], color: Any = None
) -> list[Stroke]:
    """Each hit is given by its kind and its lines."""
    is_crowd = len(splines) > len(_SPLINE_COLOURS)
    colours = _plot.colours(color)[0] if color is not None else [_CROWD_COLOUR] if is_crowd else _SPLINE_COLOURS
    found = []
    for kind, (colour, width) in _HIT_STYLES.items():
        if lines := [line for each, drawn in hits if each == kind for line in drawn]:
            found.append(Stroke(kind, lines, colour, width / 3 if is_crowd and kind == "overlap" else width))
    outlines = [None if spline.knots is None else _outline(spline) for spline in splines]
    shown = [point for lines in (*outlines, *(each.lines for each in found)) for line in lines or () for point in line]
    shown += [spline.points[0] for spline in splines if spline.knots is None]
    drawn = []
    for spline, outline, label, colour in zip(splines, outlines, labels, itertools.cycle(colours)):
        width = 2 if len(spline.domain) == 1 else 0.7
        drawn.append(Stroke(_options.text("a label", label), outline or [_beside(spline, shown)], colour, width))
    return drawn + found


def steps(lo: float, hi: float, count: int) -> list[float]:
    return [*(lo + (hi - lo) * k / count for k in range(count)), hi]


def _breaks(knots: Sequence[float], lo: float, hi: float) -> list[float]:
    return [lo, *dict.fromkeys(knots[bisect.bisect_right(knots, lo) : bisect.bisect_left(knots, hi)]), hi]


def _refined(breaks: Sequence[float], count: int, least: int = 1) -> list[float]:
    """At least so many steps in all, with the same number in each span."""
    each = max(least, math.ceil(count / (len(breaks) - 1)))
    return [breaks[0], *(t for span in itertools.pairwise(breaks) for t in steps(*span, each)[1:])]


def points(spline: Drawn, rows: Sequence[Sequence[float]]) -> Line:
    """A parameter that has run past a seam wraps."""

    def wrapped(t: float, side: Range) -> float:
        lo, hi = side
        return t if lo <= t <= hi else min(hi, lo + (t - lo) % (hi - lo))

    domain = spline.domain
    return spline._at_rows([list(map(wrapped, row, domain)) for row in rows])


def stretch(curve: Drawn, side: Range, point: Sequence[float]) -> list[Line]:
    """Part of a curve. Of an endless part, only the point is drawn."""
    if not all(map(math.isfinite, side)):
        return [[point]]
    if curve.knots is None:
        return [curve._at_rows([[t] for t in side])]
    (lo, hi), lines = curve.domain[0], []
    for shift in 0, hi - lo, lo - hi:
        start, end = max(lo, side[0] + shift), min(hi, side[1] + shift)
        if start < end:
            values = _refined(_breaks(curve.knots, start, end), _SAMPLES, 1 if curve.degree == 1 else 4)
            lines.append(points(curve, [[t] for t in values]))
    return lines or [[point]]


def grid(surface: Drawn, cuts: Sequence[list[float]], samples: Sequence[list[float]] = ()) -> list[Line]:
    """The lines on which u or v has one of the values in `cuts`."""
    along_u, along_v = samples or cuts
    rows = [[(u, v) for v in along_v] for u in cuts[0]] + [[(u, v) for u in along_u] for v in cuts[1]]
    return [points(surface, row) for row in rows]


def _outline(spline: Drawn) -> list[Line]:
    if len(spline.domain) == 1:
        return stretch(spline, spline.domain[0], ())
    breaks = [_breaks(knots, *side) for knots, side in zip(spline.knots, spline.domain, strict=True)]
    cuts = [_refined(each, max(_FEWEST_CELLS, min(3 * len(each) - 3, _MOST_CELLS // 2))) for each in breaks]
    cuts = [[*each[: -1 : math.ceil(len(each) / (_MOST_CELLS + 1))], each[-1]] for each in cuts]
    return grid(spline, cuts, [_refined(each, _SURFACE_SAMPLES * min(len(each) - 1, 6)) for each in breaks])


def _beside(line: Drawn, shown: Sequence[Sequence[float]]) -> Line:
    """The part of a line or a ray that runs past everything else in the picture."""
    origin, direction = line.points
    speed = math.hypot(*direction)
    places = [sum((x - o) * (d / speed) for x, o, d in zip(at, origin, direction, strict=False)) for at in shown]
    size = max(math.dist(at[:2], origin[:2]) for at in shown)
    margin = max(max(places) - min(places), size) / 8 or speed
    lo, hi = max((min(places) - margin) / speed, line.domain[0][0]), (max(places) + margin) / speed
    return line._at_rows([[lo], [hi]])


def plot(strokes: Sequence[Stroke], view: View, axes: Axes | None) -> Axes:
    """Axes that are not empty keep what they show in view, so that pictures can be laid over each other."""
    if axes is not None and axes.name == "3d":
        in_space = [each._replace(lines=[[(*at, 0)[:3] for at in line] for line in each.lines]) for each in strokes]
        _plot.draw_strokes(axes, [stroke._asdict() for stroke in in_space])
    else:
        picture = _picture(strokes, view)
        axes = axes or _plot.new_axes(is_square=False)
        _plot.draw_strokes(axes, picture["curves"])
        if picture["x"]["label"]:
            axes.set(xlabel="x", ylabel="y")
        else:
            axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    return axes


def svg(strokes: Sequence[Stroke], view: View) -> str:
    return str(UNLIMITED.call({"do": "draw", "picture": _picture(strokes, view)})[1])


def _picture(strokes: Sequence[Stroke], view: View) -> dict[str, Any]:
    is_space = any(len(line[0]) == 3 for stroke in strokes for line in stroke.lines)
    if is_space or view is not None:
        across, up = _directions(_VIEW if view is None else view)
        strokes = [each._replace(lines=[_seen(line, across, up) for line in each.lines]) for each in strokes]
    shown = [point for stroke in strokes for line in stroke.lines for point in line] or [(0.0, 0.0)]
    ranges = [(min(values), max(values)) for values in zip(*shown, strict=True)]
    size = max(abs(end) for ends in ranges for end in ends)
    widest = max(hi - lo for lo, hi in ranges)
    widest = max(widest, 1e-12 * size) if widest else size or 1.0
    has_axes = not is_space and view is None
    picture: dict[str, Any] = {"curves": [stroke._asdict() for stroke in strokes]}
    for name, (lo, hi) in zip("xy", ranges, strict=True):
        middle, half = (lo + hi) / 2, _MARGIN * max(hi - lo, widest if has_axes else widest / _FLATTEST) / 2
        picture[name] = {"label": name * has_axes, "lo": middle - half, "hi": middle + half}
    return picture


def _directions(view: Any) -> tuple[Sequence[float], Sequence[float]]:
    """Those that point right and up, for an eye at an elevation and an azimuth as matplotlib has them."""
    angles = list(view) if isinstance(view, Iterable) else []
    if len(angles) != 2:
        raise InputError(f"view must be an elevation and an azimuth in degrees, not {view!r:.80}")
    elevation, azimuth = (math.radians(_options.real("an angle of the view", angle)) for angle in angles)
    sine, cosine, tilt = math.sin(azimuth), math.cos(azimuth), math.sin(elevation)
    return (-sine, cosine, 0.0), (-tilt * cosine, -tilt * sine, math.cos(elevation))


def _seen(line: Line, *directions: Sequence[float]) -> Line:
    return [[sum(x * d for x, d in zip(point, along, strict=False)) for along in directions] for point in line]
