"""Long work done a slice at a time between frames. A thread would fight the frame for the interpreter."""

import time
from collections import deque
from collections.abc import Callable, Generator
from typing import Any, TypeVar

T = TypeVar("T")

SLICE_SECONDS = 0.001


class Jobs:
    def __init__(self) -> None:
        self._waiting: deque[tuple[Generator[Any, None, Any], Callable[[Any], object] | None]] = deque()

    def __bool__(self) -> bool:
        return bool(self._waiting)

    def add(self, steps: Generator[Any, None, T], on_done: Callable[[T], object] | None = None) -> None:
        self._waiting.append((steps, on_done))

    def advance(self, seconds: float = SLICE_SECONDS) -> None:
        """The jobs take turns until the time is up."""
        deadline = time.perf_counter() + seconds
        while self._waiting and time.perf_counter() < deadline:
            steps, on_done = self._waiting.popleft()
            try:
                next(steps)
            except StopIteration as finish:
                if on_done:
                    on_done(finish.value)
            else:
                self._waiting.append((steps, on_done))
