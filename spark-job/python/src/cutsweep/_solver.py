"""The one JVM that answers every call of solve. Attached.java describes their exchange."""

import atexit
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import IO, Any, cast

from cutsweep import _java, _messages

PROGRESS = ("solved ", "wrote ")


@dataclass(frozen=True)
class Answer:
    json_lines: str
    column_types: Mapping[str, str]
    notes: list[str]


class _Jvm:
    def __init__(self) -> None:
        self.surroundings = _surroundings()
        command = _java.solver_command()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the process)
        # In a session of its own, it does not see a Ctrl-C that was meant for something else.
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=_java.environment(),
            start_new_session=True,
        )
        self._requests = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        self._column_types: dict[str, str] = {}

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def _receive(self) -> dict[str, Any]:
        # Options such as -verbose make the JVM itself write to standard output.
        for line in self._answers:
            if line.startswith(b"{") and line.endswith(b"\n"):
                return cast(dict[str, Any], json.loads(line))
        code = self._process.wait()
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").splitlines()
        said = [line for line in lines if "incubator" not in line]
        raise RuntimeError("\n".join([f"the JVM ended with exit code {code}", *said]))

    def ask(self, request: bytes) -> tuple[int, Answer]:
        self._column_types = self._column_types or self._receive()
        with contextlib.suppress(BrokenPipeError):  # _receive then says why the JVM has gone.
            self._requests.write(request + b"\n")
            self._requests.flush()
        notes = []
        while "exit" not in (message := self._receive()):
            if message["err"].startswith(PROGRESS):
                print(message["err"], file=sys.stderr)
            else:
                notes.append(message["err"])
        return message["exit"], Answer(message["out"], self._column_types, notes)

    def disown(self) -> None:
        """In a forked child, whose copy of the pipe would keep the parent's JVM alive."""
        with open(os.devnull, "r+b") as nothing:
            for pipe in (self._requests, self._answers):
                os.dup2(nothing.fileno(), pipe.fileno())

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        for stream in (self._requests, self._answers, self._log):
            with contextlib.suppress(OSError):
                stream.close()


_lock = threading.Lock()
_jvm: _Jvm | None = None


def _surroundings() -> list[str | None]:
    """What a JVM takes over when it starts, and cannot change afterwards."""
    names = ("JAVA_HOME", "SPARK_HOME", "CUTSWEEP_MEMORY", "CUTSWEEP_JAVA_OPTS", "CUTSWEEP_JARS")
    return [os.getcwd(), *map(os.environ.get, names)]


def ask(request: Mapping[str, object]) -> Answer:
    """Raises the command's error. Ctrl-C ends the JVM, and the next call starts another."""
    global _jvm
    line = json.dumps(request, allow_nan=False).encode()
    with _lock:
        if _jvm and (not _jvm.is_alive() or _jvm.surroundings != _surroundings()):
            stop()
        _jvm = _jvm or _Jvm()
        try:
            exit_code, answer = _jvm.ask(line)
        except BaseException:
            stop()
            raise
    if exit_code == 0:
        return answer
    if any("NoClassDefFoundError: org/apache/" in note for note in answer.notes):
        raise RuntimeError(_java.NO_SPARK)
    raise _messages.failure(exit_code, answer.notes)


@atexit.register
def stop() -> None:
    global _jvm
    ending, _jvm = _jvm, None
    if ending:
        ending.stop()


def _forget_in_child() -> None:
    global _jvm, _lock
    if _jvm:
        _jvm.disown()
    _jvm, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_in_child)
