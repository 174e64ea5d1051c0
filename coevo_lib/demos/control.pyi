import coevo_book.casts.canteen
from coevo_book.chapters.control import *
from coevo_book.chapters.control import (
    DESKS as DESKS,
    KINDS as KINDS,
    PEOPLE as PEOPLE,
    canteen as canteen,
    kite as kite,
    mixed_control as mixed_control,
    opening as opening,
    three_people as three_people,
)

office = coevo_book.casts.canteen.canteen_model
