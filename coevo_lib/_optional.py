"""Packages that a computer has and a browser lacks. Each is imported when it is first wanted."""

from importlib import import_module
from typing import Any


def has(*packages: str) -> bool:
    """Whether all of these can be imported."""
    try:
        for package in packages:
            import_module(package)
    except ImportError:
        return False
    return True


def need(module: str, purpose: str) -> Any:
    """Import a module without which ``purpose``, such as "Saving a picture", is impossible."""
    package = module.partition(".")[0]
    if not has(package):
        raise ModuleNotFoundError(
            f"{purpose} needs {package}, which this Python lacks. "
            f"On a computer, install it with: pip install {package}",
            name=package,
        )
    return import_module(module)
