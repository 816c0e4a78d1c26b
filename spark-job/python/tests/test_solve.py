import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cutsweep
from cutsweep import _solver

TORSION = {"equation": "domain", "shape": "circle", "f1": 1, "k": 3}


def test_the_version_is_that_of_the_jar():
    assert cutsweep.__version__ in _solver.ask({"arguments": ["--version"]}).json_lines


def test_lists_are_axes_and_the_orders_are_those_of_theory():
    table = cutsweep.solve(shape="circle", k=np.array([1, 2]), level=range(1, 4))

    assert table[["k", "level"]].to_numpy().tolist() == [[k, n] for k in (1, 2) for n in (1, 2, 3)]
    assert list(table.query("level == 3")["eoc_l2"]) == pytest.approx([2, 3], abs=0.2)
    assert table["unknowns"].dtype == np.int64
    assert table["condition_number"].dtype == np.float64


def test_maps_are_flat_columns_that_can_be_grouped():
    table = cutsweep.solve(**TORSION, params={"radius": [0.7, 1.1]}, shift_x=[0, 0.05])

    energies = table.groupby("params.radius")["energy"].median()
    assert dict(energies) == pytest.approx({r: math.pi * r**4 / 8 for r in (0.7, 1.1)}, rel=1e-3)
    assert not {"params", "formulas", "measured"} & set(table.columns)


def test_a_comma_in_a_formula_makes_no_list():
    table = cutsweep.solve(k=1, shape="circle", f1=["max(1, x)", "min(1, x)"], f2="max(1,2)")
    assert list(table["f1"]) == ["max(1, x)", "min(1, x)"]
    assert list(table["f2"]) == ["max(1,2)"] * 2


def test_ranges_zips_and_samples_are_dicts():
    table = cutsweep.solve(
        k=1,
        alpha_ratio={"from": 1, "to": 100, "count": 3, "scale": "log"},
        zip={"penalty": [20, 40], "ghost_penalty": [0, 0.1]},
        sample={"count": 2, "shift_x": (0, 0.1)},
    )
    assert len(table) == 12
    assert set(table["alpha_ratio"]) == {1, 10, 100}
    assert set(zip(table["penalty"], table["ghost_penalty"], strict=True)) == {(20, 0), (40, 0.1)}


def test_a_study_is_a_path_or_a_dict():
    Path("two, degrees.conf").write_text("sweep { k = [1, 2], params.radius = 0.9 }")
    from_file = cutsweep.solve(Path("two, degrees.conf"), shape="circle")
    from_dict = cutsweep.solve({"sweep": {"k": [1, 2], "params.radius": 0.9}}, shape="circle")

    assert list(from_file["case_id"]) == list(from_dict["case_id"])
    assert not list(Path().glob(".study*"))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"penalti": 3}, "Did you mean 'penalty'"),
        ({"k": 99}, "k"),
        ({"shift_x": math.nan}, "shift_x"),
        ({"level_set": "x +"}, "level_set"),
        ({"level_set": 'x"'}, "double quote"),
        ({"k": [[1, 2]]}, "one for each case"),
        ({"mesh": Path("missing.msh")}, "missing.msh"),
    ],
)
def test_bad_input_raises_the_commands_message(parameters, message):
    with pytest.raises(ValueError, match=re.escape(message)) as raised:
        cutsweep.solve(**parameters)
    assert not re.search("error: |Exception", str(raised.value))


def test_a_case_that_is_not_ok_is_a_row_and_a_warning():
    with pytest.warns(cutsweep.CutsweepWarning, match="1 of 2 cases not ok") as caught:
        table = cutsweep.solve(k=2, penalty=[0.01, 20])
    assert list(table["status"]) == ["indefinite", "ok"]
    assert caught[0].filename == __file__


def test_a_table_keeps_its_index_its_order_and_its_own_columns():
    given = pd.DataFrame(
        {"label": ["fine", "coarse", "again"], "level": [1, 0, 1], "params.radius": [np.nan] * 3},
        index=[7, 3, 3],
    )

    solved = cutsweep.solve(given, shape="circle", k=1)

    assert list(solved.index) == [7, 3, 3]
    assert list(solved["label"]) == ["fine", "coarse", "again"]
    expected = cutsweep.solve(shape="circle", k=1, level=[0, 1]).iloc[[1, 0, 1]]
    assert list(solved["error_h1"]) == list(expected["error_h1"])
    assert solved["eoc_h1"].iloc[0] == expected["eoc_h1"].iloc[0]
    again = cutsweep.solve(solved)
    assert list(again.columns) == list(solved.columns)
    assert list(again["case_id"]) == list(solved["case_id"])


def test_a_list_beside_a_table_is_an_axis():
    solved = cutsweep.solve(pd.DataFrame({"k": [1, 2]}), shift_x=[0.01, 0.02])
    assert solved[["k", "shift_x"]].to_numpy().tolist() == [
        [k, shift] for k in (1, 2) for shift in (0.01, 0.02)
    ]


def test_mistakes_in_a_table_are_named():
    with pytest.raises(ValueError, match="row b: column 'k'"):
        cutsweep.solve(pd.DataFrame({"k": [1, 1.5]}, index=["a", "b"]))
    with pytest.raises(ValueError, match="Did you mean 'level'"):
        cutsweep.solve(pd.DataFrame({"k": [1]}), levl=2)
    with pytest.warns(cutsweep.CutsweepWarning, match="Did you mean 'shift_x'"):
        cutsweep.solve(pd.DataFrame({"k": [1], "shiftx": [0.1]}))
    assert "error_h1" in cutsweep.solve(pd.DataFrame({"k": []}))
