"""The recipe of a search."""

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ..errors import LevelgenError
from ..files import StrPath
from ..settings.resolve import Request
from ..world import read_request
from .checkpoint import Checkpoint, automatic_path
from .found import Found
from .outputs import Outputs
from .question import Question
from .ranges import Seeds, read_seeds
from .scan import scan
from .workers import open_pool

DEFAULT_SEEDS = 1000
MAX_COMPARED = 4


def search(
    seeds: int | str | Iterable[int | str] = DEFAULT_SEEDS,
    where: str | Iterable[str] | None = None,
    *,
    best: int | None = None,
    by: str | None = None,
    first: int | None = None,
    pack: StrPath | None = None,
    formats: str | Iterable[str] = (),
    outputs: StrPath | Iterable[StrPath] = (),
    rooms: bool = True,
    tileset: StrPath | None = None,
    force: bool = False,
    plot: StrPath | None = None,
    compare: Mapping[str, Mapping[str, Any]] | None = None,
    workers: int | None = None,
    executor: Any = None,
    scheduler: str | None = None,
    checkpoint: StrPath | bool = True,
    progress: bool | None = None,
    on_note: Callable[[str], object] = lambda _: None,
    **settings: Any,
) -> Found:
    """Goes through `seeds` and keeps the worlds that meet every condition in `where`.

    `seeds` is a count (from seed 1), a `range`, or a list. `best` keeps only those with the highest value of
    `by`, and `first` stops once that many are found. Further keywords are the settings of `generate`.

    The kept worlds go into the folder `pack`, with any further `formats`, or to each path in `outputs`, whose
    name gains the seed. `plot` is a picture of how the measures spread. `compare` maps labels to settings
    that replace the search's own, for another pass over the same seeds.

    The work is shared among `workers` processes (one for each core by default), or by an `executor` or Dask
    client, or by the Dask cluster at the address `scheduler`. The result is the same in every case. A search
    that was cut short goes on from its `checkpoint`: a file that is kept, or by default one under `.levelgen`
    that is removed at the end. `on_note` hears of such things as they happen.

    >>> found = search(20, "routes >= 30", best=3, by="forks", preset="short")
    >>> found.tried, len(found.seeds)
    (20, 3)
    """
    request, chosen = _request(settings), read_seeds(seeds)
    found = Found(request, Question(request.settings, where, best, by, first))
    found.compared = _compared(settings, compare or {})
    paths = tuple(map(Path, _each(outputs)))
    files = Outputs(pack, _each(formats), paths, plot, rooms, tileset, force)
    files.require_writable()
    if not found.question.conditions:
        files.require_room_for(min(best or first or len(chosen), len(chosen)))

    with open_pool(workers, executor, scheduler, len(chosen), on_note) as pool:
        passes = [("", found), *((f"with {label}: ", other) for label, other in found.compared.items())]
        automatic = []
        for label, group in passes:
            choice = checkpoint if group is found else checkpoint is not False
            stored = _checkpoint(choice, group.request, chosen, on_note)
            if stored and choice is True:
                automatic.append(stored)
            scan(group, chosen if group is found else chosen[: found.tried], pool, stored, progress, on_note)
            if group.refused == group.tried:
                if stored and stored in automatic:
                    stored.remove()
                raise LevelgenError(f"{label}no seed gave a world ({group.tried} tried); {group.refusal}")
            if group.refused:
                on_note(f"{label}{group.refused:,} of {group.tried:,} seeds gave no world; {group.refusal}")
        files.write(found, pool, progress)
    for finished in automatic:
        finished.remove()
    return found


def _request(settings: Mapping[str, Any]) -> Request:
    if settings.get("seed") is not None:
        raise LevelgenError("a search takes seeds, such as 1000 or 500-1500, and no single seed")
    keywords = dict(settings)
    return read_request(keywords.pop("config", None), **keywords)[1]


def _compared(settings: Mapping[str, Any], compare: Mapping[str, Mapping[str, Any]]) -> dict[str, Found]:
    if not (isinstance(compare, Mapping) and all(isinstance(item, Mapping) for item in compare.values())):
        raise LevelgenError('compare maps labels to settings, as in {"two exits": {"max_exits": 2}}')
    if len(compare) > MAX_COMPARED:
        raise LevelgenError(f"a search compares at most {MAX_COMPARED} other settings")
    requests = {str(label): _request({**settings, **changes}) for label, changes in compare.items()}
    return {label: Found(request, Question(request.settings)) for label, request in requests.items()}


def _checkpoint(
    choice: StrPath | bool, request: Request, seeds: Seeds, on_note: Callable[[str], object]
) -> Checkpoint | None:
    if choice is False:
        return None
    if choice is not True:
        if not isinstance(choice, str | os.PathLike):
            raise LevelgenError(f"checkpoint is a path, True or False; got {choice!r:.60}")
        return Checkpoint(choice, request)
    try:
        return Checkpoint(automatic_path(request, seeds), request)
    except LevelgenError as error:
        on_note(f"{error}; searching without a checkpoint")
        return None


def _each(one_or_more: Any) -> tuple[Any, ...]:
    return (one_or_more,) if isinstance(one_or_more, str | os.PathLike) else tuple(one_or_more)
