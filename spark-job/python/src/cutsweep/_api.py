"""The package's functions. Each hands its arguments to the command of the same name."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

import pandas as pd

from cutsweep import _arguments, _commands, _java, _messages, _solver, _tables
from cutsweep._arguments import Location, Study

if TYPE_CHECKING:
    from pyspark.sql import DataFrame as SparkDataFrame

JSON = "--format=json"


@overload
def solve(
    source: Study | pd.DataFrame | None = None,
    /,
    *,
    vtk: Location | None = None,
    matrix: Location | None = None,
    history: Location | None = None,
    **parameters: object,
) -> pd.DataFrame: ...


@overload
def solve(source: SparkDataFrame, /, **parameters: object) -> SparkDataFrame: ...


def solve(
    source: Study | pd.DataFrame | SparkDataFrame | None = None, /, **parameters: object
) -> pd.DataFrame | SparkDataFrame:
    """Solves cases one after another, and returns a row for each, with its orders.

    Each keyword is a parameter. A list is an axis, and params, formulas, measures and errors are
    dicts. vtk, matrix and history name where to write files, as the command's options do.

    The source may be a study, as a path or a dict. It may also be a pandas table or a Spark
    DataFrame with a case in each row, and then the result is of the same kind.
    """
    if source is None or isinstance(source, str | os.PathLike | Mapping):
        files = {name: parameters.pop(name, None) for name in ("vtk", "matrix", "history")}
        answer = _solve_study(source, _arguments.options(**files), _arguments.overrides(parameters))
        _messages.warn(answer.notes)
        return _tables.from_json_lines(answer.json_lines, answer.column_types)
    if isinstance(source, pd.DataFrame):
        solved, notes = _solve_rows(source, _axes(parameters))
        _messages.warn(notes)
        return solved
    if not type(source).__module__.startswith("pyspark.sql"):
        kind = type(source).__name__
        raise TypeError(f"solve takes a study, a pandas table or a Spark DataFrame, not a {kind}")
    from cutsweep import _spark

    return _spark.solve(source, _axes(parameters))


def _solve_study(study: Study | None, options: list[str], overrides: list[str]) -> _solver.Answer:
    command = ["solve", JSON, *options, "--"]
    if study is None:
        return _solver.ask({"arguments": [*command, *overrides]})
    with _arguments.study_file(study, "study") as path:
        return _solver.ask({"arguments": [*command, path, *overrides]})


def _axes(parameters: Mapping[str, object]) -> dict[str, list[Any]]:
    """The keywords beside a table. The solver checks their names, since a table may have any."""
    flat = _arguments.flattened(parameters)
    if flat:
        _solver.ask({"parameters": list(flat)})
    return {name: value if isinstance(value, list) else [value] for name, value in flat.items()}


def _solve_rows(
    table: pd.DataFrame, axes: Mapping[str, list[Any]]
) -> tuple[pd.DataFrame, list[str]]:
    for name, values in axes.items():
        repeated = table.iloc[pd.RangeIndex(len(table)).repeat(len(values))]
        table = repeated.assign(**{name: values * len(table)})
    rows = _arguments.plain(_tables.given_rows(table))
    answer = _solver.ask({"rows": rows, "labels": [str(label) for label in table.index]})
    results = _tables.from_json_lines(answer.json_lines, answer.column_types)
    own = [str(name).lower().partition(".")[0] not in answer.column_types for name in table.columns]
    joined = pd.concat([table.loc[:, own].reset_index(drop=True), results], axis="columns")
    return joined.set_axis(table.index), answer.notes


def run(
    study: Study,
    out: Location,
    *,
    master: str | None = None,
    case_timeout: float | str | None = None,
    retry: bool = False,
    refresh: bool = False,
    report: bool = True,
    progress: bool = True,
    **overrides: object,
) -> pd.DataFrame:
    """Solves on Spark what the directory lacks of a study, and returns its summary.

    The study is a path, or a dict with the keys of a study file. After Ctrl-C the finished cases
    are stored, and the same call goes on from there.
    """
    options = _arguments.options(
        out=out,
        master=master,
        case_timeout=case_timeout,
        retry=retry,
        refresh=refresh,
        no_report=not report,
    )
    with _arguments.study_file(study, "study") as path:
        command = ["run", *options, "--", path, *_arguments.overrides(overrides)]
        _, said = _commands.execute(command, shown=progress)
    if not progress:
        _messages.warn([line for line in said if line.startswith("warning: ") or "not ok" in line])
    return summary(out)


def cases(directory: Location) -> pd.DataFrame:
    """Every stored case of a results directory, also of a run that has not finished."""
    table, notes = _dataset(directory, "cases")
    _messages.warn(notes)
    return table


def summary(directory: Location) -> pd.DataFrame:
    """The statistics over the cuts, with one row for each problem and mesh."""
    table, notes = _dataset(directory, "summary")
    _messages.warn(notes)
    return table


def _dataset(directory: Location, name: str) -> tuple[pd.DataFrame, list[str]]:
    """Finished results on this machine are plain Parquet files. Spark reads all others."""
    location = os.fspath(directory)
    if "://" not in location and not Path(location, "manifest.json").is_file():
        raise ValueError(f"{location} holds no results: it has no manifest.json")
    has_spark = _java.find_spark() is not None
    if files := _tables.published_files(Path(location), name, need_receipt=has_spark):
        return _tables.from_parquet(files), []
    rows, notes = _commands.execute(["sql", JSON, "--", location, f"SELECT * FROM {name}"])
    return _tables.from_json_lines(rows, {}), notes


def compare(
    directory: Location,
    by: str | Sequence[str],
    *,
    measure: str | None = None,
    baseline: object = None,
    **options: object,
) -> pd.DataFrame:
    """The ratios of a measure between the values of a parameter, cut by cut.

    by names the parameter, or several that change together. Further keywords are the command's
    other options.
    """
    # False is a value here, and no switch that is off.
    value = str(baseline).lower() if isinstance(baseline, bool) else baseline
    words = _arguments.options(by=by, measure=measure, baseline=value, **options)
    rows, said = _commands.execute(["compare", JSON, *words, "--", os.fspath(directory)])
    _messages.warn([line for line in said if line.startswith("warning: ")])
    return _tables.from_json_lines(rows, {})
