"""The steps of a trip in Polars."""

import re

import polars as pl
from serve import serve

FUNCTIONS = {
    "round": pl.col("x").round,
    "half-up": lambda scale: pl.col("x").round(scale, "half_away_from_zero"),
    "trunc": pl.col("x").truncate,
}


def schema_of(dtype):
    """`dtype` is a name such as Float32 or Decimal(9,3)."""
    name, *arguments = re.findall(r"\w+", dtype)
    return {"id": pl.Int32, "note": pl.String, "d": pl.Int32, "x": getattr(pl, name)(*map(int, arguments))}


def read_source(files, dtype):
    seeds = pl.read_csv(files["seeds"], has_header=False, separator="\t", null_values="\\N", schema=schema_of(dtype))
    return seeds.with_columns(pl.col("note").str.decode("hex").cast(pl.String))


def export(files, dtype, **_):
    read_source(files, dtype).write_csv(files["exported"], include_header=False)


def compare(files, dtype, scale, calls, **_):
    source = read_source(files, dtype)
    schema = schema_of(dtype)
    # A decimal may round to one more whole digit than its type has.
    result_type = pl.Decimal(38, schema["x"].scale) if schema["x"].is_decimal() else schema["x"]
    for index in range(len(calls)):
        schema |= {f"number{index}": result_type, f"text{index}": pl.String}
    rounded = pl.read_csv(files["rounded"], has_header=False, schema=schema)
    intact = rounded.join(source, on=source.columns, how="semi", nulls_equal=True)

    mismatches = []
    for index, call in enumerate(calls):
        theirs = FUNCTIONS[call["mode"]](scale)
        results = rounded.select(
            "id",
            mode=pl.lit(call["mode"]),
            theirs=theirs.cast(pl.String),
            ours=f"text{index}",
            isEqual=theirs.eq_missing(pl.col(f"number{index}")),
        )
        mismatches += results.filter(~pl.col("isEqual") | pl.col("theirs").ne_missing(pl.col("ours"))).to_dicts()
    return {"intactRows": intact.height, "mismatches": mismatches}


serve(version=lambda **_: pl.__version__, export=export, compare=compare)
