"""The steps of a trip in Spark."""

from pathlib import Path

from pyspark.sql import SparkSession
from serve import serve

SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "ERROR",
    "spark.local.dir": str(Path.cwd()),
    # The queries are many and short, so the optimizing compiler would cost more than it saves.
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
    # With ANSI on, which is the default, the first overflow would end the query.
    "spark.sql.ansi.enabled": "false",
}
SOURCES = {"csv": "csv", "ndjson": "json"}

spark = SparkSession.builder.master("local[1]").config(map=SETTINGS).getOrCreate()


def read_source(files, dtype):
    seeds = spark.read.csv(files["seeds"], f"id int, note string, d int, x {dtype}", sep="\t", nullValue="\\N")
    return seeds.selectExpr("id", "string(unhex(note)) AS note", "d", "x")


def export(files, dtype, format, **_):
    read_source(files, dtype).coalesce(1).write.save("export", SOURCES[format], mode="overwrite")
    (part,) = Path("export").glob("part-*")
    part.rename(files["exported"])


def compare(files, dtype, calls, format, **_):
    source = read_source(files, dtype)
    result_types = [name for _, name in source.selectExpr(*(call["sql"] for call in calls)).dtypes]
    if dtype in ("float", "double"):
        # ceil and floor give a decimal, which has no room for a large float.
        result_types = [dtype] * len(calls)
    results = "".join(f", number{index} {name}, text{index} string" for index, name in enumerate(result_types))
    # Without `lineSep`, the CSV reader turns a CRLF inside quotes into a line feed.
    options = {"multiLine": True, "lineSep": "\n"} if format == "csv" else {}
    schema = f"id int, note string, d int, x {dtype}{results}"
    rounded = spark.read.load(files["rounded"], SOURCES[format], schema, mode="FAILFAST", **options)

    intact = set(source.collect()) & set(rounded.select(source.columns).collect())
    comparisons = ", ".join(
        f"""named_struct('mode', '{call["mode"]}', 'theirs', string({call["sql"]}), 'ours', text{index},
            'isEqual', number{index} <=> cast({call["sql"]} AS {result_types[index]}))"""
        for index, call in enumerate(calls)
    )
    mismatches = rounded.selectExpr("id", f"inline(array({comparisons}))").where("NOT (isEqual AND theirs <=> ours)")
    return {"intactRows": len(intact), "mismatches": [row.asDict() for row in mismatches.collect()]}


def version(**_):
    (java,) = spark.sql("SELECT reflect('java.lang.System', 'getProperty', 'java.version')").first()
    return f"{spark.version} on Java {java}"


serve(version=version, export=export, compare=compare)
spark.stop()
