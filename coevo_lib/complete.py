"""Tipping points in closed form on the complete graph Kₙ, without loops and with equal parameters.

All nodes are alike, so only the size of the control set matters, and the first round decides everything.
``control`` is ``"joint"``, ``"action"`` or ``"opinion"`` throughout. The criteria are those of Raineri, Ye
and Zino (2025).
"""

from bisect import bisect_left
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _checks
from ._checks import TOLERANCE

__all__ = ["critical_fraction", "critical_size", "pull", "tips"]


def _parameters(lam: ArrayLike, beta: ArrayLike, control: str) -> tuple[Any, Any, Any]:
    """λ, and the weights in δ of the opinions heard and of the actions seen."""
    if control not in ("joint", "action", "opinion"):
        raise ValueError(f"Unknown control {_checks.quoted(control)}. Choose 'joint', 'action' or 'opinion'.")
    lam, beta = np.broadcast_arrays(_checks.unit("lam", lam), _checks.unit("beta", beta))
    return lam, 2 * beta * (1 - lam), 1 - beta


def _plain(result: Any) -> Any:
    return result.item() if result.ndim == 0 else result


def pull(n: int, size: int, lam: ArrayLike, beta: ArrayLike, control: str = "joint") -> Any:
    """The δ of a free node of Kₙ in the first round, when ``size`` others are controlled.

    ``lam`` and ``beta`` may be arrays. Raises ValueError unless n ≥ 2, 0 ≤ size < n, and both lie in (0, 1].

    Returns
    -------
    float or numpy.ndarray
        δ, with the shape of ``lam`` and ``beta``.

    References
    ----------
    Raineri, Ye and Zino (2025), Proposition 5.

    Examples
    --------
    >>> round(pull(5, 2, lam=0.5, beta=0.5), 4)
    0.1667
    """
    n = _checks.whole("n", n, least=2)
    size = _checks.whole("size", size, least=0, most=n - 1)
    lam, hearing, seeing = _parameters(lam, beta, control)
    gamma = size / (n - 1)
    if control == "action":
        heard = (2 * size - n + lam) / (n - lam)
    else:
        heard = (gamma - lam + lam * gamma) / (gamma + lam - lam * gamma)
    seen = -1 if control == "opinion" else 2 * gamma - 1
    return _plain(hearing * heard + seeing * seen)


def tips(
    n: int,
    size: int,
    lam: ArrayLike,
    beta: ArrayLike,
    control: str = "joint",
    *,
    tolerance: float = TOLERANCE,
) -> Any:
    """Whether controlling ``size`` nodes of Kₙ makes everyone adopt (Proposition 5.1).

    It agrees with :func:`coevo_lib.equilibrium`, ties included, in constant time. ``lam`` and ``beta`` may
    be arrays. Raises ValueError unless n ≥ 2, 0 ≤ size ≤ n, and both lie in (0, 1].

    Returns
    -------
    bool or numpy.ndarray
        The verdict, with the shape of ``lam`` and ``beta``.

    References
    ----------
    Raineri, Ye and Zino (2025), Proposition 5.

    Examples
    --------
    >>> tips(10, 4, 0.5, 0.5, "action"), tips(10, 5, 0.5, 0.5, "action")
    (False, True)
    """
    n = _checks.whole("n", n, least=2)
    size = _checks.whole("size", size, least=0, most=n)
    # With every opinion controlled, each node hears what the last free node would have heard.
    follows = np.asarray(pull(n, min(size, n - 1), lam, beta, control)) > _checks.tolerance(tolerance)
    return _plain(follows | (size == n and control != "opinion"))


def critical_size(
    n: int, lam: float, beta: float, control: str = "joint", *, tolerance: float = TOLERANCE
) -> int | None:
    """The size of the smallest control set that tips Kₙ, or None if none does.

    It takes O(log n) time. Raises ValueError unless n ≥ 2 and ``lam`` and ``beta`` are numbers in (0, 1].

    Returns
    -------
    int or None
        The least ``size`` for which :func:`tips` is true.

    Examples
    --------
    >>> [critical_size(100, 0.5, 0.5, control) for control in ("joint", "action", "opinion")]
    [42, 50, None]
    """
    n = _checks.whole("n", n, least=2)
    if np.ndim(lam) or np.ndim(beta):
        raise ValueError(
            "critical_size takes one lam and one beta. For arrays use tips or critical_fraction."
        )
    size = bisect_left(range(n + 1), True, key=lambda c: tips(n, c, lam, beta, control, tolerance=tolerance))
    return size if size <= n else None


def critical_fraction(
    lam: ArrayLike, beta: ArrayLike, control: str = "joint", *, tolerance: float = TOLERANCE
) -> Any:
    """The share of a large complete graph that must be controlled, or NaN where no share is enough.

    This is the limit of ``critical_size(n, ...) / n``. It is NaN for opinion control where
    2β(1 − λ) ≤ 1 − β, and 1 for the other kinds at λ = β = 1. ``lam`` and ``beta`` may be arrays, which
    are broadcast together. Raises ValueError unless both lie in (0, 1].

    Returns
    -------
    float or numpy.ndarray
        The share, with the shape of ``lam`` and ``beta``.

    Examples
    --------
    >>> round(critical_fraction(0.5, 0.5), 4)
    0.4142
    >>> critical_fraction([0.2, 0.5], 0.5, "opinion").round(3)
    array([0.464,   nan])
    """
    lam, hearing, seeing = _parameters(lam, beta, control)
    tolerance = _checks.tolerance(tolerance)
    # Clearing the denominator of pull = 0 leaves aγ² + bγ = c.
    c = lam * (hearing + seeing)
    with np.errstate(divide="ignore", invalid="ignore"):
        if control == "opinion":
            b = hearing * (1 + lam) - seeing * (1 - lam)
            return _plain(np.where(hearing - seeing > tolerance, c / b, np.nan))
        a, b = 2 * seeing * (1 - lam), hearing * (1 + lam) + seeing * (3 * lam - 1)
        gamma = 0.5 if control == "action" else 2 * c / (b + np.sqrt(b**2 + 4 * a * c))
    return _plain(np.where(hearing + seeing > tolerance, gamma, 1.0))  # At λ = β = 1 nobody ever follows.
