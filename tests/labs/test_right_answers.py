"""Right answers that are written otherwise than the notebooks' own, and the library's word on those."""

from fractions import Fraction

import numpy as np
import pytest
from lab_work import NOTEBOOKS, opened, rewritten, steps

import coevo_lib as cl

ROUNDS = """
adopted, rounds = held_x.copy(), []
for _ in range(len(A) + 1):
    rounds.append(adopted.tolist())
    x = 2 * adopted - 1
    adopted |= pull(A, W, x, {}(W, x, lam, held_y), lam, beta) > {}
return rounds"""
WALK = """
C = set(range(n))
yield frozenset(C)
for heads in rng.random(steps) > 1 - epsilon:
    r = rng.choice(list(range(n)))
    if r not in C and heads:
        C.add(r)
    elif r in C and tips([v for v in C if v != r]):
        C.remove(r)
    yield sorted(C)"""
ANNEAL = """
sets = [frozenset(range(n))]
for coin, epsilon in zip(rng.uniform(size=len(epsilons)), epsilons):
    sets.append(move(sets[-1], rng.permutation(n)[0], coin, epsilon, tips))
return sorted(min(reversed(sets), key=len))"""

# For each step: whole bodies, or tuples of old and new text.
RIGHT = {
    (1, "pull"): [
        "n = range(len(x))\n"
        "return [sum(2*beta*(1-lam)*W[i][j]*y[j] + (1-beta)*A[i][j]*x[j] for j in n) for i in n]",
        ("(W @ y)", "(W * y).sum(axis=1)", "(A @ x)", "np.dot(x, A.T)"),
    ],
    (1, "choose"): [
        "return [1 if d > 0 else -1 if d < 0 else old for d, old in zip(delta, x)]",
        "return np.where(abs(delta) < 1e-9, x, np.sign(delta)).astype(int)",
    ],
    (1, "best_response"): [
        ("return new_x, new_y", "return np.array([new_x, new_y])"),
        ("return new_x, new_y", "return [list(new_x), tuple(new_y)]"),
    ],
    (1, "revise"): [
        "one = np.arange(len(x)) == i\nreturn np.where(one, best_response(A, W, x, y, lam, beta), [x, y])",
        ("x.copy(), y.copy()", "list(x), list(y)"),
    ],
    (1, "run"): [
        ("return xs, ys", "return np.array(xs), np.array(ys)"),
        "if not order:\n"
        "    return [x], [y]\n"
        "xs, ys = run(A, W, *revise(A, W, x, y, lam, beta, order[0]), lam, beta, order[1:])\n"
        "return [x, *xs], [y, *ys]",
    ],
    (2, "cold_start"): [
        "return 2 * held_x - 1, 2 * held_y - 1",
        "return [[1 if h else -1 for h in held] for held in (held_x, held_y)]",
    ],
    (2, "step"): [
        ("new_x = np.where(held_x, 1.0, new_x)", "new_x[held_x] = 1"),
        ("np.where(held_y, 1.0, new_y)", "np.maximum(new_y, 2 * held_y - 1).tolist()"),
    ],
    (2, "controlled_run"): [
        ("return xs, ys", "return np.array([xs, ys])"),
        ("for _ in range(steps)", "while len(xs) <= steps"),
    ],
    (2, "first_fall"): [
        "falls = np.flatnonzero((np.diff(rows, axis=0) < -1e-12).any(axis=1))\n"
        "return falls[0] + 1 if len(falls) else None",
        ("    return None", ""),
    ],
    (2, "backfire"): [
        ("subsets(n)", "subsets(n)[::-1]"),
        (
            "adopters(C) - adopters(C | {v})",
            "not adopters(C) <= adopters([*C, v])",
            "return C, v",
            "return [sorted(C), v]",
        ),
    ],
    (3, "settle"): [
        "y = np.zeros(len(x))\n"
        "for _ in range(200):\n"
        "    y = [1 if held_y[i] else (1 - lam) * sum(w * v"
        " for w, v in zip(W[i], y)) + lam * x[i] for i in range(len(x))]\n"
        "return y",
        "D = np.diag(~held_y * 1.0)\n"
        "return np.linalg.inv(np.eye(len(x)) - (1 - lam) * D @ W) @ (lam * D @ x + held_y)",
    ],
    (3, "joiners"): [
        ("> 0", "> 1e-9"),
        "return [int(a == -1 and d > 0) for a, d in zip(x, pull(A, W, x, y, lam, beta))]",
    ],
    (3, "algorithm_1"): [ROUNDS.format("settle", 0), ROUNDS.format("settle", 1e-9)],
    (3, "complete"): [
        "return [[Fraction(i != j, n - 1) for j in range(n)] for i in range(n)]",
        "A = np.full((n, n), Fraction(1, n - 1))\nnp.fill_diagonal(A, 0)\nreturn A",
    ],
    (3, "exact_settle"): [
        ("dtype=object", "dtype=int"),
        ("B[held_y], b[held_y] = 0, 1", "B, b = B * ~held_y[:, None], np.where(held_y, 1, b)"),
    ],
    (3, "exact_algorithm_1"): [ROUNDS.format("exact_settle", 0), ("1, -1)", "Fraction(1), Fraction(-1))")],
    (4, "subsets"): [
        "for size in range(n + 1):\n    yield from combinations(range(n), size)",
        "return sorted(([i for i in range(n) if k >> i & 1] for k in reversed(range(2**n))), key=len)",
    ],
    (4, "brute_force"): [
        "return min(filter(tips, subsets(n)[::-1]), key=len, default=None)",
        ("return C", "return tuple(C)"),
    ],
    (4, "greedy"): [
        ("max(others", "max(others[::-1]"),
        (
            "max(others, key=lambda v: reach(chosen + [v]))",
            "np.argmax([reach({*chosen, v}) - reach(chosen) for v in range(n)])",
        ),
    ],
    (4, "is_cover"): [
        "for edge in edges:\n    if C.isdisjoint(edge):\n        return False\nreturn True",
        "return np.isin(edges, list(C)).any(axis=1).all()",
    ],
    (4, "cover_matrix"): [
        "d = [sum(i in edge for edge in edges) for i in range(n)]\n"
        "return [[(d[i] - 1 if i == j else (i, j) in edges or (j, i) in edges) / (2 * d[i] - 1)"
        " for j in range(n)] for i in range(n)]",
        (
            "return (A + np.diag(d - 1)) / (2 * d - 1)[:, None]",
            "return np.diag(1 / (2 * d - 1)) @ (A + np.diag(d - 1))",
        ),
    ],
    (5, "move"): [
        "D = frozenset(C ^ {r})\nreturn D if (tips(D) if r in C else coin <= epsilon) else C",
        ("C | {r}", "[*C, r]"),
    ],
    (5, "walk"): [WALK, ("int(rng.integers(n)), rng.random()", "int(n * rng.random()), 1 - rng.random()")],
    (5, "transition_matrix"): [
        (
            "len(C ^ D) == 1",
            "(C < D or D < C) and abs(len(C) - len(D)) == 1",
            "return P",
            "return P.tolist()",
        ),
        "P = np.eye(len(states))\n"
        "for i, C in enumerate(states):\n"
        "    for r in range(n):\n"
        "        if C ^ {r} in states:\n"
        "            p = (1 if r in C else epsilon) / n\n"
        "            P[i, states.index(C ^ {r})] += p\n"
        "            P[i, i] -= p\n"
        "return P",
    ],
    (5, "stationary"): [
        "values, vectors = np.linalg.eig(P.T)\nmu = vectors[:, values.real.argmax()]\nreturn mu / mu.sum()",
        "mu = np.ones(len(P)) / len(P)\nfor _ in range(1000):\n    mu = mu @ P\nreturn mu",
    ],
    (5, "law"): [
        "return [1 / sum(epsilon ** (len(D) - len(C)) for D in states) for C in states]",
        ("epsilon ** len(C)", "np.exp(len(C) * np.log(epsilon))"),
    ],
    (6, "smallest_hitting_set"): [
        "return min((H for H in subsets(n)[::-1] if not any(map(H.isdisjoint, groups))), key=len)",
        ("return H", "return sorted(H)"),
    ],
    (6, "stronghold"): [
        ("in range(n):", "in reversed(range(n)):"),
        ("in range(n):", "in np.random.default_rng(3).permutation(n):"),
    ],
    (6, "hitting_search"): [
        ("return H, groups", "return [list(H), [tuple(S) for S in groups]]"),
        ("stronghold(n, tips, H)", "set(range(n)) - H"),
    ],
    (6, "cooling"): [
        "return np.geomspace(first, last, steps)",
        "return (first * (last / first) ** (t / (steps - 1)) for t in range(steps))",
    ],
    (6, "anneal"): [
        ANNEAL,
        ("len(C) < len(best)", "len(C) <= len(best)", "rng.random()", "1 - rng.random()"),
    ],
}


