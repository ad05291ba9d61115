"""Runs tasks side by side and hands their results back in order, with only a few under way at a time."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import BrokenExecutor, Executor
from typing import Any, TypeVar

from ..errors import LevelgenError

T = TypeVar("T")

# Enough that one slow task at the head of the line leaves no worker idle.
_TASKS_PER_WORKER = 4
_SECONDS_BETWEEN_LOOKS = 1


class Pool:
    """Any executor, which stays its owner's to shut down."""

    def __init__(self, executor: Executor, workers: int) -> None:
        self._executor, self._workers = executor, workers

    def workers(self) -> int:
        return self._workers

    def in_order(self, tasks: Iterable[Callable[[], T]]) -> Generator[T, None, None]:
        """`tasks` is read as room comes free. Closing the generator drops those that are under way."""
        under_way: deque[Any] = deque()
        try:
            for task in tasks:
                under_way.append(self._submit(task))
                while len(under_way) >= _TASKS_PER_WORKER * self.workers():
                    yield self._take_first(under_way)
            while under_way:
                yield self._take_first(under_way)
        except BrokenExecutor:
            raise LevelgenError(
                "a worker was killed, perhaps for want of memory; run the search again"
            ) from None
        finally:
            self._drop(under_way)

    def _take_first(self, under_way: deque[Any]) -> Any:
        # Waiting in short spells lets Ctrl-C through on Windows.
        while True:
            try:
                result = under_way[0].result(_SECONDS_BETWEEN_LOOKS)
            except TimeoutError:
                if not under_way[0].done():
                    self.workers()
                    continue
                result = under_way[0].result()
            under_way.popleft()
            return result

    def _submit(self, task: Callable[[], Any]) -> Any:
        return self._executor.submit(task)

    def _drop(self, futures: Iterable[Any]) -> None:
        for future in futures:
            future.cancel()


class ThisProcess(Pool):
    def __init__(self) -> None:
        super().__init__(Executor(), 1)

    def in_order(self, tasks: Iterable[Callable[[], T]]) -> Generator[T, None, None]:
        return (task() for task in tasks)
