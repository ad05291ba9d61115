"""The linear system of one predictor-corrector step."""

import numpy as np

from ..arrays import Array
from .program import Program

# On the diagonal, this holds an unknown still. It is for those that the others make redundant.
_HELD = 1e100
_SAFE_PIVOT = 1e-3


class NewtonSystem:
    """Solves Gᵀv = a, Gu − ratios∘v = b, where `ratios` is slack/multiplier, and 0 for an equality."""

    def __init__(self, program: Program, ratios: Array, regularization: float) -> None:
        self.program, self.ratios = program, ratios
        diagonal = np.full(len(program.cost), regularization)
        diagonal[program.floored] += 1 / ratios[program.floors]
        diagonal[program.capped] += 1 / ratios[program.caps]
        row_diagonal = ratios[program.rows] + regularization
        diagonal[program.dependent_free] = row_diagonal[program.dependent_equalities] = _HELD
        self.tall = program.matrix.shape[0] > program.matrix.shape[1]
        self.saddle = (
            _Saddle(program.matrix.T, row_diagonal, diagonal)
            if self.tall
            else _Saddle(program.matrix, diagonal, row_diagonal)
        )

    def solve(self, a: Array, b: Array) -> tuple[Array, Array]:
        program, ratios = self.program, self.ratios
        floors, caps = program.floors, program.caps
        folded = a.copy()
        folded[program.floored] -= b[floors] / ratios[floors]
        folded[program.capped] += b[caps] / ratios[caps]
        if self.tall:
            y, u = self.saddle.solve(-b[program.rows], folded)
            u = -u
        else:
            u, y = self.saddle.solve(folded, b[program.rows])
        below = (-u[program.floored] - b[floors]) / ratios[floors]
        above = (u[program.capped] - b[caps]) / ratios[caps]
        return u, np.concatenate([y, below, above])


class _Saddle:
    """Solves first∘u + Mᵀv = a, Mu − second∘v = b for a wide M.

    The normal equations would eliminate all of u, and lose half the digits by dividing by the entries of
    `first` that tend to zero. Only safe pivots are eliminated here; the others stay, for LU to choose among.
    """

    def __init__(self, matrix: Array, first: Array, second: Array) -> None:
        from scipy.linalg import lapack

        self.matrix = matrix
        smallest = np.argsort(first)[: len(matrix) * 3 // 2 + 100]
        self.kept = smallest[first[smallest] < _SAFE_PIVOT]
        self.inverse = 1 / first
        self.inverse[self.kept] = 0.0
        count = len(self.kept)
        weighted = matrix * np.sqrt(self.inverse)
        system = np.zeros((count + len(matrix),) * 2)
        system[count:, count:] = -(weighted @ weighted.T)
        system[count:, :count] = matrix[:, self.kept]
        system[:count, count:] = system[count:, :count].T
        system[np.diag_indices_from(system)] += np.concatenate([first[self.kept], -second])
        self.factors = lapack.dgetrf(system.T, overwrite_a=True)[:2] if len(system) else None
        self.substitute = lapack.dgetrs

    def solve(self, a: Array, b: Array) -> tuple[Array, Array]:
        solution = np.concatenate([a[self.kept], b - self.matrix @ (self.inverse * a)])
        if self.factors is not None:
            solution = self.substitute(*self.factors, solution)[0]
        v = solution[len(self.kept) :]
        u = self.inverse * (a - v @ self.matrix)
        u[self.kept] = solution[: len(self.kept)]
        return u, v
