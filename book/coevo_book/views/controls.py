"""A demo's controls. Each has a finite list of values, so that a page without Python can hold them all."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import ipywidgets
import numpy as np

from coevo_lib._checks import listing

from .numbers import typeset

ROLL = "roll"  # A control of this name is shown as a button.


@dataclass(frozen=True)
class Control:
    """One control. Its position is an index into ``values``; for a ``pick``, a bit for each value."""

    kind: str
    label: str
    values: Sequence[Any]
    texts: Sequence[str] = field(repr=False)  # Their minus sign is not in every encoding.
    start: int = 0
    given: Any = None

    @property
    def size(self) -> int:
        """The number of positions."""
        return 2 ** len(self.values) if self.kind == "pick" else len(self.values)

    def value(self, position: int) -> Any:
        """What the demo's function receives at a position."""
        if self.kind == "pick":
            return tuple(self.values[i] for i in self._picked(position))
        return self.values[position]

    def position(self, value: Any) -> int:
        """Where the control stands for a value."""
        if self.kind == "pick":
            return sum({1 << self._find(item) for item in value})
        return self._find(value)

    @property
    def numbers(self) -> list[float] | None:
        """A slider's values, if they are numbers, which a drag in a chart can then choose among."""
        numeric = self.kind == "slider" and all(
            isinstance(v, int | float) and np.isfinite(v) for v in self.values
        )
        return list(self.values) if numeric else None

    def _find(self, value: Any) -> int:
        for i, option in enumerate(self.values):
            close = (
                isinstance(option, float)
                and isinstance(value, int | float)
                and np.isclose(option, value, 1e-9, 0)
            )
            if option is value or close or _same(option, value):
                return i
        raise ValueError(
            f"{value!r} is not a value of {self.label!r}. Choose from {listing(self.values, 30)}."
        )

    @cached_property
    def widget(self) -> Any:
        """The control as an ipywidget, made when a kernel first needs it."""
        if self.given is not None:
            return self.given
        if self.kind == "pick":
            return ipywidgets.SelectMultiple(options=self.texts, index=self._picked(self.start))
        made = {"slider": ipywidgets.SelectionSlider, "choice": ipywidgets.Dropdown}[self.kind]
        layout = {"width": "26em" if self.kind == "slider" else "max-content", "max_width": "98%"}
        style = {"description_width": "initial"}
        return made(options=self.texts, index=self.start, description=self.label, style=style, layout=layout)

    def read(self) -> Any:
        """The value at which the widget stands."""
        if self.given is not None:
            return self.given.value
        index = self.widget.index
        return self.value(sum(1 << i for i in index) if self.kind == "pick" else index)

    def move(self, position: int) -> None:
        """Move the widget."""
        if self.given is not None:
            self.given.value = self.value(position)
        else:
            self.widget.index = self._picked(position) if self.kind == "pick" else position

    def _picked(self, position: int) -> list[int]:
        return [i for i in range(len(self.values)) if position >> i & 1]

    def text(self, value: Any) -> str:
        """A value's readout, even if the control cannot stand there."""
        try:
            return self.texts[self._find(value)]
        except ValueError:
            return str(value)


def _same(a: Any, b: Any) -> bool:
    """Equality, for options that may be arrays."""
    return bool(np.array_equal(a, b) if isinstance(a, np.ndarray) or isinstance(b, np.ndarray) else a == b)


def _control(kind: str, label: str, options: Iterable[Any] | Mapping[str, Any], value: Any) -> Control:
    given = options.values() if isinstance(options, Mapping) else options
    values = [v.item() if isinstance(v, np.generic) else v for v in given]
    values = [float(f"{v:.15g}") if isinstance(v, float) and len(f"{v:.15g}") < 12 else v for v in values]
    shown = (typeset(v, ",.6g") if type(v) in (int, float) and kind == "slider" else v for v in values)
    texts = [str(text) for text in (options if isinstance(options, Mapping) else shown)]
    if len(set(texts)) < len(texts):
        texts = [repr(v) for v in values]
    if not values or len(set(texts)) < len(texts):
        raise ValueError(f"The control {label!r} needs at least one value, and none twice.")
    control = Control(kind, label, values, texts)
    return control if value is None else replace(control, start=control.position(value))


