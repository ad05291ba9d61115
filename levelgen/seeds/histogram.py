"""How one measure spreads over any number of worlds, in little room."""

from collections.abc import Iterator, Mapping

_DIGITS = 3
_EXACT_BELOW = 10_000


class Histogram(Mapping[float, int]):
    """How many worlds have each value. Fractions, and counts from 10,000 up, are rounded to three digits."""

    def __init__(self) -> None:
        self._counts: dict[float, int] = {}
        #: The least and the greatest value, not rounded.
        self.low: float = float("inf")
        self.high: float = float("-inf")

    def add(self, value: float) -> None:
        if value < self.low:
            self.low = value
        if value > self.high:
            self.high = value
        if isinstance(value, float):
            value = float(f"{value:.{_DIGITS}g}")
        elif value >= _EXACT_BELOW:
            value = round(value, _DIGITS - len(str(value)))
        self._counts[value] = self._counts.get(value, 0) + 1

    def quantile(self, share: float) -> float:
        """The least value that at least this share of the worlds does not exceed."""
        left = share * sum(self._counts.values())
        for value in self:
            left -= self._counts[value]
            if left <= 0:
                return min(max(value, self.low), self.high)
        return self.high

    @property
    def median(self) -> float:
        return self.quantile(0.5)

    def __getitem__(self, value: float) -> int:
        return self._counts[value]

    def __iter__(self) -> Iterator[float]:
        return iter(sorted(self._counts))

    def __len__(self) -> int:
        return len(self._counts)

    def __repr__(self) -> str:
        return f"<Histogram from {self.low} to {self.high}, median {self.median}>"
