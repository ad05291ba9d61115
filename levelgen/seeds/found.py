"""What a search found."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..graph.measures import Measures
from ..settings.resolve import Request
from ..world import World, build_world
from .histogram import Histogram
from .keepers import Best, Every
from .question import Question
from .rows import Row, Values, as_measures, column_names

if TYPE_CHECKING:
    from matplotlib.figure import Figure

#: If this many seeds give no world before one does, the settings are at fault. A refusal can take seconds.
PATIENCE = 8


@dataclass(frozen=True)
class Match:
    seed: str
    measures: Measures
    #: The value of `by`, if there is one.
    score: float | None = None


class Found:
    """The kept worlds, best first or else in the order of their seeds. A loop gives each as a `Match`."""

    def __init__(self, request: Request, question: Question) -> None:
        self.request, self.question = request, question
        #: How many seeds were tried, how many of them met the conditions, and how many gave no world.
        self.tried = self.matched = self.refused = 0
        #: Why the first of the refused seeds gave no world.
        self.refusal = ""
        #: A histogram for each measure, over all worlds and over those that met the conditions.
        self.spread = {name: Histogram() for name in column_names(request.settings)}
        self.matched_spread = (
            {name: Histogram() for name in self.spread} if question.conditions else self.spread
        )
        #: The same seeds under each of the settings in `compare`.
        self.compared: dict[str, Found] = {}
        self._kept = Best(question.best, question.ranking) if question.best and question.ranking else Every()

    @property
    def seeds(self) -> list[str]:
        return [seed for seed, _ in self._kept]

    def worlds(self) -> Iterator[World]:
        """The kept worlds, each generated when its turn comes."""
        return (build_world(seed, self.request) for seed, _ in self._kept)

    def plot(self) -> "Figure":
        """Draws how the measures spread: over all worlds, the matches, and the compared settings."""
        from ..plot.spread import draw_spread

        groups = {"as set" if self.compared else "all": self.spread}
        if 0 < self.matched < self.tried - self.refused:
            groups["matches"] = self.matched_spread
        groups |= {label: other.spread for label, other in self.compared.items()}
        return draw_spread(groups, first=self.question.named)

    def add(self, row: Row) -> None:
        """Takes in the next seed."""
        seed, values = row
        self.tried += 1
        if isinstance(values, str):
            self.refused += 1
            self.refusal = self.refusal or f"seed {seed}: {values}"
            return
        _count(self.spread, values)
        if self.question.accepts(values):
            self.matched += 1
            self._kept.add(seed, values)
            if self.matched_spread is not self.spread:
                _count(self.matched_spread, values)

    @property
    def is_settled(self) -> bool:
        """Whether more seeds are of no use: enough have matched, or the settings give no worlds."""
        return self.matched == self.question.first or self.refused == self.tried == PATIENCE

    def __len__(self) -> int:
        return len(self._kept)

    def __iter__(self) -> Iterator[Match]:
        for seed, values in self._kept:
            yield Match(seed, as_measures(values, self.request.settings), self._score(values))

    def _score(self, values: Values) -> float | None:
        score = self.question.ranking.score(values) if self.question.ranking else None
        if score is None:
            return None
        return float(score) if score.denominator > 1 and -1e300 < score < 1e300 else round(score)

    def __repr__(self) -> str:
        return f"<Found: {self.tried:,} tried, {self.matched:,} matched, {len(self):,} kept>"


def _count(spread: dict[str, Histogram], values: Values) -> None:
    for histogram, value in zip(spread.values(), values, strict=True):
        histogram.add(value)