def slider(label: str, values: Iterable[Any] | Mapping[str, Any], value: Any = None) -> Control:
    """A slider over ``values``, starting at ``value``. A mapping gives each value its own readout.

    Returns
    -------
    Control
        To give to ``Demo`` under the name of one of its function's arguments.

    Examples
    --------
    >>> slider("weight of opinions β", np.arange(1, 5) / 4, 0.5).texts
    ['0.25', '0.5', '0.75', '1']
    """
    if not np.iterable(values) or (_is_span(values) and _has_step(values)):
        raise ValueError(
            f"slider takes a label and a list of all its values, not {values!r}. "
            'Write slider("β", np.linspace(0.1, 1, 10)), or give Demo a bare (lowest, highest, step).'
        )
    return _control("slider", label, values, value)


def choice(label: str, options: Iterable[Any] | Mapping[str, Any], value: Any = None) -> Control:
    """One of a few options, starting at ``value``. A mapping leads from what is shown to what is passed.

    Returns
    -------
    Control
        For ``Demo``, whose function then gets the chosen option.
    """
    return _control("choice", label, options, value)


def pick(label: str, nodes: Iterable[Any], value: Iterable[Any] = ()) -> Control:
    """A set of nodes, chosen by clicking them in a ``Network`` whose ``clicks`` names this control.

    Returns
    -------
    Control
        For ``Demo``, whose function then gets the chosen nodes.
    """
    return _control("pick", label, list(nodes), tuple(value))


def _is_span(given: Any) -> bool:
    return (
        isinstance(given, tuple) and len(given) in (2, 3) and all(isinstance(v, int | float) for v in given)
    )


def _has_step(span: Any) -> bool:
    """Whether some numbers rise and then fall, as (0, 1, 0.1) does and the values of a slider do not."""
    return bool(span[0] < span[1] > span[-1])


def _between(low: float, high: float, step: float | None = None) -> list[float]:
    if step is None:
        step = 1 if isinstance(low, int) and isinstance(high, int) else (high - low) / 10
    if not (low < high and step > 0):
        raise ValueError(f"A slider from {low} to {high} by {step} is empty. Give (lowest, highest, step).")
    return [round(low + k * step, 12) for k in range(int((high - low) / step + 1e-9) + 1)]


def as_control(name: str, given: Any, default: Any = None) -> Control:
    """Read what was passed to ``Demo`` for one argument of its function, whose own default is ``default``."""
    if isinstance(given, Control):
        return replace(given)
    if isinstance(given, ipywidgets.Widget):
        return replace(_from_widget(given.description or name, given), given=given)
    if isinstance(given, bool):
        return choice(name, {"no": False, "yes": True}, given)
    if _is_span(given):
        if len(values := _between(*given)) == 1:
            raise ValueError(
                f"{name}={given} is read as (lowest, highest, step), and that step passes the highest. "
                f"Give a smaller step, or the values as a list: {list(given)}."
            )
        given = np.array(values)
    if isinstance(given, range | np.ndarray):
        control = slider(name, given)
        control = replace(control, start=(control.size - 1) // 2)
    elif isinstance(given, list | tuple | Mapping):
        control = choice(name, given)
    else:
        raise ValueError(
            f"Cannot make a control for {name} from {given!r}. Give (lowest, highest, step), "
            "a list of options, a slider(...) or a choice(...)."
        )
    try:
        return replace(control, start=control.position(default))
    except ValueError:
        return control


def _from_widget(label: str, widget: Any) -> Control:
    if isinstance(widget, ipywidgets.IntSlider | ipywidgets.FloatSlider):
        values = {*_between(widget.min, widget.max, widget.step), round(widget.value, 12)}
        return slider(label, sorted(values), round(widget.value, 12))
    if isinstance(widget, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        return as_control(label, widget.value)
    if isinstance(getattr(widget, "index", None), int):
        kind = "slider" if isinstance(widget, ipywidgets.SelectionSlider) else "choice"
        return Control(kind, label, widget._options_values, widget._options_labels, widget.index)
    if getattr(widget, "index", ()) is None:
        raise ValueError(f"Nothing is selected in {label!r}. Give it some options=, and one as its value=.")
    raise ValueError(
        f"{type(widget).__name__} has no finite list of values. Use IntSlider, FloatSlider, SelectionSlider, "
        "Checkbox, Dropdown, RadioButtons or ToggleButtons."
    )
