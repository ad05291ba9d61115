"""`l1_regression`: checks the data, runs the method, and returns the coefficients in the caller's terms."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from ...errors import LevelgenError, unknown_name
from ..arrays import Array, as_count, as_points, check_size, describe_shape
from ..interior_point import METHODS
from ..result import NOT_IN_JSON, Result
from .basis import Polynomials, orthonormal_basis
from .minimize import minimize, minimize_as_lp

MAX_COEFFICIENTS = 2_000


@dataclass(frozen=True, kw_only=True, eq=False)
class Regression(Result):
    """A fit of least absolute deviations: `x` holds the coefficients, and `value` the sum of |residuals|.

    Attributes:
        history: The coefficients at every step. The last row is `x`; by default the first is least squares.
        rank: How many columns of the design are independent.
        unique: Whether no other coefficients fit as well; None where that is not known.
        fitted, residuals: The fit at each data point, and y less that.
        X, y, degree: The question, for pictures.
    """

    history: Array
    rank: int
    unique: bool | None
    fitted: Array = field(repr=False, metadata=NOT_IN_JSON)
    residuals: Array = field(repr=False, metadata=NOT_IN_JSON)
    X: Array = field(repr=False, metadata=NOT_IN_JSON)
    y: Array = field(repr=False, metadata=NOT_IN_JSON)
    degree: int | None = None
    # For a polynomial, the history in Chebyshev's basis, which can be evaluated at any degree.
    _stable_history: Array = field(repr=False, metadata=NOT_IN_JSON)

    def predict(self, X: ArrayLike, step: int = -1) -> Array:
        """The fit at new rows of the design, or at new x for a polynomial; `step` picks an earlier fit."""
        rows = as_points(np.atleast_1d(X) if np.isscalar(X) else X, self.X.shape[1], "X")
        if self.degree is not None:
            rows = Polynomials.over(self.X[:, 0], self.degree).design(rows[:, 0])
        return rows @ self._stable_history[step]


def l1_regression(
    X: ArrayLike,
    y: ArrayLike,
    *,
    degree: int | None = None,
    method: str = "predictor-corrector",
    max_steps: int = 2_000,
) -> Regression:
    """Minimizes the sum of |y − X @ β|. Where many fits are optimal, it returns the analytic center of them.

    X is used as given, so add a column of ones for an intercept. With `degree`, X is one column x, and the
    fit is the polynomial β₀ + β₁x + β₂x² + … The "short-step" method is for teaching: it hands the plain LP
    of up to about 300 rows to `solve_lp`, and its history sweeps in from β = 0.

    >>> l1_regression([0, 1, 2, 3, 4], [1, 3, 5, 70, 9], degree=1).x.round(9)
    array([1., 2.])
    """
    X, y, degree = _checked(X, y, degree)
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    descend = minimize_as_lp if method == "short-step" else minimize
    polynomials = None if degree is None else Polynomials.over(X[:, 0], degree)
    design = X if polynomials is None else polynomials.design(X[:, 0])
    with np.errstate(all="ignore"):
        basis, to_design = orthonormal_basis(design)
        path, solved, flat_dimension = descend(basis, y, as_count(max_steps, "max_steps"))
        stable_history = path @ to_design
        history = stable_history if polynomials is None else stable_history @ polynomials.in_powers()
        fitted = design @ stable_history[-1]
        powers_fail = polynomials is not None and not (
            np.abs(np.polyval(history[-1, ::-1], X[:, 0]) - fitted).max() <= 1e-6 * np.abs(y).max()
        )
    if not np.isfinite(stable_history).all():
        raise LevelgenError("the coefficients are too large for floating point; rescale X or y")
    dependent = design.shape[1] - len(basis)
    remarks = {
        f"no proof of optimality after {len(path) - 1} steps": not solved,
        f"only {len(basis)} of the {design.shape[1]} columns are independent": dependent,
        "many fits are optimal, and this is the central one": flat_dimension,
        "the powers of x cancel too much for the coefficients to give the fit back; center x": powers_fail,
    }
    return Regression(
        status="ok" if solved else "step_limit",
        x=history[-1] + 0.0,
        value=float(np.abs(y - fitted).sum()),
        steps=len(path) - 1,
        method=method,
        message="; ".join(remark for remark, applies in remarks.items() if applies),
        history=history,
        rank=len(basis),
        unique=False if dependent else None if flat_dimension is None else flat_dimension == 0,
        fitted=fitted,
        residuals=y - fitted,
        X=X,
        y=y,
        degree=degree,
        _stable_history=stable_history,
    )


def as_regression(value: object) -> Regression:
    if not isinstance(value, Regression):
        raise LevelgenError(f"expected the result of l1_regression, not {type(value).__name__}")
    return value


def _checked(X: ArrayLike, y: ArrayLike, degree: int | None) -> tuple[Array, Array, int | None]:
    X, y = as_points(X, None, "X"), as_points(y, None, "y")
    if y.shape != (len(X), 1):
        raise LevelgenError(f"X has {len(X)} rows, but y {describe_shape(y[:, 0] if y.shape[1] == 1 else y)}")
    if not len(X):
        raise LevelgenError("a fit needs at least one row")
    if degree is not None:
        degree = as_count(degree, "degree")
        if X.shape[1] != 1:
            raise LevelgenError(f"a polynomial needs one column of x, but X has {X.shape[1]}")
    count = X.shape[1] if degree is None else degree + 1
    if count > MAX_COEFFICIENTS:
        raise LevelgenError(f"this fit has {count:,} coefficients; the limit is {MAX_COEFFICIENTS:,}")
    check_size(len(X), count, "the design")
    return X.copy(), y[:, 0].copy(), degree
