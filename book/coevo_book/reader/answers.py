"""What a word in a cell says about a tie: that there is one, that there is none, or that it is hostile."""

import re
from functools import lru_cache

from .headings import is_aside, vocabulary

YES = vocabulary("true yes y t ja oui si sí wahr vrai checked selected +")
NO = vocabulary("false no n f nein non falsch faux unchecked")
TICKS = vocabulary("x ✓ ✔ ☑")
MISSING = vocabulary("na n/a #n/a nan null none - – — ? .")
ENEMY = vocabulary("enemy enemies foe foes dislike dislikes disliked hate hates distrust distrusts hostile")
# These are hostile only where the subject is known to be a tie: a test result can be negative too.
_COLD = ENEMY | vocabulary("negative neg rival rivals avoid avoids conflict bully bullies least")
_DENIAL = vocabulary("no not never none nobody absent don doesn stranger strangers disagree nie jamais nunca")
_WARM = vocabulary(
    "friend friends ally allies acquaintance acquaintances like likes know knows trust trusts present "
    "rarely monthly weekly daily sometimes often"
)
_PLAIN = re.compile(  # A remark such as 'not sure when' has a denial in it, but is none.
    r"no|none|never|nobody|absent|strangers?|no contact|not at all|negative|neg|rivals?|avoids?"
    r"|(i )?(do not|don.t|never) (know|met|talk|speak)( (to )?(them|him|her|this person))?"
)
_LADDER = [vocabulary(rung) for rung in ("sometimes weekly", "often daily", "always")]  # above "rarely"


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", text.casefold()))


def is_hostile(text: str) -> bool:
    """Whether an answer, a question or the name of a relation is about enemies."""
    return bool(_words(text) & _COLD or re.search(r"(?i)(not|n.t) (like|trust|get on|get along|want)", text))


def is_denial(text: str) -> bool:
    """'Never', 'not friends', 'I don't know them', but not 'not mutual'."""
    return text.casefold() in NO or bool(_words(text) & _DENIAL and not is_aside(text))


def is_outright(text: str) -> bool:
    """Whether a cell rules out a friendly tie, whatever its column is about."""
    return text.casefold() in ENEMY or bool(
        re.fullmatch(r"(?i)(no|not|non)[ _-](tie|friend|link|edge|relationship)s?", text)
    )


def affirms(text: str) -> bool:
    """Whether an answer describes a tie, as 'Close friend' and 'Daily' do."""
    return bool(_words(text) & _WARM)


@lru_cache(maxsize=1024)
def sign(text: str) -> int:
    """1 for a tie, 0 for none and -1 for an enemy. A word that is not understood denies nothing."""
    text = text.strip().replace("−", "-")
    if number := re.fullmatch(r"([+-]?)([\d.,]*\d)\.?([eE][+-]?\d+)?", text):
        return 0 if not number[2].strip("0.,") else -1 if number[1] == "-" else 1
    return -1 if is_hostile(text) else 0 if is_denial(text) or text == "-" else 1


@lru_cache(maxsize=1024)
def phrase_sign(text: str) -> int:
    """The same, except that a web address says nothing, and 'friend, but not close' is a tie."""
    first = text.casefold().replace(",", " ").split()[:1]
    return 1 if "://" in text or "www." in text else sign(text) or int(not _WARM.isdisjoint(first))


@lru_cache(maxsize=1024)
def plain_sign(text: str) -> int:
    """Where any cell may be a remark, only one that is a denial or an enemy and no more counts."""
    text = text.strip().casefold()
    return sign(text) if _PLAIN.fullmatch(text) or is_outright(text) else 1


def suggested_scale(texts: list[str]) -> dict[str, int]:
    """Weights for answers in words, for the user to accept or change."""
    rungs = {text: [k for k, rung in enumerate(_LADDER, 2) if _words(text) & rung] for text in texts}
    scale = {text: max(sign(text), 0) * max(rungs[text], default=1) for text in texts}
    return dict(sorted(scale.items(), key=lambda item: item[1]))
