from coevo_book.chapters.village import *
from coevo_book.chapters.village import (
    ITERATIONS as ITERATIONS,
    at_rest as at_rest,
    chosen_people as chosen_people,
    opening as opening,
    places as places,
    portrait as portrait,
    renumbered as renumbered,
    search_curve as search_curve,
    stronghold_map as stronghold_map,
    strongholds as strongholds,
)
