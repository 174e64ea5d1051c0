"""What every lab does with stubs, crashes, endless loops and steps that are skipped."""

import json
from unittest.mock import patch

import nbformat
import numpy as np
import pytest
from lab_work import NOTEBOOKS, opened, rewritten, solution, steps, write

from coevo_book.labs import Lab
from coevo_book.views.scene import scene
from publish import student

each_lab = pytest.mark.parametrize("number", NOTEBOOKS)


@each_lab
def test_the_blank_lab_runs_to_the_end_and_says_not_yet(number):
    blank = student.without_solutions(nbformat.read(NOTEBOOKS[number], as_version=4))
    work, said = {}, []
    for source in (cell.source for cell in blank.cells if cell.cell_type == "code"):
        assert not source.startswith(("# Solution", "# Your answer"))
        if source.startswith(("lab.check", "lab.demo")):
            said.append(repr(eval(source, work)))
        else:
            write(work, source)
    assert len(said) > 10 and all(text.startswith("○ Not yet") for text in said)
    assert f"0 of {len(steps(number, 'check'))} steps pass" in repr(work["lab"].progress())


@each_lab
def test_every_step_has_hints_a_stub_a_solution_and_a_check_in_that_order(number):
    cells = nbformat.read(NOTEBOOKS[number], as_version=4).cells
    checks = [k for k, cell in enumerate(cells) if cell.source.startswith("lab.check")]
    assert repr(opened(number)["lab"].progress()) == f"✓ All {len(checks)} steps pass."
    for k in checks:
        hints, stub, answer = cells[k - 3 : k]
        assert hints.source.index("Hint 1") < hints.source.index("Hint 2") < hints.source.index("</details>")
        assert (stub.metadata.tags, answer.metadata.tags) == (["stub"], ["solution"])
    assert cells[-1].source.endswith("assert lab.progress(), lab.progress()")


@each_lab
def test_any_one_step_can_be_done_alone(number):
    for name in steps(number, "demo"):
        write(work := opened(number, solved=False), solution(number, name))
        before = dict(work)
        assert work["lab"].check(name)
        assert len(panels := work["lab"].demo(name).panels()) > 1, panels
        assert work.keys() == before.keys() and all(work[key] is before[key] for key in work)


@pytest.mark.parametrize("body", ["return ...", "return 0 * x", "return 1 / 0", "while True: pass"])
def test_a_step_is_not_blamed_for_an_earlier_one(body):
    report = rewritten(1, "pull", body)["lab"].check("best_response")
    assert report and report.remarks == ["Until yours passes, the book's version stands in for: pull."]


def test_an_earlier_step_is_found_behind_the_students_own_helper():
    work = rewritten(1, "best_response", "choose(", "helper(")
    write(work, "def helper(delta, x): return choose(delta=list(delta), x=x)\ndel choose")
    assert "stands in for: choose" in repr(report := work["lab"].check("best_response")) and report
    assert "choose" not in work


@pytest.mark.parametrize(
    "body", ["raise NotImplementedError", "seen = ...\nreturn seen + x", "seen = ...\nreturn ..."]
)
def test_a_half_written_stub_is_not_yet(body):
    assert rewritten(1, "pull", body)["lab"].check("pull").status == "not yet"


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("delta = A @ x\nreturn ...", 3),
        ("return ...\nreturn A @ x", 2),
        ("if lam > 1:\n    return x\nreturn ...", 4),
    ],
)
def test_dots_that_are_left_beside_real_code_are_pointed_at(body, line):
    report = rewritten(1, "pull", body)["lab"].check("pull")
    assert report.status == "failed" and f"stub's return ..., at line {line} " in report.remarks[0]


@pytest.mark.parametrize(
    "earlier", ["return np.where(delta > 0, 1, np.where(delta < 0, -1, x))", "return ..."]
)
def test_a_crash_inside_an_earlier_step_is_put_at_the_line_that_called_it(earlier):
    work = rewritten(1, "best_response", "return choose(np.ones(7), x), y")
    write(work, f"def choose(delta, x):\n    {earlier}")
    said = work["lab"].check("best_response").remarks[0]
    assert "return choose(np.ones(7), x), y" in said and "inside choose" in said and "np.where" not in said


