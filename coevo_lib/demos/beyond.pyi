import coevo_book.casts.choir
from coevo_book.chapters.beyond import *
from coevo_book.chapters.beyond import hitting_set_search as hitting_set_search, opening as opening
from coevo_book.chapters.plans import (
    cheapest as cheapest,
    critical_mass as critical_mass,
    deeds_or_words as deeds_or_words,
    earliest_release as earliest_release,
    letting_go as letting_go,
    release_times as release_times,
    released as released,
)

office = coevo_book.casts.choir.alphabetical_choir
