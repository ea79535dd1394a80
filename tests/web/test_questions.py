"""The interview, question mode, disagreements, and what a table may claim."""

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from analyzers.diagnostics.questions import Question
from analyzers.grammar.description import Layout, Prompt
from elicit.models import Role, cell_key
from elicit.questions import urls
from elicit.questions.choosing import choose
from elicit.questions.models import Asked
from elicit.services import builds, describing
from elicit.services.answers import Reply, save_answers
from elicit.services.changes import changing
from elicit.services.layout import arrange
from elicit.services.words import add_words
from tests.web.test_answers import LOCATIVE, answer, evidence, standing

# The least role that may open it, and that may post to it.
ROLES = {
    "interview": ("speaker", "speaker"),
    "first-word": ("speaker", None),
    "wording": ("linguist", "linguist"),
    "questions": ("speaker", None),
    "question-answer": (None, "speaker"),
    "word-table": ("reader", None),
    "word-answers": ("reader", None),
    "settle-answers": (None, "speaker"),
}


@pytest.fixture
def akcent(project):
    return project.lexemes.get(lemma="akcent")


def url(route, project, *arguments):
    return reverse(route, args=[project.pk, *arguments])


def reply(client, question, forms, state="given"):
    data = {"cell": cell_key(question.cell), "state": state, "forms": forms}
    address = url("question-answer", question.lexeme.project, question.lexeme.pk)
    return client.post(address, {**data, "predicted": " / ".join(question.predicted)}).context


@pytest.mark.parametrize("role", [*Role.values, None])
def test_each_role_may_do_what_it_should_and_a_stranger_nothing(project, member, role):
    word = project.lexemes.first()
    values = {"class_id": word.word_class_id, "word_id": word.pk, "key": "possession"}
    values["answer_id"] = word.answers.first().pk
    client = member(project, role)
    lower = Role.values[: Role.values.index(role) + 1] if role else []
    for route in urls.project_patterns:
        address = url(route.name, project, *map(values.get, route.pattern.converters))
        assert Client().get(address).url.startswith("/login/")
        for least, send in zip(ROLES[route.name], (client.get, client.post), strict=True):
            if least:
                expected = (200, 302) if least in lower else (403,) if role else (404,)
                assert send(address).status_code in expected, route.name


def test_the_interview_gives_unimorph_cells_whatever_the_order_of_questions(
    as_owner, empty_project
):
    page = as_owner.post(url("classes", empty_project), {"label": "verb"})
    assert "Tick at least two" in as_owner.post(page.url, {"values": "PST"}).text
    replies = [
        {"values": ["PST", "PRS"], "own": "narrative"},
        {"values": ["1", "2"]},
        {"values": ["SG", "PL"]},
        {"values": ["POS", "NEG"]},
    ]
    for data in replies:
        page = as_owner.post(page.url, data)
    row = empty_project.word_classes.get()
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


def test_the_score_counts_only_predictions_that_were_put_as_questions(as_owner, project, akcent):
    answer(as_owner, akcent, "akcencie", predicted="akcentie")
    page = as_owner.get(url("questions", project)).context
    assert page["results"] == []
    page = reply(as_owner, page["question"], page["question"].predicted[0], "confirmed")
    page = reply(as_owner, page["question"], "", "skipped")
    page = reply(as_owner, page["question"], "", "nonexistent")
    assert page["results"] == [True, False]


def test_a_first_table_can_be_given_as_questions(as_owner, empty_project):
    first = as_owner.post(url("classes", empty_project), {"label": "noun"}).url
    as_owner.post(first, {"values": ["SG", "PL"]})
    kind = f"class-{empty_project.word_classes.get().pk}"
    as_owner.post(url("words", empty_project), {"words": "kitabu\nkiti", "kind": kind})
    question = as_owner.get(url("questions", empty_project)).context["question"]
    for form in ("kitabu", "vitabu"):
        assert (question.lexeme.lemma, question.predicted) == ("kitabu", ())
        question = reply(as_owner, question, form)["question"]
    assert question.predicted in [("kiti",), ("viti",)]


@pytest.mark.parametrize("keep", ["first", "all"])
def test_a_disagreement_stands_until_it_is_settled(as_owner, member, project, akcent, keep):
    answer(as_owner, akcent, "akcencie")
    first, second, third = standing(akcent), member(project, "speaker"), member(project, "speaker")
    answer(second, akcent, "")
    answer(second, akcent, "akcentu")
    answer(third, akcent, "akcentu")
    listed = as_owner.get(url("words", project), {"show": "disputed"}).context["words"]
    assert [word.lemma for word in listed] == ["akcent"]
    address = url("settle-answers", project, standing(akcent).pk)
    second.post(address, {"keep": first.pk if keep == "first" else keep})
    assert evidence(akcent) == {LOCATIVE: ("akcencie", "akcentu")[: 1 + (keep == "all")]}
    assert standing(akcent).disputes is None
    assert "Someone has answered since" in third.post(address, {"keep": "all"}, follow=True).text


