"""Stop a function that never returns.

The limit counts lines and calls. So it needs no signal, thread or second process, works in a browser, and
gives the same verdict on a slow computer as on a fast one. But one line can cost any amount, as when it
copies a list that grows for ever, so far looser limits on time and memory stand behind the count.
"""

import dis
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from time import monotonic, process_time
from types import CodeType, FrameType
from typing import Any

MEMORY = 100_000_000  # bytes
_PACE = 100_000  # The time allowed is a second of computing for so many lines of the limit.
_IDLE = 10  # A function that sleeps gets so many times as long.
_GRACE = 100  # lines for which a stop waits for a loop to turn
# Watching memory is slow. So it begins after some seconds, and rests whenever some lines add few bytes.
_REST, _WATCH, _FEW = 0.05, 2000, 50_000


class Stopped(BaseException):
    """A limit is reached. It is no Exception, so that a student's `except Exception` lets it through."""


class Swollen(Stopped):
    """The limit on memory is reached."""


@lru_cache(maxsize=256)
def _spins(code: CodeType) -> bool:
    """Whether an instruction jumps to itself, as in a one-line `while True: pass`. No new line begins."""
    return any("JUMP" in one.opname and one.argval == one.offset for one in dis.get_instructions(code))


class _Rearm:
    """Python drops a tracer that raises, and a bare `except:` would then run free. This puts it back."""

    def __init__(self, frame: FrameType) -> None:
        self.frame, self.on_call, self.on_line = frame, sys.gettrace(), frame.f_trace

    def __del__(self) -> None:
        sys.settrace(self.on_call)
        self.frame.f_trace = self.on_line


class Limit:
    """A context that raises Stopped once the student's lines, and all calls, number more than `effort`."""

    def __init__(self, effort: int, is_students: Callable[[FrameType], bool]) -> None:
        self.effort, self.is_students, self.spent = effort, is_students, 0
        self._stop: Stopped | None = None
        self._stop_by = 0
        self._watched_since: int | None = None  # None while memory is not watched
        self._bytes_before = 0
        self._owns_tracemalloc = not tracemalloc.is_tracing()

    def __enter__(self) -> None:
        self._began, self._began_computing = monotonic(), process_time()
        self._rest()
        self._tracer_before = sys.gettrace()  # a debugger's, perhaps
        sys.settrace(self._on_call)

    def __exit__(self, *_: Any) -> None:
        sys.settrace(self._tracer_before)
        self._rest()
        if self._stop and self._stop.__traceback__:  # whatever the student's code made of it
            raise self._stop

    def excuse(self, seconds: float, computing: float) -> None:
        """Leave out of the account some time that was not the student's."""
        self._began += seconds
        self._next_look += seconds
        self._began_computing += computing

    def _on_call(self, frame: FrameType, *_: Any) -> Any:
        self.spent += 1
        if not self.is_students(frame):
            return self._importing(frame) if frame.f_code.co_name == "_find_and_load" else None
        position = -1
        frame.f_trace_opcodes = _spins(frame.f_code)

        def on_line(frame: FrameType, event: str, _: Any) -> Any:
            nonlocal position
            self.spent += 1
            turning, position = frame.f_lasti <= position, frame.f_lasti
            if not self._stop and (self.spent > self.effort or monotonic() > self._next_look):
                self._look()
            # Wait for a loop to turn, which it does outside any `try` in its body. Recursion has no turn.
            if self._stop and event in ("line", "opcode") and (turning or self.spent >= self._stop_by):
                frame.f_trace = _Rearm(frame)  # type: ignore[assignment]
                raise type(self._stop) if self._stop.__traceback__ else self._stop
            return on_line

        return on_line

    def _importing(self, frame: FrameType) -> Any:
        """A tracer that refunds an import, which may be long and happens only once."""
        spent, elapsed = self.spent, monotonic() - self._began
        computing = process_time() - self._began_computing
        self._rest()

        def on_event(_frame: FrameType, event: str, _: Any) -> Any:
            if event == "return":
                self.spent = spent
                self._began, self._began_computing = monotonic() - elapsed, process_time() - computing
            return on_event

        return on_event

    def _look(self) -> None:
        """Decide whether to stop."""
        seconds, elapsed = self.effort / _PACE, monotonic() - self._began
        is_late = elapsed > seconds and (
            process_time() - self._began_computing > seconds or elapsed > _IDLE * seconds
        )
        if self._growth() > MEMORY:
            self._stop, self._stop_by = Swollen(), self.spent
        elif is_late or self.spent > self.effort:
            self._stop, self._stop_by = Stopped(), self.spent + _GRACE

    def _growth(self) -> int:
        """The bytes that have been taken, and not given back, since the watch on memory began."""
        if self._watched_since is None:
            tracemalloc.start()
            self._watched_since, self._bytes_before = self.spent, tracemalloc.get_traced_memory()[0]
        growth = tracemalloc.get_traced_memory()[0] - self._bytes_before
        if growth < _FEW and self.spent > self._watched_since + _WATCH:
            self._rest()
        return growth

    def _rest(self) -> None:
        if self._owns_tracemalloc:
            tracemalloc.stop()
        self._watched_since, self._next_look = None, monotonic() + _REST


@contextmanager
def uncounted() -> Iterator[None]:
    """A context for the lab's own work, when a student's function asks for some."""
    tracer, began, began_computing = sys.gettrace(), monotonic(), process_time()
    sys.settrace(None)
    try:
        yield
    finally:
        if isinstance(limit := getattr(tracer, "__self__", None), Limit):
            limit.excuse(monotonic() - began, process_time() - began_computing)
        sys.settrace(tracer)
