import coevo_book.casts.choir
from coevo_book.chapters.mcmc import *
from coevo_book.chapters.mcmc import (
    CHOIR as CHOIR,
    SEATS as SEATS,
    forgetting as forgetting,
    holding as holding,
    opening as opening,
    share_and_wait as share_and_wait,
    star as star,
    trade_off as trade_off,
)

office = coevo_book.casts.choir.choir_model
