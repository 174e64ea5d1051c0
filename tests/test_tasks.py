import os
import socket
import subprocess
import sys
import threading
from http.client import HTTPConnection
from pathlib import Path

import pytest
from browser.conftest import serving

import tasks
from publish import start


def test_it_needs_only_the_standard_library_and_lists_its_commands():
    run = subprocess.run([sys.executable, "-I", "-S", tasks.__file__], capture_output=True, text=True)
    assert run.returncode == 0 and "{read,chapter,build,lab,pdf,assign,mark,test}" in run.stdout


def test_an_old_python_is_told_what_to_do():
    pretend = "import runpy, sys; sys.version_info = (3, 9, 0); runpy.run_path(sys.argv[1])"
    run = subprocess.run([sys.executable, "-c", pretend, tasks.__file__], capture_output=True, text=True)
    assert run.returncode == 1 and "Python 3.11 or later" in run.stderr and "Traceback" not in run.stderr


def test_a_busy_port_gives_way_to_a_free_one_on_loopback(tmp_path):
    (tmp_path / "demo.js").write_text("1", encoding="utf-8")
    with tasks.server(tmp_path) as first, tasks.server(tmp_path, first.server_address[1]) as second:
        assert second.server_address[0] == "127.0.0.1" and second.server_address != first.server_address
        threading.Thread(target=second.handle_request).start()
        connection = HTTPConnection(*second.server_address, timeout=30)
        connection.request("GET", "/demo.js")
        response = connection.getresponse()
        assert (response.read(), response.getheader("Content-Type")) == (b"1", "text/javascript")


@pytest.fixture
def pip_calls(tmp_path, monkeypatch):
    """A checkout whose .venv has a working Python, and whose pip only records how it is called."""
    for name in ("requirements.txt", "pyproject.toml"):
        (tmp_path / name).touch()
    (tmp_path / ".venv").mkdir()
    calls = []
    monkeypatch.setattr(tasks, "ROOT", tmp_path)
    monkeypatch.setattr(start, "PROGRAM", Path(sys.executable))
    monkeypatch.setattr(start, "_install", lambda root, *arguments: calls.append(arguments))
    return calls


def test_set_up_installs_once_and_again_when_the_pins_change(pip_calls):
    tasks.set_up()
    tasks.set_up()
    assert len(pip_calls) == 2  # the pins, then the library
    (tasks.ROOT / "requirements.txt").write_text("six==1.17.0", encoding="utf-8")
    tasks.set_up()
    assert len(pip_calls) == 4 and not any("--ignore-installed" in call for call in pip_calls)


def test_an_interrupted_set_up_is_done_over(pip_calls, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(start, "_install", interrupt)
        assert tasks.main(["build"]) == 130
    tasks.set_up()
    assert "--ignore-installed" in pip_calls[0]


def test_an_environment_made_by_another_python_is_not_used(monkeypatch):
    assert start._usable(Path(sys.executable))
    monkeypatch.setattr(sys, "version_info", (3, 99, 0))
    assert not start._usable(Path(sys.executable))


@pytest.mark.parametrize("offline", [False, True])
def test_a_failed_installation_names_its_cause(tmp_path, monkeypatch, offline):
    """A real pip, and an index on loopback that has only another platform's wheel, or has gone."""
    (tmp_path / "example").mkdir()
    (tmp_path / "example" / "example-1.0-cp27-cp27m-win32.whl").touch()
    monkeypatch.setattr(start, "PROGRAM", Path(sys.executable))
    with serving(tmp_path) as index, socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{closed.getsockname()[1]}" if offline else index
        for name in [name for name in os.environ if name.startswith("PIP_")]:
            monkeypatch.delenv(name)
        monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        with pytest.raises(SystemExit) as stop:
            start._install(tmp_path, "--dry-run", "--retries=1", f"--index-url={index}", "example==1.0")
    assert ("internet" in stop.value.code, "wheel" in stop.value.code) == (offline, not offline)


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("Retrying (Retry(total=4))\nnumba==9 (from versions: 0.61.0)\nNo matching distribution", "wheel"),
        ("ERROR: ResolutionImpossible", "wheel"),
        ("Something new", "reason is above"),
    ],
)
def test_other_failures_do_not_blame_the_internet(said, cause):
    assert cause in start.cause(said) and "internet" not in start.cause(said)


def test_a_relative_data_folder_still_works_from_the_notebooks_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COEVO_DATA", "data")
    assert tasks.environment()["COEVO_DATA"] == str(tmp_path.resolve() / "data")


@pytest.fixture
def stages(monkeypatch):
    """The commands that `test` runs. Here mypy fails if FAIL is set, and one slow test is skipped."""
    commands = []

    def run(command, stdout, **_):
        commands.append(command)
        if "slow" in command:
            report = '<testsuite><testcase><skipped message="no browser"/></testcase></testsuite>'
            Path(command[-1].removeprefix("--junitxml=")).write_text(report, encoding="utf-8")
        failed = "mypy" in command and "FAIL" in os.environ
        return subprocess.CompletedProcess(command, int(failed), stdout and f"said {command[2]}".encode())

    monkeypatch.setattr(subprocess, "run", run)
    monkeypatch.setattr(tasks, "set_up", lambda: None)
    monkeypatch.setenv("CI", "")
    return commands


@pytest.mark.parametrize(("ci", "exit_code"), [("", 0), ("true", 1)])
def test_skips_are_named_and_fail_only_in_ci(stages, monkeypatch, capsys, ci, exit_code):
    monkeypatch.setenv("CI", ci)
    assert tasks.main(["test"]) == exit_code
    assert "SKIPPED 1 test(s): no browser" in capsys.readouterr().out


def test_a_failing_stage_fails_the_run_but_does_not_end_it(stages, monkeypatch, capsys):
    monkeypatch.setenv("FAIL", "")
    assert tasks.main(["test"]) == 1
    summary = capsys.readouterr().out
    assert "FAILED  Types" in summary and "passed  Build" in summary and "said publish" in summary


def test_the_quick_form_needs_no_build_or_browser(stages):
    assert tasks.main(["test", "--quick"]) == 0
    assert sorted(command[2] for command in stages) == ["mypy", "pytest", "ruff", "ruff"]
    assert not any("slow" in command or "--nbval-lax" in command for command in stages)
