"""Trying words, diagnosing a text, and the history of builds."""

import pytest

from elicit.core.changes import changing
from elicit.core.words import add_words

SOFTEN = {"rule": "t -> c / _ + i", "verdict": "approve", "paradigms": ["telefon"]}


@pytest.fixture
def built(polish):
    polish.run_jobs()
    return polish


def tried(linguist, query):
    return linguist.open("try", q=query).context["outcome"]


@pytest.mark.parametrize(
    "query", ["sadzie", "sad+N+MASC+LOC+SG", "sad + SG + LOC + N + MASC", "sad+n+masc+loc+sg+"]
)
def test_a_word_is_derived_step_by_step_in_either_direction(built, query):
    [traced] = tried(built, query).found
    assert (traced.analysis, traced.made.form) == ("sad+N+MASC+LOC+SG", "sadzie")
    assert [traced.made.lexical, *(left for *_, left in traced.steps)] == ["sad+ie", "sadz+ie"]


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("sadie", "becomes sadzie by"),
        ("spiewow", "another spelling: śpiewów"),
        ("sad+N+MASC+VOC+SG", "no form marked VOC"),
        ("sad+", "too few to pick one form"),
        ("+", "has no analysis"),
        ("x" * 900, "The word"),
    ],
)
def test_a_failure_comes_with_its_reason(built, query, reason):
    assert reason in built.open("try", q=query).text


def test_a_form_with_affixes_is_cut_and_glossed(built):
    page = built.open("try", q="telefonami").text
    assert "telefon-ami" in page and "-INS.PL" in page
    assert [traced.glossed for traced in tried(built, "telefon").found] == [None, None]


def test_an_unknown_word_is_guessed_and_marked_as_a_guess(built):
    page = built.open("try", q="komputerami")
    assert page.context["outcome"].guesses[0][1] == "komputer+N+MASC+INS+PL"
    assert ">guess<" in page.text
    assert tried(built, "sadami").guesses == []
    assert "sad" not in [guess.lemma for guess, _ in tried(built, "sadie").guesses]


def test_forms_are_listed_by_word_or_by_feature_whatever_the_accents(built):
    def forms(**query):
        return [traced.made.form for traced in built.open("all-forms", **query).context["forms"]]

    assert len(forms(q="WYKLAD")) == len(forms(q="wykladzie")) == 12
    assert forms(feature=["GEN", "PL"], paradigm="grób")[:2] == ["dochodów", "grobów"]


def test_near_misses_are_grouped_by_their_change(built):
    page = built.client.get(built.project.texts.get().get_absolute_url())
    findings = page.context["findings"]
    pattern = next(each for each in findings.patterns if "bilecie" in each.words)
    assert [str(change) for change in pattern.changes] == ["t becomes c before -ie"]
    assert {"akcencie", "samolocie"} < set(pattern.words)
    assert pattern.example in findings.near_misses[: len(findings.patterns)]


def test_a_text_shows_that_a_word_fits_another_paradigm(polish):
    telefon = polish.project.paradigms.get(name="telefon")
    with changing(polish.project, None) as change:
        add_words(change, telefon.word_class, telefon, [("zawód", "")])
    text = polish.project.texts.create(title="t", body="Zawód, zawodu, zawodem.")
    polish.run_jobs()
    [(word, move)] = polish.client.get(text.get_absolute_url()).context["findings"].misplaced()
    assert (word.lemma, move.better, move.words) == ("zawód", "grób", ("zawodem", "zawodu"))


def test_two_builds_are_compared_even_on_a_text_saved_later(built):
    built.decide(built.url("rule"), SOFTEN)
    built.project.texts.create(title="later", body="bilecie sadzie")
    built.run_jobs()
    page = built.open("compare-builds", old=1, new=2).context
    assert [change.rule for change in page["comparison"].rules_added] == [SOFTEN["rule"]]
    assert "bilecie" in [each.form for each in page["comparison"].gained]
    assert "biletie" in [each.form for each in page["comparison"].lost]
    assert [check.percent for check in page["coverages"][0].checks] == [50, 100]
    line = built.open("history").context["plot"].lines[1]
    assert line.points[0][1] > line.points[1][1]
    assert built.open("compare-builds", old=1, new=3).status_code == 404


def test_an_older_state_is_restored_and_that_is_undone(built):
    first = built.project.builds.get()
    built.decide(built.url("rule"), SOFTEN)
    built.client.post(built.url("remove-word", built.word("sad").pk))
    built.run_jobs()
    waiting = built.client.post(built.url("restore-build", first.pk)).url
    assert built.generate("bilet+N+MASC+LOC+SG") == ["biletie"]
    assert built.generate("sad+N+MASC+LOC+SG") == ["sadzie"]
    assert "is restored" in built.client.get(waiting).text
    built.undo()
    assert built.generate("bilet+N+MASC+LOC+SG") == ["bilecie"]
    assert built.project.builds.count() == 4


def test_an_empty_project_has_every_screen(as_owner, empty_project):
    for path in ("try/", "try/forms/", "rules/", "rules/edit/", "rules/review/", "history/"):
        assert as_owner.get(empty_project.get_absolute_url() + path).status_code == 200