def test_an_endless_loop_is_not_put_inside_the_functions_that_it_calls():
    work = rewritten(4, "brute_force", "while True: subsets(n)")
    assert work["lab"].check("brute_force").remarks[0].splitlines()[1] == "    while True: subsets(n)"


def test_a_crash_in_the_students_own_helper_shows_both_lines():
    write(work := rewritten(1, "pull", "return seen(A)"), "def seen(A):\n    return A[9]")
    said = work["lab"].check("pull").remarks[0]
    assert "return seen(A)\nand from there in seen, at line 2 of its cell:\n    return A[9]" in said


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (
            "seen = A @ x\nreturn seen + heard",
            ["line 3 of its cell:\n    return seen + heard", "NameError", "spelling"],
        ),
        ("return np.linalg.inv(0 * A)", ["line 2", "np.linalg.inv(0 * A)", "Singular"]),
        ("return pull(A, W, x, y, lam, beta)", ["RecursionError", "without end"]),
        ("raise SystemExit", ["SystemExit"]),
        ("return x / 0", ["division by zero"]),
        ("return 'x'", ["one pull for each person"]),
        ("return [[1], [1, 2]]", ["one pull for each person"]),
        ("print('x is', len(x))\nreturn 9 * x", ["it printed:\nx is 2"]),
    ],
)
def test_trouble_is_explained(body, words):
    report = rewritten(1, "pull", body)["lab"].check("pull")
    assert report.status == "failed" and all(word in repr(report) for word in words), report


@each_lab
def test_no_answer_however_odd_breaks_a_check_or_its_picture(number):
    work = opened(number)
    for name in steps(number, "demo"):
        right = work[name]
        odd = [
            0,
            -7,
            True,
            1e300,
            "text",
            {},
            set(),
            [],
            [[]],
            [0, 0],
            {0, 99},
            ([], []),
            ({0}, [set()]),
            len,
        ]
        functions = [lambda *_, value=value: value for value in odd]
        functions.append(lambda *arguments, right=right: 1e9 * np.array(right(*arguments)) - 3)
        for function in functions:
            work[name] = function
            report = work["lab"].check(name)
            assert report.status == "failed"
            json.dumps(scene(report.figure.panels()), allow_nan=False)
        work[name] = right


def test_a_changed_first_line_or_a_lost_function_is_explained():
    work = rewritten(1, "choose", "(delta, x):", "(delta):")
    assert "def choose(delta, x)" in repr(work["lab"].check("choose"))
    work["pull"] = 0.5
    assert "no longer a function" in repr(work["lab"].check("pull"))
    del work["run"]
    assert "run the cell that defines run" in repr(work["lab"].check("run"))


def test_the_stop_button_still_interrupts():
    with pytest.raises(KeyboardInterrupt):
        rewritten(1, "pull", "raise KeyboardInterrupt")["lab"].check("pull")


def test_a_students_words_stay_text():
    report = rewritten(1, "pull", "raise ValueError('<b>$x$</b>')")["lab"].check("pull")
    with patch("coevo_book.labs._report.display") as display:
        report._ipython_display_()
    html = display.call_args_list[0].args[0]["text/html"]
    assert html.count("&lt;b&gt;$x$") == 2 and "mathjax_ignore" in html


@pytest.mark.parametrize(
    ("call", "remedy"),
    [
        (lambda: Lab(7, {}), "Lab\\(1, globals\\(\\)\\)"),
        (lambda: Lab(1, globals), "Lab\\(1, globals\\(\\)\\)"),
        (lambda: Lab(1, {}).check("push"), "first_pull, pull"),
        (lambda: Lab(1, {}).check(len), "in quotes"),
        (lambda: Lab(1, {}).demo("first_pull"), "lab.picture"),
        (lambda: Lab(1, {}).picture("pull"), "lab.demo"),
    ],
)
def test_a_misuse_names_the_remedy(call, remedy):
    with pytest.raises(ValueError, match=remedy):
        call()
