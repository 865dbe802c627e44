"""Systems that carry their own bounds and inequalities."""

import pickle

import pytest

import lur

TEXT = """Variables a in [0, 10]; x[2] in [-1, 5];
Constraints a = 4; x(1)^2 = a; x(2)^2 = 1; x(1)*x(2) > 0; end"""


def test_every_copy_keeps_them(tmp_path):
    path = tmp_path / "system.mbx"
    path.write_text(TEXT)
    system = lur.System(TEXT)
    copies = [
        lur.read(path),
        pickle.loads(pickle.dumps(system)),
        lur.System(system),
        lur.System(system.equations, system.variables),
        lur.System(str(system), system.variables),
    ]
    assert copies == [system] * len(copies)
    for result in lur.solve_many([TEXT, *copies]):
        assert [float(root["x(1)"]) for root in result.roots] == [2]
    assert system != lur.System(system.equations[:3], system.variables)
    assert system.terms is None


def test_they_add_up_with_the_keywords():
    assert len(lur.solve(TEXT, bounds={"x(1)": (-9, 1)})) == len(lur.solve(TEXT, where="x(2) < 0")) == 0
    roots = pickle.loads(pickle.dumps(lur.solve(TEXT)))
    assert "1 real root within the system's inequalities" in repr(roots)
    assert len(roots.refine(200)) == 1
    assert lur.verify(roots)
    with pytest.raises(lur.InputError, match="bounds"):
        lur.represent(TEXT)


def test_members_keep_them():
    family = lur.Family(TEXT.replace("a = 4;", ""), ["x(1)", "x(2)"], parameters=["a"])
    family = pickle.loads(pickle.dumps(family))
    assert [len(lur.solve(family.at(a))) for a in (1, 4)] == [2, 1]
    assert len(pickle.loads(pickle.dumps(lur.solve(family.at(4)))).refine(200)) == 1
    with pytest.raises(lur.InputError, match="outside"):
        family.at(11)
