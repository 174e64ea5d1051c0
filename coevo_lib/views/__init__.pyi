from coevo_book.views import *

from . import (
    axes as axes,
    charts as charts,
    controls as controls,
    demo as demo,
    live as live,
    marks as marks,
    network as network,
    panels as panels,
    person as person,
    picture as picture,
    placement as placement,
    prose as prose,
    sandbox as sandbox,
    scene as scene,
    web as web,
)