def test_an_answer_that_waited_is_not_put_down_to_another_person(as_owner, akcent):
    data = {"cell": cell_key(LOCATIVE), "forms": "akcencie", "state": "given"}
    headers = {"HX-Request": "true", "X-Sender": "0"}
    sent = as_owner.post(url("answer", akcent.project, akcent.pk), data, headers=headers)
    assert (sent.status_code, evidence(akcent)) == (422, {})


def test_an_answer_with_others_behind_it_is_saved_without_learning(as_owner, akcent):
    sent = answer(as_owner, akcent, "akcencie", more="1")
    assert (evidence(akcent), "akcentami" in sent.text) == ({LOCATIVE: ("akcencie",)}, False)


def test_a_likely_typo_is_doubted_until_it_is_confirmed(as_owner, akcent):
    plural = cell_key(("N", "INS", "PL"))
    assert "Did you mean" in answer(as_owner, akcent, "akkcentami", cell=plural).text
    assert (
        "Did you mean" not in answer(as_owner, akcent, "akkcentami", "confirmed", cell=plural).text
    )


def test_a_word_added_without_a_paradigm_shows_the_choice(as_owner, project, akcent):
    data = {"words": "komin", "kind": f"class-{akcent.word_class_id}"}
    page = as_owner.post(url("words", project), data, follow=True)
    choice = page.context["choice"]
    assert {choice.example, choice.rivals[0].example} == {"telefon", "grób"}
    assert f"is {choice.percent}% sure" in page.text


def test_a_partial_preview_is_provisional_until_the_build_replaces_it(
    as_owner, project, akcent, run_jobs, monkeypatch
):
    monkeypatch.setattr(describing, "PREVIEW_WORDS", 1)
    bilet = project.lexemes.get(lemma="bilet")
    assert "provisional:" in answer(as_owner, akcent, "akcencie").text
    answer(as_owner, project.lexemes.get(lemma="teatr"), "teatrze")
    partial = as_owner.get(bilet.get_absolute_url())
    assert partial.context["table"].cells[LOCATIVE].text == "biletie"
    assert "provisional:" in partial.text
    assert as_owner.get(url("word-table", project, bilet.pk)).status_code == 204
    run_jobs()
    final = as_owner.get(url("word-table", project, bilet.pk))
    generated = builds.load(project.builds.first()).generate("bilet+N+MASC+LOC+SG")
    assert [final.context["table"].cells[LOCATIVE].text] == generated == ["bilecie"]
    assert "provisional:" not in final.text


def add(project, lemmas):
    with changing(project, None) as change:
        add_words(change, project.word_classes.first(), None, [(lemma, "") for lemma in lemmas])


@pytest.mark.parametrize(
    ("query", "found"),
    [("ngombe", ["ng’ombe"]), ("ISIK", ["ışık", "aışık"]), ("zolw", ["żółw"]), ("%", [])],
)
def test_search_forgives_apostrophes_and_strokes(as_owner, project, query, found):
    add(project, ["ng’ombe", "aışık", "ışık", "żółw"])
    page = as_owner.get(url("words", project), {"q": query, "paradigm": "gone"})
    assert [word.lemma for word in page.context["words"]] == found


def test_the_lexicon_takes_as_many_queries_for_many_words_as_for_few(as_owner, project):
    def queries():
        with CaptureQueriesContext(connection) as made:
            as_owner.get(url("words", project), {"q": "e", "show": "unchecked"})
        return len(made)

    few = queries()
    add(project, [f"ze{number}" for number in range(500)])
    assert queries() == few


def test_a_paradigm_counts_and_finds_the_words_that_the_learner_put_there(
    as_owner, project, run_jobs
):
    telefon = project.paradigms.get(name="telefon")
    stated = telefon.lexemes.count()
    add(project, ["balkon"])
    run_jobs()
    assert (telefon, stated + 1) in as_owner.get(url("paradigms", project)).context["paradigms"]
    found = as_owner.get(url("words", project), {"paradigm": telefon.pk}).context["words"]
    assert len(found) == stated + 1
    assert "balkon" in as_owner.get(telefon.get_absolute_url()).text


def test_a_class_whose_predictions_keep_being_right_gives_way(project, owner, monkeypatch):
    nouns, other = project.lexemes.get(lemma="bilet"), project.lexemes.get(lemma="do")
    project.word_classes.filter(name="ADP").update(cells=[["ADP"]])
    monkeypatch.setattr("elicit.questions.choosing._blanks", lambda *_: ())
    offered = [Question(nouns.key, LOCATIVE, (), (), 3), Question(other.key, ("ADP",), (), (), 1)]
    monkeypatch.setattr("analyzers.diagnostics.questions.next_questions", lambda *_: offered)
    assert choose(project, owner).lexeme == nouns
    for word in project.lexemes.filter(lemma__in=["sklep", "klub", "film", "opis"]):
        form = (f"{word.lemma}ie",)
        change = save_answers(project, owner, [Reply(word, LOCATIVE, form, predicted=form)])
        Asked.objects.create(change=change)
    assert choose(project, owner).lexeme == other
