import pytest
from pixels import CASES, reader

from coevo_book.views import picture as painter
from coevo_book.views.scene import scene, still


def check(case):
    panel, holds = CASES[case]
    shown = still(scene(panel))
    (picture,) = shown["pictures"]
    holds(picture, reader(painter.paint(shown, dpi=360), picture, left=60, top=6, across=520))


@pytest.mark.parametrize("case", CASES)
def test_the_file_shows_what_the_marks_mean(case):
    check(case)


@pytest.mark.parametrize(
    "mistake",
    [
        lambda action, opinion, held: (-action, opinion, held),
        lambda action, opinion, held: (action, -opinion, held),
        lambda action, opinion, held: (action, opinion, [0, 2, 1, 3][held]),
    ],
    ids=["circles for squares", "fill upside down", "ring for pin"],
)
def test_a_wrong_picture_is_caught(mistake, monkeypatch):
    right = painter._person
    monkeypatch.setattr(painter, "_person", lambda *given: right(*mistake(*given[:3]), *given[3:]))
    with pytest.raises(AssertionError):
        check("people")
