"""The library's wheel, built with no network and the same in every byte each time."""

import io
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path

import coevo_lib

from .inputs import PACKAGES

CHECKOUT = Path(coevo_lib.__file__).resolve().parents[1]
_PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NAME = f"coevo_lib-{_PROJECT['version']}-py3-none-any.whl"
_BUILD = "from setuptools.build_meta import build_wheel; build_wheel('dist')"


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return an archive that depends only on these names and contents."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # dated 1980, not by the clock
            entry.create_system, entry.external_attr = 3, 0o100644 << 16  # a plain Unix file
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


@cache
def build() -> tuple[str, bytes]:
    """Return the wheel's file name and content. It is built in a copy, where no earlier build has been."""
    with tempfile.TemporaryDirectory() as folder:
        litter = shutil.ignore_patterns(".*", "__pycache__")
        for package in PACKAGES:
            shutil.copytree(CHECKOUT / package, Path(folder, package), ignore=litter)
        for name in ("pyproject.toml", "README.md"):
            shutil.copy(CHECKOUT / name, folder)
        done = subprocess.run([sys.executable, "-c", _BUILD], cwd=folder, capture_output=True)
        if done.returncode:
            raise RuntimeError(f"The library's wheel was not built:\n{done.stderr.decode(errors='replace')}")
        with zipfile.ZipFile(Path(folder, "dist", NAME)) as built:
            return NAME, zipped({name: built.read(name) for name in built.namelist()})
