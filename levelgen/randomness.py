"""Random draws that stay the same on every machine and Python version."""

import hashlib
import random
from collections.abc import Iterable, Sequence
from typing import TypeVar

T = TypeVar("T")


class Stream:
    """A random stream named by any number of parts, such as `Stream(seed, "room", level)`.

    Every draw is built on `random.Random.random`, the only method that Python promises to keep.
    """

    def __init__(self, *name: object) -> None:
        text = "\0".join(map(str, name)).encode("utf-8", "surrogatepass")
        self._generator = random.Random(int.from_bytes(hashlib.sha256(text).digest(), "big"))

    def random(self) -> float:
        return self._generator.random()

    def uniform(self, low: float, high: float) -> float:
        return low + (high - low) * self._generator.random()

    def integer(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + int(self._generator.random() * (high - low + 1))

    def chance(self, probability: float) -> bool:
        return self._generator.random() < probability

    def choice(self, items: Sequence[T]) -> T:
        return items[int(self._generator.random() * len(items))]

    def weighted(self, items: Sequence[T], weights: Sequence[float]) -> T:
        total = 0.0
        for weight in weights:  # The built-in sum rounds differently from Python 3.12 on.
            total += weight
        rest = self._generator.random() * total
        for item, weight in zip(items, weights, strict=True):
            rest -= weight
            if rest < 0:
                return item
        return items[-1]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        draw = self._generator.random
        return sorted(items, key=lambda _: draw())
