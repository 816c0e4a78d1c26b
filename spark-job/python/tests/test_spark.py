"""The functions that need Spark, on the real PySpark."""

import shutil
import signal
import time
from pathlib import Path

import pandas as pd
import pytest
from pyspark.sql import DataFrame, SparkSession

import cutsweep

STUDY = {
    "sweep": {
        "shape": "circle",
        "k": 1,
        "condition": True,
        "ghost_penalty": [0, 0.1],
        "params": {"radius": [0.9, 1.0]},
        "sample": {"count": 2, "shift_x": [0, 0.1]},
    }
}


def test_a_run_is_read_back_summarised_and_compared(capsys):
    summary = cutsweep.run(STUDY, "stored", sample={"count": 3})

    assert "Solved 12 cases" in capsys.readouterr().err
    assert Path("stored/report.html").is_file()
    assert list(summary["ok"]) == [3] * 4
    cases = cutsweep.cases("stored")
    worst = cases.groupby(["params.radius", "ghost_penalty"])["error_h1"].max()
    assert dict(worst) == dict(summary.set_index(worst.index.names)["error_h1_max"])
    direct = cutsweep.solve(STUDY, sample={"count": 3})
    assert set(cases.columns) == set(direct.columns)
    assert set(cases["case_id"]) == set(direct["case_id"])

    ratios = cutsweep.compare("stored", "ghost_penalty", measure="condition_number", baseline=0.1)
    pairs = cases.pivot(
        index=["params.radius", "shift_x"], columns="ghost_penalty", values="condition_number"
    )
    expected = (pairs[0] / pairs[0.1]).groupby("params.radius").median()
    assert dict(ratios.set_index("params.radius")["ratio_median"]) == pytest.approx(dict(expected))

    shutil.copytree("stored", "damaged")
    file = next(Path("damaged/cases").glob("*.parquet"))
    file.write_bytes(file.read_bytes()[:-9])
    with pytest.raises((RuntimeError, ValueError), match=file.name):
        cutsweep.cases("damaged")


def test_mistakes_raise_the_commands_message():
    with pytest.raises(ValueError, match=r"^study.*Did you mean 'penalty'"):
        cutsweep.run({"sweep": {"penalti": 1}}, "mistaken")
    with pytest.raises(ValueError, match="holds no results"):
        cutsweep.cases("mistaken")


def test_ctrl_c_ends_a_run_and_keeps_its_cases(script):
    python = script("""
import cutsweep
try:
    cutsweep.run({"sweep": {"k": 1, "sample": {"count": 10**6, "angle": [0, 1]}}}, "long")
except KeyboardInterrupt:
    print("stopped")
""")
    python.read_until("] 0%")
    while python.process.poll() is None and not any(Path("long").rglob("*.parquet")):
        time.sleep(0.1)
    [jvm] = python.children()

    python.process.send_signal(signal.SIGINT)

    assert "Interrupted" in python.read_until("stopped")
    python.wait_for_end_of(jvm)
    with pytest.warns(cutsweep.CutsweepWarning, match="unfinished"):
        assert set(cutsweep.cases("long")["params.radius"]) == {1}


def test_a_dataframe_is_solved_in_a_session_that_lacks_the_jar(monkeypatch):
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    with builder.config("spark.sql.shuffle.partitions", "2").getOrCreate() as spark:
        given = spark.sql("SELECT * FROM VALUES ('a', 0), ('b', 1) AS given (`my.label`, level)")

        solved = cutsweep.solve(given, k=1, shape="circle", params={"radius": 0.9})

        assert isinstance(solved, DataFrame)
        assert solved.sparkSession is spark
        table = pd.DataFrame(row.asDict() for row in solved.orderBy("level").collect())
        assert cutsweep.solve(solved).columns == solved.columns
    expected = cutsweep.solve(k=1, shape="circle", params={"radius": 0.9}, level=[0, 1])
    assert list(table["my.label"]) == ["a", "b"]
    assert list(table["params.radius"]) == [0.9, 0.9]
    assert list(table["case_id"]) == list(expected["case_id"])
    assert table["eoc_h1"][1] == pytest.approx(expected["eoc_h1"][1])
