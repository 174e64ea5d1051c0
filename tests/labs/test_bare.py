"""The labs on NumPy and networkx alone, and with no threads, as in a browser."""

import os
import subprocess
import sys
from pathlib import Path

TESTS = Path(__file__).parents[1]
EVERY_LAB = """
import sys
from lab_work import NOTEBOOKS, opened, steps
from coevo_book.views.scene import scene

assert sys.modules["scipy"] is None
for number in NOTEBOOKS:
    blank, solved = opened(number, solved=False)["lab"], opened(number)["lab"]
    assert blank.progress().headline.startswith("0 of")
    for name in steps(number, "picture"):
        assert scene(blank.picture(name).panels())["pictures"] and solved.check(name)
    for name in steps(number, "demo"):
        assert scene(solved.demo(name).panels())["pictures"], name
assert not [name for name in sys.modules if name.startswith("coevo_book.chapters")]
"""


def test_every_lab_works_blank_and_solved_and_loads_no_chapter():
    path = os.pathsep.join(map(str, [TESTS / "bare", TESTS]))
    run = subprocess.run(
        [sys.executable, "-c", EVERY_LAB],
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
