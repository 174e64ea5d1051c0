"""Results that are kept between builds, each for as long as what it was seen to use stays the same."""

import hashlib
import json
import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from .inputs import digests, label, source_folders, village_available

VERSION = 3  # of a record's format
PINS = "requirements.txt"


@cache
def sources() -> dict[str, str]:
    """The sources as they stood when this build began, so that an edit during a run makes the run stale."""
    return digests(*source_folders(), PINS)


@dataclass(frozen=True)
class Entry:
    """A place for one result. The key is what it is computed from, other than files: anything in JSON."""

    folder: Path
    name: str
    key: Any

    def load(self) -> Any:
        """Return the result, or None if there is none that is up to date."""
        sources()  # before anything is run in its place
        for village in (True, False):
            try:
                record = json.loads(self._file(village).read_text(encoding="utf-8"))
            except (OSError, ValueError):
                continue
            if (
                record.get("key") == self._digest()
                and record["files"].items() <= sources().items()
                and (not record["uses_village"] or village == village_available())
            ):
                return record["value"]
        return None

    def save(self, value: Any, used: Iterable[str]) -> None:
        """Keep a result, given the paths that `worker.used` listed in the process that computed it."""
        from coevo_lib.networks.datasets import _FILE as village_file

        paths = [Path(path) for path in used]
        names = {path.name for path in paths}
        candidates = {Path(name).name for name in sources()}  # resolving thousands of paths would be slow
        labels = {PINS, *(label(path.resolve()) for path in paths if path.name in candidates)}
        record = {
            "key": self._digest(),
            "files": {name: digest for name, digest in sources().items() if name in labels},
            "uses_village": village_file in names,
            "value": value,
        }
        target = self._file(village_available())
        target.parent.mkdir(parents=True, exist_ok=True)
        part = target.with_suffix(f".{os.getpid()}.part")  # a build and a preview may run side by side
        part.write_text(json.dumps(record), encoding="utf-8")
        part.replace(target)

    def _digest(self) -> str:
        return hashlib.sha256(json.dumps([VERSION, sys.version, self.key]).encode()).hexdigest()

    def _file(self, village: bool) -> Path:
        return self.folder / (f"{self.name}.json" if village else f"{self.name}.no-village.json")
