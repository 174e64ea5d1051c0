from coevo_book.chapters.plans import *
from coevo_book.chapters.plans import (
    FRESH as FRESH,
    PLANNED as PLANNED,
    best_found as best_found,
    curves as curves,
    fewest_possible as fewest_possible,
    opening as opening,
    padded as padded,
    reach as reach,
    scenarios as scenarios,
    survival as survival,
    trial as trial,
)
