"""Decides what an iterate proves. Every claim is tested against the program, whatever the method believes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..arrays import Array
from .face import Face
from .program import Iterate, Mask, Program

# An error is relative to the size of the terms that were added up. The first ends the search; the second is
# the most that an answer may have.
EXACT = 1e-12
ACCEPTABLE = 1e-8

_WORTH_POLISHING = 1e-6
# The least radius within which a certificate must rule out points, and a ray dual solutions.
_POINTS_RULED_OUT, _DUALS_RULED_OUT = 1e8, 1e5


@dataclass(frozen=True)
class Claim:
    """For "ok", a point and multipliers. For "empty", the multipliers prove it; for "ray", x is the ray."""

    kind: Literal["ok", "empty", "ray"]
    x: Array
    multipliers: Array
    error: float


class Judge:
    """Works on a balanced program, where a number far below 1 is known to be small.

    `shift` is what must be added to x to count it from the caller's origin.
    """

    def __init__(self, program: Program, shift: Array) -> None:
        self.program, self.shift = program, shift
        self.bounds = program.bounds()
        self.feasibility, self.directions = program.without_cost(), program.directions()

    def linear_claims(self) -> Iterator[Claim]:
        """What linear algebra alone may prove: that equalities clash, or that free variables form a ray."""
        program = self.program
        x, weights, position = (
            np.zeros(len(program.cost)),
            np.zeros(len(program.limits)),
            np.arange(len(program.limits)),
        )
        if len(program.dependent_equalities):
            face = Face(self.feasibility, position < program.equalities)
            yield self._as_emptiness(x, face.multipliers(face.multipliers(-program.limits)))
        if len(program.dependent_free):
            face = Face(self.directions, position >= 0)
            yield self._as_ray(face.point(face.point(-program.cost)), weights)

    def best_claim(self, iterate: Iterate) -> Claim:
        active = iterate.multipliers >= iterate.slacks
        active[: self.program.equalities] = True
        claims = [
            self._optimum(iterate, active),
            self._emptiness(iterate, active),
            self._ray(iterate, active),
        ]
        return min(claims, key=lambda claim: claim.error)

    def _optimum(self, iterate: Iterate, active: Mask) -> Claim:
        x, weights = np.clip(iterate.x / iterate.tau, *self.bounds), iterate.multipliers / iterate.tau
        if not self.program.cost.any():
            weights[:] = 0.0
            if iterate.mu > iterate.tau**2:  # κ > τ: x may be running off to where any violation looks small.
                return Claim("ok", x, weights, np.inf)
        claim = self._as_optimum(x, weights)
        if claim.error > _WORTH_POLISHING:
            return claim
        face = Face(self.program, active)
        polished = self._as_optimum(face.point(x), face.multipliers(weights))
        return polished if polished.error <= max(claim.error, EXACT) else claim

    def _as_optimum(self, x: Array, weights: Array) -> Claim:
        program = self.program
        primal_floor, dual_floor = _floor(x), _floor(program.cost)
        row_sizes = program.row_sizes(x) + np.abs(program.limits)
        violations, residual = program.violations(x), program.cost + program.combine(weights)
        primal = violations / (row_sizes + primal_floor)
        dual = np.abs(residual) / (program.column_sizes(weights) + np.abs(program.cost) + dual_floor)
        # How far the value can be from the optimum, term by term, so that errors cannot cancel.
        doubt = np.abs(weights) @ np.abs(program.limits - program.apply(x)) + np.abs(residual) @ np.abs(x)
        doubt += 1e-16 * np.abs(program.cost) @ np.abs(x)
        # The lesser of the two sides' terms: x or the multipliers may have drifted far along an endless face.
        terms = np.abs(program.limits) @ np.abs(weights)
        worth = 1e-4 * primal_floor * dual_floor + min(
            abs(program.cost @ point) + 1e-4 * min(terms, np.abs(program.cost) @ np.abs(point))
            for point in (x, x + self.shift)
        )
        error = np.max([primal.max(initial=0.0), dual.max(initial=0.0), doubt / worth])
        return Claim("ok", x, weights, _or_infinite(error))

    def _emptiness(self, iterate: Iterate, active: Mask) -> Claim:
        claim = self._as_emptiness(iterate.x, iterate.multipliers)
        if not _worth_polishing(claim, iterate):
            return claim
        polished = self._as_emptiness(
            iterate.x, Face(self.feasibility, active).multipliers(claim.multipliers)
        )
        return polished if polished.error <= max(claim.error, EXACT) else claim

    def _as_emptiness(self, x: Array, weights: Array) -> Claim:
        program = self.program
        weights = weights / (np.abs(weights).max(initial=0.0) or 1.0)
        error = _proof_error(program.combine(weights), program.limits, weights, _POINTS_RULED_OUT)
        return Claim("empty", x, weights, error)

    def _ray(self, iterate: Iterate, active: Mask) -> Claim:
        claim = self._as_ray(iterate.x, iterate.multipliers)
        if not _worth_polishing(claim, iterate):
            return claim
        polished = self._as_ray(Face(self.directions, active).point(claim.x), iterate.multipliers)
        return polished if polished.error <= max(claim.error, EXACT) else claim

    def _as_ray(self, x: Array, weights: Array) -> Claim:
        # Under a penalty, the least slip past a bound or a row would pass for a gain.
        cost, x = self.program.cost, np.clip(x, *self.directions.bounds())
        x = x / (np.abs(x).max(initial=0.0) or 1.0)
        radius = max(_DUALS_RULED_OUT, np.abs(cost).max(initial=0.0))
        return Claim("ray", x, weights, _proof_error(self.directions.violations(x), cost, x, radius))


def _worth_polishing(proof: Claim, iterate: Iterate) -> bool:
    return proof.error <= (1e-3 if iterate.tau < 1e-5 else _WORTH_POLISHING)


def _proof_error(residual: Array, prices: Array, proof: Array, radius: float) -> float:
    """For a proof of largest entry 1, which needs a zero residual and prices·proof < 0 beyond rounding.

    With a residual it rules out only the solutions within gain/residual, which must be `radius` or more.
    """
    gain, size = -float(prices @ proof), float(np.abs(prices) @ np.abs(proof))
    if not gain > 1e-14 * size:
        return np.inf
    miss = np.abs(residual).max(initial=0.0)
    return _or_infinite(max(miss, (ACCEPTABLE * radius * miss + 1e-19) / min(gain, gain / size)))


def _floor(values: Array) -> float:
    """The size below which a term counts as zero."""
    return float(np.clip(np.abs(values).max(initial=0.0), 1e-6, 1.0))


def _or_infinite(error: float) -> float:
    return float(error) if np.isfinite(error) else np.inf
