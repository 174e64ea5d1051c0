"""A campaign: whom it holds, whom it wins, and its pictures."""

from collections.abc import Collection
from itertools import accumulate
from typing import Any, TypeVar

from coevo_book.views import Steps
from coevo_lib._checks import Node
from coevo_lib.effectiveness import equilibrium, settled_opinions
from coevo_lib.model import Model

KINDS = ("joint", "action", "opinion")
People = TypeVar("People", bound=Collection[Any])


def held(control: str, people: People) -> tuple[People | tuple[()], People | tuple[()]]:
    """The control sets Cˣ and Cʸ when some people are under one kind of control."""
    return () if control == "opinion" else people, () if control == "action" else people


def reach(model: Model, nodes: Collection[Node]) -> int:
    """How many adopt when these nodes are under joint control."""
    return len(equilibrium(model, nodes, nodes).adopters)


def cascade(model: Model, actions: Collection[Node], opinions: Collection[Node]) -> tuple[Steps, Steps]:
    """The actions and the settled opinions before the first round of Algorithm 1, and after each round.

    The last step is the equilibrium. Pass the result to a ``Network`` as ``rounds``.
    """
    end = equilibrium(model, actions, opinions)
    xs = [2.0 * model.mask(adopters) - 1 for adopters in accumulate(end.rounds, initial=tuple(actions))]
    return Steps(xs), Steps([*(settled_opinions(model, x, opinions) for x in xs[:-1]), end.y])
