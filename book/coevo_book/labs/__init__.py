"""The labs: checks on a student's own functions, and demos that those functions drive."""

from ._lab import Lab

__all__ = ["Lab"]
