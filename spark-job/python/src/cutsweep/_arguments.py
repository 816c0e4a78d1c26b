"""Writes Python's values as the command line and study files spell them. It knows no parameter."""

import contextlib
import json
import math
import numbers
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

Location: TypeAlias = str | os.PathLike[str]
Study: TypeAlias = Location | Mapping[str, Any]

# These take their text as it is, and never as a list.
VERBATIM = ("name", "table")


def plain(value: object) -> Any:
    """The value in JSON's own types, from NumPy's, pandas' and Python's."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        return float(value) if math.isfinite(value) else str(float(value))
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return {str(key): plain(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, Iterable):
        return [plain(item) for item in value]
    return str(value)


def is_nested(name: str, value: object) -> bool:
    """Whether a value holds settings by name, as params and sample do, and is no range or zip."""
    return isinstance(value, dict) and name != "zip" and not {"from", "to"} <= value.keys()


def flattened(parameters: Mapping[str, object]) -> dict[str, Any]:
    """With params.radius for params={"radius": ...}, and without those that are None."""
    flat: dict[str, Any] = {}
    for name, value in plain(parameters).items():
        if is_nested(name, value):
            flat |= {f"{name}.{key}": entry for key, entry in value.items()}
        else:
            flat[name] = value
    return flat


def _text(name: str, value: Any) -> str:
    if isinstance(value, str):
        if '"' in value:
            raise ValueError(f"{name}: a value cannot hold a double quote: {value}")
        return f'"{value}"' if "," in value or value.startswith(("[", "{")) else value
    if not isinstance(value, list):
        return json.dumps(value)
    if any(item is None or isinstance(item, list | dict) for item in value):
        raise ValueError(f"{name}: a list holds numbers or texts, one for each case, not {value}")
    # The space tells 0, 5 from a decimal comma. Before a formula it would become part of that.
    separator = "," if any(isinstance(item, str) for item in value) else ", "
    return separator.join(_text(name, item) for item in value) or "[]"


def overrides(parameters: Mapping[str, object]) -> list[str]:
    return [
        f"{name}={value if name in VERBATIM else _text(name, value)}"
        for name, value in flattened(parameters).items()
    ]


def options(**given: object) -> list[str]:
    """--case-timeout=90 for case_timeout=90, and --retry for retry=True."""
    words = []
    for name, value in given.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            items = plain(value if isinstance(value, list | tuple) else [value])
            texts = (item if isinstance(item, str) else json.dumps(item) for item in items)
            words.append(f"{flag}={','.join(texts)}")
    return words


@contextlib.contextmanager
def study_file(study: Study, name: str) -> Iterator[str]:
    """A path for the study. A dict is saved in the working directory, where its paths start."""
    if not isinstance(study, Mapping):
        yield os.fspath(study)
        return
    directory = "." if os.access(".", os.W_OK) else None
    handle, path = tempfile.mkstemp(prefix=".study-", suffix=".json", dir=directory)
    try:
        with open(handle, "w", encoding="utf-8") as file:
            json.dump({"name": name} | plain(study), file, indent=2, ensure_ascii=False)
        yield path
    except ValueError as mistake:
        raise ValueError(str(mistake).replace(path, "study")) from None
    finally:
        Path(path).unlink()
