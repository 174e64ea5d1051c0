"""Problem set 2: Algorithm 1, complete bipartite graphs, and the time to tip."""

from itertools import count

import numpy as np

from ..questions import Cases, Code, Computation, Draw, Paper, Proof, Value, require
from ._networks import CLEAR, Array, Mask, adoption_times, cascades, mask, network, run


def first_pulls(m: int, n: int, lam: float, beta: float) -> tuple[Array, Array]:
    """The first round's pull on a free person on the left and on the right, with [a, b] held on each side."""
    left, right, mu = 1 - np.arange(m + 1)[:, None] / m, 1 - np.arange(n + 1)[None] / n, 1 - lam

    def on(own: Array, other: Array) -> Array:
        hears = 1 - 2 * lam * other * (1 + mu * own) / (1 - mu**2 * own * other)
        return 2 * beta * mu * hears + (1 - beta) * (1 - 2 * other)

    return on(left, right), on(right, left)


def _tips(m: int, n: int, lam: float, beta: float) -> Mask:
    """Whether [a, b] tips. A side held whole pulls the other by p + q > 0, so it is no special case."""
    strongest = np.maximum(*first_pulls(m, n, lam, beta))
    require((abs(strongest) > CLEAR).all())
    return strongest > 0


def two_sides(draw: Draw) -> Computation:
    """Sides of 17 to 23 and 31 to 43. Holding five on the left saves some on the right, but not all."""
    m, n, lam, beta = draw.whole(17, 23), draw.whole(31, 43), draw.hundredths(20, 50), draw.hundredths(40, 75)
    a, b = draw.whole(2, 5), draw.whole(4, 9)
    needed = _tips(m, n, lam, beta).argmax(axis=1)[:6]
    pulls = [side[a, b] for side in first_pulls(m, n, lam, beta)]
    require(needed[0] - 2 >= needed[5] > 0 and max(pulls) < -0.02)
    return Computation(
        "Buyers and sellers",
        "In the complete bipartite graph $K_{m,n}$, each of the $m$ people on the left has a tie of "
        "weight 1 to each of the $n$ on the right, and there are no other ties. Control is joint.",
        {"m_1": m, "n_1": n, "lam_1": lam, "beta_1": beta, "a_1": a, "b_1": b},
        [
            Value(
                "pulls_1",
                4,
                "the pull on a free person on the left, then on the right, in the first round of "
                "Algorithm 1, with `a_1` held on the left and `b_1` on the right",
                pulls,
            ),
            Value(
                "needed_1",
                4,
                "the fewest to hold on the right to tip everyone, with 0, 1, 2, 3, 4 and 5 held on the left",
                needed,
            ),
        ],
        """
        import coevo_lib as cl
        import networkx as nx

        model = cl.Model.from_graph(nx.complete_bipartite_graph(m_1, n_1), lam_1, beta_1)


        def outcome(a, b):
            held = [*range(a), *range(m_1, m_1 + b)]
            return cl.equilibrium(model, held, held)


        stuck = outcome(a_1, b_1)  # Nobody joins, so the first round's state is the last.
        pulls_1 = cl.delta(model, stuck.x, stuck.y)[[m_1 - 1, -1]]
        needed_1 = [next(b for b in range(n_1 + 1) if outcome(a, b).success) for a in range(6)]
        """,
    )


def how_long(draw: Draw) -> Computation:
    """Nine people and fourteen ties. Two tip them in exactly four rounds, with a margin of 0.01 to 0.1."""
    ties, lam, beta = network(draw, 9, 14), draw.hundredths(15, 45), draw.hundredths(45, 80)
    held = draw.people(2, 9)
    adopted, pulls = cascades(ties, lam, beta, mask(held, 9)[None])
    require(adopted.all() and len(pulls) == 4)
    margin = min(delta[delta > 0].min() for delta in pulls)
    require(0.01 < margin < 0.1)
    shortfall = (4 * beta * (1 - lam) ** (tau + 1) - margin for tau in count())
    tau, gap = next((tau, gap) for tau, gap in enumerate(shortfall) if gap < CLEAR)
    require(gap < -CLEAR)
    bound = 4 * (tau + 1)
    actual = adoption_times(ties, lam, beta, mask(held, 9), bound, in_turn=False).max()
    return Computation(
        "How long does it take?",
        "Joint control of `held_2` tips these nine people. Question 6 defines the margin and the bound.",
        {"ties_2": ties, "lam_2": lam, "beta_2": beta, "held_2": held},
        [
            Value(
                "round_2",
                3,
                "the round of Algorithm 1, from 1, in which each person joins, with 0 for the held",
                sum(np.where(delta[0] > 0, k, 0) for k, delta in enumerate(pulls, 1)),
            ),
            Value("margin_2", 3, "the margin $g$", margin),
            Value(
                "times_2",
                2,
                r"the bound $K(\tau+1)$, then the first time at which the synchronous run has tipped",
                [bound, actual],
            ),
        ],
        """
        import coevo_lib as cl
        from coevo_lib.effectiveness import settled_opinions

        model = cl.Model(ties_2 / ties_2.sum(axis=1, keepdims=True), lam=lam_2, beta=beta_2)
        rounds = cl.equilibrium(model, held_2, held_2).rounds
        x, round_2, margin_2 = np.where(model.mask(held_2), 1, -1), np.zeros(9, int), np.inf
        for k, joining in enumerate(map(list, rounds), 1):
            margin_2 = min(margin_2, *cl.delta(model, x, settled_opinions(model, x, held_2))[joining])
            x[joining], round_2[joining] = 1, k
        tau = next(t for t in range(1000) if 4 * beta_2 * (1 - lam_2) ** (t + 1) < margin_2)
        tipped = (cl.simulate(model, held_2, held_2, steps=200).x > 0).all(axis=1)
        times_2 = [len(rounds) * (tau + 1), tipped.argmax()]
        """,
    )


