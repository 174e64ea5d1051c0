"""With this folder on PYTHONPATH, Python is as bare as in a browser: no compiled extras, and no threads."""

import sys
import threading

ABSENT = ("scipy", "numba", "llvmlite", "highspy", "matplotlib", "PIL", "pooch", "tqdm")
sys.modules.update(dict.fromkeys(ABSENT))


def _refuse(thread):
    raise RuntimeError("can't start new thread")


threading.Thread.start = _refuse
