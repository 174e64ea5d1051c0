"""The book's citations and cross-references lead somewhere."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
BOOK = ROOT / "book"
KINDS = "Definition|Proposition|Theorem|Lemma|Corollary|Exercise"
NUMBER = r"\d+\.\d+"
YEAR = r"(?:19|20)\d\d"


def read(path: Path) -> str:
    """Return a file's text; for a notebook, that of all its cells, since code writes prose too."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".ipynb":
        return "\n\n".join("".join(cell["source"]) for cell in json.loads(text)["cells"])
    return text


PAGES = {path.name: read(path) for path in sorted([*BOOK.glob("*.ipynb"), *BOOK.glob("*.md")])}
CHAPTERS = {int(found[1]): name for name, text in PAGES.items() if (found := re.match(r"# (\d+)\. ", text))}
ELSEWHERE = {
    path.relative_to(ROOT).as_posix(): read(path)
    for pattern in ("README.md", "docs/*.md", "coevo_lib/**/*.py", "book/coevo_book/**/*.py")
    for path in sorted(ROOT.glob(pattern))
}


def entries(bibliography: str) -> list[str]:
    """Return how each entry is cited: up to three surnames, or the first "and others", then the year."""
    keys = []
    for authors, year in re.findall(rf"^(\S.*) (\({YEAR}\))\n: ", bibliography, re.MULTILINE):
        *first, last = re.findall(r"(?:^|, | and )([^,.]+), \w\.", authors)
        if len(first) > 2:
            first, last = first[:1], "others"
        keys.append(f"{', '.join(first)} and {last} {year}" if first else f"{last} {year}")
    return keys


def citations(text: str, keys: list[str]) -> list[str]:
    """Return the key of each citation, or, where none fits, the words that lead up to its year."""
    text = re.sub(r"['’]s (?=\(\d)", " ", " ".join(text.split()))
    found = []
    for year in re.finditer(rf"(?<=[^\W\d_]) \({YEAR}\)|(?<=[a-z.]), {YEAR}[)\];]", text):
        words = text[max(year.start() - 50, 0) : year.end()]
        found.append(max((key for key in keys if words.endswith(key)), key=len, default=words))
    return found


def stated(text: str) -> list[str]:
    """Return the numbered statements and exercises that a page sets out, each under a bold title."""
    return re.findall(rf"^\*\*((?:{KINDS}) {NUMBER})(?: \(|\.\*\*)", text, re.MULTILINE)


def mentioned(text: str) -> set[str]:
    """Return those that a text names, singly or in a list such as "Lemmas 4.1, 4.2 and 4.3"."""
    text = " ".join(text.replace("&nbsp;", " ").replace("Corollaries", "Corollarys").split())
    more = rf"(?:(?:, and |, | and | or | to |–){NUMBER})*"
    lists = re.findall(rf"({KINDS})(?:s ({NUMBER}{more})| ({NUMBER}))", text)
    return {f"{kind} {number}" for kind, many, one in lists for number in re.findall(NUMBER, many or one)}


KEYS = entries(PAGES["bibliography.md"])
STATED = [name for page in CHAPTERS.values() for name in stated(PAGES[page])]


def test_entries_are_cited_by_surnames_and_year():
    authors = [
        "Le Roy, A. B.",
        "Ng, É. and Oz, C.",
        "Ng, A., Oz, B. and Po-Li, C.",
        "Ng, A., Oz, B., Po, C. and Qi, D.",
    ]
    keys = entries("".join(f"{names} (1999)\n: A title.\n\n" for names in authors))
    assert keys == ["Le Roy (1999)", "Ng and Oz (1999)", "Ng, Oz and Po-Li (1999)", "Ng and others (1999)"]


def test_a_wrong_year_or_form_matches_no_entry():
    keys = ["Oz (1999)", "Ng and Oz (1999)"]
    assert (
        citations("[Ng and\nOz (1999)](bibliography.md), Oz's (1999) rule, range(2000)", keys) == keys[::-1]
    )
    for wrong in ("Oz (1998)", "Po (1999)", "(Oz, 1999)", "(Ng et al., 1999)"):
        assert citations(wrong, keys) == [wrong]


def test_a_list_of_numbers_names_each_of_them():
    text = "Lemmas 4.1, 4.2\nand 9.1, Corollaries 3.1 and 3.2; by Theorem 5.1, 0.5 is enough."
    assert mentioned(text) == {
        "Lemma 4.1",
        "Lemma 4.2",
        "Lemma 9.1",
        "Corollary 3.1",
        "Corollary 3.2",
        "Theorem 5.1",
    }


@pytest.mark.parametrize("page", [page for page in PAGES if page != "bibliography.md"])
def test_every_citation_has_an_entry(page):
    assert [words for words in citations(PAGES[page], KEYS) if words not in KEYS] == []


def test_every_entry_is_cited():
    """The data that come with networkx are credited in the bibliography alone, so they are let off."""
    works = entries(PAGES["bibliography.md"].partition("come with networkx")[0])
    cited = {
        key for page, text in PAGES.items() if page != "bibliography.md" for key in citations(text, KEYS)
    }
    assert works and [key for key in works if key not in cited] == []


def test_every_entry_is_listed_once():
    assert len(set(KEYS)) == len(KEYS) == PAGES["bibliography.md"].count("\n: ")


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_numbers_each_kind_from_one_without_gaps(chapter):
    names = stated(PAGES[CHAPTERS[chapter]])
    counts = Counter(name.split()[0] for name in names)
    expected = [f"{kind} {chapter}.{k + 1}" for kind, count in counts.items() for k in range(count)]
    assert sorted(names) == sorted(expected)


def test_every_numbered_reference_names_something():
    missing = {name: sorted(mentioned(text) - set(STATED)) for name, text in (PAGES | ELSEWHERE).items()}
    assert {name: numbers for name, numbers in missing.items() if numbers} == {}


def test_a_linked_number_leads_to_its_own_chapter():
    pattern = rf"\[((?:{KINDS}|Chapter)s? )?(\d+)[^\]\n]*\]\((\d\d-[\w-]+\.ipynb)"
    links = [(page, *link) for page, text in PAGES.items() for link in re.findall(pattern, text)]
    assert links and [link for link in links if CHAPTERS.get(int(link[2])) != link[3]] == []


def test_a_number_without_a_dot_is_said_to_be_the_papers():
    pattern = rf"(?<!paper's )(?<![Ii]ts )(?:{KINDS}) \d+(?!\.?\d| (?:in|of) the paper)"
    bare = {page: re.findall(pattern, " ".join(text.split())) for page, text in PAGES.items()}
    assert bare.pop("differences.ipynb")
    assert {page: numbers for page, numbers in bare.items() if numbers} == {}


def test_the_table_of_numbers_agrees_with_the_chapters():
    title = rf"\*\*(\w+ {NUMBER}) \(.*?\)\.\*\* \*((?:{KINDS}) \d+) in the paper\.\*"
    chapters = {theirs: ours for page in CHAPTERS.values() for ours, theirs in re.findall(title, PAGES[page])}
    table = dict(re.findall(rf"\| ((?:{KINDS}) \d+) \| \[(\w+ {NUMBER})\]", PAGES["differences.ipynb"]))
    assert table and table == chapters


def test_the_index_of_the_papers_results_names_real_sections():
    rows = re.findall(r"\[\d+: ([^\]]+)\]\(([^)#]+)", PAGES["differences.ipynb"])
    assert rows and [(title, page) for title, page in rows if f"## {title}\n" not in PAGES[page]] == []