def test_every_function_has_other_right_answers():
    assert {(n, name) for n in NOTEBOOKS for name in steps(n, "demo")} == set(RIGHT)


@pytest.mark.parametrize(
    ("number", "name", "edits"),
    [
        pytest.param(*step, [edits] if isinstance(edits, str) else edits, id=f"{step[1]}-{k}")
        for step, answers in RIGHT.items()
        for k, edits in enumerate(answers)
    ],
)
def test_a_right_function_passes_and_drives_its_demo(number, name, edits):
    lab = rewritten(number, name, *edits)["lab"]
    report = lab.check(name)
    assert report and not report.remarks, report
    assert "gone wrong" not in str([getattr(panel, "text", "") for panel in lab.demo(name).panels()])


@pytest.mark.parametrize(("number", "name"), [(5, "walk"), (6, "anneal")])
@pytest.mark.parametrize("skip", range(1, 6))
def test_a_random_function_passes_whatever_it_draws(number, name, skip):
    assert rewritten(number, name, "rng):", f"rng):\n    rng.random({skip})")["lab"].check(name)


def test_a_million_steps_in_a_loop_are_allowed():
    body = "mu = np.eye(len(P))[0]\nfor _ in range(10**6):\n    mu = mu.dot(P)\nreturn mu"
    report = rewritten(5, "stationary", body)["lab"].check("stationary")
    assert report and "passes 2 cases" in report.headline and "left out" in report.remarks[0]


