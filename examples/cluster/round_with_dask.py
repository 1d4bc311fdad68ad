"""Rounds a CSV or NDJSON file in parts on a Dask cluster, to standard output.

    round_with_dask.py tcp://scheduler:8786 orders.csv --col price --scale 2 --decimal-mark . > rounded.csv

Run it in a folder that holds roundx.cjs. A worker needs node, and the input at the same path or URL.
"""

import logging
import os
import subprocess
import sys
import tempfile
from collections import deque
from contextlib import suppress
from itertools import islice
from pathlib import Path

from dask import delayed
from dask.utils import parse_bytes
from distributed import Client
from fsspec.core import OpenFile, url_to_fs
from fsspec.implementations.local import LocalFileSystem
from fsspec.utils import read_block

HERE = Path(__file__).parent
OPENING_LINES = 3000
PARTS_IN_FLIGHT = 8


def find_file(path: str) -> OpenFile:
    """Takes a name as it is written. To fsspec.open, m[1].csv is a pattern and a::b.csv is a chain of URLs."""
    if "://" in path:
        return OpenFile(*url_to_fs(path))
    return OpenFile(LocalFileSystem(), os.path.abspath(path))


def read_part(file, opening: bytes, start: int, size: int) -> bytes:
    """The opening, and the lines that follow a line end in this range."""
    with file as stream:
        return opening + read_block(stream, start, size, delimiter=b"\n")


def round_part(program: bytes, runner: str, arguments: list[str], part: bytes) -> bytes:
    """A pure function of its arguments, so Dask may run it again when a worker is lost."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "roundx.cjs").write_bytes(program)
        command = ["node", "-e", runner, *arguments]
        return subprocess.run(command, input=part, cwd=folder, stdout=subprocess.PIPE, check=True).stdout


def round_parts(client: Client, path: str, flags: tuple[str, ...]):
    """Yields what join-parts.cjs reads."""
    program = Path("roundx.cjs").read_bytes()
    runner = (HERE / "round-part.cjs").read_text()
    file = find_file(path)
    with file as stream:
        opening = b"".join(islice(stream, OPENING_LINES))
    yield round_part(program, runner, ["opening", path, *flags], opening)

    file_size = file.fs.size(file.path)
    size = parse_bytes(os.environ.get("BLOCK", "64M"))
    shared_program, shared_opening = delayed(program), delayed(opening)
    in_flight = deque()
    for start in range(len(opening), file_size, size):
        part = delayed(read_part)(file, shared_opening, start - 1, size)
        in_flight.append(client.compute(delayed(round_part)(shared_program, runner, ["part", path, *flags], part)))
        if len(in_flight) == PARTS_IN_FLIGHT:
            yield in_flight.popleft().result()
    yield from (future.result() for future in in_flight)
    yield b'{"fileSize":%d}\n' % file_size


def main(scheduler: str, path: str, *flags: str) -> int:
    if refusal := subprocess.call(["node", HERE / "check-options.cjs", path, *flags]):
        return refusal
    joiner = subprocess.Popen(["node", HERE / "join-parts.cjs", path, *flags], stdin=subprocess.PIPE)
    # The joiner closes the pipe once it has said what is wrong.
    with suppress(BrokenPipeError), joiner.stdin, Client(scheduler) as client:
        joiner.stdin.writelines(round_parts(client, path, flags))
    return joiner.wait()


if __name__ == "__main__":
    # On a busy machine, Dask's client leaves a timeout for asyncio to log. A failed part still raises.
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)
    sys.exit(main(*sys.argv[1:]))
