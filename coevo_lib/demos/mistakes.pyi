from coevo_book.chapters import front as front
from coevo_book.chapters.mistakes import *
from coevo_book.chapters.mistakes import (
    CREW as CREW,
    NAMES as NAMES,
    RING as RING,
    SEATS as SEATS,
    chain as chain,
    crew as crew,
    law as law,
    opening as opening,
    potential as potential,
    rolled_wait as rolled_wait,
    shuffled_office as shuffled_office,
    wait as wait,
    wait_on as wait_on,
)
