"""Runs a command that needs Spark, in a JVM of its own."""

import io
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from typing import cast

from cutsweep import _java, _messages

ERASE_LINE = "\r\x1b[K"
SECONDS_TO_STORE = 60


class _Console:
    """Shows a command's standard error. A notebook obeys a carriage return, but erases no line."""

    def __init__(self, shown: bool) -> None:
        self.lines: list[str] = []
        self._shown = shown
        self._open = b""
        self._width = 0

    def add(self, chunk: bytes) -> None:
        *whole, self._open = (self._open + chunk).split(b"\n")
        for line in map(self._visible, whole):
            if "incubator" not in line:
                self.lines.append(line)
                if not any(said.startswith("error: ") for said in self.lines):
                    self._draw(line, "\n")
        _, erased, rest = self._open.rpartition(ERASE_LINE.encode())
        if erased:
            self._open = erased + rest
            self._draw(self._visible(rest), "")

    @staticmethod
    def _visible(line: bytes) -> str:
        return line.decode(errors="replace").rpartition(ERASE_LINE)[2].rstrip()

    def _draw(self, text: str, end: str) -> None:
        if self._shown:
            start = "\r" if self._width else ""
            print(start + text.ljust(self._width), end=end, file=sys.stderr, flush=True)
        self._width = 0 if end else max(self._width, len(text))


def execute(arguments: Sequence[str], *, shown: bool = False) -> tuple[str, list[str]]:
    """Standard output and the lines of standard error. Raises the command's error."""
    console = _Console(shown)
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(
            _java.spark_command(arguments),
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.PIPE,
            env=_java.environment(arguments),
            start_new_session=True,
        ) as process,
    ):
        try:
            while chunk := cast(io.BufferedReader, process.stderr).read1():
                console.add(chunk)
            process.wait()
        except BaseException:
            _interrupt(process, console)
            raise
        if process.returncode != 0:
            raise _messages.failure(process.returncode, console.lines)
        output.seek(0)
        return output.read().decode(), console.lines


def _interrupt(process: "subprocess.Popen[bytes]", console: _Console) -> None:
    """A run stores its finished cases when its input closes. A second Ctrl-C kills it."""
    try:
        console.add(process.communicate(timeout=SECONDS_TO_STORE)[1])
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
