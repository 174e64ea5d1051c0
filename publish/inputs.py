"""What a build depends on: files, and whether the village data is at hand."""

import hashlib
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("coevo_lib", "book/coevo_book")  # the folders that make up the wheel
OWN_LABS = "my-labs"  # the folder in book/ where a reader works on the labs


def digests(*names: str) -> dict[str, str]:
    """Map each source file under these files or folders of the checkout to a hash of its content."""
    found = {}
    for name in names:
        for path in sorted([ROOT / name, *(ROOT / name).rglob("*")]):
            relative = path.relative_to(ROOT)
            ignored = any(part.startswith((".", "__pycache__", OWN_LABS)) for part in relative.parts)
            if path.is_file() and not ignored:
                found[relative.as_posix()] = hashlib.sha256(path.read_bytes()).hexdigest()
    return found


@cache
def village_available() -> bool:
    """Say whether the Malawi data can be read, downloading it first if that is needed and allowed."""
    from coevo_lib import datasets

    return bool(datasets.village().graph["is_malawi"])