def test_a_right_function_may_print_as_much_as_it_likes():
    assert rewritten(5, "walk", "        r, coin =", "        print(visited)\n        r, coin =")[
        "lab"
    ].check("walk")


@pytest.mark.parametrize("value", [1 / 3, 0.33, Fraction(1, 3), np.float32(0.3333)])
def test_a_number_may_be_written_in_any_way(value):
    work = opened(3)
    work["settled_opinion"] = value
    assert work["lab"].check("settled_opinion")


@pytest.mark.parametrize("seed", range(10))
def test_the_solutions_agree_with_the_library(seed):
    rng = np.random.default_rng(seed)
    A, W = rng.dirichlet([0.4] * 6, (2, 6))
    lam, beta = rng.uniform(0.1, 0.9, 2)
    model, (held_x, held_y) = cl.Model(A, W, lam, beta), rng.random((2, 6)) < 0.3
    x, y = rng.choice([-1.0, 1.0], 6), rng.uniform(-1, 1, 6)
    assert np.allclose(opened(1)["best_response"](A, W, x, y, lam, beta), cl.best_response(model, x, y))

    end = cl.equilibrium(model, model.labels(held_x), model.labels(held_y))
    xs, ys = opened(2)["controlled_run"](A, W, lam, beta, held_x, held_y, 400)
    assert np.allclose([xs[-1], ys[-1]], [end.x, end.y])
    rounds = opened(3)["algorithm_1"](A, W, lam, beta, held_x, held_y)
    assert model.labels(rounds[-1]) == end.adopters and len(rounds) == len(end.rounds) + 1

    P = opened(5)["transition_matrix"](cl.search.chain.admissible_sets(model), 6, 0.3)
    assert np.allclose(P, cl.search.chain.transition_matrix(model, epsilon=0.3))
