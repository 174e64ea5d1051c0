"""The half of the live site that only the pins decide: JupyterLite, Pyodide and the packages."""

import hashlib
import io
import json
import re
import shutil
import tarfile
import tempfile
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ..inputs import ROOT
from ..wheel import zipped
from . import downloads

CACHE = ROOT / "_build" / "runtime"
Files = dict[str, bytes]

_FOR_THE_PAGE = ("jupyterlite_core", "jupyterlite_pyodide_kernel", "jupyterlab_widgets")  # not for Python
_KERNEL = "extensions/@jupyterlite/pyodide-kernel-extension"
_KERNEL_WHEELS = ("ipykernel", "piplite", "pyodide_kernel")
# Every visitor would download and unpack these: tests, type stubs, C headers and front ends.
_UNUSED = re.compile(
    r"/tests/|_tests\.cpython|\.(pyi|pxd|h|a|map)$|^[^/]+\.data/|/(lab|nb)extension/|^numpy/(f2py|_pyinstaller)/"
)
_LICENCE = re.compile(r"licen[cs]e|copying", re.IGNORECASE)
_NOTICE = Path(__file__).with_name("licences.txt")


def prepared(cache: Path = CACHE) -> Path:
    """Return the runtime's folder, which is named after its content. Raises downloads.Missing."""
    recipe = (downloads.WHEELS, _NOTICE, Path(downloads.__file__), Path(__file__))
    home = cache / f"made-{fingerprint({file.name: file.read_bytes() for file in recipe})}"
    if not home.is_dir():
        wheels = downloads.wheels(cache / "downloads")
        files = _files(wheels, downloads.pyodide(cache / "downloads"))
        for outdated in cache.glob("made-*"):
            shutil.rmtree(outdated)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:  # an interrupted build leaves no half
            write(files, Path(scratch, "made", f"runtime-{fingerprint(files)}"))
            Path(scratch, "made").rename(home)
    return next(home.glob("runtime-*"))


def fingerprint(files: Mapping[str, bytes]) -> str:
    digests = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    return hashlib.sha256(json.dumps(digests, sort_keys=True).encode()).hexdigest()[:10]


def write(files: Mapping[str, bytes], folder: Path) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _files(wheel_files: list[Path], pyodide: list[Path]) -> Files:
    wheels = {file.name.split("-")[0]: _unzipped(file.read_bytes()) for file in wheel_files}
    files = _application(wheels["jupyterlite_core"]) | _extensions(wheels) | _licences(wheels)
    files |= {f"pyodide/{file.name}": file.read_bytes() for file in pyodide}
    packages = {name: wheel for name, wheel in wheels.items() if name not in _FOR_THE_PAGE}
    for name in _KERNEL_WHEELS:
        (wheel,) = (files[path] for path in files if path.startswith(f"{_KERNEL}/static/pypi/{name}-"))
        packages[name] = _unzipped(wheel)
    for name, package in packages.items():
        kept = {path: content for path, content in package.items() if not _UNUSED.search(path)}
        files[f"packages/{name}.zip"] = zipped(kept)
    files["packages/jedi.zip"] = zipped({})  # The kernel asks for its 5 MB, and completes names without it.
    return files


def _unzipped(archive: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}


def _application(wheel: Files) -> Files:
    """Return JupyterLite's scripts and its service worker, without their source maps."""
    (archive,) = (content for name, content in wheel.items() if name.endswith(".tgz"))
    files = {}
    with tarfile.open(fileobj=io.BytesIO(archive), mode="r|gz") as package:
        for member in package:
            name = member.name.removeprefix("package/")
            wanted = name.startswith(("build/", "service-worker.js")) and not name.endswith(".map")
            if wanted and (file := package.extractfile(member)):
                files[name] = file.read()
    return files


def _extensions(wheels: dict[str, Files]) -> Files:
    """Return the kernel's and the widgets' JupyterLab extensions, with the lists by which they are found."""
    files = {
        f"extensions/{path}": content
        for wheel in wheels.values()
        for name, content in wheel.items()
        if (path := name.partition("share/jupyter/labextensions/")[2]) and not path.endswith(".map")
    }
    extensions, settings = [], []
    for path in sorted(files):
        if path.endswith("/package.json"):
            package = json.loads(files[path])
            extensions.append({"name": package["name"], **package["jupyterlab"]["_build"]})
        elif schema := re.search(r"/schemas/(.+)/(\w+)\.json$", path):
            plugin = f"{schema[1]}:{schema[2]}"
            settings.append({"id": plugin, "raw": "{}", "schema": json.loads(files[path]), "settings": {}})
    return files | {
        "extensions/all.json": json.dumps(extensions).encode(),
        "build/schemas/all_federated.json": json.dumps(settings).encode(),
    }


def _licences(wheels: dict[str, Files]) -> Files:
    """Return each wheel's licences as one text, and a notice for what came with none."""
    texts = {
        package: {name: content for name, content in wheel.items() if _LICENCE.search(name)}
        for package, wheel in wheels.items()
    }
    files = {
        f"licences/{package}.txt": b"".join(b"==> %b\n\n%b\n" % (n.encode(), c) for n, c in found.items())
        for package, found in texts.items()
    }
    files["licences/README.txt"] = _NOTICE.read_bytes()
    return files
