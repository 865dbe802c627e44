import doctest
import importlib.metadata
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import lur

ROOT = Path(__file__).resolve().parents[2]
PYTHON = ROOT / "bindings" / "python"


def example(name, capsys):
    runpy.run_path(str(PYTHON / "examples" / f"{name}.py"), run_name="__main__")
    return capsys.readouterr().out


@pytest.mark.parametrize("page", ["python.md", "families.md", "sympy.md", "splines.md"])
def test_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / page).read_text().replace("\n```\n", "\n\n```\n")
    test = doctest.DocTestParser().get_doctest(text, {}, page, f"docs/{page}", 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted > 0 == failed


def test_docstring():
    failed, attempted = doctest.testmod(lur)
    assert attempted > 0 == failed


def test_version():
    assert lur.__version__ == importlib.metadata.version("lur-roots")
    assert f'"{lur.__version__}"' in (ROOT / "core" / "doc.go").read_text()


def test_generated_wrappers_are_current():
    assert subprocess.run([sys.executable, PYTHON / "tools" / "generate.py", "--check"], check=False).returncode == 0


def test_robot_arm(capsys):
    heading, *poses = example("robot_arm", capsys).splitlines()
    assert heading.startswith("8 poses")
    assert ["0.300", "-1.100", "1.400", "-0.600", "0.900", "2.000"] in [pose.split() for pose in poses]


def test_bezier_crossings(capsys):
    output = example("bezier_crossings", capsys)
    assert output.count("cross at") == 9
    assert "touch at (1.000000, 1.000000)" in output


def test_steady_states(capsys):
    low, _, high = example("steady_states", capsys).splitlines()
    assert low == "kinase 30.0: S2 = 0.1920"
    assert high == "kinase 90.0: S2 = 2.3547, 132.4104, 390.8312"


def test_critical_points(capsys):
    output = example("critical_points", capsys)
    assert [output.count(kind) for kind in ("minimum", "saddle", "maximum", "multiplicity 4")] == [4, 4, 1, 1]


def test_five_point_pose(capsys):
    out = example("five_point_pose", capsys)
    assert "for 1000 scenes; completeness: proved\n" in out
    assert int(out.split("\nin ")[1].split()[0]) > 900
