"""The steps of a trip in pandas."""

import json

import numpy as np
import pandas as pd
from serve import serve

# An integer that overflows is among the results to compare.
np.seterr(invalid="ignore")

COLUMNS = ["id", "note", "d", "x"]


def read_table(path, names, numbers, dtype, **options):
    """Numbers are parsed from their text, since read_csv takes nullable integers through a double."""
    table = pd.read_csv(path, names=names, dtype=str, keep_default_na=False, **options).set_index("id")
    parse = np.dtype(dtype.lower()).type
    for name in numbers:
        table[name] = pd.array([None if pd.isna(text) else parse(text) for text in table[name]], dtype=dtype)
    return table


def read_source(files, dtype):
    source = read_table(files["seeds"], COLUMNS, ["x"], dtype, sep="\t", na_values=["\\N"])
    source["note"] = source["note"].map(lambda digits: bytes.fromhex(digits).decode(), na_action="ignore")
    return source


def is_same(left, right):
    return ((left == right).fillna(False) | (left.isna() & right.isna())).astype(bool)


def export(files, dtype, **_):
    read_source(files, dtype).to_csv(files["exported"], header=False)


def compare(files, dtype, scale, **_):
    source = read_source(files, dtype)
    rounded = read_table(files["rounded"], [*COLUMNS, "number", "text"], ["x", "number"], dtype, na_values=[""])
    intact = pd.concat([is_same(rounded[name], source[name]) for name in source], axis=1).all(axis=1)
    theirs = source["x"].round(scale)
    results = pd.DataFrame({
        "mode": "round",
        "theirs": theirs.astype(str).where(theirs.notna()),
        "ours": rounded["text"],
        "isEqual": is_same(rounded["number"], theirs),
    })
    mismatches = results[~(results["isEqual"] & is_same(results["ours"], results["theirs"]))]
    records = json.loads(mismatches.reset_index().to_json(orient="records"))
    return {"intactRows": int(intact.sum()), "mismatches": records}


serve(version=lambda **_: pd.__version__, export=export, compare=compare)
