import coevo_book.casts.canteen
from coevo_book.chapters.algorithm_1 import *
from coevo_book.chapters.algorithm_1 import (
    five_friends as five_friends,
    opening as opening,
    two_loops as two_loops,
)

office = coevo_book.casts.canteen.canteen_model
