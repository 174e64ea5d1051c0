"""The cheapest plan, when actions and opinions have different prices."""

from functools import cache

import numpy as np

from coevo_book.casts.choir import CHOIR, SEATS, alphabetical_choir
from coevo_book.parts.campaigns import at_start, unfolding
from coevo_book.parts.labels import BETA_LABEL, listed
from coevo_book.views import Demo, Lines, Network, Panel, Sentence, Series, choice, slider
from coevo_lib.search import ControlSet, minimal_control_set


@cache
def cheapest(beta: float, by_ties: bool, control: str, price: float = 1) -> ControlSet:
    """The cheapest plan in the choir, where an action costs a fee and an opinion ``price`` times that."""
    model = alphabetical_choir(beta=beta)
    fee = (model.A > 0).sum(axis=1) if by_ties else np.ones(model.n)
    return minimal_control_set(
        model,
        control,
        "exact",
        action_cost=None if control == "opinion" else fee,
        opinion_cost=None if control == "action" else price * fee,
        progress=False,
    )


def _pure_plan(control: str) -> Network:
    model, plan = alphabetical_choir(beta=0.7), cheapest(0.7, False, control, 1.5)
    title = f"{control.capitalize()}s alone cost {plan.cost:g}"
    return at_start(
        title,
        model,
        plan.actions,
        plan.opinions,
        positions=SEATS,
        alt=f"{CHOIR} The {control}s of {listed(plan.nodes)} are held.",
    )


def deeds_or_words() -> Demo:
    """The cheapest mix of actions and opinions as the price of an opinion rises."""
    prices = np.arange(1, 11) / 4

    def deeds_or_words(price: float, beta: float, by_ties: bool) -> list[Panel]:
        model, plan = alphabetical_choir(beta=beta), cheapest(beta, by_ties, "joint", price)
        mixed = [cheapest(beta, by_ties, "joint", p).cost for p in prices]
        deeds, words = (cheapest(beta, by_ties, control).cost or np.nan for control in ("action", "opinion"))
        series = [
            Series(prices, mixed, "best mix", colour="ink", style="line", width=3),
            Series(prices, 0 * prices + deeds, "actions only", colour="green", style="dashed"),
            Series(prices, prices * words, "opinions only", colour="purple", style="dotted"),
            Series([price], [plan.cost], colour="ink", style="points", sizes=7),
        ]
        held = [
            f"the {layer}{'s' if len(people) > 1 else ''} of {listed(people)}"
            for layer, people in (("action", plan.actions), ("opinion", plan.opinions))
            if people
        ]
        return [
            unfolding(
                "The cheapest plan at work", model, plan.actions, plan.opinions, positions=SEATS, alt=CHOIR
            ),
            Lines(
                "The least cost of tipping",
                [one for one in series if not np.isnan(one.y).any()],
                xlabel="price of an opinion, in actions",
                ylabel="cost",
                xlim=(0, 2.6),
                ylim=(0, 12 if by_ties else 5),
                drags=("price", ""),
                alt="The least cost rises with the price of an opinion, ever more slowly, and levels off.",
            ),
            Sentence(
                f"Hold {', and '.join(held)}. "
                f"The cost is {plan.cost:g}, {'proven optimal' if plan.optimal else 'the best found'}."
            ),
        ]

    return Demo(
        deeds_or_words,
        "Pay for deeds or for words?",
        price=slider("price of an opinion", prices, 1.5),
        beta=slider(BETA_LABEL, [0.5, 0.7, 0.9], 0.7),
        by_ties=choice("an action costs", {"1": False, "1 for each tie": True}),
    ).opens_on(_pure_plan("action"), _pure_plan("opinion"))
