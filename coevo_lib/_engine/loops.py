"""Compile a search's inner loop together with the tests that it calls."""

import zlib
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

from numba import typeof, types
from numba.extending import overload_method

from . import matrix
from .compiler import native


def _lend(name: str) -> None:
    """Let compiled code call ``tester.name(value)`` on the `Matrices` that stand in for a tester."""
    function = getattr(matrix, name)
    options: dict[str, Any] = {"jit_options": {"_nrt": False, "no_cpython_wrapper": True}}

    @overload_method(types.NamedTuple, name, **options)
    def method(tester: Any, value: Any) -> Any:
        def call(tester: Any, value: Any) -> Any:
            return function(tester, value)

        return call if tester.instance_class is matrix.Matrices else None


for _name in ("shortfall", "flip", "shortfall_with", "gain", "can_spare", "expect"):
    _lend(_name)


@cache
def _version() -> int:
    return zlib.crc32(Path(matrix.__file__).read_bytes())


def compile_loop(loop: Any, arguments: tuple[Any, ...]) -> Any:
    """Compile a function for arguments like these."""
    # Numba's cache watches only the file that defines a function, so put the engine's version in the name.
    twin = FunctionType(loop.__code__, loop.__globals__)
    twin.__qualname__ = f"{loop.__name__}_{_version():x}"
    return native(twin, tuple(map(typeof, arguments)))
