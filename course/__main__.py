"""Set and mark work: `python tasks.py assign` and `python tasks.py mark` end up here."""

import argparse
import getpass
import io
import os
import sys
from collections import Counter
from pathlib import Path

from . import assign, class_list, grader, mark
from .papers import PAPERS


def _secret() -> str:
    """Never an argument, which the shell's history and the list of processes would keep."""
    if secret := os.environ.get("COURSE_SECRET"):
        return secret
    if not sys.stdin.isatty():
        raise ValueError("There is no terminal at which to ask for the secret. Put it in COURSE_SECRET.")
    secret = getpass.getpass("Your secret (it is not shown or saved): ")
    if getpass.getpass("Again: ") != secret:
        raise ValueError("The two secrets differ. Run the command again.")
    return secret


def _assign(options: argparse.Namespace) -> None:
    students = class_list.read(options.class_list, options.encoding)
    print(f"{len(students)} in the class, from {students[0].name} to {students[-1].name}.")
    secret = _secret()
    grader.provide()  # Now, so that marking needs no network.
    new = assign.assign(options.paper, students, secret, options.folder)
    print(f"New papers: {len(new)}. Give each student their own file from {options.folder / 'students'}")
    print(f"Keep {options.folder / 'teacher'} to yourself: it has scheme.html and the answers.")


def _mark(options: argparse.Namespace) -> None:
    print("This runs the students' code on this computer, with your permissions.")
    rows = mark.mark(options.folder, options.submissions, options.seconds, options.jobs)[1:]
    for row in rows:
        if row[-2]:
            print(f"Check {row[0] or 'an unclaimed file'}: {row[-2]}.")
    statuses = Counter(row[3] for row in rows)
    print(", ".join(f"{count} {status}" for status, count in statuses.items()) + ".")
    print(f"Marks: {options.folder / 'teacher' / 'marks.csv'}\nFeedback: {options.folder / 'feedback'}")
    if statuses["to finish"]:
        print("Beside the marks are proofs.html to read and proofs.csv to fill in. Then run this again.")


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("give a whole number of at least 1")
    return int(text)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python tasks.py")
    commands = parser.add_subparsers(required=True)
    setting = commands.add_parser(
        "assign", description="Write each student a paper. It asks for your secret."
    )
    setting.add_argument("paper", choices=PAPERS)
    setting.add_argument("class_list", type=Path, help="a CSV or .xlsx file with names and, if possible, IDs")
    setting.add_argument("folder", type=Path, help="where to write the papers and the answers")
    setting.add_argument("--encoding", help="of the class list, such as cp1250, if its names come out wrong")
    setting.set_defaults(task=_assign)
    marking = commands.add_parser("mark", description="Mark submissions. This runs the students' code.")
    marking.add_argument("folder", type=Path, help="the folder that assign wrote")
    marking.add_argument("submissions", type=Path, help="a folder of notebooks, or of zips of them")
    marking.add_argument(
        "--seconds", type=_positive, default=mark.SECONDS, help="for a cell; %(default)s by default"
    )
    marking.add_argument(
        "--jobs", type=_positive, help="submissions at a time; by default one a core, up to 8"
    )
    marking.set_defaults(task=_mark)
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):  # A Windows pipe cannot hold every student's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        options.task(options)
    except (ValueError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
