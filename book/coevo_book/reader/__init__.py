"""Read a network from a file. `choosing` picks the file's form, and each form has a parser of its own."""

from .reading import read_network

__all__ = ["read_network"]
