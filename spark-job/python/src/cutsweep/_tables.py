"""Makes pandas tables of results, with a column such as params.radius for each entry of a map."""

import json
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, cast

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

NUMBERS = ("real", "integer", "long")


def from_json_lines(lines: str, column_types: Mapping[str, str]) -> pd.DataFrame:
    """The types tell what a column is that has only nulls. A missing number is NaN."""
    rows = [json.loads(line) for line in lines.splitlines()]
    columns: dict[str, Any] = {}
    for name in rows[0] if rows else column_types:
        values = [row[name] for row in rows]
        kind = column_types.get(name, "")
        if kind.endswith("_map") or any(isinstance(value, dict) for value in values):
            for key in sorted({key for value in values if value for key in value}):
                entries = [value.get(key) if value else None for value in values]
                columns[f"{name}.{key}"] = _column(entries, "")
        else:
            columns[name] = _column(values, kind)
    return pd.DataFrame(columns)


def _column(values: list[Any], kind: str) -> Any:
    present = [value for value in values if value is not None]
    if kind in NUMBERS or (not kind and all(type(value) in (int, float) for value in present)):
        whole = kind != "real" and all(isinstance(value, int) for value in values)
        return np.array(values, dtype=np.int64 if whole else np.float64)
    return values


def from_parquet(files: list[Path]) -> pd.DataFrame:
    table = pa.concat_tables(
        [pq.ParquetFile(file, page_checksum_verification=True).read() for file in files],
        promote_options="default",
    )
    columns = {}
    for name, values in zip(table.column_names, table.columns, strict=True):
        if pa.types.is_map(values.type):
            keys = {key for chunk in values.chunks for key in chunk.keys.unique().to_pylist()}
            for key in sorted(keys):
                columns[f"{name}.{key}"] = pc.map_lookup(values, key, "first").to_pandas()
        elif pa.types.is_list(values.type):
            columns[name] = pd.Series(values.to_pylist(), dtype=object)
        else:
            columns[name] = values.to_pandas()
    return pd.DataFrame(columns)


def published_files(directory: Path, dataset: str, *, need_receipt: bool) -> list[Path]:
    """The files of a dataset, or none unless a finished run has left all its rows in them.

    A run's receipt has the name, length and CRC-32 of each file. Releases 1 and 2 left none.
    """
    if any((directory / "_cutsweep" / "journal").rglob("*.parquet")):
        return []
    files = sorted((directory / dataset).glob("[!._]*.parquet"))
    receipt = directory / "_cutsweep" / "published.txt"
    if not receipt.is_file():
        return [] if need_receipt else files
    listed = {line for line in receipt.read_text().splitlines() if line.startswith(dataset + "/")}
    found = {
        f"{dataset}/{file.name} {file.stat().st_size} {zlib.crc32(file.read_bytes())}"
        for file in files
    }
    return files if found == listed else []


def given_rows(table: pd.DataFrame) -> list[dict[str, object]]:
    """Each row by column name. A gap is left out, and so takes the default."""
    if not table.columns.is_unique:
        twice = table.columns[table.columns.duplicated()][0]
        raise ValueError(f"the table has two columns named {twice}")
    names = [str(name) for name in table.columns]
    cells = table.astype(object).to_numpy()
    present = cast("np.ndarray[Any, Any]", table.notna().to_numpy())
    return [
        {name: cell for name, cell, is_set in zip(names, row, flags, strict=True) if is_set}
        for row, flags in zip(cells, present, strict=True)
    ]
