"""The part of algorithm A that a world keeps."""

from collections import Counter
from dataclasses import dataclass

from ..geometry.positions import Positions
from .dag import Dag


@dataclass(frozen=True)
class Shape:
    positions: Positions
    dag: Dag[int]
    #: What it cost to find, counted in positions.
    work: int

    @property
    def lopsidedness(self) -> float:
        """Above 1, the map is too much of a corridor, or ends in too wide a fan, to be kept at once."""
        dag = self.dag
        widths = Counter(dag.layer.values())
        usual_width = len(dag.levels) / len(widths)
        bottlenecks = list(widths.values()).count(1) - 2
        return max(4.5 * bottlenecks / len(widths), len(dag.entrances[dag.final]) / (3.5 * usual_width))
