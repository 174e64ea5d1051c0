"""Slips that can be made in many steps: each is named wherever it is made, and nowhere else."""

import pytest
from lab_work import rewritten, write

HELD = "    B[held_y], b[held_y] = 0, 1\n"
NOBODY = "np.zeros(len(held_y), bool)"
INLINE = "np.linalg.solve(1 - (1 - lam) * W * ~held_y[:, None], np.where(held_y, 1, lam * x))"
EQUATIONS = "M = P.T - 1\nM[-1] = 1\nreturn np.linalg.solve(M, np.eye(len(P))[-1])"
SLIPS = {
    "held opinions are ignored": [
        (2, "controlled_run", "    x, y = cold", f"    held_y = {NOBODY}\n    x, y = cold"),
        (3, "settle", HELD, ""),
        (3, "exact_settle", HELD, ""),
        (3, "algorithm_1", "lam, held_y)", f"lam, {NOBODY})"),
        (3, "exact_algorithm_1", "lam, held_y)", f"lam, {NOBODY})"),
        (3, "settle", HELD, "", "np.eye(len(x))", "1"),
    ],
    "Those in held_y start": [(2, "cold_start", "np.where(held_y, 1.0, -1.0)", "-np.ones(len(held_y))")],
    "held_y are not held": [(2, "controlled_run", "beta, held_x, held_y)", f"beta, held_x, {NOBODY})")],
    "b is not set": [(3, "settle", HELD, "    B[held_y] = 0\n")],
    "identity matrix": [
        (3, "settle", "np.eye(len(x))", "1"),
        (3, "settle", HELD, "", "np.eye(len(x))", "1"),
        (3, "exact_settle", "np.eye(len(x), dtype=object)", "1"),
        (3, "algorithm_1", "settle(W, x, lam, held_y)", INLINE),
        (5, "stationary", EQUATIONS),
    ],
    "−1, not 0": [
        (3, "joiners", "x < 0", "x == 0"),
        (3, "joiners", "return [x[i] == 0 and d > 0 for i, d in enumerate(pull(A, W, x, y, lam, beta))]"),
        (3, "algorithm_1", "1.0, -1.0", "1, 0"),
        (
            3,
            "exact_algorithm_1",
            "joiners(A, W, x, y, lam, beta)",
            "(x == 0) & (pull(A, W, x, y, lam, beta) > 0)",
        ),
    ],
    "are swapped": [
        (1, "choose", "(delta, x):", "(x, delta):"),
        (
            1,
            "best_response",
            "choose(pull(A, W, x, y, lam, beta), x)",
            "choose(x, pull(A, W, x, y, lam, beta))",
        ),
        (1, "revise", "best_response(A, W, x, y,", "best_response(A, W, y, x,"),
        (1, "run", "lam, beta, i)", "beta, lam, i)"),
        (2, "step", "pull(A, W", "pull(W, A"),
        (3, "settle", "np.eye(len(x)) - B, b", "b, np.eye(len(x)) - B"),
        (3, "joiners", "pull(A, W, x, y", "pull(A, W, y, x"),
        (3, "algorithm_1", "joiners(A, W, x, y, lam, beta)", "joiners(A, W, x, y, beta, lam)"),
        (3, "complete", "(1, n - 1)", "(n - 1, 1)"),
        (4, "subsets", "range(n), size", "size, range(n)"),
        (5, "walk", "r, coin, epsilon", "coin, r, epsilon"),
        (6, "hitting_search", "(n, tips, H)", "(n, H, tips)"),
        (6, "anneal", "epsilon, tips)", "tips, epsilon)"),
        (1, "run", "revise(A, W, x, y, lam, beta, i)", "revise(i, A, W, x, y, lam, beta)"),
    ],
    "wrong way round": [
        (1, "run", "return xs, ys", "return ys, xs"),
        (2, "step", "new_x, np.where(held_y, 1.0, new_y)", "np.where(held_y, 1.0, new_y), new_x"),
        (6, "hitting_search", "return H, groups", "return groups, H"),
    ],
    "of another cell": [
        (1, "choose", "-1.0, x)", "-1.0, y)"),
        (2, "cold_start", "where(held_y", "where(held"),
        (3, "settle", "B, b = (1 - lam) * W, lam * x", "B = (1 - lam) * W"),
        (4, "is_cover", "(edges, C):", "(pairs, C):"),
        (5, "stationary", "(P, 10", "(Q, 10"),
        (5, "walk", "steps, rng):", "steps, generator):"),
    ],
    "first value inside": [(5, "stationary", "for _ in range(999):\n    mu = mu @ P\nreturn mu")],
}


def said(number, name, *edits):
    report = rewritten(number, name, *edits)["lab"].check(name)
    assert report.status == "failed"
    return "\n".join(report.remarks)


@pytest.mark.parametrize(("words", "work"), [(words, work) for words in SLIPS for work in SLIPS[words]])
def test_a_slip_is_named_and_no_other(words, work):
    text = said(*work)
    also_made = {other for other in SLIPS if work in SLIPS[other]}
    assert {other for other in SLIPS if other in text} == also_made and words in text, text


@pytest.mark.parametrize(
    "work",
    [
        (1, "choose", "return np.where(delta == 0, -x, np.sign(delta))"),
        (1, "revise", "best_response(A, W,", "best_response(A * A, A,"),
        (3, "complete", "n - 1", "n + 1"),
        (3, "settle", "lam * x", "lam * x / 3"),
    ],
)
def test_code_that_only_looks_like_a_slip_is_not_accused(work):
    assert said(*work) == "Your answer differs from the expected one."


def test_a_constant_of_the_students_own_is_no_slip():
    write(work := rewritten(1, "pull", "2 * beta", "c * beta"), "c = 3")
    assert work["lab"].check("pull").remarks == ["Your answer differs from the expected one."]


def test_a_slip_is_found_in_a_helper_which_is_left_as_it_was():
    write(work := rewritten(3, "joiners", "x < 0", "waiting(x)"), "def waiting(x):\n    return x == 0")
    assert "−1, not 0" in repr(work["lab"].check("joiners")) and work["waiting"](0)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return np.round({}, 4)", "six decimal places"),
        ("return {} * (1 + 2e-5)", "six decimal places"),
        ("return -3 * {}", "divide it by its sum"),
        ("return 1 + {}", "proportions are wrong too"),
    ],
)
def test_a_law_is_told_to_divide_only_if_that_would_mend_it(body, words):
    text = said(5, "stationary", body.format("np.linalg.matrix_power(P, 10**6)[0]"))
    assert words in text and ("divide" in text) == ("divide" in words)


def test_a_renamed_argument_is_no_slip():
    assert rewritten(1, "choose", "delta", "pulls")["lab"].check("choose")
