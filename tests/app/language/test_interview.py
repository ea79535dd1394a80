"""The interview about a word class, and the wording of its table."""

from analyzers.grammar.description import Layout, Prompt
from elicit.core.table_layout import arrange
from elicit.models import cell_key
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE


def test_the_interview_gives_unimorph_cells_whatever_the_order_of_questions(
    as_owner, empty_project
):
    page = as_owner.post(url("classes", empty_project), {"label": "verb"})
    page = as_owner.post(page.url, {"lemma": "hablar", "gloss": "to speak"})
    assert "tomorrow I will <bdi" in as_owner.get(page.url).text
    assert "Tick at least two" in as_owner.post(page.url, {"values": "PST"}).text
    replies = [
        {"values": ["PST", "PRS"], "own": "narrative"},
        {"values": ["1", "2"]},
        {"values": ["SG", "PL"]},
    ]
    for data in replies:
        page = as_owner.post(page.url, data)
    row = empty_project.word_classes.get()
    as_owner.post(url("interview", empty_project, row.pk, "polarity"), {"values": ["POS", "NEG"]})
    as_owner.post(url("interview", empty_project, row.pk, "mood"), {"values": ["IND", "COND"]})
    row.refresh_from_db()
    assert row.cells[0] == ["V", "IND", "PRS", "1", "SG", "POS"]
    assert row.cells[-1] == ["V", "COND", "NARRATIVE", "2", "PL", "NEG"]
    pane = arrange(row.value, str)[0]
    assert ([name for name, _ in pane.rows], pane.columns) == (
        ["first person", "second person"],
        ["singular", "plural"],
    )


def test_wording_is_saved_and_follows_a_renamed_category(as_owner, project, akcent):
    row, key = akcent.word_class, cell_key(LOCATIVE)
    data = {"axis:case": "columns", "axis:number": "columns", "order:case": 2, "order:number": 1}
    data |= {f"label:{key}": "где", f"sentence:{key}": "o ___"}
    as_owner.post(url("wording", project, row.pk), data)
    as_owner.post(url("category", project, row.pk, 1), {"name": "n", "values": "singular\nplural"})
    row.refresh_from_db()
    assert row.value.layout == Layout(columns=("n", "case"))
    assert row.value.prompts == (Prompt(LOCATIVE, "где", "o ___"),)
