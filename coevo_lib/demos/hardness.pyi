from coevo_book.chapters.hardness import *
from coevo_book.chapters.hardness import (
    cautious_office as cautious_office,
    opening as opening,
    six_nodes as six_nodes,
)
