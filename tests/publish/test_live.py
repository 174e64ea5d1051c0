"""Fetching the browser's Python, from stand-ins on this computer, and building with and without it."""

import hashlib
import io
import json
import re
import sys
import tarfile

import pytest
from docutils.core import publish_doctree
from live_window import hosting
from sphinx.errors import SphinxError

from publish import live, wheel
from publish.inputs import ROOT
from publish.live import buttons, data, downloads, runtime, site

PARTS = {"pyodide.mjs": b"script", "pyodide.asm.wasm": b"\0asm"}


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A host in place of the real ones, on a computer without npm. It begins with nothing to offer."""
    for name in "first", "second":
        (tmp_path / "host" / name).mkdir(parents=True)
    with hosting(tmp_path / "host") as host:
        digests = {name: hashlib.sha256(content).hexdigest() for name, content in PARTS.items()}
        monkeypatch.setattr(downloads, "PYODIDE", digests)
        monkeypatch.setattr(downloads, "ADDRESSES", (f"{host.url}first/", f"{host.url}second/"))
        monkeypatch.setattr(downloads.shutil, "which", lambda name: None)
        yield host


def contents(files):
    return {file.name: file.read_bytes() for file in files}


def test_without_npm_pyodide_is_downloaded_once_and_a_damaged_file_again(mirror, tmp_path):
    runtime.write(PARTS, tmp_path / "host/first")
    for _ in range(2):
        assert contents(downloads.pyodide(tmp_path / "cache")) == PARTS
    assert len(mirror.sent) == 2
    (tmp_path / "cache/pyodide.mjs").write_bytes(b"scr")
    assert contents(downloads.pyodide(tmp_path / "cache")) == PARTS
    assert len(mirror.sent) == 3


def test_a_file_with_the_wrong_checksum_is_refused_and_the_next_address_is_tried(mirror, tmp_path):
    runtime.write(PARTS | {"pyodide.mjs": b"another script"}, tmp_path / "host/first")
    with pytest.raises(downloads.Missing, match="first/: wrong checksum; .*second/: status 404"):
        downloads.pyodide(tmp_path / "cache")
    runtime.write(PARTS, tmp_path / "host/second")
    assert contents(downloads.pyodide(tmp_path / "cache")) == PARTS


@pytest.mark.parametrize("works", [True, False])
def test_npm_comes_first_and_the_addresses_if_it_fails(mirror, tmp_path, monkeypatch, works):
    def pack(*command, folder):
        if not works:
            return "code ENOTFOUND"
        with tarfile.open(f"{folder}/pyodide-{downloads.VERSION}.tgz", "w:gz") as package:
            for name, content in PARTS.items():
                entry = tarfile.TarInfo(f"package/{name}")
                entry.size = len(content)
                package.addfile(entry, io.BytesIO(content))

    runtime.write(PARTS, tmp_path / "host/first")
    monkeypatch.setattr(downloads.shutil, "which", lambda name: name)
    monkeypatch.setattr(downloads, "_run", pack)
    assert contents(downloads.pyodide(tmp_path / "cache")) == PARTS
    assert bool(mirror.sent) != works


def test_pip_refuses_a_wheel_that_is_not_the_pinned_one(tmp_path, monkeypatch):
    info = {"METADATA": b"Metadata-Version: 2.1\nName: part\nVersion: 1\n", "WHEEL": b"Wheel-Version: 1.0\n"}
    offered = wheel.zipped({f"part-1.dist-info/{name}": content for name, content in info.items()})
    runtime.write({"part-1-py3-none-any.whl": offered}, tmp_path / "index")
    monkeypatch.setattr(downloads, "WHEELS", pins := tmp_path / "wheels.txt")
    pin = f"--no-index\n--find-links {(tmp_path / 'index').as_uri()}\npart==1 --hash=sha256:"
    pins.write_text(pin + "0" * 64, encoding="utf-8")
    with pytest.raises(downloads.Missing, match="DO NOT MATCH THE HASHES"):
        downloads.wheels(tmp_path / "cache")
    pins.write_text(pin + hashlib.sha256(offered).hexdigest(), encoding="utf-8")
    assert [file.read_bytes() for file in downloads.wheels(tmp_path / "cache")] == [offered]
    monkeypatch.setattr(sys, "executable", "no pip is needed again")
    assert len(downloads.wheels(tmp_path / "cache")) == 1


def test_the_browser_and_the_pack_have_the_same_widgets_and_readers():
    ours, packs = (file.read_text(encoding="utf-8") for file in (downloads.WHEELS, ROOT / "requirements.txt"))
    for name in "anywidget", "ipywidgets", "jupyterlab-widgets", "networkx", "openpyxl":
        assert re.search(rf"^{name}==\S+", ours, re.MULTILINE)[0] in packs.split()


def test_without_the_runtime_the_build_and_the_pages_say_so_and_ci_fails(tmp_path, monkeypatch, capsys):
    def offline():
        raise downloads.Missing("no connection")

    monkeypatch.setattr(runtime, "prepared", offline)
    monkeypatch.setenv("CI", "true")
    with pytest.raises(SphinxError, match="no connection"):
        live._runtime(object())
    monkeypatch.delenv("CI")
    assert live._runtime(object()) is None
    assert "will not run in the browser: no connection" in capsys.readouterr().err

    buttons.add(page := publish_doctree("Title\n=====\n\nText"), "01-model.ipynb", available=False)
    assert "built without its Python" in page.astext() and "live/lab" not in page.astext()
    site.write([], None, tmp_path)
    assert json.loads((tmp_path / "live/release.json").read_bytes()) == {"format": 1, "book": None}


@pytest.mark.parametrize("at_hand", [True, False])
def test_the_village_is_served_only_if_the_build_has_it_and_with_its_credit(at_hand, monkeypatch, request):
    if at_hand:
        request.getfixturevalue("data_folder")
    monkeypatch.setattr(data, "village_available", lambda: at_hand)
    files = data.files()
    assert ("tnet_malawi_pilot.csv.gz" in files) == at_hand
    assert (b"CC BY-NC-SA" in files.get("README.txt", b"")) == at_hand


@pytest.mark.slow
def test_the_same_pins_and_notebooks_give_the_same_files_with_every_licence(tmp_path):
    if not any(runtime.CACHE.glob("made-*")):
        pytest.skip("the browser's Python has not been fetched; run python tasks.py build")
    usual, fetched = runtime.prepared(), runtime.CACHE / "downloads"
    again = runtime._files(downloads.wheels(fetched), downloads.pyodide(fetched))
    assert usual.name == f"runtime-{runtime.fingerprint(again)}"
    for pin in re.findall(r"^([\w-]+)==", downloads.WHEELS.read_text(encoding="utf-8"), re.MULTILINE):
        assert len(again[f"licences/{pin.replace('-', '_')}.txt"]) > 500
    assert b"Mozilla Public License Version 2.0" in again["licences/micropip.txt"]
    assert b"PYTHON SOFTWARE FOUNDATION LICENSE" in again["licences/typing_extensions.txt"]

    labs = sorted(ROOT.glob("book/lab-[12]*.ipynb"))
    for name, paths in ("one", labs), ("two", labs[::-1]):
        site.write(paths, usual, tmp_path / name)
    (one,), (two,) = (tmp_path.glob(f"{name}/live/book-*") for name in ("one", "two"))
    assert one.name == two.name  # a folder's name is a hash of all that is in it
