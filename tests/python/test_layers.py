"""The package's modules import in one direction. Imports in functions and under TYPE_CHECKING count too."""

import ast
import graphlib
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parents[2] / "bindings" / "python" / "src" / "lur"

# A module may import from its own layer, as long as that makes no cycle, and from those listed before it.
LAYERS = {
    "plain values": "_errors _optional _names _numbers _digits _rounding _decimals",
    "plain records": "_results _progress _options _pickles",
    "calls into Go": "_bridge _runtime",
    "input, as requests": "_sympy _logic _assumptions _labels _polynomials _input _near _selection _bernstein",
    "arrays and splines, as requests": "_doubles _spline_input",
    "tables and pictures": "_display _plot",
    "views of one root": "_scalar _coordinate _root",
    "systems and box sets": "_answer _objects",
    "representations and families": "_representation _lur _rur _chains _array _family",
    "one system": "_executors _pieces _solve _verify",
    "many systems": "_backends _workers _many",
    "splines": "_spline_plot _spline _closest _hit _intersect",
    "public names": "__init__ compat",
}
RANKS = {module: rank for rank, modules in enumerate(LAYERS.values()) for module in modules.split()}

# Each module by its path in the package: "_root", "compat._exact", "compat.__init__".
SOURCES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): path.read_text(encoding="utf-8")
    for path in (*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.pyi"))
}


def imported_names(module, source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parents = ["lur", *module.split(".")][: -node.level] if node.level else []
            yield from (".".join(filter(None, [*parents, node.module, alias.name])) for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("import_module", "__import__")):
            yield ast.literal_eval(node.args[0])  # which refuses a computed name
        elif isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith("sys.modules"):
            yield from [ast.literal_eval(node.slice)] if isinstance(node.ctx, ast.Load) else []


def module_of(name):
    """The module that defines a dotted name below lur."""
    parts = name.split(".")[1:]
    starts = (parts[:length] for length in range(len(parts), -1, -1))
    return next(found for start in starts for end in ([], ["__init__"]) if (found := ".".join(start + end)) in SOURCES)


def imports(module, source):
    return {module_of(name) for name in imported_names(module, source) if name.split(".")[0] == "lur"}


def rank(module):
    return RANKS[module.split(".")[0]]


def test_each_module_has_one_layer():
    assert sorted(" ".join(LAYERS.values()).split()) == sorted({module.split(".")[0] for module in SOURCES})


def test_no_module_imports_a_later_layer():
    edges = [(module, other) for module, source in SOURCES.items() for other in imports(module, source)]
    assert [(module, other) for module, other in edges if rank(other) > rank(module)] == []


def test_there_is_no_cycle():
    graph = {module: imports(module, source) for module, source in SOURCES.items()}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(SOURCES)  # a CycleError lists the cycle


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("import lur", "__init__"),
        ("from lur import solve", "__init__"),
        ("from lur import compat", "compat.__init__"),
        ("import lur._solve as s", "_solve"),
        ("def f():\n    from lur import _solve", "_solve"),
        ("if TYPE_CHECKING:\n    from lur._solve import solve", "_solve"),
        ("from .._solve import solve", "_solve"),
        ("from . import _common", "compat._common"),
        ("importlib.import_module('lur._solve')", "_solve"),
        ("sys.modules['lur._solve'].solve", "_solve"),
    ],
)
def test_each_kind_of_import_is_seen(source, expected):
    assert imports("compat._exact", source) == {expected}
