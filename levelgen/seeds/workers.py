"""Chooses where a search runs."""

import contextlib
from collections.abc import Callable, Iterator
from concurrent.futures import Executor

import loky

from ..errors import LevelgenError
from .cluster import Cluster, connect
from .pool import Pool, ThisProcess
from .processes import local_pool
from .question import optional_count

_MOST_ON_WINDOWS = 60


@contextlib.contextmanager
def open_pool(
    workers: int | None,
    executor: object,
    scheduler: str | None,
    most_tasks: int,
    on_note: Callable[[str], object],
) -> Iterator[Pool]:
    cores = loky.cpu_count()
    count = optional_count(workers, "workers") or cores
    if scheduler is not None:
        if workers is not None or executor is not None:
            raise LevelgenError(
                "a scheduler brings its own workers, so it cannot go with workers or an executor"
            )
        with connect(scheduler) as client:
            yield Cluster(client, on_note)
    elif hasattr(executor, "nthreads"):
        yield Cluster(executor, on_note)
    elif isinstance(executor, Executor):
        yield Pool(executor, count)
    elif executor is not None:
        raise LevelgenError(f"executor is an Executor or a Dask client; got {executor!r:.60}")
    elif count > (limit := max(cores, _MOST_ON_WINDOWS)):
        raise LevelgenError(f"workers can be at most {limit} on this machine, which has {cores} cores")
    elif min(count, most_tasks) == 1:
        yield ThisProcess()
    else:
        with local_pool(min(count, most_tasks)) as pool:
            yield pool
