"""A program written against any release keeps working: see tests/surface.py."""

import json
from importlib import import_module

import pytest
from surface import RELEASES, look_up, parameters

NAMES = [
    (name, released)
    for folder in RELEASES
    for name, released in json.loads((folder / "names.json").read_text(encoding="utf-8")).items()
]
VARIABLE = ("VAR_POSITIONAL", "VAR_KEYWORD")


def breaks(old, new):
    """The parameters on which a call that fitted the old list would fail, or mean something else."""
    now = {name: (place, kind, *rest) for place, (name, kind, *rest) in enumerate(new)}
    broken = [name for name, kind, *rest in new if not rest and kind not in VARIABLE]
    broken = [name for name in broken if name not in [p[0] for p in old]]
    for place, (name, kind, *rest) in enumerate(old):
        at, kind_now, *rest_now = now.get(name, (None, None))
        by_name = kind == "KEYWORD_ONLY" and kind_now in (kind, "POSITIONAL_OR_KEYWORD")
        in_place = kind_now == kind and (at == place or kind == "VAR_KEYWORD")
        if not (by_name or in_place) or (rest and rest != rest_now):
            broken.append(name)
    return broken


@pytest.mark.parametrize(
    ("new", "broken"),
    [
        (lambda a, b=1, *, c=2: 0, []),
        (lambda a, b=1, more=0, *, d=3, c=2: 0, []),
        (lambda a, more=0, b=1, *, c=2: 0, ["b"]),
        (lambda a, b=5, *, c=2: 0, ["b"]),
        (lambda a, b=1, *, c: 0, ["c"]),
        (lambda a, b=1, *, c=2, d: 0, ["d"]),
        (lambda first, b=1, *, c=2: 0, ["first", "a"]),
    ],
)
def test_a_changed_signature_is_noticed(new, broken):
    assert breaks(parameters(lambda a, b=1, *, c=2: 0), parameters(new)) == broken


def test_what_the_notebooks_reach_is_on_record():
    assert {"coevo_lib.effectiveness:_algorithm_1", "coevo_lib.demos.model:office"} <= dict(NAMES).keys()


@pytest.mark.parametrize(("name", "released"), NAMES, ids=[name for name, _ in NAMES])
def test_a_released_name_is_there_and_takes_the_same_calls(name, released):
    if name.endswith(":__all__"):
        module, space = name.partition(":")[0], {}
        exec(f"from {module} import *", space)
        assert set(released) <= space.keys() and set(released) <= set(dir(import_module(module)))
    else:
        found = look_up(name)
        assert released is None or breaks(released, parameters(found)) == []
