"""Runs the recipe of docs/cluster.md, as it is printed, on a Spark master and two workers on loopback.

test.sh starts this in a folder that holds roundx.cjs.
"""

import os
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pyspark
from pyspark.sql import SparkSession
from pyspark.sql import functions as F

PAGE = Path(__file__).parents[2] / "docs/cluster.md"
SPARK_HOME = Path(pyspark.__file__).parent
LOOPBACK = "127.0.0.1"
SETTINGS = {
    "spark.driver.host": LOOPBACK,
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.master.rest.enabled": "false",
    "spark.local.dir": os.getcwd(),
    # Until 1911, Paris was 9 minutes and 21 seconds ahead of UTC.
    "spark.sql.session.timeZone": "Europe/Paris",
    "spark.sql.timeType.enabled": "true",
    "spark.sql.geospatial.enabled": "true",
}
NOTE = 'a\t2.555\n"é€😀" \\N \\'
CARRIED = r"""
    null; true; -128Y; 32767S; -2147483648; 9223372036854775807L
    float(0.1); float('NaN'); double('-0.0'); double('-Infinity'); 4.9e-324; 1.7976931348623157e308
    0.00000000000000000000000000000000000001BD; 99999999999999999999999999999999999999BD
    ''; 'a\u0000\r\u2028'; cast('a' AS char(3)); cast('a' AS varchar(3)); 'a' COLLATE utf8_lcase; x''; x'00ff'
    date'1582-10-10'; date'-0044-03-15'; date'+12345-01-01'
    timestamp'1900-01-01 00:00:00'; timestamp'-0044-03-15 00:00:00'; timestamp'+12345-01-01 00:00:00'
    timestamp'2023-10-29 02:30:00.000001+01:00'; timestamp_ntz'2023-03-26 02:30:00.000001'
    interval '-1-2' year to month; interval '-1 02:03:04.000005' day to second; make_interval(1, 2, 3, 4, 5, 6, 7.000001)
    array(); array(1, null); map('a', null, '', 1); struct(); named_struct('price', 2.675, 'none', null)
"""
POINT = "x'0101000000000000000000f03f0000000000000040'"
REFUSED = {
    "map(1, 'a')": "INVALID_JSON_MAP_KEY_TYPE",
    "time'12:34:56'": "TimeType",
    f"st_geomfromwkb({POINT})": "GeometryType",
    f"st_geogfromwkb({POINT})": "GeographyType",
}
# A value, how to look at it afterwards, and what it has become.
CHANGED = [
    ("cast(date'2020-01-01' AS variant)", "schema_of_variant(x)", "STRING"),
    ("cast(1.5D AS variant)", "schema_of_variant(x)", "DECIMAL(2,1)"),
    ("cast(x'ff' AS string)", "x", "\ufffd"),
    ("named_struct('a', 1, 'a', 2)", "string(x)", "{null, 2}"),
]


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not (result := condition()):
        assert time.monotonic() < deadline, "still waiting after five minutes"
        time.sleep(0.05)
    return result


@contextmanager
def daemon(log, name, *arguments):
    """A master or a worker, in a process group that its executors share. Its status page cannot be turned off."""
    command = [SPARK_HOME / "bin/spark-class", f"org.apache.spark.deploy.{name}"]
    on_loopback = ["--host", LOOPBACK, "--port", "0", "--webui-port", "0", "--properties-file", "spark.conf"]
    with open(log, "w") as file:
        process = subprocess.Popen([*command, *on_loopback, *arguments], stdout=file, stderr=file, process_group=0)
    try:
        yield process
    finally:
        kill(process)


