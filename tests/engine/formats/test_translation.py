"""Readers speak through the translator, and never act on their own English."""

from dataclasses import fields

import pytest

from analyzers import exports, translation
from analyzers.errors import MorphloomError
from analyzers.grammar.description import Description, ParadigmPlan
from analyzers.grammar.merge import merge
from tests.engine.formats.support import read, said


class Guillemets:
    def gettext(self, message):
        return f"«{message.replace('left out', 'omis')}»"

    def ngettext(self, singular, plural, number):
        return self.gettext(singular if number == 1 else plural)


@pytest.fixture(autouse=True)
def translated(monkeypatch):
    monkeypatch.setattr(translation, "_translator", Guillemets())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a\t" + "b" * 501 + "\tN;SG", "«table.tsv, line 1»: «past the limit on word length"),
        (b"kot\tkot\xf3w\tN;PL", "«this is not UTF-8 text, and"),
        ("morphloom description 1\nclass N\nclass N", "«the class “N” is here twice."),
        ("\\lx ?", "«no words were found in this file.» .*«a headword without a letter was omis"),
    ],
    ids=["limit", "encoding", "description", "nothing read"],
)
def test_errors_are_translated(content, message):
    with pytest.raises(MorphloomError, match=message):
        read(content)


def test_a_word_with_a_percent_sign_is_no_placeholder():
    assert "«the form “100%s” has no features." in said(read("lemma,form\na,100%s\nb,"))


def test_any_decision_on_a_paradigm_can_be_named_as_a_difference():
    decisions = [field.name for field in fields(ParadigmPlan)][2:]
    mine = ParadigmPlan("kot", "N", **dict.fromkeys(decisions, "a"))
    theirs = read(
        "morphloom description 1\nclass N\nparadigm kot N\nprimary b\nfeatures F\nstem b\n"
        'affixes N "" y\nstem-group N\napprove "a -> b"\nforbid "b -> a"\n'
        "if word b\nexcludes feature F"
    ).description
    found = merge(Description(paradigms=(mine,)), theirs).disagreements
    assert len({each.subject for each in found}) == len(decisions)
    assert found[0].subject == "«primary example of the paradigm kot»"


def test_an_export_has_a_title_for_the_page_and_one_for_its_files():
    chosen = exports.FORMATS["csv"]
    assert (chosen.title, chosen.english_title) == ("«Tables as CSV»", "Tables as CSV")
