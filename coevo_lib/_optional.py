"""Packages that a computer has and a browser lacks. Each is imported when it is first wanted."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any


def installed(package: str) -> bool:
    """Whether a package seems to be there. Unlike `has`, this does not take the time to import it."""
    try:
        return find_spec(package) is not None
    except ImportError:
        return False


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
