"""Splines and hits, as matplotlib gets them and as SVG."""

import itertools
import runpy
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import spline_models as m
from matplotlib import pyplot
from scipy.sparse.csgraph import connected_components

import lur

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "bindings" / "python" / "examples" / "teapot.py"
TEAPOT = ROOT.parent / "shared" / "corpus" / "teapot.bpt"
ARCH = lur.Spline([(0, 0), (1, 2), (2, 0)])


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    pyplot.close("all")


def spline(model):
    return lur.Spline(m.euclidean(model.c), model.k, model.t, model.c[..., -1])


def drawn(axes, name):
    (line,) = (line for line in axes.lines if line.get_gid() == name)
    points = np.transpose(line.get_data_3d()) if axes.name == "3d" else line.get_xydata()
    return points[~np.isnan(points[:, 0])]


def space():
    return pyplot.figure().add_subplot(projection="3d")


def tags(svg, name):
    return list(ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}" + name))


def test_curves_in_the_plane():
    hits = lur.intersect(ARCH, lur.Spline.ray((-1, 0.75), (1e-3, 0)), tolerance=1e-9)
    axes = hits.plot()
    x, y = drawn(axes, "first spline").T
    assert (x[0], x[-1], y) == (0, 2, pytest.approx(x * (2 - x)))
    start, end = drawn(axes, "second spline")[:, 0]
    assert start == -1 < 2 < end < 3
    assert drawn(axes, "crossing") == pytest.approx(np.array([(0.5, 0.75), (1.5, 0.75)]))
    assert hits.plot(ax=axes) is axes
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["first spline", "second spline", "crossing"]
    assert len(tags(hits.to_svg(), "circle")) == 2 + 1  # and one in the legend


def test_an_overlap_across_a_seam():
    right = m.moved(m.arc(quarters=2), turn=np.array([[0, -1], [1, 0]]))
    x, y = drawn(lur.intersect(spline(m.arc()), spline(right), tolerance=1e-9).plot(), "overlap").T
    assert (x.min(), x.max(), y.min(), y.max()) == pytest.approx((0, 1, -1, 1), abs=1e-3)


def test_a_curve_of_two_surfaces():
    hits = lur.intersect(spline(m.sphere()), spline(m.plane(np.array([0, 0, 0.6]), (0, 0, 1))), tolerance=1e-9)
    x, y, z = drawn(hits.plot(ax=space()), "curve").T
    assert (np.hypot(x, y), z) == (pytest.approx(0.8), pytest.approx(0.6))
    assert drawn(hits.plot(view=(90, -90)), "curve") == pytest.approx(np.c_[x, y])
    assert [text.text for text in tags(hits.to_svg(), "text")] == ["first spline", "second spline", "curve"]


def test_an_overlap_of_surfaces_is_hatched_only_where_it_is():
    square = m.plane(0, (0, 0, 1), 2)
    diamond = lur.Spline([[(-1, 0, 0), (0, 1, 0)], [(0, -1, 0), (1, 0, 0)]])
    points = drawn(lur.intersect(spline(square), diamond, tolerance=1e-9).plot(ax=space()), "overlap")
    assert len(points) > 50
    assert abs(points).sum(axis=1).max() < 1 + 1e-8


def test_labels_stay_text():
    labels = ["</text><script>$\\no{$", 'a & "b"']
    hits = lur.intersect(ARCH, lur.Spline([(0, 3), (1, 3)]), tolerance=1e-9)
    assert [text.text for text in tags(hits.to_svg(labels=labels), "text")][-2:] == labels
    hits.plot(labels=labels).figure.canvas.draw()
    for keywords in {"labels": ["one"]}, {"labels": "ab"}, {"labels": [1, 2]}, {"view": 30}, {"color": "reddish"}:
        with pytest.raises(lur.InputError):
            hits.plot(**keywords)


@pytest.mark.parametrize(
    "points",
    [[(0, 0), (0, 0)], [(5, 5, 5)] * 2, [(0, 0, 0), (0, 0, 1)], [(1e29, 0), (1e29, 1)], [(0, 0), (1e-300, 1e-300)]],
)
def test_pictures_of_any_size(points):
    svg = lur.Spline(points)._repr_svg_()
    assert len(tags(svg, "polyline")) == 1
    assert "NaN" not in svg and "Inf" not in svg


def test_notebooks():
    line = lur.Spline.line((0, 0.75), (1, 0))
    page = ElementTree.fromstring(f"<div>{lur.intersect(ARCH, line, tolerance=1e-9)._repr_html_()}</div>")
    assert [part.tag.split("}")[-1] for part in page] == ["table", "p", "svg"]
    assert len(tags(lur.intersect(line, line)._repr_html_().partition("</p>")[2], "polyline")) >= 2
    assert tags(lur.Hits().to_svg(), "polyline") == []


def teapot_example(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["teapot.py", *map(str, arguments)])
    runpy.run_path(str(EXAMPLE), run_name="__main__")


def test_the_example_reads_patches(tmp_path, monkeypatch, capsys):
    text = "2\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 0\n\n1 1\n.5 -1 -1\n.5 -1 1\n.5 2 -1\n.5 2 1\n"
    patches, picture = tmp_path / "two.bpt", tmp_path / "two.svg"
    patches.write_text(text)
    teapot_example(monkeypatch, patches, picture)
    assert capsys.readouterr().out == "2 patches\ncurve: 1\n"
    assert tags(picture.read_text(), "text")[-1].text == "curve"
    for bad, cause in (text.replace(".5", "0,5"), "line 9 should have a point"), (text[:18], "ends before"):
        patches.write_text(bad)
        with pytest.raises(SystemExit):
            teapot_example(monkeypatch, patches, picture)
        assert cause in capsys.readouterr().err


@pytest.mark.skipif(not TEAPOT.exists(), reason="the teapot is not at hand")
def test_the_spout_and_the_handle_meet_the_body_in_three_loops():
    patches = runpy.run_path(str(EXAMPLE))["read_patches"](TEAPOT)
    found = [(a, hit) for a, b in itertools.combinations(patches, 2) for hit in lur.intersect(a, b, tolerance=1e-7)]
    assert "undecided" not in {hit.kind for _, hit in found}
    ends = np.array([a(*end[:2]) for a, hit in found if hit.kind == "curve" for end in hit.ends])
    joined = np.linalg.norm(ends[:, None] - ends, axis=2) < 1e-3
    assert (joined.sum(axis=1) == 2).all()
    curves = np.arange(len(ends)) // 2
    count, loops = connected_components(joined | (curves[:, None] == curves))
    assert sorted(np.sign(ends[loops == k, 0].mean()) for k in range(count)) == [-1, -1, 1]
