"""The picture that stands beside the text of a slide. A cell names one in its metadata."""

from importlib import import_module
from importlib.util import find_spec


def draw(name: str) -> str:
    """Return the HTML of a picture: "control.cold_start" is `cold_start()` in chapters/control/slides.py."""
    from coevo_book.views import web
    from coevo_book.views.scene import scene

    module, _, function = name.partition(".")
    chapter, path = f"coevo_book.chapters.{module}", f"coevo_book.chapters.{module}.slides"
    exists = module.isidentifier() and find_spec(chapter) and find_spec(path)
    if not (exists and hasattr(import_module(path), function)):
        raise ValueError(
            f"A cell asks for the picture {name!r}, which does not exist. "
            'Write "MODULE.FUNCTION" for a function in book/coevo_book/chapters/MODULE/slides.py.'
        )
    drawn = scene(getattr(import_module(path), function)())
    return web.fragment(f"slide-{module}-{function}", drawn["pictures"][0]["alt"], [], [drawn])


def draw_all(names: list[str]) -> dict[str, str]:
    """Return the HTML of each of these pictures. The build calls this in another process."""
    return {name: draw(name) for name in names}
