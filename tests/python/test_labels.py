"""Whatever carries labels is matched by label, or refused."""

import ctypes
import dataclasses
import sqlite3
from collections import namedtuple
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest
import sympy

import lur
from lur import compat

FAMILY = lur.Family("x = a - 2*b", parameters="a, b")
COLUMNS = {"b": [1.0, 2.0], "a": [10.0, 30.0]}  # square, so that a transposed reading would pass unseen
TABLE = pd.DataFrame(COLUMNS, index=["first", "second"])
UNLABELLED = pd.DataFrame([[10, 1], [30, 2]])
RECORDS = TABLE.to_records(index=False)
Row = namedtuple("Row", "b a")
Data = dataclasses.make_dataclass("Data", ["b", "a"])


def kind(value):
    return type(value).__name__


def value_at(row, family=FAMILY):
    return lur.solve(family.at(row))[0]["x"].rational()


def values_of(table, family=FAMILY, **keywords):
    return [
        result.error or result.roots[0]["x"].rational() for result in lur.solve_many(table, family=family, **keywords)
    ]


def database_row():
    connection = sqlite3.connect(":memory:")
    connection.row_factory = sqlite3.Row
    return connection.execute("select 1 as b, 10 as a").fetchone()


@pytest.mark.parametrize(
    "row",
    [
        pd.Series({"b": 1.0, "a": 10.0}),
        pd.Series({sympy.Symbol("b"): 1, sympy.Symbol("a"): 10}),
        next(TABLE.iterrows()),
        next(TABLE.iterrows())[1],
        next(TABLE.itertuples()),
        next(TABLE.itertuples(index=False)),
        RECORDS[0],
        Row(1, 10),
        Data(1, 10),
        MappingProxyType({"b": 1, "a": 10}),
        {"b": 1, "a": 10}.items(),
        sympy.Dict({"b": 1, "a": 10}),
        database_row(),
        # These have no labels.
        pd.Series([10, 1]),
        pd.Series([0, 10, 1])[1:],
        {"a": 10, "b": 1}.values(),
        iter([10, 1]),
        sympy.Tuple(10, 1),
    ],
    ids=kind,
)
def test_rows(row):
    assert value_at(row) == 8


@pytest.mark.parametrize(
    "row",
    [
        pd.Series({"u": 10, "v": 1}),
        pd.Series([1, 10], index=[1, 0]),
        pd.Series([1, 10, 3], index=["b", "a", "a"]),
        pd.Series({"b": 1, "a": 10, "c": 0}),
        pd.Series([10, 30], name="a"),
        namedtuple("Other", "u v")(10, 1),
        next(TABLE.rename(columns={"a": " a"}).itertuples(index=False)),
        next(TABLE.set_index("b").itertuples()),
        next(TABLE.add_suffix(" [m]").itertuples()),
        UNLABELLED,
        RECORDS,
        frozenset({10, 1}),
        sympy.FiniteSet(10, 1),
        {10: "a", 1: "b"}.keys(),
    ],
    ids=kind,
)
def test_rows_that_are_refused(row):
    with pytest.raises(lur.InputError):
        FAMILY.at(row)
    with pytest.raises(lur.InputError):
        lur.Family("x = a - 2*b", parameters="a, b", typical=row)


def test_labels_that_cannot_be_fields():
    family, table = lur.Family("x = a[1] - 2*a[2]", parameters="a[1], a[2]"), TABLE.set_axis(["a[2]", "a[1]"], axis=1)
    assert values_of(table, family) == [8, 26]
    for index in False, True:
        with pytest.raises(lur.InputError, match="lost labels"):
            family.at(next(table.itertuples(index=index)))


def test_a_row_that_may_have_lost_all_labels_is_read_with_a_warning():
    with pytest.warns(RuntimeWarning, match="by position"):
        assert value_at(next(UNLABELLED.itertuples(index=False))) == 8


