"""Set up this folder's notebooks and open them in JupyterLab. The first run needs the internet."""

# The students' pack has a copy of this file at its top, and tasks.py sets up a checkout with it.
# It may use only the standard library.

import sys

if sys.version_info < (3, 11):  # noqa: UP036  (this file must get this far on an old Python)
    sys.exit(
        f"This book needs Python 3.11 or later, and this is Python {sys.version.split()[0]}.\n"
        "Install a newer one from https://www.python.org/downloads/ and run the command again with that."
    )

import argparse
import hashlib
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

PROGRAM = Path("Scripts/python.exe" if os.name == "nt" else "bin/python")  # inside an environment
PINS = "requirements.txt"
BLANK = "blank"  # The pack's notebooks come in this folder, so that unpacking it replaces nobody's work.
FIRST = "00-start-here.ipynb"
SUPPORTED = (
    "Python 3.11 to 3.15 on 64-bit Windows (not ARM), Linux and Macs with Apple silicon, "
    "and Python 3.11 to 3.13 on Intel Macs"
)
# What pip may have said, and what follows from it. A connection that fails also leaves pip with no version
# to choose, so a missing wheel comes first only if pip listed other versions, and so reached its index.
_NO_WHEEL = (
    "A package has no ready-made build (a wheel) for Python {python} on {system}: see above. "
    f"The book works with {SUPPORTED}. Run the command again with one of those, "
    "from https://www.python.org/downloads/. If this is one of them, the operating system may be too old."
)
_CAUSES = {
    r"No space left|Errno 28|quota exceeded": "The disk is full. Free about 2 GB, and run the command again.",
    r"Long Path|WinError 206": "This folder's path is too long for Windows. Move it near the top of a drive.",
    r"from versions: \d": _NO_WHEEL,
    r"Retrying \(|Could not fetch URL|ProxyError|SSLError|timed out|Connection ?(Error|broken)": (
        "pip could not reach its index of packages. The first run needs the internet: "
        "check the connection, and any proxy, and run the command again."
    ),
    r"No matching distribution|ResolutionImpossible": _NO_WHEEL,
    r"Permission denied|Access is denied": "A file is in use or read-only. Close JupyterLab and try again.",
}


def set_up(root: Path, inputs: list[Path], *installs: list[str]) -> None:
    """Run `pip install` with each list of arguments in root/.venv, unless it was done for these inputs."""
    venv = root / ".venv"
    python, ready, unfinished = venv / PROGRAM, venv / "set-up-ready", venv / "set-up-unfinished"
    wanted = hashlib.sha256(b"".join(map(Path.read_bytes, inputs)) + os.fsencode(root)).hexdigest()
    if python.exists() and ready.exists() and ready.read_text(encoding="utf-8") == wanted:
        return
    ready.unlink(missing_ok=True)
    if not _usable(python):
        say("Making .venv")
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(venv)]):
            sys.exit(
                "Could not make .venv: see above. The folder must be one that you can write to. "
                "On Debian or Ubuntu, install the package python3-venv first."
            )
    say("Installing the pinned packages into .venv (once; a few minutes)")
    # An installation cut short can leave a package that looks whole and is not.
    again = ["--ignore-installed"] if unfinished.exists() else []
    unfinished.touch()
    for arguments in installs:
        _install(root, *again, *arguments)
        again = []
    unfinished.unlink()
    ready.write_text(wanted, encoding="utf-8")


def _usable(python: Path) -> bool:
    """Whether this environment has pip and our own version of Python, which a user may just have changed."""
    probe = f"import sys, pip.__main__; sys.exit(sys.version_info[:2] != {sys.version_info[:2]})"
    return python.exists() and not subprocess.run([python, "-I", "-c", probe], capture_output=True).returncode


