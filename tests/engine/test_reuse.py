"""What an answer cannot affect is not worked out again."""

from unittest import mock

from analyzers import reuse
from analyzers.grammar.description import Answer, Description, Lexeme, WordClass
from analyzers.learning import learn
from analyzers.learning.morphs import templates

NOUNS = WordClass("N", (("N", "SG"), ("N", "PL")))
VERBS = WordClass("V", (("V", "NFIN"), ("V", "PST"), ("V", "PTCP")))


def word(word_class, *forms):
    answers = (Answer(cell, (form,)) for cell, form in zip(word_class.cells, forms, strict=True))
    return Lexeme(forms[0], word_class.name, answers=tuple(answers))


def test_a_new_noun_leaves_the_verbs_endings_cut_as_they_were(monkeypatch):
    words = word(VERBS, "walk", "walked", "walking"), word(NOUNS, "cat", "cats")
    before = Description(word_classes=(NOUNS, VERBS), lexemes=words)
    after = Description(
        word_classes=(NOUNS, VERBS), lexemes=(*words, word(NOUNS, "sheep", "sheep"))
    )
    monkeypatch.setattr(reuse, "_is_keeping", False)
    monkeypatch.setattr(templates, "cut_endings", cuts := mock.Mock(wraps=templates.cut_endings))
    afresh, needed = learn(after), cuts.call_count
    reuse.keep_results()
    learn(before)
    cuts.reset_mock()
    assert learn(after) == afresh
    assert 0 < cuts.call_count < needed
