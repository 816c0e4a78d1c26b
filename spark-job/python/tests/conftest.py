"""The tests use the installed package, from a working directory outside the checkout."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest


@pytest.fixture(scope="session", autouse=True)
def working_directory(tmp_path_factory):
    """One for all tests, since the JVM starts again when it changes."""
    directory = tmp_path_factory.mktemp("work é")
    before = Path.cwd()
    os.chdir(directory)
    yield directory
    os.chdir(before)


class Script:
    """Another Python process, whose JVMs a test can watch."""

    def __init__(self, code, **environment):
        self.process = subprocess.Popen(
            [sys.executable, "-u", "-c", code],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=os.environ | environment,
        )

    def read_until(self, text):
        said = ""
        while text not in said:
            letter = self.process.stdout.read(1)
            assert letter, said
            said += letter
        return said

    def children(self):
        command = ["ps", "-o", "pid=", "--ppid", str(self.process.pid)]
        return [int(pid) for pid in subprocess.run(command, capture_output=True).stdout.split()]

    @staticmethod
    def wait_for_end_of(pid):
        for _ in range(1200):
            state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True)
            if state.stdout.strip()[:1] in (b"", b"Z"):
                return
            time.sleep(0.1)
        pytest.fail(f"process {pid} was left behind")


@pytest.fixture
def script():
    started = []

    def start(code, **environment):
        started.append(Script(code, **environment))
        return started[-1]

    yield start
    for one in started:
        one.process.kill()
        one.process.communicate()
