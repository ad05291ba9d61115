"""Takes a search through its seeds: first those in the checkpoint, then the rest, in the pool."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from typing import Any

from tqdm import tqdm

from ..settings.resolve import Request
from .checkpoint import Checkpoint
from .found import Found
from .pool import Pool
from .ranges import Seeds
from .rows import Row, measure_seeds

# Long enough that sending a task costs little, and short enough that a kill does too.
_SECONDS_PER_TASK = 0.2
_MOST_SEEDS_PER_TASK = 500


def scan(
    found: Found,
    seeds: Seeds,
    pool: Pool,
    checkpoint: Checkpoint | None,
    progress: bool | None,
    on_note: Callable[[str], object],
) -> None:
    """Fills `found`. It gets the rows in the order of the seeds, so workers and tasks leave no mark on it."""
    if checkpoint:
        with closing(checkpoint.rows(seeds)) as rows:
            for row in progress_bar(progress, "checkpoint", "seed", iterable=rows):
                if _add(found, row):
                    break
        if found.tried:
            on_note(f"took the first {found.tried:,} of {len(seeds):,} seeds from {checkpoint.path}")
    if not found.is_settled:
        with (
            progress_bar(progress, "search", "seed", total=len(seeds), initial=found.tried) as bar,
            closing(_batches(found.request, seeds[found.tried :], pool)) as batches,
        ):
            for batch in batches:
                if checkpoint:
                    checkpoint.append(batch)
                if any(_add(found, row) for row in batch):
                    break
                if found.question.conditions:
                    bar.set_postfix_str(f"{found.matched:,} match", refresh=False)
                bar.update(len(batch))


def progress_bar(progress: bool | None, title: str, unit: str, **options: Any) -> "tqdm[Any]":
    """Without a word from the user, it shows on a terminal only."""
    hidden = None if progress is None else not progress
    delay = 0 if progress else 1
    return tqdm(desc=title, unit=unit, delay=delay, leave=False, smoothing=0.02, disable=hidden, **options)


def _add(found: Found, row: Row) -> bool:
    """Returns whether the search has enough."""
    found.add(row)
    return found.is_settled


def _batches(request: Request, seeds: Seeds, pool: Pool) -> Generator[list[Row], None, None]:
    """Tasks start with one seed each, and grow to fit the time that seeds have taken so far."""
    done, seconds = 0, 0.0

    def tasks() -> Iterator[Callable[[], tuple[list[Row], float]]]:
        start = 0
        while start < len(seeds):
            in_time = int(_SECONDS_PER_TASK * done / seconds) if seconds else 1
            fair_share = (len(seeds) - start) // (2 * pool.workers())
            size = max(1, min(in_time, done, fair_share, _MOST_SEEDS_PER_TASK))
            yield partial(measure_seeds, request, seeds[start : start + size])
            start += size

    with closing(pool.in_order(tasks())) as results:
        for rows, taken in results:
            done, seconds = done + len(rows), seconds + taken
            yield rows
