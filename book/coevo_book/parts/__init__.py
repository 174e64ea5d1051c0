"""What the demos of several chapters are built from. The networks that they share are in ``casts``."""
