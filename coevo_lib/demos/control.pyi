from coevo_book.chapters.control import *
from coevo_book.chapters.control import (
    DESKS as DESKS,
    KINDS as KINDS,
    PEOPLE as PEOPLE,
    canteen as canteen,
    kite as kite,
    mixed_control as mixed_control,
    office as office,
    opening as opening,
    three_people as three_people,
)
