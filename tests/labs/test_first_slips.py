"""Slips of someone new to NumPy, and steps that pass alone but do not fit together."""

import pytest
from lab_work import opened, rewritten, write

OWN_RNG = ("rng):", "rng):\n    rng = np.random.default_rng(0)")
IN_COPIES = """
def step(A, W, x, y, lam, beta, held_x, held_y):
    new_x, new_y = np.where(held_x, 1, choose(pull(A, W, x, y, lam, beta), x)), y.copy()
    new_y[:] = np.where(held_y, 1, (1 - lam) * W @ y + lam * new_x)
    return new_x, new_y"""
FALLS = "for t in range({}, len(rows)):\n    if (rows[t] < rows[t - 1]).any{}:\n        return t"
SLIPS = [
    (1, "pull", "needs its *", ["return beta(1 - lam)"]),
    (1, "pull", "from the arguments", ["return np.eye(3) @ x"]),
    (1, "choose", "goes back to −1", ["return np.where(delta > 0, 1, x)"]),
    (1, "best_response", "wrong way round", ["return new_x, new_y", "return new_y, new_x"]),
    (1, "best_response", "inside another function", ["return choose(delta, x), y"]),
    (1, "revise", "two whole arrays", ["return x, y", "return x[i], y[i]"]),
    (1, "revise", "needs brackets", ["x.copy()", "x.copy"]),
    (1, "run", "until the loop has ended", ["    return xs, ys", "        return xs, ys"]),
    (2, "first_fall", "Begin at 1", [FALLS.format(0, "()")]),
    (2, "first_fall", "without its brackets", [FALLS.format(1, "")]),
    (2, "first_fall", "no further than time 1", [FALLS.format(1, "()") + "\n    return None"]),
    (2, "cold_start", "true case first", ["1.0, -1.0", "-1.0, 1.0"]),
    (2, "step", "mask of their own", ["where(held_y", "where(held_x"]),
    (
        2,
        "step",
        "np.sign",
        ["choose(pull(A, W, x, y, lam, beta), x)", "np.sign(pull(A, W, x, y, lam, beta))"],
    ),
    (2, "step", "A function needs brackets", ["pull(A, W, x, y, lam, beta)", "pull"]),
    (2, "controlled_run", "use range", ["range(steps)", "steps"]),
    (2, "controlled_run", "a function's name", ["for _ in", "for step in"]),
    (2, "controlled_run", "two names", ["xs, ys = [x], [y]", "xs = ys = [x]"]),
    (2, "first_fall", "looks for a rise", [" < ", " > "]),
    (2, "first_fall", "always returns None", ["return t", "print(t)"]),
    (2, "backfire", "joined with |", ["C | {v}", "C + {v}"]),
    (2, "backfire", "round brackets", ["adopters(C) -", "adopters[C] -"]),
    (5, "walk", "rng.random()", ["rng.random()", "rng.random"]),
    (
        5,
        "transition_matrix",
        "brackets of its own",
        ["((len(states), len(states)))", "(len(states), len(states))"],
    ),
    (5, "transition_matrix", "ε/n", ["epsilon / n", "epsilon"]),
    (5, "stationary", "entry by entry", ["return (P**1000)[0]"]),
    (5, "law", "np.array", ["weights = [epsilon ** len(C) for C in states]\nreturn weights / sum(weights)"]),
    (2, "backfire", "plain number", ["return C, v", "return C, {v}"]),
    (3, "settle", "from the arguments", ["return np.eye(3) - W"]),
    (3, "joiners", "comparison in brackets", ["return x < 0 & pull(A, W, x, y, lam, beta) > 0"]),
    (3, "exact_settle", "call solve_exactly", ["solve_exactly", "np.linalg.solve"]),
    (4, "greedy", "needs no len", ["return len(reach([]))"]),
    (4, "is_cover", "u or (v in C)", ["return all(u or v in C for u, v in edges)"]),
    (4, "cover_matrix", "one way only", ["return np.triu(np.ones((n, n)))"]),
    (5, "walk", "drew nothing", OWN_RNG),
    (5, "walk", "r from all n people, and", ["integers(n)", "integers(3)"]),
    (5, "law", "written with **", ["**", "^"]),
    (6, "smallest_hitting_set", "as set()", ["return {}"]),
    (6, "smallest_hitting_set", "never held", ["all(", "any("]),
    (6, "anneal", "drew nothing", OWN_RNG),
    (6, "anneal", "tests for a subset", ["len(C) < len(best)", "C < best"]),
]


@pytest.mark.parametrize(("number", "name", "words", "edits"), SLIPS)
def test_a_slip_is_named(number, name, words, edits):
    report = rewritten(number, name, *edits)["lab"].check(name)
    assert report.status == "failed" and len(report.remarks) == 1 and words in report.remarks[0], report


def test_counting_only_the_adopters_is_named():
    (work := opened(4))["juror_sees"] = 2 / 5
    assert "only the adopters" in repr(work["lab"].check("juror_sees"))


@pytest.mark.parametrize(
    ("number", "earlier", "edits", "later"),
    [
        (1, "pull", ["return list(2 * beta * (1 - lam) * W @ y + (1 - beta) * A @ x)"], "best_response"),
        (2, "cold_start", ["return 2 * held_x - 1, 2 * held_y - 1"], "controlled_run"),
        (3, "joiners", ["> 0", "> 1e-9"], "exact_algorithm_1"),
    ],
)
def test_an_earlier_step_that_passes_but_does_not_fit_is_pointed_at(number, earlier, edits, later):
    work = rewritten(number, earlier, *edits)
    if number == 2:
        write(work, IN_COPIES)
    own, report = work[earlier], work["lab"].check(later)
    assert work["lab"].check(earlier) and work[earlier] is own
    assert report.status == "failed" and f"the book's {earlier} in place of yours" in report.remarks[-1]
