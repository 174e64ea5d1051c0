from coevo_book.chapters.supermodularity import *
from coevo_book.chapters.supermodularity import (
    MIXED as MIXED,
    STUBBORN as STUBBORN,
    SWITCHERS as SWITCHERS,
    opening as opening,
    orders as orders,
    twelve_starts as twelve_starts,
    with_conformity as with_conformity,
    with_stubborn as with_stubborn,
)
