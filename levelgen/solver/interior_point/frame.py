"""Moves a program into coordinates where its numbers are near 1, and its answers back."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from .program import Iterate, Program

_BALANCING_PASSES = 20
_EQUILIBRATING_PASSES = 4
_NOISE = 1e-14


@dataclass(frozen=True)
class Frame:
    """The program in u, where x = origin + columns∘u. Constraints are multiplied by `rows`."""

    program: Program
    origin: Array
    columns: Array
    rows: Array
    cost_unit: float

    @classmethod
    def as_given(cls, program: Program) -> "Frame":
        size = len(program.cost)
        return cls(program, np.zeros(size), np.ones(size), np.ones(len(program.limits)), 1.0)

    @classmethod
    def balanced(
        cls, program: Program, origin: Array | None = None, rank: float = 0.5, cost_rank: float = 0.5
    ) -> "Frame":
        """Every factor is a power of two, so that scaling rounds nothing.

        The unit of length is the limit of this `rank` by size: the median, or the largest for 1.
        `cost_rank` picks the unit of cost in the same way.
        """
        origin = np.zeros(len(program.cost)) if origin is None else origin
        row_factors, columns = _matrix_factors(program.magnitudes)
        rows = _with_bounds(program, row_factors, columns)
        limits = program.limits - program.apply(origin)
        limits[np.abs(limits) <= 1e-15 * program.row_sizes(origin)] = 0.0
        length = _typical(limits * rows, rank)
        columns, rows = columns * length, rows / length
        cost_unit = _typical(program.cost * columns, cost_rank)
        # A variable in no row that can run downhill forever is a ray, however gentle its slope.
        lower, upper = program.bounds()
        runaway = (
            ~program.matrix.any(axis=0)
            & np.isinf(np.where(program.cost > 0, lower, upper))
            & (program.cost != 0)
        )
        columns[runaway] = np.exp2(np.round(np.log2(cost_unit / np.abs(program.cost[runaway]))))
        rows = _with_bounds(program, rows[program.rows], columns)
        scaled = replace(
            program,
            cost=program.cost * columns / cost_unit,
            matrix=program.matrix * rows[program.rows, None] * columns,
            limits=limits * rows,
        )
        return cls(scaled, origin, columns, rows, cost_unit)

    def point(self, u: Array) -> Array:
        return self.origin + self.columns * u

    def multipliers(self, scaled: Array) -> Array:
        return scaled * self.rows * self.cost_unit

    def adopt(self, iterate: Iterate, source: "Frame") -> Iterate:
        """An iterate of another frame of the same program, in this one."""
        if source is self:
            return iterate
        return replace(
            iterate,
            x=(iterate.x * source.columns + iterate.tau * (source.origin - self.origin)) / self.columns,
            multipliers=source.multipliers(iterate.multipliers) / (self.rows * self.cost_unit),
            slacks=iterate.slacks / source.rows * self.rows,
        )


def _with_bounds(program: Program, rows: Array, columns: Array) -> Array:
    return np.concatenate([rows, 1 / columns[program.floored], 1 / columns[program.capped]])


def _matrix_factors(magnitudes: Array) -> tuple[Array, Array]:
    """Row and column factors that bring the geometric means of the entries to 1, and then the largest."""
    row_peaks, column_peaks = magnitudes.max(axis=1, initial=0.0), magnitudes.max(axis=0, initial=0.0)
    # An entry such as cos(π/2) is a zero in disguise, and would drag the means down.
    counted = magnitudes > _NOISE * np.minimum(row_peaks[:, None], column_peaks)
    logs = np.log2(magnitudes, out=np.zeros_like(magnitudes), where=counted)
    pattern = counted.astype(float)
    row_sums, column_sums = logs.sum(axis=1), logs.sum(axis=0)
    row_counts, column_counts = np.maximum(pattern.sum(axis=1), 1), np.maximum(pattern.sum(axis=0), 1)
    row_logs, column_logs = np.zeros(len(row_peaks)), np.zeros(len(column_peaks))
    for _ in range(_BALANCING_PASSES):
        row_logs = -(row_sums + pattern @ column_logs) / row_counts
        column_logs = -(column_sums + row_logs @ pattern) / column_counts
    rows, columns = np.exp2(row_logs), np.exp2(column_logs)
    for _ in range(_EQUILIBRATING_PASSES):
        scaled = magnitudes * rows[:, None] * columns
        rows, columns = rows / np.sqrt(_peaks(scaled, 1)), columns / np.sqrt(_peaks(scaled, 0))
    return np.exp2(np.round(np.log2(rows))), np.exp2(np.round(np.log2(columns)))


def _peaks(magnitudes: Array, axis: int) -> Array:
    peaks = magnitudes.max(axis=axis, initial=0.0)
    return np.where(peaks > 0, peaks, 1.0)


def _typical(values: Array, rank: float) -> float:
    """A power of two near a quantile of the non-zero values. One huge bound does not move the median."""
    sizes = np.sort(np.abs(values[values != 0]))
    return float(np.exp2(np.round(np.log2(sizes[int((len(sizes) - 1) * rank)])))) if len(sizes) else 1.0
