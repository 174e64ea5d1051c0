"""Chapter 11's demos: costs, letting go, goals short of everyone, and plans that survive doubt."""

from coevo_book.casts import choir
from coevo_book.parts.campaigns import reach  # noqa: F401
from coevo_book.views import Figure

from ._costs import cheapest, deeds_or_words  # noqa: F401
from ._doubt import FRESH, PLANNED, padded, plan_for_doubt, scenarios, survival, trial  # noqa: F401
from ._goals import best_found, curves, fewest_possible, price_of_a_share  # noqa: F401
from ._release import critical_mass, earliest_release, letting_go, release_times, released  # noqa: F401

__all__ = ["deeds_or_words", "letting_go", "price_of_a_share", "plan_for_doubt"]


def opening() -> Figure:
    """The plan that the treasurer questions."""
    return Figure("The plan that he is shown", choir.holding())
