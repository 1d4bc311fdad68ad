"""The Python end of python-session.js."""

import json
import sys


def serve(**steps):
    """Reads a request from each line of standard input, and prints what its step returns."""
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps(steps[request["step"]](**request)), flush=True)
