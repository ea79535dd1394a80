"""Letters, word classes and words."""

import pytest
from django.urls import reverse

from analyzers.formats.sources import read_source
from analyzers.grammar import description as engine
from analyzers.grammar.description import Affix, Parameter, WordClass
from elicit.core import builds
from elicit.core.bulk import store
from elicit.core.description import describe
from elicit.core.table_layout import arrange, axes
from elicit.models import cell_key
from elicit.models.values import to_json


@pytest.fixture
def post(as_owner, project):
    def posted(route, *arguments, **data):
        return as_owner.post(reverse(route, args=[project.pk, *arguments]), data, follow=True)

    return posted


@pytest.fixture
def noun(project):
    return project.word_classes.get(name="N")


def telefon(project):
    return describe(project).lexemes[0].evidence


def test_letters_are_proposed_from_a_text_with_their_accents(as_owner, empty_project):
    url = reverse("language", args=[empty_project.pk])
    as_owner.post(url, {"letters": "gb, kp, ng", "sample": "Ọ̀ba, 12 ba!", "classes": "lip = b gb"})
    empty_project.refresh_from_db()
    alphabet = empty_project.alphabet
    assert alphabet.letters == ("gb", "kp", "ng", "a", "b", "ọ̀")
    assert (alphabet.vowels, alphabet.classes[0].letters) == (("a", "ọ̀"), ("b", "gb"))


def test_answers_follow_a_category_that_is_added_and_removed(post, project, noun):
    before = telefon(project)
    post("category", noun.pk, name="definiteness", values="indefinite\ndefinite")
    assert telefon(project) == {(*cell, "INDF"): forms for cell, forms in before.items()}
    post("category", noun.pk, 2, remove="")
    assert telefon(project) == before


def test_a_stated_affix_serves_every_value_of_a_new_category(post, noun):
    noun.affixes = to_json([Affix(1, "ami", ("INS", "PL"))])
    noun.save()
    post("category", noun.pk, name="definiteness", values="indefinite\ndefinite")
    post("category", noun.pk, 1, name="number", values="singular\nplural = MANY")
    noun.refresh_from_db()
    assert [affix.features for affix in noun.value.affixes] == [("INS", "MANY")]


def test_answers_follow_a_new_short_name(post, project, noun):
    post("category", noun.pk, 1, name="number", values="singular = ONE\ndual\nplural")
    noun.refresh_from_db()
    assert (telefon(project)["N", "LOC", "ONE"], len(noun.cells)) == (("telefonie",), 18)


@pytest.mark.parametrize(
    ("index", "data", "reason"),
    [
        ([1], {"name": "number", "values": "singular\ndual"}, "Untick its combinations"),
        ([1], {"remove": ""}, "only this category tells apart"),
        ([], {"name": "size", "values": "small = SG\nbig"}, "SG is used twice"),
        ([], {"name": "size", "values": "small = a;b\nbig"}, "semicolons"),
    ],
)
def test_a_category_that_would_lose_answers_or_clash_is_refused(
    post, project, noun, index, data, reason
):
    before = describe(project)
    assert reason in post("category", noun.pk, *index, **data).text
    assert describe(project) == before


def test_an_unticked_cell_keeps_its_answers(post, project, noun):
    before, keys = telefon(project), list(map(cell_key, noun.value.cells))
    post("class", noun.pk, cells=keys[1:])
    assert len(telefon(project)) == 11
    post("class", noun.pk, cells=keys)
    assert telefon(project) == before


def test_words_that_do_not_inflect_are_a_plain_list(post, project, run_jobs):
    post("classes", label="adverb")
    post("words", words="potem = later", kind=f"class-{project.word_classes.get(name='ADV').pk}")
    run_jobs()
    assert builds.load(project.builds.first()).analyze("potem") == ["potem+ADV"]


def test_a_word_with_another_meaning_is_a_homonym(post, project, noun):
    page = post("words", words="list\nlist = letter\nlist\tleaf", kind=f"class-{noun.pk}")
    assert "1 word added. 2 were there already." in page.text
    assert [word.gloss for word in project.lexemes.filter(lemma="list")] == ["letter", "leaf"]


def test_a_removed_word_comes_back_with_its_answers(post, project):
    before = describe(project)
    post("remove-word", project.lexemes.first().pk)
    assert describe(project).lexemes == before.lexemes[1:]
    post("undo", project.changes.last().pk)
    assert describe(project) == before


def test_search_forgives_accents_and_takes_few_queries(
    as_owner, project, django_assert_max_num_queries
):
    url = reverse("words", args=[project.pk])
    assert [w.lemma for w in as_owner.get(url, {"q": "GROB"}).context["words"]] == ["grób"]
    with django_assert_max_num_queries(20):
        as_owner.get(url)


def test_imported_cells_are_laid_out_by_the_features_that_never_meet():
    cells = [("V", tense, person) for tense in ("PRS", "PST") for person in "123"]
    [pane] = arrange(WordClass("V", tuple(cells[:-1])), ";".join)
    assert pane.columns == ["present", "past"]
    assert pane.rows[2] == ("third person", ["V;PRS;3", None])


def test_cells_that_the_parameters_cannot_place_are_listed():
    cells = (("V", "PRF"), ("V", "PRF", "PRF"))
    [pane] = arrange(WordClass("V", cells, (Parameter("aspect", ("PRF",)),)), len)
    assert [row for _, row in pane.rows] == [[2], [3]]


@pytest.fixture
def imported_verbs(empty_project):
    rows = b"a\ta\tV;NFIN\na\tab\tV;PST\na\tnab\tV;PST;NEG\n"
    store(empty_project, read_source("verbs.tsv", rows).description)
    return empty_project.word_classes.get()


def test_an_imported_category_gains_a_value_where_it_has_others(as_owner, imported_verbs):
    page = reverse("category", args=[imported_verbs.project_id, imported_verbs.pk, 1])
    as_owner.post(page, {"name": "time", "values": "past = PST\nlater = FUT"})
    imported_verbs.refresh_from_db()
    assert imported_verbs.cells[3:] == [["V", "FUT"], ["V", "FUT", "NEG"]]


def test_a_category_with_one_value_still_tells_forms_apart(as_owner, imported_verbs):
    page = reverse("category", args=[imported_verbs.project_id, imported_verbs.pk, 2])
    assert "only this category tells apart" in as_owner.post(page, {"remove": ""}).text


def test_a_table_that_was_imported_without_categories_keeps_its_layout():
    cells = (("N", "PL", "GEN"), ("N", "SG", "NOM"))
    _panes, rows, columns = axes(
        engine.WordClass("N", cells, layout=engine.Layout(("PL",), ("GEN",)))
    )
    assert (rows[0].name, columns[0].name) == ("number", "case")
