from coevo_book.chapters.evidence import *
from coevo_book.chapters.evidence import (
    NAMING as NAMING,
    TWELVE as TWELVE,
    best_thresholds as best_thresholds,
    chance as chance,
    committed_minority as committed_minority,
    forecast as forecast,
    forecasts as forecasts,
    gamma as gamma,
    group as group,
    interval as interval,
    level as level,
    level_curve as level_curve,
    outcomes as outcomes,
    share as share,
    square as square,
)
