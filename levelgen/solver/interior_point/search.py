"""Follows a method until an iterate proves something, and starts again in better coordinates if none does."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from ..arrays import Array
from .frame import Frame
from .judge import ACCEPTABLE, EXACT, Claim, Judge
from .predictor_corrector import PredictorCorrector
from .program import Iterate, Program
from .short_step import ShortStep

_PATIENCE = 3
_RESTARTS = 2
# A set this much smaller than its distance from the origin is solved again from close by.
_FAR = 1e-4
# An optimum this small, in units of the median cost, is solved again in units of the least.
_FAINT = 1e-4


@dataclass
class Run:
    """One pass along the central path. `claim` is in the coordinates of the program that was asked about."""

    frame: Frame
    method: PredictorCorrector | ShortStep
    claim: Claim | None = None
    least_error: float = np.inf
    nearest: Array | None = None  # The best estimate of an optimum, to start again from.
    steps: int = 0
    iterates: list[Iterate] = field(default_factory=list)
    far: bool = False
    faint: bool = False


@dataclass(frozen=True)
class Search:
    """With `epsilon` the method is the short-step one. `verify` has the last word on every claim."""

    verify: Callable[[Claim], bool]
    epsilon: float | None
    max_steps: int | None
    record: bool

    def solve(self, program: Program) -> Run:
        runs: list[Run] = []
        for frame, judged_in in self._frames(program, runs):
            with np.errstate(all="ignore"):
                runs.append(run := self._follow(frame, judged_in))
            if (run.claim is not None and not (run.far or run.faint)) or run.steps == self.max_steps:
                break
        return next((run for run in reversed(runs) if run.claim is not None), runs[-1])

    def _frames(self, program: Program, runs: list[Run]) -> Iterator[tuple[Frame, Frame]]:
        balanced = Frame.balanced(program)
        if self.epsilon is not None:
            yield Frame.as_given(program), balanced
        if not (runs and runs[-1].far):
            yield balanced, balanced
        if runs[-1].faint:
            keen = Frame.balanced(program, cost_rank=0.0)
            yield keen, keen
            if not runs[-1].far:
                return
        for _ in range(_RESTARTS):
            if runs[-1].nearest is None or np.array_equal(runs[-1].nearest, runs[-1].frame.origin):
                break
            shifted = Frame.balanced(program, runs[-1].nearest)
            yield shifted, shifted
        if not any(run.claim for run in runs):
            yield Frame.balanced(program, rank=1.0), balanced

    def _follow(self, frame: Frame, judged_in: Frame) -> Run:
        short = self.epsilon is not None
        method = ShortStep(frame.program, frame is judged_in) if short else PredictorCorrector(frame.program)
        run, judge = Run(frame, method), Judge(judged_in.program, judged_in.origin / judged_in.columns)
        for claim in judge.linear_claims():
            self._consider(run, claim, judged_in)
        last_step = 0 if run.claim else method.max_steps if self.max_steps is None else self.max_steps
        due, idle = self.epsilon or np.inf, 0
        for step, iterate in enumerate(islice(method.iterates(), last_step + 1)):
            run.steps = step
            if self.record:
                run.iterates.append(iterate)
            if iterate.mu >= due:
                continue
            due = iterate.mu / 4 if short else np.inf  # Short steps are too many to judge each one.
            claim = judge.best_claim(judged_in.adopt(iterate, frame))
            # While μ is large, or another kind of claim is gaining, a fair answer may yet be overturned.
            stuck = run.claim and claim.kind == run.claim.kind and claim.error > run.least_error / 2
            idle = idle + 1 if stuck and iterate.mu < 1e-13 else 0
            self._consider(run, claim, judged_in)
            done = run.claim and run.claim.error <= (ACCEPTABLE / 10 if short else EXACT)
            if done or idle >= _PATIENCE or iterate.mu < 1e-40:
                break
        return run

    def _consider(self, run: Run, scaled: Claim, frame: Frame) -> None:
        """Keeps the claim if it is the best so far that holds."""
        claim = _leave(frame, scaled)
        if claim.error < run.least_error:
            run.least_error = claim.error
            run.nearest = claim.x if claim.kind == "ok" else run.nearest
        if claim.error <= (run.claim.error if run.claim else ACCEPTABLE) and self.verify(claim):
            run.claim, run.far = claim, claim.kind == "ok" and _is_far(frame.program, scaled.x)
            run.faint = claim.kind == "ok" and _is_faint(frame.program, scaled)


def _leave(frame: Frame, claim: Claim) -> Claim:
    x = frame.point(claim.x) if claim.kind == "ok" else frame.columns * claim.x
    return replace(claim, x=x, multipliers=frame.multipliers(claim.multipliers))


def _is_far(program: Program, x: Array) -> bool:
    """Whether most constraints that do not bind are still very near, for the size of their numbers."""
    slacks = (program.limits - program.apply(x))[program.inequalities]
    shares = slacks / program.row_sizes(x)[program.inequalities]
    shares = shares[shares > 1e-15]
    return bool(len(shares) and np.median(shares) < _FAR)


def _is_faint(program: Program, optimum: Claim) -> bool:
    """Whether the error may be large for the value, because most costs are penalties that go unpaid."""
    return bool(optimum.error > EXACT and 0 < np.abs(program.cost) @ np.abs(optimum.x) < _FAINT)
