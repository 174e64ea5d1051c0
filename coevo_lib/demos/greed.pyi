from coevo_book.chapters.greed import *
from coevo_book.chapters.greed import (
    corridor as corridor,
    firm as firm,
    greedy as greedy,
    opening as opening,
    pair_outcomes as pair_outcomes,
    pair_region as pair_region,
    reach as reach,
)
