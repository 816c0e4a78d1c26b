"""The JVM's life, seen from outside."""

import signal

import pytest

import cutsweep

# It names each file that it writes, and would take many minutes.
ENDLESS = "cutsweep.solve(k=2, sample={'count': 90_000, 'shift_x': [0, 0.2]}, vtk='endless')"

WITHOUT_SPARK = """
import cutsweep
from cutsweep import _java
_java.find_spark = lambda: None
"""


def test_calls_share_one_jvm_which_ctrl_c_ends(script):
    python = script(f"""
import cutsweep, time
try:
    cutsweep.solve(k=1)
    print("first")
    {ENDLESS}
except KeyboardInterrupt:
    print("interrupted", cutsweep.solve(k=1)["status"][0], "again")
try:
    time.sleep(600)
except KeyboardInterrupt:
    print("leaving")
""")
    python.read_until("first")
    [jvm] = python.children()
    python.read_until("wrote")
    assert python.children() == [jvm]

    python.process.send_signal(signal.SIGINT)
    python.read_until("interrupted ok again")
    python.wait_for_end_of(jvm)

    [next_jvm] = python.children()
    python.process.send_signal(signal.SIGINT)
    python.process.wait()
    python.wait_for_end_of(next_jvm)


def test_the_jvm_ends_within_a_solve_when_python_is_killed(script):
    python = script(f"import cutsweep; {ENDLESS}")
    python.read_until("wrote")
    [jvm] = python.children()

    python.process.kill()

    python.wait_for_end_of(jvm)


def test_a_forked_worker_has_a_jvm_of_its_own(script):
    python = script("""
import cutsweep, multiprocessing
def unknowns(k):
    return int(cutsweep.solve(k=k)["unknowns"][0])
before = unknowns(1)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print("same:", pool.apply(unknowns, [1]) == before == unknowns(1), "end")
""")
    assert "same: True" in python.read_until("end")


def test_solve_needs_no_spark_and_run_says_that_it_does(script):
    python = script(f"""{WITHOUT_SPARK}
search = {{"maximize": "error_h1", "budget": 8, "shift_x": [0, 0.1]}}
print("rows:", len(cutsweep.solve(k=1, search=search)))
print(cutsweep.solve(k=1, sample={{"count": 1, "angle": [0, 1]}}, vtk="v", matrix="m").status[0])
for call in (lambda: cutsweep.solve(kk=1), lambda: cutsweep.run({{"sweep": {{}}}}, "nowhere")):
    try:
        call()
    except (ValueError, RuntimeError) as error:
        print(repr(error))
print("the end")
""")
    said = python.read_until("the end")
    assert "rows: 1" in said
    assert "\nok\n" in said
    assert "Did you mean 'k'" in said
    assert "RuntimeError" in said
    assert "pip install pyspark" in said


def test_a_missing_jdk_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match=r"cannot find java in JAVA_HOME.*Install a JDK"):
        cutsweep.solve(k=1)

    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n")
    java.chmod(0o755)
    with pytest.raises(RuntimeError, match="is Java 8, which is too old"):
        cutsweep.solve(k=1)


def test_a_jvm_that_cannot_start_says_why(monkeypatch):
    monkeypatch.setenv("CUTSWEEP_JAVA_OPTS", "-Xmxlots")
    with pytest.raises(RuntimeError, match="-Xmxlots"):
        cutsweep.solve(k=1)
