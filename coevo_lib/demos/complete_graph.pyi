from coevo_book.chapters.complete_graph import *
from coevo_book.chapters.complete_graph import (
    hold as hold,
    opening as opening,
    searched_size as searched_size,
)
