from coevo_book.chapters.your_network import *
from coevo_book.chapters.your_network import (
    CLUB_LOG as CLUB_LOG,
    CLUB_MEMBERS as CLUB_MEMBERS,
    CLUB_SURVEY as CLUB_SURVEY,
    READINGS as READINGS,
    Upload as Upload,
    cascade as cascade,
    club as club,
    draw as draw,
    opening as opening,
    places as places,
    with_codes as with_codes,
    without as without,
)
