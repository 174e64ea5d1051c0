"""Fetch Pyodide and the wheels that run on it, each checked against its pinned SHA-256."""

import hashlib
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import requests

VERSION = "314.0.8"
PYTHON = {"abi_version": "2026_0", "arch": "wasm32", "platform": "emscripten_5_0_3", "python": "3.14.2"}
PYODIDE = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
# Pyodide's own downloads, and then the same host's copy of the npm package, from which the pins were taken.
ADDRESSES = (
    f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/",
    f"https://cdn.jsdelivr.net/npm/pyodide@{VERSION}/",
)
WHEELS = Path(__file__).with_name("wheels.txt")
PATIENCE = 15  # seconds of silence after which a download is abandoned


class Missing(Exception):
    """A part of the runtime cannot be had. The message names it, and says why."""


def wheels(folder: Path) -> list[Path]:
    """Return the pinned wheels, which pip downloads into `folder` unless they are there."""
    pins = set(re.findall(r"sha256:(\w+)", WHEELS.read_text(encoding="utf-8")))

    def present() -> list[Path]:
        return [file for file in sorted(folder.glob("*.whl")) if _digest(file) in pins]

    if len(present()) < len(pins):
        platform = f"pyemscripten_{PYTHON['abi_version']}_{PYTHON['arch']}"
        failure = _run(
            *(sys.executable, "-m", "pip", "download", "--dest", str(folder), "--requirement", str(WHEELS)),
            *("--require-hashes", "--no-deps", "--only-binary=:all:", "--disable-pip-version-check"),
            *(f"--platform={platform}", f"--python-version={PYTHON['python']}"),
            *("--retries=1", f"--timeout={PATIENCE}"),
        )
        if failure:
            raise Missing(f"pip could not fetch the wheels in publish/live/{WHEELS.name} ({failure})")
    return present()


def pyodide(folder: Path) -> list[Path]:
    """Return Pyodide's files, which are downloaded into `folder` unless they are there."""
    folder.mkdir(parents=True, exist_ok=True)
    failures = []
    if _lacking(folder) and (npm := shutil.which("npm")):
        failures.append(f"npm: {_from_npm(npm, folder) or 'wrong checksum'}")
    for address in ADDRESSES:
        if _lacking(folder):
            failures.append(f"{address}: {_from_address(address, folder) or 'wrong checksum'}")
    if _lacking(folder):
        raise Missing(f"Pyodide {VERSION} could not be fetched ({'; '.join(failures)})")
    return [folder / name for name in PYODIDE]


def _lacking(folder: Path) -> list[str]:
    return [name for name, digest in PYODIDE.items() if _digest(folder / name) != digest]


def _digest(file: Path) -> str | None:
    return hashlib.sha256(file.read_bytes()).hexdigest() if file.is_file() else None


def _from_npm(npm: str, folder: Path) -> str | None:
    """Take the files from the npm package. Return the reason if that fails."""
    with tempfile.TemporaryDirectory() as scratch:
        options = ("--ignore-scripts", "--fetch-retries=0", f"--fetch-timeout={PATIENCE * 4000}")
        if failure := _run(npm, "pack", f"pyodide@{VERSION}", *options, folder=scratch):
            return failure
        with tarfile.open(Path(scratch, f"pyodide-{VERSION}.tgz")) as package:
            for member in package:
                name = member.name.removeprefix("package/")
                if name in PYODIDE and (file := package.extractfile(member)):
                    (folder / name).write_bytes(file.read())
    return None


def _from_address(address: str, folder: Path) -> str | None:
    """Download the files that are lacking. Return the reason if that fails."""
    for name in _lacking(folder):
        try:
            response = requests.get(address + name, timeout=PATIENCE)
        except requests.RequestException as error:
            return type(error).__name__
        if not response.ok:
            return f"status {response.status_code}"
        (folder / name).write_bytes(response.content)
    return None


def _run(*command: str, folder: str | None = None) -> str | None:
    """Run pip or npm. If it fails, return its first error."""
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    if not done.returncode:
        return None
    said = done.stderr.decode("ascii", "ignore")
    if "Retrying (" in said:  # pip goes on to complain of having found no version
        return "no connection"
    error = re.search(r"^(?:ERROR:|npm error|npm ERR!) (.+)", said, re.MULTILINE)
    return error[1].strip() if error else f"exit status {done.returncode}"
