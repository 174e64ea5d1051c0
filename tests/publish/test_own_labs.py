"""The blank labs that `python tasks.py lab` hands out."""

import re
import shutil

import nbformat

from publish import inputs, student


def test_they_are_blank_their_links_work_and_a_readers_work_is_kept(tmp_path, monkeypatch):
    book = shutil.copytree(inputs.ROOT / "book", tmp_path / "book", ignore=lambda *_: [inputs.OWN_LABS])
    monkeypatch.setattr(inputs, "ROOT", tmp_path)
    before = inputs.digests("book")
    student.hand_out_labs(book)
    assert inputs.digests("book") == before  # so the site is still up to date

    labs = sorted((book / inputs.OWN_LABS).iterdir())
    assert [lab.name for lab in labs] == sorted(lab.name for lab in book.glob("lab-*"))
    for lab in labs:
        cells = nbformat.read(lab, 4).cells
        tags = {tag for cell in cells for tag in cell.metadata.get("tags", [])}
        assert "stub" in tags and "solution" not in tags
        links = re.findall(r"\]\(([^)#]+\.ipynb)", "".join(cell.source for cell in cells))
        assert links and all((lab.parent / link).is_file() for link in links)

    labs[0].write_text("my work", encoding="utf-8")
    labs[1].unlink()
    student.hand_out_labs(book)
    assert labs[0].read_text(encoding="utf-8") == "my work" and labs[1].exists()