def kill(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def start_cluster(stack):
    """Returns a session, and the workers' processes."""
    os.environ.update(SPARK_HOME=str(SPARK_HOME), PYSPARK_PYTHON=sys.executable)
    os.environ.update(SPARK_LOCAL_IP=LOOPBACK, SPARK_LOCAL_HOSTNAME=LOOPBACK)
    # Six short-lived JVMs share the machine, so the optimizing compiler would cost more than it saves.
    os.environ.update(JAVA_TOOL_OPTIONS="-XX:TieredStopAtLevel=1")
    Path("spark.conf").write_text("".join(f"{name} {value}\n" for name, value in SETTINGS.items()))
    stack.enter_context(daemon("master.out", "master.Master"))
    url = wait_for(lambda: re.search(r"master at (spark://\S+)\n", Path("master.out").read_text()))[1]
    workers = [
        stack.enter_context(daemon(f"{name}.out", "worker.Worker", "--cores", "1", "--work-dir", name, url))
        for name in ("first", "second")
    ]
    return stack.enter_context(SparkSession.builder.master(url).config(map=SETTINGS).getOrCreate()), workers


def make_orders(spark, rows, parts):
    """One price in ten is a tie. The first part has no prices at all, and the other columns are easy to damage."""
    return spark.range(rows, numPartitions=parts).select(
        "id",
        F.expr(f"if(id < {rows / parts}, null, (id * 7919 % 2000003 - 1000000) / 1000)").alias("price"),
        F.lit(NOTE).alias("note"),
        F.expr("timestamp_micros(1700000000000001 + id)").alias("time"),
        F.expr("cast(timestamp_micros(1700000000000001 + id) AS timestamp_ntz)").alias("local_time"),
        F.expr("named_struct('rate', id / 7, 'odd', array(double('NaN'), null), 'bytes', x'00ff')").alias("more"),
    )


def run_recipe(spark, orders):
    (recipe,) = re.findall(r"^```python\n(.*?)^```", PAGE.read_text(), re.M | re.S)
    names = {"spark": spark, "orders": orders}
    exec(recipe, names)
    return names["rounded"]


def with_bround(orders):
    return orders.withColumn("price", F.bround("price", 2).cast(orders.schema["price"].dataType))


def assert_same(rounded, expected):
    assert rounded.dtypes == expected.dtypes
    assert rounded.exceptAll(expected).isEmpty() and rounded.count() == expected.count(), "the rows differ from bround's"


def assert_fails(spark, orders, reason):
    try:
        run_recipe(spark, orders).collect()
    except Exception as error:
        assert reason in str(error), error
    else:
        raise AssertionError(f"the job did not fail with {reason}")


def test_agreement(spark):
    for dtype in ("double", "decimal(12,3)"):
        orders = make_orders(spark, 50_000, 4).withColumn("price", F.col("price").cast(dtype))
        assert_same(run_recipe(spark, orders), with_bround(orders))
        print(f"the same as bround: a {dtype} in Spark")


def as_text(frame):
    """Spark cannot compare maps, and Python holds no year before 1. Two instants can share a local time."""
    forms = (f"unix_micros({name})" if dtype == "timestamp" else f"string({name})" for name, dtype in frame.dtypes)
    return frame.selectExpr(*forms).first()


def test_every_type(spark):
    values = re.split("[;\n]", CARRIED.strip())
    orders = spark.range(1).selectExpr("2.665D AS price", *(f"{value} AS c{n}" for n, value in enumerate(values)))
    rounded = run_recipe(spark, orders)
    assert rounded.dtypes == orders.dtypes
    for value, actual, expected in zip(["price", *values], as_text(rounded), as_text(with_bround(orders))):
        assert actual == expected, f"{value} became {actual}, not {expected}"
    print(f"unchanged: {len(values)} values of the types that JSON carries")


def test_what_is_not_carried(spark):
    def row_of(value):
        return spark.sql(f"SELECT 2.665D AS price, {value} AS x")

    for value, reason in REFUSED.items():
        assert_fails(spark, row_of(value), reason)
    remedies = [("map_entries(map(1, 'a'))", "map_from_entries(x)", {1: "a"}), ("binary(string(x'ff'))", "hex(x)", "FF")]
    for value, look, expected in CHANGED + remedies:
        actual = run_recipe(spark, row_of(value)).selectExpr(look).first()[0]
        assert actual == expected, f"{value} became {actual}; docs/cluster.md says otherwise"
    assert run_recipe(spark, spark.sql("SELECT 2.665D AS price, 1 AS x, 2 AS x")).first() == (2.66, None, 2)
    print("as documented: the types that JSON does not carry")


def test_a_bad_cell(spark):
    orders = spark.range(20_000, numPartitions=2).selectExpr("id", "if(id = 19990, 'oops', '2.675') AS price")
    assert_fails(spark, orders, "oops")
    print("failed, as it must: a bad cell in Spark")

    command = "node roundx.cjs --format ndjson --col price --scale 2"
    kept = orders.toJSON().pipe(command).count()
    assert 0 < kept < orders.count(), "rdd.pipe no longer loses rows; docs/cluster.md says that it does"
    print(f"rdd.pipe says nothing of that cell, and gives {kept} of {orders.count()} rows")


def test_a_result_that_does_not_fit(spark):
    assert_fails(spark, spark.sql("SELECT 9.999 AS price"), "MALFORMED_RECORD")
    print("failed, as it must: 10.00 for a decimal(4,3) in Spark")


def test_a_lost_worker(spark, worker):
    orders = make_orders(spark, 1_000_000, 20)
    tracker = spark.sparkContext.statusTracker()

    def find_busy_stage():
        stages = filter(None, map(tracker.getStageInfo, tracker.getActiveStageIds()))
        return next((stage for stage in stages if stage.numCompletedTasks >= 4 and stage.numActiveTasks == 2), None)

    with ThreadPoolExecutor() as pool:
        job = pool.submit(run_recipe(spark, orders).write.parquet, "rounded")
        stage = wait_for(lambda: job.done() or find_busy_stage())
        assert not job.done(), job.exception() or "the job ended before the worker could be killed"
        kill(worker)
        job.result()
    assert wait_for(lambda: tracker.getStageInfo(stage.stageId).numFailedTasks)
    assert_same(spark.read.parquet("rounded"), with_bround(orders))
    print(f"the same as bround: a Spark worker killed after {stage.numCompletedTasks} of {stage.numTasks} tasks")


signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
with ExitStack() as stack:
    spark, workers = start_cluster(stack)
    test_every_type(spark)
    test_what_is_not_carried(spark)
    test_agreement(spark)
    test_a_bad_cell(spark)
    test_a_result_that_does_not_fit(spark)
    test_a_lost_worker(spark, workers[1])
