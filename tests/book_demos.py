"""Every demo of the book that is computed in Python."""

import pkgutil
from functools import cache
from importlib import import_module

import coevo_book.chapters

FACTORIES = {
    f"{info.name}.{name}": getattr(module, name)
    for info in pkgutil.iter_modules(coevo_book.chapters.__path__)
    if not info.name.startswith("_") and info.name != "ladder"  # Its puzzles are sandboxes.
    for module in [import_module(f"coevo_book.chapters.{info.name}")]
    for name in module.__all__
}


@cache
def by_name():
    return {demo.name: demo for demo in (factory() for factory in FACTORIES.values())}


def moves(control):
    """Positions to try: both ends and the middle; for a pick, each node alone and all together."""
    if control.kind == "pick":
        return [0, *(1 << i for i in range(len(control.values))), control.size - 1]
    return sorted({0, control.size // 2, control.size - 1})
