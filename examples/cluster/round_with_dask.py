"""Rounds a CSV file in parts on a Dask cluster, to standard output.

    round_with_dask.py tcp://scheduler:8786 orders.csv --col price --scale 2 --decimal-mark . > rounded.csv

Run it in a folder that holds roundx.cjs. A worker needs node, and the input at the same path or URL.
"""

import os
import subprocess
import sys
import tempfile
from collections import deque
from pathlib import Path

from dask import delayed
from dask.bytes import read_bytes
from distributed import Client

PARTS_IN_FLIGHT = 8


def round_part(program: bytes, flags: list[str], header: bytes, part: bytes) -> bytes:
    """A pure function of its arguments, so Dask may run it again when a worker is lost."""
    with tempfile.NamedTemporaryFile(suffix=".cjs") as script:
        script.write(program)
        script.flush()
        command = ["node", script.name, "--jobs", "1", *flags, *(["--no-output-header"] if header else [])]
        result = subprocess.run(command, input=header + part, capture_output=True, check=False)
    if result.returncode != 0:
        raise RuntimeError(result.stderr.decode())
    return result.stdout


def main(scheduler: str, path: str, *flags: str) -> None:
    program = delayed(Path("roundx.cjs").read_bytes())
    sample, [parts] = read_bytes(path, delimiter=b"\n", blocksize=os.environ.get("BLOCK", "64M"))
    header = sample[: sample.find(b"\n") + 1]

    with Client(scheduler) as client:
        in_flight = deque()
        for index, part in enumerate(parts):
            task = delayed(round_part)(program, list(flags), header if index > 0 else b"", part)
            in_flight.append(client.compute(task))
            if len(in_flight) == PARTS_IN_FLIGHT:
                sys.stdout.buffer.write(in_flight.popleft().result())
        for future in in_flight:
            sys.stdout.buffer.write(future.result())


if __name__ == "__main__":
    main(*sys.argv[1:])
