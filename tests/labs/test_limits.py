"""Functions that never end, in every way that they can be costly."""

import builtins
import sys
import tracemalloc

import pytest
from lab_work import opened, rewritten, write

from coevo_book.labs import _guard

SWALLOWING = "while True:\n    try:\n        while True:\n            x = -x\n    except{}:\n        {}"


def stopped(body):
    """What the check says of an endless pull, which must leave Python as it found it."""
    before = sys.gettrace(), builtins.print, tracemalloc.is_tracing()
    report = rewritten(1, "pull", body)["lab"].check("pull")
    assert (sys.gettrace(), builtins.print, tracemalloc.is_tracing()) == before
    assert report.status == "failed" and "was stopped" in report.remarks[0] and "at line" in report.remarks[0]
    assert len(repr(report)) < 2000 and "lab.case" not in repr(report)
    return repr(report)


@pytest.mark.parametrize(
    "body",
    [
        "while True: pass",
        "while True:\n    try:\n        x = x + 0\n    except Exception:\n        pass",
        "while True:\n    try:\n        x = -x\n        x = -x\n    except:\n        pass",
        SWALLOWING.format("", "pass"),
        SWALLOWING.format(" BaseException as error", "kept = error"),
        "try:\n    while True:\n        x = -x\nexcept:\n    while True:\n        x = -x",
        "try:\n    while True:\n        x = -x\nexcept:\n    return x",
        "def forever():\n    while True:\n        yield 1\nreturn list(forever())",
        "return [k for k in iter(int, 1)]",
        "def split(k):\n    return k and split(k - 1) + split(k - 1)\nreturn split(80)",
        "def split(k):\n    try:\n        return k and split(k - 1) + split(k - 1)\n"
        "    except:\n        return split(k - 1)\nreturn split(80)",
    ],
)
def test_an_endless_function_is_stopped(body):
    assert "far longer" in stopped(body)


@pytest.mark.parametrize("file", ["None", "sys.stderr"])
def test_a_loop_that_prints_its_list_is_stopped_and_shows_how_it_began(file, capsys):
    said = stopped(f"import sys\nseen = []\nwhile True:\n    seen.append(1)\n    print(seen, file={file})")
    assert "it printed:\n[1]\n[1, 1]\n" in said and capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    "body",
    [
        "while True:\n    x = np.concatenate([x, x])",
        "xs = [x]\nwhile True:\n    xs += xs",
        "xs = []\nwhile True:\n    xs.append(np.ones(10**4))",
        "def double(xs):\n    return double(xs + xs)\nreturn double([0])",
    ],
)
def test_what_swells_is_stopped(body, monkeypatch):
    monkeypatch.setattr(_guard, "_REST", 0.001)
    assert "100 MB of memory" in stopped(body)


@pytest.mark.parametrize("line", ["sum(range(10**5))", "__import__('time').sleep(0.01)"])
def test_costly_lines_are_stopped(line, monkeypatch):
    monkeypatch.setattr(_guard, "_PACE", 10**7)
    assert "far longer" in stopped(f"while True:\n    {line}")


def test_a_demo_stops_what_a_check_does():
    shown = (work := opened(1))["lab"].demo("choose")
    write(work, "def choose(delta, x):\n    " + SWALLOWING.format("", "print(x)").replace("\n", "\n    "))
    assert "choose has gone wrong" in shown.panels()[0].text


def test_an_endless_answer_is_not_read_to_its_end():
    work = rewritten(4, "subsets", "return __import__('itertools').repeat(set())")
    assert "far too long" in repr(work["lab"].check("subsets"))


def test_an_import_is_not_counted(tmp_path, monkeypatch):
    (tmp_path / "long_to_import.py").write_text("def f(): pass\nfor _ in range(400_000): f()")
    monkeypatch.syspath_prepend(tmp_path)
    assert rewritten(1, "pull", "    return", "    import long_to_import\n    return")["lab"].check("pull")
