"""From one word to questions: their wording, gaps, further words and further forms."""

import pytest

from analyzers.grammar.description import Parameter, Prompt, WordClass
from elicit.core.description import describe
from elicit.core.phrases import Phrases
from elicit.core.table_layout import arrange, axes
from elicit.models import cell_key
from elicit.questions.next_question import Question
from elicit.questions.wording import Analogy, Wording
from tests.app.shortcuts import url

PRESENT, PAST = ("V", "PRS", "IPFV", "1"), ("V", "PST", "PFV", "1")


@pytest.fixture
def post(as_owner, empty_project):
    def posted(route, *arguments, **data):
        return as_owner.post(url(route, empty_project, *arguments), data, follow=True)

    return posted


@pytest.fixture
def hablar(post, empty_project):
    post("first-word", lemma="hablar", gloss="speak", kind="V")
    row = empty_project.word_classes.get()
    for key, values in {"tense": "PRS PST", "person": "1 2 3", "aspect": "IPFV PFV"}.items():
        post("interview", row.pk, key, values=values.split())
    return empty_project.lexemes.get()


@pytest.fixture
def say(post, hablar):
    def said(cell, forms, word=hablar):
        state = "given" if forms else "nonexistent"
        return post("question-answer", word.pk, cell=cell_key(cell), state=state, forms=forms)

    return said


@pytest.mark.parametrize(
    ("cell", "phrase"),
    [
        ("N COM SG PSS2S", "with your house"),
        ("N ABL PL NPSS", "from the house · several"),
        ("N NOM SG NPSS", "house"),
        ("N LOC SG HONOR", "in or at the house · HONOR"),
        ("V IND PST IPFV 1 PL", "we used to house"),
        ("V COND PST IPFV 3 SG NEG", "he or she would not house · before now"),
        ("V NFIN", "to house"),
    ],
)
def test_a_cell_is_put_by_its_meaning(cell, phrase):
    firsts = tuple(Parameter(value, (value,)) for value in ("NOM", "SG", "NPSS", "IND", "IPFV"))
    word_class = WordClass(cell.split()[0], parameters=firsts)
    assert str(Phrases(word_class, "ev", "house, home").of(tuple(cell.split()))) == phrase


def test_peoples_own_names_are_used_as_they_are():
    case = Parameter("case", ("NOM", "LOC", "ABL"), ("nominative", "bulunma", "ablative"))
    phrases = Phrases(WordClass("N", (), (case,), prompts=(Prompt(("N", "ABL"), "%s?"),)), "ev", "")
    assert [str(phrases.of(("N", value))) for value in case.values] == [
        "ev",
        "ev · bulunma",
        "ev · %s?",
    ]


def test_the_second_question_changes_one_thing_and_starts_from_the_first_form(say):
    page = say(PRESENT, "hablo").context
    assert len(set(page["question"].cell) - set(PRESENT)) == 1
    assert (page["wording"].start, str(page["wording"].neighbour.phrase)) == (
        "hablo",
        "now I speak",
    )
    assert "wants_words" not in page


def test_a_gap_is_learned_shown_and_can_be_reopened(say, post, as_owner, hablar):
    say(PRESENT, "hablo")
    say(PAST, "hablé")
    assert "2 more forms like it are left out" in say(("V", "PRS", "PFV", "1"), "").text
    page = as_owner.get(hablar.word_class.get_absolute_url()).context
    assert (page["size"], page["gaps"][0][1]) == (9, "present perfective")
    assert post("reopen", hablar.word_class_id, gap=page["gaps"][0][0]).context["size"] == 12


def test_more_words_are_asked_for_once_the_first_has_shown_its_features(say, post, hablar):
    forms = {"PRS IPFV 1": "o", "PRS IPFV 2": "as", "PRS IPFV 3": "a", "PST IPFV 1": "aba"}
    for cell, ending in (forms | {"PST PFV 1": "é", "PRS PFV 1": ""}).items():
        page = say(("V", *cell.split()), ending and f"habl{ending}")
    assert "Now some more words" in page.text
    assert "at most 500" in post("question-words", hablar.word_class_id, words="a" * 501).text
    assert "Now some more" not in post("question-words", hablar.word_class_id, later="").text
    page = post("question-words", hablar.word_class_id, words="cantar = sing\ntomar\nmirar")
    assert "wants_words" not in page.context
    cantar = hablar.word_class.lexemes.get(lemma="cantar")
    assert Wording(Question(cantar, PAST)).analogy == Analogy(hablar, "hablé")


def test_one_more_form_adds_one_cell_that_no_category_multiplies(post, hablar, empty_project):
    post("one-more-form", hablar.pk, **{"other-features": "V.PTCP", "other-typed": "hablado"})
    post("one-more-form", hablar.pk, **{"other-own": "one who does it", "other-typed": "hablante"})
    post("interview", hablar.word_class_id, "number", values=["SG", "PL"])
    description = describe(empty_project)
    [verbs], [word] = description.word_classes, description.lexemes
    assert (len(verbs.cells), word.evidence["V", "V.PTCP"]) == (26, ("hablado",))
    assert [name for name, _ in arrange(verbs, str)[-1].rows] == ["participle", "one who does it"]


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"other-typed": "x"}, "Choose what kind"),
        ({"other-own": "past", "other-typed": "x"}, "already has forms called"),
        ({"other-features": "NFIN"}, "Type a form first"),
    ],
)
def test_a_form_that_cannot_be_added_changes_nothing(post, hablar, empty_project, fields, reason):
    before = describe(empty_project)
    assert reason in post("one-more-form", hablar.pk, **fields).text
    assert describe(empty_project) == before


def test_a_table_keeps_its_arrangement_as_it_grows(post, project, as_owner):
    row = project.word_classes.get(name="N")
    many = "singular\nplural\n" + "\n".join("abcdef")
    as_owner.post(url("category", project, row.pk, 1), {"name": "number", "values": many})
    as_owner.post(url("interview", project, row.pk, "definiteness"), {"values": ["INDF", "DEF"]})
    row.refresh_from_db()
    names = [[parameter.name for parameter in axis] for axis in axes(row.value)]
    assert names == [["definiteness"], ["case"], ["number"]]
