"""Numba, with types read from annotations, a cache where one can be written, and a word when it compiles."""

from collections.abc import Callable
from typing import Annotated, Any, get_type_hints

import numpy as np
from numba import njit, types
from numba.core import event
from numpy.typing import NDArray

from .._console import notify

Flags = Annotated[NDArray[np.bool_], types.boolean[::1]]
FlagTable = Annotated[NDArray[np.bool_], types.boolean[:, ::1]]
Integers = Annotated[NDArray[np.int64], types.int64[::1]]
Rounds = Annotated[NDArray[np.int32], types.int32[::1]]
Nodes = Annotated[NDArray[np.uint32], types.uint32[::1]]  # An unsigned index needs no test for a sign.
Offsets = Annotated[NDArray[np.uint64], types.uint64[::1]]
Reals = Annotated[NDArray[np.float64], types.float64[::1]]
Table = Annotated[NDArray[np.float64], types.float64[:, ::1]]
Tables = Annotated[NDArray[np.float64], types.float64[:, :, ::1]]


class _Uncached(Exception):
    """Code that was only to be loaded would have had to be compiled."""


class _Notice(event.Listener):
    """Numba calls this only when the cache has nothing to offer."""

    given = forbidden = False

    def on_start(self, event: Any) -> None:
        if _Notice.forbidden:
            raise _Uncached
        if not _Notice.given:
            _Notice.given = True
            notify("coevo_lib is compiling its engine, which takes a few seconds and happens once.")

    def on_end(self, event: Any) -> None:
        """There is nothing to add."""


def native(function: Callable[..., Any], signature: Any, allocates: bool = False, **options: Any) -> Any:
    """Compile a function now, or load it from the cache.

    One that neither makes nor returns an array is spared counting references to each array at every call.
    """
    options |= {"_nrt": allocates, "error_model": "numpy", "no_cfunc_wrapper": True}
    with event.install_listener("numba:compile", _Notice()):
        try:
            return njit(signature, cache=True, **options)(function)
        except (RuntimeError, OSError):  # No folder can take the cache.
            return njit(signature, **options)(function)


def from_cache(make: Callable[[], Any]) -> Any:
    """Call a function that compiles, if the cache has all that it needs. Otherwise return None."""
    _Notice.forbidden = True
    try:
        return make()
    except _Uncached:
        return None
    finally:
        _Notice.forbidden = False


def _type(hint: Any) -> Any:
    if hasattr(hint, "_fields"):
        return types.BaseTuple.from_types(list(map(_type, _hints(hint))), hint)
    return {int: types.int64, float: types.float64, bool: types.boolean}.get(hint) or hint.__metadata__[0]


def _hints(owner: Any) -> list[Any]:
    return [hint for name, hint in get_type_hints(owner, include_extras=True).items() if name != "return"]


def compiled(**options: Any) -> Callable[[Any], Any]:
    """Compile a function for the types in its annotations."""
    return lambda function: native(function, tuple(map(_type, _hints(function))), **options)
