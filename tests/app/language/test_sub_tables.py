"""A word class grows past the size at which its cells are listed, and shrinks again."""

import pytest
from django.urls import reverse

from elicit.core.description import describe
from elicit.models import cell_key


@pytest.fixture
def noun(project):
    return project.word_classes.get(name="N")


@pytest.fixture
def post(as_owner, project, noun):
    def posted(route, *arguments, **data):
        response = as_owner.post(reverse(route, args=[project.pk, *arguments]), data, follow=True)
        noun.refresh_from_db()
        return response

    return posted


def values(letter, count):
    return "\n".join(f"{letter}{number} = {letter}{number}" for number in range(count))


def test_answers_and_gaps_outlive_growing_and_shrinking(post, project, noun):
    cells, gap = noun.value.cells, ("N", "DAT", "PL")
    post("class", noun.pk, cells=[cell_key(cell) for cell in cells if cell != gap])
    before = describe(project)
    for letter in "ABCD":
        page = post("category", noun.pk, name=letter, values=values(letter, 10))
    assert f"up to {(len(cells) - 1) * 10**4:,} forms" in page.text
    assert "Choose the combinations by hand" not in page.text
    assert len(noun.cells) < 2000
    assert noun.has(("N", "DAT", "SG", "A9", "B8", "C7", "D6"))
    assert not noun.has((*gap, "A9", "B8", "C7", "D6"))
    forms = [[answer.forms for answer in word.answers] for word in before.lexemes]
    assert [[a.forms for a in word.answers] for word in describe(project).lexemes] == forms

    word, far = noun.lexemes.first(), ("N", "LOC", "PL", "A1", "B2", "C3", "D4")
    post("answer", word.pk, cell=cell_key(far), state="given", forms="telefonachu")
    post("category", noun.pk, 5, name="D", values=values("D", 11).replace("= D4", "= FOUR"))
    far = (*far[:-1], "FOUR")
    assert describe(project).lexemes[0].evidence[far] == ("telefonachu",)
    assert noun.has((*far[:-1], "D10"))
    assert "only this category tells apart" in post("category", noun.pk, 5, remove="").text

    post("answer", word.pk, cell=cell_key(far), state="given", forms="")
    for place in (5, 4, 3, 2):
        post("category", noun.pk, place, remove="")
    assert (set(noun.value.cells), noun.tables) == (set(before.word_classes[0].cells), [])
    assert describe(project).lexemes[0].evidence == before.lexemes[0].evidence
