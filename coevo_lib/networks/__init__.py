"""Networks to study: published data, one-line repairs, and saving a result."""

from functools import partial
from typing import TYPE_CHECKING

from .._moved import attribute
from . import datasets
from .repair import add_self_loops, align_layers, drop_isolated, largest_component
from .saving import save_control_set

if TYPE_CHECKING:
    from .reading import read_network
else:
    __getattr__ = partial(attribute, __name__)

__all__ = [
    "add_self_loops",
    "align_layers",
    "datasets",
    "drop_isolated",
    "largest_component",
    "read_network",
    "save_control_set",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
