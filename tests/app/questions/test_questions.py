"""Question mode: what is asked next, and the score."""

from analyzers.diagnostics.questions import Question
from elicit.core.answers import Reply, save_answers
from elicit.models import cell_key
from elicit.questions.models import Asked
from elicit.questions.next_question import choose
from tests.app.shortcuts import url
from tests.app.words.test_table import LOCATIVE, answer


def reply(client, question, forms, state="given"):
    data = {"cell": cell_key(question.cell), "state": state, "forms": forms}
    address = url("question-answer", question.lexeme.project, question.lexeme.pk)
    return client.post(address, {**data, "predicted": " / ".join(question.predicted)}).context


def test_the_score_counts_only_predictions_that_were_put_as_questions(as_owner, project, akcent):
    answer(as_owner, akcent, "akcencie", predicted="akcentie")
    page = as_owner.get(url("questions", project)).context
    assert page["results"] == []
    page = reply(as_owner, page["question"], page["question"].predicted[0], "confirmed")
    page = reply(as_owner, page["question"], "", "skipped")
    page = reply(as_owner, page["question"], "", "nonexistent")
    assert page["results"] == [True, False]


def test_a_first_table_can_be_given_as_questions(as_owner, empty_project):
    first = as_owner.post(url("first-word", empty_project), {"lemma": "kitabu", "kind": "N"}).url
    as_owner.post(first, {"values": ["SG", "PL"]})
    kind = f"class-{empty_project.word_classes.get().pk}"
    as_owner.post(url("words", empty_project), {"words": "kitabu\nkiti", "kind": kind})
    question = as_owner.get(url("questions", empty_project)).context["question"]
    assert question.predicted == ()

    def form(question):
        return {"SG": "k", "PL": "v"}[question.cell[1]] + question.lexeme.lemma[1:]

    for _ in range(2):
        question = reply(as_owner, question, form(question))["question"]
    assert question.predicted == (form(question),)


def test_a_class_whose_predictions_keep_being_right_gives_way(project, owner, monkeypatch):
    nouns, other = project.lexemes.get(lemma="bilet"), project.lexemes.get(lemma="do")
    project.word_classes.filter(name="ADP").update(cells=[["ADP"]])
    offered = [Question(nouns.key, LOCATIVE, (), (), 3), Question(other.key, ("ADP",), (), (), 1)]
    monkeypatch.setattr("analyzers.diagnostics.questions.next_questions", lambda *_: offered)
    assert choose(project, owner).lexeme == nouns
    for word in project.lexemes.filter(lemma__in=["sklep", "klub", "film", "opis"]):
        form = (f"{word.lemma}ie",)
        change = save_answers(project, owner, [Reply(word, LOCATIVE, form, predicted=form)])
        Asked.objects.create(change=change)
    assert choose(project, owner).lexeme == other
