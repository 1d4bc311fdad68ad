import sys

import polars as pl

JOBS = {
    "price": [pl.col("price").round(2)],
    "three": [pl.col("qty").cast(pl.Float64).round(2), pl.col("price").round(2), pl.col("tax").round(2)],
    "fractions": [pl.col("price").round(0), pl.col("tax").round(0)],
    # Its round takes no negative scale.
    "hundreds": [(pl.col("price") / 100).round(0) * 100],
    "all": [pl.all().round(2)],
}

source, target, job = sys.argv[1:]
if source.endswith(".csv"):
    pl.scan_csv(source).with_columns(JOBS[job]).sink_csv(target)
else:
    pl.scan_ndjson(source).with_columns(JOBS[job]).sink_ndjson(target)
