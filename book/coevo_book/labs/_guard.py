"""Stop a function that never returns.

The limit counts lines and calls, not seconds. So it needs no signal or second process, works alike on every
system, and gives the same verdict on a slow computer as on a fast one.
"""

import dis
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any


class Stopped(BaseException):
    """The limit is reached. It is no Exception, so that a student's `except Exception` lets it through."""


@contextmanager
def _tracing(tracer: Any) -> Iterator[None]:
    before = sys.gettrace()  # a debugger's, perhaps
    sys.settrace(tracer)
    try:
        yield
    finally:
        sys.settrace(before)


def uncounted() -> Any:
    """A context for the lab's own work, when a student's function asks for some."""
    return _tracing(None)


@lru_cache(maxsize=256)
def _spins(code: CodeType) -> bool:
    """Whether an instruction jumps to itself, as in a one-line `while True: pass`. No new line begins."""
    return any("JUMP" in one.opname and one.argval == one.offset for one in dis.get_instructions(code))


def limited(effort: int, is_students: Callable[[FrameType], bool]) -> Any:
    """A context that raises Stopped once the student's lines, and all calls, number more than `effort`."""
    spent = 0

    def on_call(frame: FrameType, *_: Any) -> Any:
        nonlocal spent
        spent += 1
        if not is_students(frame):
            return None
        position = -1
        frame.f_trace_opcodes = _spins(frame.f_code)

        def on_line(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal spent, position
            spent += 1
            # Wait for a loop to turn, which it does outside any `try` in its body. Recursion has no turn.
            turning, position = frame.f_lasti <= position, frame.f_lasti
            if event in ("line", "opcode") and spent > (effort if turning else 2 * effort):
                raise Stopped
            return on_line

        return on_line

    return _tracing(on_call)
