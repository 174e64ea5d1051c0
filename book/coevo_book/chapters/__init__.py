"""The book's demos, one folder a chapter, with the pictures for its slides."""

from functools import partial

from coevo_lib._moved import attribute

__getattr__ = partial(attribute, __name__)
