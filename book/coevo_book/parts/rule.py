"""The model's rule, for demos that have no Model or whose actions do not follow it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from coevo_lib._checks import Vector
from coevo_lib.model import Model, _pull, best_response

# δ from λ, β, the mean opinion heard and the mean action seen, which may be numbers or arrays.
pull_from: Callable[..., Any] = _pull


def best_opinions(model: Model, x: Vector, y: Vector) -> Vector:
    """The best opinion for each person who keeps their action in ``x``, whether or not that is best."""
    action, opinion = best_response(model, x, y)
    return np.clip(opinion + model.lam * (x - action), -1, 1)
