"""What the sandbox computes in a browser, held to Python."""

import networkx as nx
import numpy as np
import pytest
from instances import load_cases, random_model, random_nodes
from playwright.sync_api import expect
from sandboxes import Board, ties_of

import coevo_lib as cl
from coevo_book.chapters import front, village
from coevo_book.views import web
from coevo_lib.effectiveness import settled_opinions


@pytest.fixture
def run(page):
    """Evaluate JavaScript beside the sandbox's mathematics, with `model` and `held` made from Python's."""
    files = "".join(web.asset(f"sandbox/{name}.js") for name in ("algorithm1", "advice"))
    page.add_script_tag(content=f"const BUILD = {{ tolerance: {cl.Model([[1]]).tolerance} }};{files}")

    def run(code, model, actions=(), opinions=(), more=None):
        A, W = (nx.from_numpy_array(layer, create_using=nx.DiGraph) for layer in (model.A, model.W))
        sandbox = cl.Sandbox(A, model.lam, model.beta, opinion_graph=W, positions={v: (v, 0) for v in A})
        held = (model.mask(actions) + 2 * model.mask(opinions)).tolist()
        script = f"([net, held, more]) => {{ const model = modelOf(net); {code} }}"
        return page.evaluate(script, [sandbox._network, held, more])

    return run


ROUNDS = "let rounds = -1; const end = algorithm1(model, held, () => rounds++); return { ...end, rounds };"


def test_it_passes_every_case(run):
    for case in load_cases("equilibria"):
        given = case["model"], case["actions"], case["opinions"]
        end = run(ROUNDS, *given)
        assert end["x"] == case["x"]
        assert end["y"] == pytest.approx(case["y"], abs=1e-11)
        assert end["rounds"] == len(cl.equilibrium(*given).rounds)


@pytest.mark.parametrize("lam", [0.01, 0.2])
def test_a_tie_is_a_tie_even_at_the_least_lam(run, lam):
    five = cl.Model.from_graph(nx.complete_graph(5), lam)
    heard = (five.W @ settled_opinions(five, [1, -1, -1, -1, -1], [0]))[1]
    beta = 0.5 / (0.5 + 2 * (1 - lam) * heard)  # At this β the pull on the other four is exactly 0.
    for shift, tips in ((0, False), (1e-7, True)):
        assert run(ROUNDS, cl.Model(five.A, lam=lam, beta=beta + shift), [0], [0])["success"] == tips


@pytest.mark.parametrize("seed", range(6))
def test_algorithm_2_walks_as_pythons_does_on_the_same_draws(run, seed):
    model, draws = random_model(seed, 7), np.random.default_rng(seed).random((200, 2)).tolist()
    visited = cl.search.algorithm_2(
        model.nodes, lambda C: cl.equilibrium(model, C, C).success, 0.3, 200, seed
    )
    walk = "return more.map((draw) => (held = algorithm2Step(model, held, 3, 0.3, ...draw).held));"
    steps = run(walk, model, model.nodes, model.nodes, draws)
    assert [set(np.flatnonzero(held)) for held in steps] == visited[1:]


def test_every_outlined_group_is_a_stronghold_and_the_movers_are_the_fewest(run):
    code = """const { x, y } = algorithm1(model, held);
      const groups = standingStrongholds(model, smallStrongholds(model), held, x);
      return [groups, x.map((_, i) => mustMove(model, i, x, y))];"""
    outlined = moved = 0
    for seed in range(80):
        model = random_model(seed)
        actions, opinions = random_nodes(seed, model, 0.2), random_nodes(seed + 1000, model, 0.2)
        groups, movers = run(code, model, actions, opinions)
        members = [i for group in groups for i in group]
        assert len(set(members)) == len(members) and not set(members) & {*actions, *opinions}
        for group in groups:
            others = set(model.nodes) - set(group)
            assert not cl.equilibrium(model, others, others)
        end = cl.equilibrium(model, actions, opinions)

        def pull(i, people, model=model, end=end):
            round_ = model.mask(set(people))
            return cl.delta(model, np.where(round_, 1, end.x), np.where(round_, 1, end.y))[i]

        for i in np.flatnonzero(end.x < 0):
            others = [j for j in model.nodes if j != i]
            best = sorted(others, key=lambda j, i=i: -pull(i, [j]))  # The pull is a sum over people.
            assert movers[i] is None or pull(i, movers[i]) > model.tolerance
            assert pull(i, best[: len(movers[i]) - 1] if movers[i] else best) <= model.tolerance
            moved += bool(movers[i])
        outlined += len(groups)
    assert outlined > 20 and moved > 50


