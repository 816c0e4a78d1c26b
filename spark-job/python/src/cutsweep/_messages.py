"""Turns what a command says on standard error, and its exit code, into warnings and exceptions."""

import warnings
from collections.abc import Sequence

BAD_INPUT = 2


class CutsweepWarning(UserWarning):
    """What the command would have printed beside its results, such as cases that are not ok."""


def warn(lines: Sequence[str]) -> None:
    """Warns of the lines in the name of whoever called the package's function."""
    if lines:
        text = "\n".join(line.removeprefix("warning: ") for line in lines)
        warnings.warn(text, CutsweepWarning, stacklevel=3)


def failure(exit_code: int, lines: Sequence[str]) -> Exception:
    """The command's own message, from its first line of error on."""
    first = next((i for i, line in enumerate(lines) if line.startswith("error: ")), 0)
    text = "\n".join(lines[first:]).removeprefix("error: ")
    if exit_code == BAD_INPUT:
        return ValueError(text)
    return RuntimeError(text or f"the JVM ended with exit code {exit_code}")
