from coevo_book.chapters.beyond import *
from coevo_book.chapters.beyond import (
    cheapest as cheapest,
    critical_mass as critical_mass,
    earliest_release as earliest_release,
    hitting_set_search as hitting_set_search,
    office as office,
    opening as opening,
    release_times as release_times,
    released as released,
)
