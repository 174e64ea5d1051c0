from coevo_book.chapters.village import *
from coevo_book.chapters.village import (
    at_rest as at_rest,
    chosen_people as chosen_people,
    opening as opening,
    places as places,
    portrait as portrait,
    renumbered as renumbered,
    stronghold_map as stronghold_map,
    strongholds as strongholds,
)
from coevo_book.parts.searches import ITERATIONS as ITERATIONS, search_curve as search_curve