def test_it_grows_the_same_strongholds_as_the_chapter_does(run):
    models = [cl.Model.from_graph(cl.datasets.village()), *(random_model(k, 6 + k % 9) for k in range(40))]
    two_layered = 0
    for model in models:
        groups = [{model.nodes[i] for i in group} for group in run("return smallStrongholds(model);", model)]
        assert groups == [set(group) for group in village.strongholds(model)]
        two_layered += any(len(group) > 1 for group in groups) and not np.array_equal(model.A, model.W)
    assert two_layered >= 10


def test_a_stronghold_that_only_talk_holds_together_is_found(run):
    # Three couples, who talk at home and watch everyone else. At β = 1 only talk counts.
    couples = np.kron(np.eye(3), np.ones((2, 2)))
    model = cl.Model((1 - couples) / 4, couples - np.eye(6), beta=1)
    assert village.strongholds(model) == [(0, 1), (2, 3), (4, 5)]
    assert run("return smallStrongholds(model);", model) == [[0, 1], [2, 3], [4, 5]]


@pytest.mark.parametrize("seed", range(4))
def test_random_edits_keep_it_equal_to_python(page, tmp_path, seed):
    rng, directed = np.random.default_rng(seed), seed % 2 == 1
    layers = [front.office().to_directed() if directed else front.office() for _ in range(1 + seed // 2)]
    for layer in layers:
        nx.set_edge_attributes(layer, 1, "weight")
    held, talks = {"action": set(), "opinion": set()}, layers[1] if seed > 1 else None
    board = Board.open(page, cl.Sandbox(layers[0], 0.3, 0.7, opinion_graph=talks), tmp_path)
    for edit in rng.choice(["hold", "draw", "cut", "add", "delete"], 20, p=[0.3, 0.3, 0.2, 0.1, 0.1]):
        (u, v), k = rng.choice(list(layers[0]), 2, replace=False).tolist(), rng.integers(len(layers))
        if edit == "hold":
            board.choose("Win over")
            board.choose(kind := str(rng.choice(list(held))))
            board.person(u).press("Enter")
            held[kind] ^= {u}
        elif edit == "add":
            board.choose("Add people")
            board.press("Add a person")
            for layer in layers:
                layer.add_node(board.names()[-1])
        elif edit == "delete":
            board.person(u).press("Delete")
            for part in layers:
                part.remove_node(u)
            held = {kind: people - {u} for kind, people in held.items()}
        else:
            board.choose("Draw ties" if edit == "draw" else "Cut ties")
            if talks is not None:
                board.choose(["watching", "talking (dashed)"][k])
            if edit == "draw":
                layers[k].add_edge(u, v, weight=(weight := float(rng.choice([0.5, 1, 3]))))
                board.root.get_by_label("weight", exact=True).fill(str(weight))
            else:
                u, v = rng.choice(list(layers[k].edges)).tolist()
                layers[k].remove_edge(u, v)
            for name in (u, v):
                board.person(name).press("Enter")
        board.assert_agrees(layers[0], held["action"], held["opinion"], 0.3, 0.7, talks)
    saved = board.save("Save the edge list", tmp_path / "ties.csv")
    for layer, column in zip(layers, ["auto", "Talks"], strict=False):
        read = cl.read_network(saved, weight=column, quiet=True)
        assert (set(read), ties_of(read)) == (set(layer), ties_of(layer))


def test_the_card_gives_pythons_numbers_and_lights_who_must_move(page, tmp_path):
    model = cl.Model.from_graph(front.office())
    board = Board.open(page, cl.Sandbox(front.office(), actions=["Ana"], opinions=["Ana"]), tmp_path)
    end, dev = cl.equilibrium(model, ["Ana"], ["Ana"]), model.index("Dev")
    board.choose("Ask why")
    board.click("Dev")
    values = {"sees": model.A @ end.x, "hears": model.W @ end.y, "pull": cl.delta(model, end.x, end.y)}
    for meter, value in values.items():
        expect(board.card.locator(f'[data-meter="{meter}"] b')).to_have_text(
            f"{value[dev]:+.2f}".replace("-", "−")
        )
    expect(board.card).to_contain_text("Dev is stuck, and would switch if Fay and Eli came fully round")
    assert board.glowing() == {"Eli", "Fay"}
    assert board.outlined() == [{"Fay", "Gus", "Hal"}]
