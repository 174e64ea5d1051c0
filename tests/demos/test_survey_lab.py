"""The chapter "Your own network", filled in as a student would for a survey of their own."""

import csv

import nbformat

from publish.inputs import ROOT

SURVEY = """Timestamp,What is your name?,Whose lunches do you notice?,Whose tastes matter to you?
1/2/2026 9:00,Mira Holt,"Tobin Ash, Quill Roe","Tobin Ash, Prof. Vane"
1/2/2026 9:01,Tobin Ash,"Mira Holt, Quill Roe",Mira Holt
1/2/2026 9:02,Quill Roe,"Mira Holt, Odell Fry",Tobin Ahs
1/2/2026 9:03,Odell Fry,Quill Roe,Quill Roe
1/2/2026 9:04,Wren Day,,Odell Fry
"""
PEOPLE = "Name,cost\nMira Holt,3\nTobin Ash,1\nQuill Roe,2\nOdell Fry,1\nWren Day,1\nSol Kemp,1\n"
QUESTIONS = {
    "upload = lab.Upload(example)": "upload = lab.Upload(example); upload.file = 'survey.csv'",
    "watch = dict()": "watch = dict(target='lunches')",
    "hear = dict()": "hear = dict(target='tastes')",
}


def run(folder, monkeypatch, edits):
    monkeypatch.chdir(folder)
    (folder / "survey.csv").write_text(SURVEY, encoding="utf-8")
    (folder / "people.csv").write_text(PEOPLE, encoding="utf-8")
    cells = nbformat.read(ROOT / "book/11-your-network.ipynb", 4).cells
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    for line, filled in (QUESTIONS | edits).items():
        assert code.count(line) == 1
        code = code.replace(line, filled)
    exec(code, names := {})
    return names


def test_a_slip_in_the_second_question_is_pointed_out(tmp_path, monkeypatch, capsys):
    names = run(tmp_path, monkeypatch, {})
    said = capsys.readouterr().out
    assert "'Tobin Ahs': 'Tobin Ash'" in said
    assert "Tobin Ahs" in said.partition("Hearing nobody else:")[2].splitlines()[0]
    assert names["views"].has_edge("Wren Day", "Odell Fry")  # though Wren has no tie in the first layer


def test_the_saved_answer_is_the_plan_that_is_tested_and_names_nobody(tmp_path, monkeypatch, capsys):
    edits = {
        "mend = dict()": "mend = dict(rename={'Tobin Ahs': 'Tobin Ash'}, nodes='people.csv')",
        "outsiders = []": "outsiders = ['Prof. Vane']",
        'secret = ""': "secret = 'plum'",
        '"joint", **search': '"joint", action_cost="cost", opinion_cost="cost", **search',
    }
    names = run(tmp_path, monkeypatch, edits)
    assert "Set aside: ['Prof. Vane', 'Sol Kemp']" in capsys.readouterr().out
    best, codes = names["best"], names["codes"]
    assert set(names["graph"]) == {"P1", "P2", "P3", "P4", "P5"}
    assert set(names["views"][codes["Quill Roe"]]) == {codes["Tobin Ash"]}

    picture, verdict = names["demo"].panels(absent="nobody")
    assert set(best.actions) != set(best.opinions) and verdict.tone == "good"
    assert (set(picture.actions), set(picture.opinions)) == (set(best.actions), set(best.opinions))
    with open("control-set.csv", encoding="utf-8-sig", newline="") as file:
        assert [row["node"] for row in csv.DictReader(file)] == list(best.nodes)
    page = names["sandbox"].export("sandbox.html").read_text(encoding="utf-8")
    assert "P1" in page and not any(name in page for name in codes)
