"""Finds Java and Spark, and makes the command lines that start them."""

import importlib.metadata
import importlib.util
import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

ENTRY_POINT = "org.cutsweep.spark.cli.Attached"
OLDEST_JAVA = 17
NO_SPARK = (
    "this needs Spark, and there is none. Install PySpark (pip install pyspark), set SPARK_HOME, "
    "or put the directory deploy of cutsweep's archive on the PATH."
)


def library() -> Path:
    """The package's own jars and settings. An editable install keeps them apart from the source."""
    beside = Path(__file__).with_name("lib")
    if beside.is_dir():
        return beside
    try:
        return Path(str(importlib.metadata.distribution("cutsweep").locate_file("cutsweep/lib")))
    except importlib.metadata.PackageNotFoundError:
        raise RuntimeError("cutsweep's jars are missing. Install the package with pip.") from None


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    advice = f"Install a JDK, version {OLDEST_JAVA} or later, or set JAVA_HOME to one."
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise RuntimeError(f"cannot find java {where}. {advice}")
    version = _major_version(java)
    if version is None:
        raise RuntimeError(f"{java} does not start. {advice}")
    if version < OLDEST_JAVA:
        raise RuntimeError(f"{java} is Java {version}, which is too old. {advice}")
    return java


@cache
def _major_version(java: str) -> int | None:
    answer = subprocess.run([java, "-version"], capture_output=True, text=True, check=False)
    found = re.search(r'version "(?:1\.)?(\d+)', answer.stderr)
    return int(found[1]) if found else None


def _spark_homes() -> Iterator[Path]:
    if home := os.environ.get("SPARK_HOME"):
        yield Path(home)
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark and pyspark.origin:
        yield Path(pyspark.origin).parent
    for home_of_cutsweep in _archives():
        yield home_of_cutsweep / "lib" / "spark"
        yield home_of_cutsweep / "spark-job" / "target" / "spark"


def _archives() -> Iterator[Path]:
    """The archive or checkout whose launcher is on the PATH, and that of the install."""
    if launcher := shutil.which("cutsweep"):
        yield Path(launcher).resolve().parent.parent
    for installed in importlib.metadata.distributions(name="cutsweep"):
        origin = urlparse(json.loads(installed.read_text("direct_url.json") or "{}").get("url", ""))
        if origin.scheme == "file":
            source = Path(url2pathname(origin.path))
            yield from [source, *source.parents][:3]


def find_spark() -> Path | None:
    """The first Spark of SPARK_HOME, PySpark and the archive."""
    return next((home for home in _spark_homes() if any(home.glob("jars/spark-sql_*.jar"))), None)


def _extra_class_path() -> list[str]:
    named = [entry for entry in os.environ.get("CUTSWEEP_JARS", "").split(os.pathsep) if entry]
    jars = [os.path.join(entry, "*") if os.path.isdir(entry) else entry for entry in named]
    return jars + [entry for entry in [os.environ.get("HADOOP_CONF_DIR")] if entry]


def _java(class_path: Sequence[Path]) -> list[str]:
    """As deploy/cutsweep starts the JVM, and with the same environment variables."""
    own = os.environ.get("CUTSWEEP_JAVA_OPTS", "").split()
    inherited = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")]
    memory = os.environ.get("CUTSWEEP_MEMORY", "")
    size = re.fullmatch(r"(\d+[mgt])b?", memory, re.IGNORECASE)
    if memory and not size:
        raise ValueError(f"CUTSWEEP_MEMORY must be a size such as 8g or 1500m, not {memory}")
    # The JVM refuses to start with two collectors.
    has_collector = re.search(r"\+Use\w+GC", " ".join(own + inherited))
    return [
        find_java(),
        f"@{library() / 'jvm.options'}",
        "--add-modules=jdk.incubator.vector",
        "-Dfile.encoding=UTF-8",
        f"-Dlog4j2.configurationFile={(library() / 'log4j2.properties').as_uri()}",
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        f"-Xmx{size[1]}" if size else "-XX:MaxRAMPercentage=60",
        *([] if has_collector else ["-XX:+UseParallelGC"]),
        "-Dcutsweep.terminal=true",
        *own,
        "-cp",
        os.pathsep.join([*map(str, class_path), *_extra_class_path()]),
    ]


def solver_command() -> list[str]:
    """Spark's jars come last, if there are any. Only Parquet tables and URIs load them."""
    spark = find_spark()
    optional = [spark / "jars" / "*"] if spark else []
    class_path = [library() / "cutsweep.jar", library() / "solve" / "*", *optional]
    return [*_java(class_path), ENTRY_POINT]


def spark_command(arguments: Sequence[str]) -> list[str]:
    spark = find_spark()
    if spark is None:
        raise RuntimeError(NO_SPARK)
    submit = ["org.apache.spark.deploy.SparkSubmit", "--class", ENTRY_POINT]
    return [*_java([spark / "jars" / "*"]), *submit, str(library() / "cutsweep.jar"), *arguments]


def environment(arguments: Sequence[str] = ()) -> dict[str, str]:
    """Spark listens on loopback alone, unless executors on other machines must reach the driver."""
    variables = {k: v for k, v in os.environ.items() if k not in ("MASTER", "SPARK_REMOTE")}
    given = " ".join([*arguments, variables.get("CUTSWEEP_JAVA_OPTS", "")])
    if not re.search(r"spark://(?!localhost:|127\.0\.0\.1:)", given):
        variables["SPARK_LOCAL_IP"] = "127.0.0.1"
    # In an ASCII locale the JVM cannot open a file with an accent in its name.
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    if locale in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables
