import json

import pytest
from django.urls import reverse

from elicit.annotation.models import ContextRules
from elicit.core.changes import changing, edit
from elicit.models import Role

TALE = "Kola su mira. Tana su pesa. Mira su kola. Pesa su tana. Luma su luma."


def rebuild(project, run_jobs, row, **values):
    with changing(project, None) as change:
        edit(change, row, **values)
    run_jobs()


def save_rules(client, project, source):
    url = reverse("context-rules", args=[project.pk])
    before = client.get(url).context["form"].initial["before"]
    return client.post(url, {"source": source, "before": before}, follow=True)


def test_a_word_is_shown_with_its_morphemes_lemma_gloss_and_features(desk):
    word, *_ = desk("Kolie vo.").columns()
    assert word.shown.morphemes.cut == "kol-ie"
    assert (word.shown.analysis, word.shown.gloss) == (("kola", ("N", "NOM", "PL")), "dog")
    assert not word.doubt


def test_a_few_choices_preselect_the_rest_even_in_another_text(desk):
    tale = desk(TALE)
    tale.open("choose")
    for word in TALE.replace(".", "").split()[:9]:
        if word != "su":
            tale.choose(word, f"{word.lower()}+N+{'NOM' if word.istitle() else 'ACC'}+SG")
    tale.train()
    expected = [("Luma", "luma+N+NOM+SG"), ("su", "su+ADP"), ("luma", "luma+N+ACC+SG")]
    assert tale.shown()[-4:-1] == desk("Luma su luma.").shown()[:3] == expected


def test_with_no_choices_the_unambiguous_words_teach(desk):
    """Only the nominative plural is unambiguous here, so the nominative is preferred."""
    assert desk("Vo kolie. Vo mirie. Vo tanie. Vo pesa.").shown()[-2] == ("pesa", "pesa+N+NOM+SG")


def test_the_least_certain_sentence_comes_first_until_it_is_settled(desk):
    tale = desk("Kolie vo. Kola vo. Mira tana pesa luma.")
    assert tale.open("choose").context["number"] == 3
    assert tale.open("choose", skip=1).context["number"] == 2
    for word in ("Mira", "tana", "pesa", "luma"):
        tale.choose(word, f"{word.lower()}+N+NOM+SG")
    assert tale.open("choose").context["number"] == 2
    tale.choose("Kola", "kola+N+NOM+SG")
    assert "Every sentence of this text is settled" in tale.open("choose").text
    tale.choose("Kola", "")
    assert tale.open("choose").context["number"] == 2


def test_ten_new_choices_start_a_round_of_training(desk):
    tale = desk(TALE)
    tale.open("choose")
    for word in TALE.replace(".", "").split():
        if word != "su":
            tale.choose(word, f"{word.lower()}+N+NOM+SG")
    assert "has learned from 10 choices" in tale.open("choose").text


def test_choices_outlast_a_rebuild_that_loses_the_word_or_cuts_it_otherwise(
    desk, language, run_jobs
):
    tale = desk("Kola su-vo mira.")
    tale.choose("Kola", "kola+N+ACC+SG")
    tale.choose("su", "su+ADP")
    before = tale.shown(only_chosen=True)
    rebuild(language, run_jobs, language.lexemes.get(lemma="kola"), removed=True)
    rebuild(language, run_jobs, language, letters={"letters": ["-"]})
    assert tale.shown(only_chosen=True) == before == [("Kola", "kola+N+ACC+SG"), ("su", "su+ADP")]


def test_a_text_without_one_known_word_can_be_annotated(desk):
    tale = desk("жук жук")
    assert tale.shown() == [("жук", ""), ("жук", "")]
    tale.choose("жук", "жук+N+NOM+SG")
    tale.train()
    assert tale.shown() == [("жук", "жук+N+NOM+SG")] * 2


