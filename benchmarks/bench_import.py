"""`import levelgen` beside importing numpy and networkx, each in a new process, less Python's own start."""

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
    scripts = ("pass", "import numpy, networkx", "import levelgen")
    start, peers, ours = best_times(*(partial(_run, code) for code in scripts), rounds=15)
    ratio = (ours - start) / (peers - start)
    detail = f"{1000 * (ours - start):.0f} ms"
    yield Figure("`import levelgen` / `import numpy, networkx`", ratio, at_most=1.3, detail=detail)