def _market(draw: Draw, low: int, high: int, left_dearer: bool) -> tuple[list, int]:
    m, n = draw.whole(low, high), draw.whole(low, high)
    lam, beta, price = (
        draw.hundredths(10, 90),
        draw.hundredths(10, 90),
        draw.whole(2, 5) if left_dearer else 1,
    )
    a, b = np.nonzero(_tips(m, n, lam, beta))
    return [m, n, price, lam, beta], int((price * a + b).min())


def markets(draw: Draw) -> Code:
    return Code(
        "A market of any size",
        "Joint control of a person on the left of $K_{m,n}$ costs `price`, and on the right it costs 1. "
        "Write `cheapest(m, n, price, lam, beta)`, the least cost of tipping everyone. Sides may have 500 "
        "people, so use Question 5.",
        "cheapest(1, 9, 2, 0.5, 0.5) is 2",
        [
            Cases("small markets", 3, [draw.until(_market, 2, 12, k > 1) for k in range(6)]),
            Cases("large markets", 4, [draw.until(_market, 200, 500, k > 1) for k in range(4)]),
        ],
        """
        def cheapest(m, n, price, lam, beta):
            def pulled(own, other):  # The free shares of a person's own side and of the other.
                hears = 1 - 2 * lam * other * (1 + (1 - lam) * own) / (1 - (1 - lam) ** 2 * own * other)
                return 2 * beta * (1 - lam) * hears + (1 - beta) * (1 - 2 * other) > 1e-9

            best, b = n, n
            for a in range(m + 1):  # More on the left never needs more on the right.
                while b and (pulled(1 - a / m, 1 - (b - 1) / n) or pulled(1 - (b - 1) / n, 1 - a / m)):
                    b -= 1
                best = min(best, price * a + b)
            return best
        """,
    )