def test_groups_are_no_rows():
    assert [type(error) for error in values_of(TABLE.groupby("a"))] == [lur.InputError] * 2


def test_a_row_is_no_column():
    with pytest.raises(lur.InputError):
        lur.solve_many(TABLE.iloc[0], family=lur.Family("x = a", parameters="a"))


def test_labels_that_are_also_attributes():
    family = lur.Family("x = ndim - 2*name + Index", parameters="ndim, name, Index")
    assert value_at(pd.Series({"Index": 0, "name": 1, "ndim": 10}), family) == 8
    assert value_at(namedtuple("Row", "Index name ndim")(100, 1, 10), family) == 108


@pytest.mark.parametrize(
    "table",
    [
        TABLE,
        UNLABELLED,
        RECORDS,
        COLUMNS,
        Row(**COLUMNS),
        Data(**COLUMNS),
        pd.Series(COLUMNS),
        dict(TABLE),
        TABLE.to_dict("records"),
        TABLE.itertuples(),
        TABLE.iterrows(),
        [row for _, row in TABLE.iterrows()],
        pd.Series({"first": (10, 1), "second": (30, 2)}),
    ],
    ids=kind,
)
def test_tables(table):
    assert values_of(table) == [8, 26]


def test_a_table_on_an_executor_and_with_progress():
    reports = []
    with ThreadPoolExecutor(1) as executor:
        assert values_of(TABLE, executor=executor, progress=reports.append) == [8, 26]
    assert (reports[-1].done, reports[-1].total) == (2, 2)


def test_each_column_keeps_its_type():
    assert values_of(pd.DataFrame({"b": [0.25], "a": [2**60 + 1]})) == [2**60 + Fraction(1, 2)]


def test_a_gap_is_the_error_of_its_row():
    first, second = values_of(pd.DataFrame({"b": pd.array([None, 2], dtype="Int64"), "a": [10, 30]}))
    assert (type(first), second) == (lur.InputError, 26)


def test_a_column_serves_one_parameter():
    assert values_of(TABLE["a"], lur.Family("x = 2*c", parameters="c")) == [20, 60]


@pytest.mark.parametrize(
    "table",
    [
        TABLE.rename(columns={"a": "c"}),
        TABLE.assign(c=0),
        TABLE.T,
        pd.DataFrame(COLUMNS).T,
        {"b": [1, 2], "a": [10]},
        {"b": 1, "a": 10},
        {"b": TABLE["b"], "a": TABLE["a"][::-1]},
        TABLE.to_dict(),
    ],
    ids=kind,
)
def test_tables_that_are_refused(table):
    with pytest.raises(lur.InputError):
        lur.solve_many(table, family=FAMILY)


def test_polars():
    table = pytest.importorskip("polars").DataFrame(COLUMNS)
    assert values_of(table) == values_of(table.to_struct()) == values_of(table.to_dict()) == [8, 26]
    assert [type(error) for error in values_of(table.get_columns())] == [lur.InputError] * 2


def test_arrow():
    table = pytest.importorskip("pyarrow").table(COLUMNS)
    assert values_of(table) == values_of(table.to_batches()[0]) == values_of(table.to_struct_array()) == [8, 26]
    assert values_of(table["a"], lur.Family("x = c", parameters="c")) == [10, 30]


def test_xarray():
    xarray = pytest.importorskip("xarray")
    array, columns = xarray.DataArray(pd.DataFrame(COLUMNS)), TABLE.to_xarray()
    assert values_of(array) == values_of(columns) == values_of(xarray.DataArray(UNLABELLED.to_numpy())) == [8, 26]
    assert value_at(array[0]) == value_at(columns.isel(index=0)) == 8
    for table in array.T, xarray.Dataset({"b": ("i", [1, 2]), "a": ("j", [10, 30])}):
        with pytest.raises(lur.InputError):
            lur.solve_many(table, family=FAMILY)
    with pytest.raises(lur.InputError, match="labels"):
        lur.System.from_bernstein([xarray.DataArray([[0, 1], [2, 3]], dims=("t", "s"))], "s, t")


