"""`import levelgen` beside importing numpy and networkx, each in a new process, less Python's own start.

Names load on first use, so the cost of reaching `generate` and `solver` is reported too.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from .harness import Figure, best_times


def _run(code: str) -> None:
    # An installed package has its bytecode, so the checkout gets to cache its own.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    subprocess.run([sys.executable, "-c", code], check=True, env=environment)


def measure() -> Iterator[Figure]:
    targets = {
        "import levelgen": 1.3,
        "from levelgen import generate": None,
        "from levelgen import solver": None,
    }
    scripts = ("pass", "import numpy, networkx", *targets)
    start, peers, *ours = best_times(*(partial(_run, code) for code in scripts), rounds=15)
    for (code, target), seconds in zip(targets.items(), ours, strict=True):
        ratio, detail = (seconds - start) / (peers - start), f"{1000 * (seconds - start):.0f} ms"
        yield Figure(f"`{code}` / `import numpy, networkx`", ratio, at_most=target, detail=detail)
