"""Write only the live site, in seconds and without running a notebook: python -m publish.live [SITE]."""

import argparse
import sys
from pathlib import Path

from ..inputs import ROOT
from . import downloads, runtime, site

parser = argparse.ArgumentParser(prog="python -m publish.live", description=__doc__)
parser.add_argument("site", nargs="?", type=Path, default=ROOT / "_build" / "html", help="gets a folder live")
folder = parser.parse_args().site
try:
    site.write(list(ROOT.glob("book/*.ipynb")), runtime.prepared(), folder)
except downloads.Missing as error:
    sys.exit(f"{error}. Run the command again while online.")
print(f"Wrote {folder / 'live'}")