@pytest.mark.parametrize(
    ("cell", "analysis"),
    [
        ("0-99", '["a", ["N"]]'),
        ("4-2", '["a", ["N"]]'),
        ("0-5", '["a", ["N"]]'),
        ("x", '["a", ["N"]]'),
        ("0-4", "{"),
        ("0-4", "7"),
        ("0-4", '["a", "N"]'),
        ("0-4", '["a", [1]]'),
        ("0-4", '["a", []]'),
        ("0-4", '["\\u0000", ["N"]]'),
        ("0-4", '["\\ud800", ["N"]]'),
        ("0-4", json.dumps(["a" * 501, ["N"]])),
    ],
)
def test_a_garbled_choice_is_refused(as_owner, empty_project, cell, analysis):
    text = empty_project.texts.create(title="Tale", body="Kola vo.")
    url = reverse("choose", args=[empty_project.pk, text.pk])
    reply = as_owner.post(url, {"cell": cell, "analysis": analysis}, headers={"HX-Request": "true"})
    assert reply.status_code == 422
    assert not text.choices.exists()


def test_rules_bind_the_tagger_and_are_scored_but_never_overrule_a_person(desk, language, as_owner):
    tale = desk(TALE)
    tale.open("choose")
    tale.choose("mira", "mira+N+ACC+SG")
    tale.choose("pesa", "pesa+N+ACC+SG")
    tale.choose("kola", "kola+N+NOM+SG")
    page = save_rules(as_owner, language, "choose NOM / ADP _\nremove NOM / ADP _\nchoose NOMM")
    first, second, third = page.context["scores"]
    assert (first.right, first.fired, second.fired) == (1, 3, 0)
    assert [each.words for each in first.mistakes] == ["Kola su mira.", "Tana su pesa."]
    assert third.strange == ["NOMM"]
    shown = dict(tale.shown())
    assert (shown["mira"], shown["luma"]) == ("mira+N+ACC+SG", "luma+N+NOM+SG")
    save_rules(as_owner, language, "choose ACC / ADP _")
    assert dict(tale.shown())["luma"] == "luma+N+ACC+SG"


def test_a_faulty_rule_is_pointed_at_and_nothing_is_saved(empty_project, as_owner):
    page = save_rules(as_owner, empty_project, "# first\r\nchoose ACC ADP _")
    assert "Line 2, column 12" in page.text
    assert page.context["form"].fault == ("choose ACC ", "A", "DP _")
    assert ContextRules.of(empty_project) == ""


def test_one_linguist_does_not_overwrite_another_unawares(empty_project, as_owner):
    url = reverse("context-rules", args=[empty_project.pk])
    before = as_owner.get(url).context["form"].initial["before"]
    save_rules(as_owner, empty_project, "choose ACC")
    warned = as_owner.post(url, {"source": "choose NOM", "before": before})
    assert "Someone changed the rules" in warned.text
    assert ContextRules.of(empty_project) == "choose ACC"
    as_owner.post(url, warned.context["form"].data)
    assert ContextRules.of(empty_project) == "choose NOM"


# The least role that may open it, and that may post to it.
ROLES = {
    "annotation": ("reader", "speaker"),
    "context-rules": ("reader", "linguist"),
    "interlinear": ("reader", None),
    "choose": ("speaker", "speaker"),
    "train": (None, "speaker"),
    "conllu": ("reader", None),
    "boundaries": ("reader", "speaker"),
}


def test_a_role_may_do_what_it_should_and_no_more(desk, language, member, run_jobs):
    rebuild(language, run_jobs, language, unspaced=True)
    tale = desk("kolasumira")
    tale.open("interlinear")
    for rank, role in enumerate([None, *Role.values]):
        client, has, refusal = member(language, role), Role.values[:rank], 403 if role else 404
        for name, (to_open, to_post) in ROLES.items():
            is_general = name in ("annotation", "context-rules")
            url = reverse(name, args=[language.pk]) if is_general else tale.url(name)
            if to_open:
                assert client.get(url).status_code == (200 if to_open in has else refusal), name
            if to_post:
                assert (client.post(url).status_code == refusal) == (to_post not in has), name