@pytest.mark.parametrize(
    "call",
    [
        lur.solve,
        lur.solve_many,
        lur.System.from_bernstein,
        lambda table: lur.solve("x = 1", where=table),
        lambda table: lur.solve("x = 1", bounds=table),
        compat.solve_poly_system,
        compat.intervals,
    ],
)
def test_the_names_of_columns_are_not_data(call):
    for name in "x", "x > 0":
        with pytest.raises(lur.InputError):
            call(pd.DataFrame({name: ["x - 1", "x - 2"]}))


def test_labels_that_only_name_equations_do_no_harm():
    equations = pd.Series({"second": "y = 2", "first": "x = 1"})
    assert lur.solve(equations, dict.fromkeys("yx").keys()).to_numpy().tolist() == [[2, 1]]


@pytest.mark.parametrize(
    "bounds",
    [
        {"x": namedtuple("Ends", "hi lo")(0, None)},
        {"x": pd.Series({"max": 0, "min": -np.inf})},
        {"x": {"upper": 0, "lower": None}},
        {"x": namedtuple("Ends", "xmax xmin")(0, -5)},
        {"x": namedtuple("Ends", "Stop Start")(0, -5)},
        {"x": pd.Series([-5, 0]).quantile([0.95, 0.05])},
        {"x": pd.Series([-5, 0])},
        {"x": sympy.Matrix([-5, 0])},
        {"x": (ctypes.c_double * 2)(-5, 0)},
        pd.Series({"y": (None, None), "x": (None, 0)}),
    ],
)
def test_bounds(bounds):
    assert lur.solve("x^2 = 1, y = 3", bounds=bounds).to_numpy().tolist() == [[-1, 3]]


def test_ends_with_other_labels_are_refused():
    with pytest.raises(lur.InputError, match="centre"):
        lur.solve("x^2 = 1", bounds={"x": namedtuple("Ball", "centre radius")(0, 2)})


@pytest.mark.parametrize("sides", [pd.Series, dict, lambda sides: Row(**sides)])
def test_the_box_of_patches(sides):
    patches = [[[-1, -1], [1, 1]], pd.DataFrame([[-1, 1], [-1, 1]])]
    system = lur.System.from_bernstein(patches, "a, b", sides({"b": (0, 2), "a": (0, 20)}))
    assert system == lur.System("a = 10, b = 1")


def test_exponents():
    assert lur.System({Row(b=1, a=2): 1, (0, 0): -3}, "a, b") == lur.System("a^2 b = 3")
    assert lur.System({Row(b=1, a=2): 1, (0, 0): -3}) == lur.System("x1 x2^2 = 3")
    with pytest.raises(lur.InputError):
        lur.System({Row(b=1, a=2): 1, (0, 0): -3}, "a, c")


@pytest.mark.parametrize(
    "read",
    [
        lambda numbers: lur.represent("x = 1, y = 2, z = 3", weights=numbers).s,
        lambda numbers: lur.System.from_bernstein([numbers]),
        lambda numbers: lur.System.from_bernstein([[numbers, [1, 5]]]),
        lambda numbers: compat.roots(numbers).tolist(),
    ],
)
def test_places_without_names_take_no_labels(read):
    assert read(pd.Series([1, 2])) == read([1, 2])
    for numbers in (
        pd.Series({2: 2, 0: 1}),
        pd.Series({"b": 1, "a": 2}),
        Row(1, 2),
        RECORDS,
        TABLE,
        {1: 3, 2: 4},
        {1, 2},
    ):
        with pytest.raises(lur.InputError):
            read(numbers)


def test_pandas_is_not_imported(script):
    assert script("lur.Family('x = a', parameters='a').at([1]); print('pandas' in sys.modules)") == "False"
