import coevo_book.casts.studio
from coevo_book.chapters.model import *
from coevo_book.chapters.model import (
    DESKS as DESKS,
    HOPES as HOPES,
    MONDAY as MONDAY,
    TALKS as TALKS,
    TENTHS as TENTHS,
    WATCHES as WATCHES,
    in_turn as in_turn,
    one_revision as one_revision,
    opening as opening,
    signed as signed,
    studio as studio,
    triangle as triangle,
    two_layers as two_layers,
)

office = coevo_book.casts.studio.studio_model
