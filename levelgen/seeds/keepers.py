"""The two ways to keep matches: all of them, on disk, or the best few."""

import heapq
import tempfile
import weakref
from collections.abc import Iterator

import msgspec

from ..errors import LevelgenError
from .conditions import Exact, Formula
from .rows import Values

Kept = tuple[str, Values]

_BYTES_IN_MEMORY = 1 << 18


class Every:
    """Matches, all added before any is read. Beyond a few thousand, they move to a temporary file."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(_BYTES_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._count = 0

    def add(self, seed: str, values: Values) -> None:
        try:
            self._file.write(msgspec.json.encode((seed, values)) + b"\n")
        except OSError as error:
            raise LevelgenError(f"cannot keep the matches in a temporary file: {error.strerror}") from None
        self._count += 1

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Kept]:
        place = 0
        for _ in range(self._count):
            self._file.seek(place)  # Another loop may have moved it.
            line = self._file.readline()
            place += len(line)
            seed, values = msgspec.json.decode(line)
            yield seed, values


class Best:
    """The matches with the highest scores, best first. The earlier seed wins a tie; no score comes last."""

    def __init__(self, size: int, ranking: Formula) -> None:
        self._size, self._ranking = size, ranking
        self._heap: list[tuple[bool, Exact, int, Kept]] = []
        self._seen = 0

    def add(self, seed: str, values: Values) -> None:
        score = self._ranking.score(values)
        self._seen += 1
        entry = (score is not None, score or 0, -self._seen, (seed, values))
        if len(self._heap) < self._size:
            heapq.heappush(self._heap, entry)
        else:
            heapq.heappushpop(self._heap, entry)

    def __len__(self) -> int:
        return len(self._heap)

    def __iter__(self) -> Iterator[Kept]:
        return (entry[-1] for entry in sorted(self._heap, reverse=True))
