"""Solves a Spark DataFrame in its own session. Nothing else imports PySpark."""

from collections.abc import Mapping
from typing import Any

from py4j.protocol import Py4JJavaError  # type: ignore[import-untyped]
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.types import MapType

from cutsweep import _java

API = "org.cutsweep.spark.Cutsweep"


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _class_loader(session: Any) -> Any:
    """One that has cutsweep. A session that was started without the jar gets it now."""
    jvm = session.sparkContext._jvm
    loader = jvm.java.lang.Thread.currentThread().getContextClassLoader()
    try:
        loader.loadClass(API)
    except Py4JJavaError:
        jar = (_java.library() / "cutsweep.jar").as_uri()
        session.sparkContext._jsc.addJar(jar)
        loader = session._jsparkSession.sharedState().jarClassLoader()
        loader.addURL(jvm.java.net.URL(jar))
        jvm.java.lang.Thread.currentThread().setContextClassLoader(loader)
    return loader


def _call(session: Any, method: str, table: Any) -> Any:
    context = session.sparkContext
    [found] = [
        one for one in _class_loader(session).loadClass(API).getMethods() if one.getName() == method
    ]
    arguments = context._gateway.new_array(context._jvm.java.lang.Object, 1)
    arguments[0] = table
    return found.invoke(None, arguments)


def solve(table: DataFrame, axes: Mapping[str, list[Any]]) -> DataFrame:
    """The names of a map's entries are known only once the rows are solved, so they are cached."""
    if type(table).__module__.startswith("pyspark.sql.connect"):
        raise ValueError("Spark Connect cannot reach cutsweep's classes. Use a classic session.")
    for name, values in axes.items():
        table = table.drop(name).withColumn(name, sql.explode(sql.array(*map(sql.lit, values))))
    session = table.sparkSession
    ordered = _call(session, "withOrders", _call(session, "solve", table._jdf))
    solved = DataFrame(ordered, session).cache()

    names = solved.columns
    results = names[names.index("case_id") :]
    maps = [name for name in results if isinstance(solved.schema[name].dataType, MapType)]
    found = [sql.collect_set(sql.array_sort(sql.map_keys(name))).alias(name) for name in maps]
    [keys] = solved.agg(*found).collect()
    columns = []
    for name in names:
        if name in maps:
            entries = sorted({key for some in keys[name] for key in some})
            columns += [sql.col(name)[key].alias(f"{name}.{key}") for key in entries]
        elif name.partition(".")[0] not in maps:
            columns.append(sql.col(_quoted(name)))
    return solved.select(columns)
