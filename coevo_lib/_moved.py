"""Names that `coevo_lib` offers and `coevo_book` holds. None is imported until it is asked for.

An entry for a package covers all that is inside it, unless a longer entry says otherwise. The ``.pyi`` files
in this package tell type checkers the same, and ``tests/test_released.py`` holds both to every release.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# From a path within coevo_lib to one within coevo_book.
MOVED = {
    "Demo": "views.Demo",
    "Sandbox": "views.Sandbox",
    "read_network": "reader.read_network",
    "networks.read_network": "reader.read_network",
    "networks.reading": "reader.reading",
    "labs": "labs",
    "views": "views",
    "demos": "chapters",
    "demos.model.office": "casts.studio.studio_model",
    "demos.control.office": "casts.canteen.canteen_model",
    "demos.algorithm_1.office": "casts.canteen.canteen_model",
    "demos.mcmc.office": "casts.choir.choir_model",
    "demos.beyond.office": "casts.choir.alphabetical_choir",
    "demos.village.ITERATIONS": "parts.searches.ITERATIONS",
    "demos.village.search_curve": "parts.searches.search_curve",
    "demos.mistakes.front": "chapters.front",
    **{
        f"demos.beyond.{name}": f"chapters.plans.{name}"
        for name in (
            "cheapest", "critical_mass", "deeds_or_words", "earliest_release", "letting_go", "release_times",
            "released",
        )
    },
}  # fmt: skip


def _home(name: str) -> str | None:
    """The full name of what a name in this library stands for, or None if it has not moved."""
    package, *parts = name.split(".")
    for k in range(len(parts) if package == "coevo_lib" else 0, 0, -1):
        if (key := ".".join(parts[:k])) in MOVED:
            return ".".join(["coevo_book", MOVED[key], *parts[k:]])
    return None


def _is_module(name: str) -> bool:
    parent = name.rpartition(".")[0]
    if name in sys.modules or not parent:
        return True
    return _is_module(parent) and hasattr(import_module(parent), "__path__") and bool(find_spec(name))


def attribute(module: str, name: str) -> Any:
    """Serve as a package's ``__getattr__``: import a submodule on first use, or fetch what has moved."""
    path = f"{module}.{name}"
    if name.isidentifier() and not name.startswith("__") and _is_module(path):
        return import_module(path)
    if home := _home(path):
        owner, _, final = home.rpartition(".")
        return getattr(import_module(owner), final)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _StandIn(ModuleType):
    """A module at its old path. Reading and writing its attributes reaches them where they are now."""

    def _place(self, name: str) -> tuple[ModuleType, str]:
        owner, _, final = str(_home(f"{self.__name__}.{name}")).rpartition(".")
        return import_module(owner), final

    def _strays(self) -> list[str]:
        """Its names that went somewhere other than the rest."""
        paths = (f"coevo_lib.{key}".rpartition(".") for key in MOVED)
        return [name for module, _, name in paths if module == self.__name__]

    def __getattr__(self, name: str) -> Any:
        if name != "__all__":
            return attribute(self.__name__, name)
        strays = ((stray, *self._place(stray)) for stray in self._strays())
        listed = [stray for stray, owner, final in strays if final in getattr(owner, "__all__", ())]
        return [*getattr(*self._place(name)), *listed]

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("__") or isinstance(value, _StandIn):
            super().__setattr__(name, value)
        else:
            setattr(*self._place(name), value)

    def __delattr__(self, name: str) -> None:
        delattr(*self._place(name))

    def __dir__(self) -> list[str]:
        return sorted({*dir(self._place("__name__")[0]), *self._strays()})


class _Importer:
    """Lets an import statement find a module by its old path."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        home = _home(name)
        return ModuleSpec(name, self) if home and _is_module(home) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        module.__doc__ = import_module(str(_home(module.__name__))).__doc__


sys.meta_path.insert(0, _Importer())
