"""Those who answered, against whom the names that people type are checked."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property, lru_cache
from unicodedata import normalize

from coevo_lib._checks import listing

from . import answers, headings
from .options import SHOWN, Options
from .tally import Tally, clean

_ALIKE = 0.75  # difflib's ratio for one wrong letter in four, or two swapped: 'Wern' for 'Wren'
_CHECKED = 200  # Each unknown name is compared with every respondent, so the comparisons are capped.
_NOBODY = re.compile(r"(?i)no[ -]?(one|body)|none( of .*)?|nil|no|0|-99|-+|prefer not .*|other:?( \(.*\):?)?")
_BULLET = re.compile(r"^([-*•]|\d[.)])\s+|(?<=[^\W\d_]{3})\.$")  # or a full stop that is not an initial's


@lru_cache(maxsize=4096)  # the names in a large survey
def key(name: str) -> str:
    """What is left of a name without its letter case, its spacing, or the '.0' that pandas adds."""
    return re.sub(r"^(\d+)\.0$", r"\1", " ".join(normalize("NFKC", clean(name)).casefold().split()))


class Roster:
    def __init__(self, people: Iterable[str], options: Options) -> None:
        self.rename = {key(str(old)): str(new) for old, new in (options.rename or {}).items()}
        self.respelt: dict[str, str] = {}
        self.spelling: dict[str, str] = {}
        for person in filter(None, map(clean, people)):
            person = self.rename.get(key(person), person)
            self.spelling.setdefault(key(person), person)
        self.surname_first = bool(self.spelling) and all("," in person for person in self.spelling)

    def __len__(self) -> int:
        return len(self.spelling)

    def __contains__(self, name: str) -> bool:
        return key(name) in self.spelling

    def spell(self, name: str) -> str:
        """A name as its owner wrote it."""
        name = self.rename.get(key(name), clean(name))
        own = self.spelling.get(key(name), name)
        if own != name and not key(name).isdigit():
            self.respelt[name] = own
        return own

    def _knows(self, name: str) -> bool:
        return name in self or key(name) in self.rename

    def split(self, cell: str) -> list[str]:
        """The names in a cell. Microsoft Forms puts semicolons between them, and the others commas."""
        if self._knows(cell):
            return [self.spell(cell)]
        names: list[str] = []
        for part in re.split(r"[;\n|]", cell):
            pieces = [part] if self._knows(part) else re.split(r",(?: and )?| and | & |(?<=\w\w) ?/", part)
            pieces = [x if self._knows(x) else _BULLET.sub("", x.strip()).strip("[]'\"") for x in pieces]
            while pieces:
                name = pieces.pop(0).strip()
                if name and pieces and (self.surname_first or self._knows(f"{name}, {pieces[0].strip()}")):
                    name += f", {pieces.pop(0).strip()}"  # 'Lee, Ana'
                spaced = not self._knows(name) and all(self._knows(x) or x.isdigit() for x in name.split())
                names += name.split() if spaced else [name]
        real = [x for x in names if self._knows(x) or not (_NOBODY.fullmatch(x) or key(x) in answers.MISSING)]
        return list(dict.fromkeys(map(self.spell, real)))

    @cached_property
    def _plain(self) -> dict[str, str]:
        """Respondents by the bare words of their names or addresses."""
        return {" ".join(headings.words(person.split("@")[0])): person for person in self.spelling.values()}

    def near(self, name: str) -> list[str]:
        """The respondents whom a name may mean: by a part of their name, or else by a slip of the hand."""
        if re.search(r"\d", name):
            return []  # Codes such as P01 and P02 are alike by design.
        plain, parts = self._plain, headings.words(name.split("@")[0])

        def begins(short: list[str], full: list[str]) -> bool:  # 'Tob' or 'Tobin H' for 'Tobin Hale'
            return bool(short) and all(any(word.startswith(part) for word in full) for part in short)

        found = [x for x in plain if begins(parts, x.split()) or set() < set(x.split()) <= set(parts)]
        return [plain[x] for x in found or get_close_matches(" ".join(parts), plain, 1, _ALIKE)]

    def describe(self, tally: Tally, silent: str) -> None:
        """Point out names that nearly match, and people who are named but gave no names."""
        say = tally.report.say
        if self.respelt:
            pairs = [f"{old!r} as {new!r}" for old, new in self.respelt.items()]
            say("Labels", f"read {', '.join(pairs[:SHOWN])}{', ...' if len(pairs) > SHOWN else ''}")
        unknown = [label for label in tally.labels if label not in self]
        near = {name: found for name in unknown[:_CHECKED] if (found := self.near(name))}
        if sure := {name: found[0] for name, found in near.items() if len(found) == 1}:
            rename = dict(tally.options.rename or {}) | sure
            say(
                "Note",
                f"Nearly a respondent's name: {listing(sure)}.\nIf the same person, pass rename={rename}.",
            )
        for name in [name for name in near if name not in sure][:SHOWN]:
            say("Note", f"{name!r} may be any of {listing(near[name])}. Correct the file.")
        if absent := [name for name in unknown if name not in near]:
            say("Note", f"{silent}: {listing(absent, SHOWN)}.")
