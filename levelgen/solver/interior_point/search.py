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


@dataclass
class Run:
    """One pass along the central path. `claim` is in the coordinates of the program that was asked about."""

    frame: Frame
    method: PredictorCorrector | ShortStep
    claim: Claim | None = None
    nearest: Array | None = None
    steps: int = 0
    iterates: list[Iterate] = field(default_factory=list)
    far: bool = False


@dataclass(frozen=True)
class Search:
    """`epsilon` is the short-step method's; None picks the predictor-corrector. `verify` has the last word."""

    verify: Callable[[Claim], bool]
    epsilon: float | None
    max_steps: int | None
    record: bool

    def solve(self, program: Program) -> Run:
        runs: list[Run] = []
        for frame, judged_in in self._frames(program, runs):
            with np.errstate(all="ignore"):
                runs.append(run := self._follow(frame, judged_in))
            if (run.claim is not None and not run.far) or run.steps == self.max_steps:
                break
        return next((run for run in reversed(runs) if run.claim is not None), runs[-1])

    def _frames(self, program: Program, runs: list[Run]) -> Iterator[tuple[Frame, Frame]]:
        balanced = Frame.balanced(program)
        if self.epsilon is not None:
            yield Frame.as_given(program), balanced
        if not (runs and runs[-1].far):
            yield balanced, balanced
        for _ in range(_RESTARTS):
            if runs[-1].nearest is None:
                break
            shifted = Frame.balanced(program, runs[-1].nearest)
            yield shifted, shifted
        if not any(run.claim for run in runs):
            yield Frame.balanced(program, rank=1.0), balanced

    def _follow(self, frame: Frame, judged_in: Frame) -> Run:
        run = Run(
            frame,
            PredictorCorrector(frame.program)
            if self.epsilon is None
            else ShortStep(frame.program, frame is judged_in),
        )
        limit = run.method.max_steps if self.max_steps is None else self.max_steps
        judge, least, idle = Judge(judged_in.program), np.inf, 0
        plain = [_leave(judged_in, claim) for claim in judge.linear_claims() if claim.error <= ACCEPTABLE]
        run.claim = next(filter(self.verify, plain), None)
        enough, due = (EXACT, np.inf) if self.epsilon is None else (ACCEPTABLE / 10, self.epsilon)
        for run.steps, iterate in enumerate(islice(run.method.iterates(), limit + 1)):
            if self.record:
                run.iterates.append(iterate)
            if run.claim and not run.steps:
                break
            if iterate.mu >= due:
                continue
            if self.epsilon is not None:
                due = iterate.mu / 4  # Short steps are too many to judge each one.
            adopted = judged_in.adopt(iterate, frame)
            scaled = judge.best_claim(adopted)
            stuck = run.claim and scaled.kind == run.claim.kind and scaled.error > least / 2
            idle = idle + 1 if stuck and iterate.mu < 1e-13 else 0
            claim = _leave(judged_in, scaled)
            if claim.error < least:
                least, run.nearest = claim.error, claim.x if claim.kind == "ok" else run.nearest
            if claim.error <= (run.claim.error if run.claim else ACCEPTABLE) and self.verify(claim):
                run.claim, run.far = claim, claim.kind == "ok" and _is_far(judged_in.program, scaled.x)
            if (run.claim and run.claim.error <= enough) or idle >= _PATIENCE or iterate.mu < 1e-40:
                break
        return run


def _leave(frame: Frame, claim: Claim) -> Claim:
    x = frame.point(claim.x) if claim.kind == "ok" else frame.columns * claim.x
    return replace(claim, x=x, multipliers=frame.multipliers(claim.multipliers))


def _is_far(program: Program, x: Array) -> bool:
    """Whether most constraints that do not bind are still very near, for the size of their numbers."""
    slacks = (program.limits - program.apply(x))[program.inequalities]
    shares = slacks / program.row_sizes(x)[program.inequalities]
    shares = shares[shares > 1e-15]
    return bool(len(shares) and np.median(shares) < _FAR)