def _contest(draw: Draw, n: int, converts: int) -> tuple[list, Array]:
    ties, lam, beta = network(draw, n, 2 * n), draw.hundredths(20, 60), draw.hundredths(30, 80)
    people = draw.shuffled(range(n))
    ours, theirs = sorted(people[: n // 4]), sorted(people[-(n // 5) :])
    start = np.where(mask(ours, n), 1.0, -1.0)
    xs, y = run(ties, lam, beta, mask(ours + theirs, n), start, 200)
    require((xs[100] == xs[-1]).all())  # 0.8¹⁰⁰ is far below CLEAR, so nobody is still to come.
    gained = (xs[-1] > start).sum()
    require(gained >= converts if converts else gained == 0)
    return [ties, lam, beta, ours, theirs], y


def contests(draw: Draw) -> Code:
    return Code(
        "Algorithm 1 against an opponent",
        "The people in `ours` have action and opinion held at $+1$, and those in `theirs` at $-1$. "
        "Everyone else starts at $-1$. Write `contest(ties, lam, beta, ours, theirs)`, which returns the "
        "final opinions.",
        "contest(np.array([[0, 3, 0], [3, 0, 1], [0, 1, 0]]), 0.5, 0.5, np.array([0]), np.array([2])) "
        "is [1, 0.75, -1]",
        [
            Cases("nobody is won over", 3, [draw.until(_contest, 8, 0) for _ in range(3)]),
            Cases("cascades", 4, [draw.until(_contest, 16, 4) for _ in range(4)]),
        ],
        """
        def contest(ties, lam, beta, ours, theirs):
            A = ties / ties.sum(axis=1, keepdims=True)
            x, free = -np.ones(len(A)), np.ones(len(A), dtype=bool)
            x[ours], free[ours], free[theirs] = 1, False, False
            M = np.linalg.inv(np.eye(len(A)) - (1 - lam) * free[:, None] * A)
            while True:
                y = M @ np.where(free, lam * x, x)
                joining = free & (x < 0) & (A @ (2 * beta * (1 - lam) * y + (1 - beta) * x) > 1e-9)
                if not joining.any():
                    return y
                x[joining] = 1
        """,
    )


BIPARTITE = Proof(
    "All or nothing on two sides",
    r"""Take $K_{m,n}$ under joint control, with one $(\lambda,\beta)\ne(1,1)$ for all. The shares
    $\ell>0$ of the left and $r>0$ of the right are *free*. Write $\mu=1-\lambda$.

    (a) Prove that in the first round of Algorithm 1 a free person on the left hears the average opinion
    $$1-\frac{2\lambda r(1+\mu\ell)}{1-\mu^2\ell r}.$$

    (b) Prove that either no free person ever adopts, or everyone does within two rounds.""",
    [
        (
            2,
            r"""(a) The settled opinions are unique (Lemma 4.1), so the free people of a side share one.
            Let those on the left hear $1-u$, and those on the right $1-v$.""",
        ),
        (
            3,
            r"""A free person on the right has the opinion $\mu(1-v)-\lambda=1-(2\lambda+\mu v)$, and the
            held have 1. So $u=r(2\lambda+\mu v)$, and likewise $v=\ell(2\lambda+\mu u)$. Substituting
            gives $u(1-\mu^2\ell r)=2\lambda r(1+\mu\ell)$.""",
        ),
        (
            1,
            r"""(b) The free people of a side have the same pull. If neither side joins in round 1, the
            algorithm stops. If both do, we are done. So suppose, by symmetry, that only the left does.""",
        ),
        (
            2,
            r"""Its free people now have the opinion $\mu(1-u)+\lambda=1-\mu u$. So $v=\ell\mu u$ and
            $u=r(2\lambda+\mu v)$, which give $v=2\lambda\mu\ell r/(1-\mu^2\ell r)$.""",
        ),
        (
            2,
            r"""Then $v<1$, because $(2\lambda\mu+\mu^2)\ell r=(1-\lambda^2)\ell r<1$. The right sees only
            $+1$, so its pull is $2\beta\mu(1-v)+1-\beta$. Neither term is negative, and both vanish only
            at $\lambda=\beta=1$. So the right joins in round 2.""",
        ),
    ],
)

TIME_TO_TIP = Proof(
    "A bound on the time to tip",
    r"""Everyone has the same $\lambda<1$ and $\beta$, and revises at every step, from the cold start. The
    layers may differ. A set under joint control tips everyone, in $K\ge1$ rounds of Algorithm 1. The
    *margin* $g$ is the least pull that anyone has in the round in which they join. Let $\tau\ge0$ be the
    least whole number with $4\beta(1-\lambda)^{\tau+1}<g$.

    (a) Prove that everyone has adopted by time $K(\tau+1)$.

    (b) Show that no bound in terms of $n$ and $\lambda$ alone exists. Two people and $\lambda=1/2$ are
    enough.""",
    [
        (
            2,
            r"""(a) Let $\hat x$ be the actions after $k<K$ rounds, and $\hat y$ their settled opinions.
            By induction on $k$, suppose that $x(t)\ge\hat x$ at $t=k(\tau+1)$, as is true for $k=0$.
            Actions never fall (Theorem 3.1), so $x(s)\ge\hat x$ for all $s\ge t$.""",
        ),
        (
            3,
            r"""For a free person, $\hat y_i-y_i(s+1)\le(1-\lambda)\,(W(\hat y-y(s)))_i$ when $s\ge t$,
            and for a held one the difference is 0. Hence $\hat y_i-y_i(t+j)\le2(1-\lambda)^j$ for all
            $i$.""",
        ),
        (
            2,
            r"""Whoever joins in round $k+1$ therefore has a pull of at least
            $g-2\beta(1-\lambda)\cdot2(1-\lambda)^\tau>0$ at time $t+\tau$, and has adopted at $t+\tau+1$.""",
        ),
        (
            3,
            r"""(b) Hold person 1. Person 2 watches only herself, and listens equally to both. Until she
            adopts, she hears $h(t)$ with $h(0)=0$ and $h(t+1)=(1+h(t))/4$, so $h(t)=(1-4^{-t})/3$. Her
            pull is $\beta h(t)-(1-\beta)=g-\beta4^{-t}/3$, where $g=4\beta/3-1$. For $\beta>3/4$ she
            adopts, but only after time $\log_4(\beta/(3g))$, which is unbounded as $\beta\downarrow3/4$.""",
        ),
    ],
)

PAPER = Paper(
    "Problem set 2: will it tip, and when?",
    "4 and 5",
    [two_sides, how_long],
    [markets, contests],
    [BIPARTITE, TIME_TO_TIP],
)
