"""What the teacher reads in proofs.html, and writes in proofs.csv."""

import pytest

from course import pages
from course.papers import PAPERS
from course.proof_marks import ProofMarks, Verdict


@pytest.mark.parametrize(
    "written, shown",
    [
        (
            "So\n\\begin{align*}\na_i &= b_i \\\\\n- c\n\\end{align*}",
            "a_i &amp;= b_i \\\\\n- c\n\\end{align*}\\]",
        ),
        ("So $$a\n\n+ b*c*d$$", "\\[a\n\n+ b*c*d\\]"),
        ("| case |\n|---|\n| $|x|<1$ |", "<td>\\(|x|&lt;1\\)</td>"),
        ("~~wrong~~ `$a$` costs \\$1 and $b$", "<s>wrong</s> <code>$a$</code> costs $1 and \\(b\\)"),
        ("````\nprint('$a$')\n````", "print('$a$')"),
        ("$</section><script>$", "\\(&lt;/section&gt;&lt;script&gt;\\)"),
    ],
)
def test_a_proof_looks_as_it_did_in_jupyter(tmp_path, written, shown):
    pages.proofs(tmp_path, PAPERS["set-1"], {"q5": [("Ana", written)]})
    assert shown in (tmp_path / "proofs.html").read_text(encoding="utf-8")


def test_capitals_a_total_and_a_bare_number_are_understood_and_kept(tmp_path):
    path = tmp_path / "proofs.csv"
    rows = "Student,Question,Out of,Mark,Comment,Version\nAna,5,10.0,７．５,Good,v1\nTotal,,10,7.5,,\n"
    path.write_text(rows, encoding="utf-8")
    sheet = ProofMarks(path, {"Ana"}, {"q5": 10, "q6": 10})
    assert sheet.verdicts == {("Ana", "q5"): Verdict(7.5, "Good", "v1")}
    sheet.offer("Ana", "q6", "v2")
    sheet.save()
    assert path.read_text(encoding="utf-8-sig") == rows + "Ana,q6,10,,,v2\n"
