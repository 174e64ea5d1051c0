"""The playground's own networks and links, and the ladder of puzzles played through."""

import json
import re

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect
from sandboxes import Board
from screen import slide

import coevo_lib as cl
from coevo_book.chapters import front, ladder
from coevo_book.parts.campaigns import cascade
from coevo_book.views._challenge import best_ties
from publish.playground import networks


@pytest.fixture
def address(site):
    return (site / "playground.html").as_uri()


@pytest.fixture
def board(address, page):
    page.goto(address)
    return Board(page)


def test_it_agrees_with_python_on_the_village_and_shares_its_state(board, page):
    village, rng = cl.datasets.village(), np.random.default_rng(0)
    board.root.locator('[data-control="network"] input').last.check()
    held = {"action": set(), "opinion": set()}
    for click, lam, beta in (("both", 5, 5), ("action", 10, 3), ("opinion", 1, 9)):
        board.choose(click)
        slide(board.root.locator('[data-control="lam"] input'), lam - 1, 10)
        slide(board.root.locator('[data-control="beta"] input'), beta - 1, 10)
        for node in rng.choice([v for v in village if v not in held["action"]], 9, replace=False).tolist():
            board.click(node)
            for layer in held if click == "both" else [click]:
                held[layer].add(node)
            board.assert_agrees(village, held["action"], held["opinion"], lam / 10, beta / 10)
    expect(page).to_have_url(link := board.link())
    other = page.context.new_page()
    other.goto(link.replace("/book/playground", "/playground"))
    Board(other).assert_agrees(village, held["action"], held["opinion"], 0.1, 0.9)


def test_a_released_link_opens_on_its_state(address, page):
    state = (
        "network=karate+club&click=action&lam=0.3&beta=0.6&time-step=1&action=0&action=33&opinion=0&opinion=5"
    )
    page.goto(f"{address}#{state}")
    board, model = Board(page), cl.Model.from_graph(nx.karate_club_graph(), 0.3, 0.6)
    _, x, y, held = zip(*board.people(), strict=True)
    after_one = [steps.items[1] for steps in cascade(model, [0, 33], [0, 5])]
    assert (list(x), y) == (after_one[0].tolist(), pytest.approx(after_one[1], abs=0.00501))
    assert {i: how for i, how in enumerate(held) if how} == {0: 3, 5: 2, 33: 1}
    expect(board.root.get_by_role("radio", name="action")).to_be_checked()


@pytest.mark.parametrize("mangled", ["network=Mars&action=Ana", "lam=2&beta=%E0&opinion=["])
def test_a_mangled_link_says_so_and_keeps_the_work(address, page, mangled):
    page.goto(f"{address}#{mangled}")
    expect((board := Board(page)).notice).to_contain_text("link")
    board.assert_agrees(front.office())
    board.click("Fay")
    page.wait_for_url(re.compile("action=Fay"))
    page.evaluate("(hash) => (location.hash = hash)", mangled)
    expect(board.notice).to_contain_text("Nothing here has changed")
    board.assert_agrees(front.office(), ["Fay"])


def test_every_best_known_set_tips_its_network(board):
    presets = json.loads(board.root.get_attribute("data-presets"))
    for preset, graph in zip(presets, networks.graphs().values(), strict=True):
        weights = cl.Model.from_graph(graph).A
        for control, table in preset["best"].items():
            for (i, j), found in np.ndenumerate(np.array(table, dtype=object)):
                model = cl.Model(weights, lam=networks.LEVELS[i], beta=networks.LEVELS[j])
                nodes = found["nodes"] if found else model.nodes
                held = (() if control == "opinion" else nodes, () if control == "action" else nodes)
                assert cl.equilibrium(model, *held).success == bool(found)


def test_it_compares_with_the_best_set_until_the_network_is_edited(board):
    said = board.root.locator(".coevo-sentences")
    board.press("Show the best known set")
    expect(said).to_contain_text(re.compile("All 8 adopt.*equals.*no smaller"))
    board.click("Dev")
    expect(said).to_contain_text(re.compile("You hold 3.*joint control has 2"))
    board.press("Start again")
    board.choose("opinion")
    expect(said).to_contain_text("cannot tip")
    expect(board.root.get_by_role("button", name="Show the best known set")).to_be_disabled()
    board.person("Hal").press("Delete")
    expect(said).to_have_text("Nobody is held. Click a person to begin.")


def test_it_fills_a_laptops_window(board, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    board.root.locator('[data-control="network"] input').last.check()
    board.click(board.names()[0])
    assert board.root.bounding_box()["width"] > 1200
    for part in (".coevo-toolbar", ".coevo-board", ".coevo-sentences"):
        expect(board.root.locator(part)).to_be_in_viewport(ratio=1)


def test_every_puzzle_of_the_ladder_can_be_solved_at_par(site, page):
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto((site / "book/puzzles.html").as_uri())
    expect(page.locator(".coevo-sandbox[data-ready]")).to_have_count(len(ladder.__all__))
    for k, name in enumerate(ladder.__all__):
        puzzle, board = getattr(ladder, name)(), Board(page, page.locator(".coevo-sandbox").nth(k))
        network, opening = puzzle._network, board.people()
        rules = network["challenge"]
        expect(board.root.locator(".coevo-par")).to_have_text(f"Par {rules['par']}")
        if rules["moves"] == "hold":
            best = cl.minimal_control_set(puzzle.model, rules["control"], "exact")
            board.click(*set(best.nodes) ^ set(puzzle.actions))
        else:
            board.click(
                *(network["names"][i] for tie in next(best_ties(network, rules["moves"])) for i in tie)
            )
        expect(board.verdict).to_contain_text(re.compile(f"^Solved!.*{re.escape(rules['lesson'])}"))
        assert board.root.locator(".coevo-main").bounding_box()["height"] < 700
        board.press("Start again")
        assert board.people() == opening