def _install(root: Path, *arguments: str) -> None:
    """Run pip in the open, and if it fails, stop with the cause. No package is compiled: that needs tools."""
    command = [str(root / ".venv" / PROGRAM), "-m", "pip", "install", "--disable-pip-version-check"]
    said = b""
    with subprocess.Popen(
        [*command, "--only-binary=:all:", "--no-compile", *arguments],
        cwd=root,
        env=environment(root / ".venv") | {"PYTHONUNBUFFERED": "1", "PIP_USER": "0"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as pip:
        for line in pip.stdout or ():
            print(line.decode("ascii", "ignore").rstrip(), flush=True)  # ASCII suits every console
            said += line
    if pip.returncode:
        sys.exit(f"\nThe installation failed. {cause(said.decode(errors='replace'))}")


def cause(said: str) -> str:
    """Return what pip's output shows to have gone wrong, and the remedy."""
    found = (words for sign, words in _CAUSES.items() if re.search(sign, said))
    return next(found, "The reason is above. Run the command again, or delete .venv to start afresh.").format(
        python=platform.python_version(), system=f"{platform.system()} {platform.machine()}"
    )


def environment(prefix: Path) -> dict[str, str]:
    """Return the settings under which Python and Jupyter use the environment at `prefix` and no other."""
    # Packages are installed without bytecode, which is quicker, so Python must keep what it compiles.
    unwanted = ("PYTHONHOME", "PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
    inherited = {name: value for name, value in os.environ.items() if name not in unwanted}
    for name in ("COEVO_DATA", "COEVO_CACHE"):  # the notebooks run in another folder
        if inherited.get(name):
            inherited[name] = str(Path(inherited[name]).expanduser().resolve())
    here = Path(__file__).resolve().parent
    return inherited | {
        "PATH": os.pathsep.join([str(prefix / PROGRAM.parent), os.environ.get("PATH", "")]),
        "PYTHONUTF8": "1",
        "JUPYTER_PATH": str(prefix / "share" / "jupyter"),  # its kernel comes before the user's own "python3"
        "JUPYTER_CONFIG_PATH": str(here / "jupyter"),  # no news, no check for updates
    }


def hand_out(root: Path) -> None:
    """Copy each blank notebook to the top of the pack. One that is there is the student's, and stays."""
    for blank in sorted((root / BLANK).glob("*.ipynb")):
        if not (root / blank.name).exists():
            shutil.copyfile(blank, root / blank.name)


def lab(prefix: Path, folder: Path, options: argparse.Namespace, first: str = FIRST) -> int:
    """Run the JupyterLab of the environment at `prefix` on a folder's notebooks, until it is shut down."""
    command = [str(prefix / PROGRAM), "-m", "jupyterlab", "--allow-root"]  # root: in a container
    command += server_flags(options)
    if (folder / first).exists():  # The address that it prints leads there too.
        command.append(f"--LabApp.default_url=/lab/tree/{first}")
    with subprocess.Popen(command, cwd=folder, env=environment(prefix)) as jupyter:
        while True:
            try:
                return jupyter.wait()
            except KeyboardInterrupt:
                continue  # JupyterLab hears Ctrl-C too, and asks before it shuts its kernels down


def add_server_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="the port to try first")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def server_flags(options: argparse.Namespace) -> list[str]:
    """Return those options as another command takes them."""
    flags = ["--no-browser"] if options.no_browser else []
    return flags if options.port is None else [*flags, f"--port={options.port}"]


def _version(wheel: Path) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", wheel.name.split("-")[1])]


def say(message: str) -> None:
    print(f"\n==> {message}", flush=True)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python start.py", description=__doc__)
    add_server_options(parser)
    options, root = parser.parse_args(arguments), Path(__file__).resolve().parent
    wheel = max(root.glob("coevo_lib-*.whl"), key=_version, default=None)  # an older pack's may be here too
    if not (wheel and (root / PINS).exists()):
        sys.exit("Files are missing beside start.py. Unpack the whole zip, and run start.py in that folder.")
    try:
        hand_out(root)
        set_up(
            root,
            [root / PINS, wheel],
            ["--constraint", PINS, "jupyterlab", wheel.name],
            ["--force-reinstall", "--no-deps", wheel.name],  # a newer pack's wheel may have the same version
        )
        say("Opening JupyterLab. Keep this window open while you work; Ctrl-C here stops it")
        return lab(root / ".venv", root, options)
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to carry on.")
        return 130
    except PermissionError as error:
        sys.exit(f"Cannot write {error.filename}. Move this folder to one of your own, and try again.")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
