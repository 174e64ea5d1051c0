"""How a person is drawn. Both painters read these shapes, in units of the head's radius with y downwards."""

# Each part is an SVG path of M, L, Q and Z alone, its fill, its stroke, and the stroke's width.
PARTS = {
    "shoulders": ("M -.8 1.5 Q -.8 .75 0 .75 Q .8 .75 .8 1.5 Z", "old", "none", 0),
    "eyes": ("M -.34 -.26 L -.34 -.14 M .34 -.26 L .34 -.14", "none", "ink", 0.19),
    "paper cup": ("M .92 .5 L 1.04 1.4 L 1.5 1.4 L 1.62 .5 Z M .84 .5 L 1.7 .5", "paper", "old", 0.12),
    "mug": (
        "M .88 .62 L .88 1.2 Q .88 1.4 1.08 1.4 L 1.36 1.4 Q 1.56 1.4 1.56 1.2 L 1.56 .62 Z",
        "new",
        "paper",
        0.08,
    ),
    "handle": ("M 1.52 .8 Q 1.84 .78 1.84 .98 Q 1.84 1.18 1.52 1.16", "none", "new", 0.13),
    "pin": ("M 0 -1.58 L .48 -1.05 L 0 -.52 L -.48 -1.05 Z", "ink", "paper", 0.1),
}

SIZES = {
    "square": 0.9,  # half the side of the old action's head, which then has a circle's area
    "corner": 0.16,  # the radius of its corners
    "ring": 1.62,  # round a held action
    "glow": 1.95,
    "middle": 0.14,  # of the ring and the glow, below the centre of the head
    "line": 0.14,
    "detail": 5,  # the least radius, in a picture's units, at which a face and a cup can be made out
}
