from coevo_book.chapters.algorithm_1 import *
from coevo_book.chapters.algorithm_1 import (
    five_friends as five_friends,
    office as office,
    opening as opening,
    two_loops as two_loops,
)
