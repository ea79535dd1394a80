"""A word class's inventory of morphemes, and a linguist's edits of it."""

import random
from itertools import product

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.common.parameters import find_parameters
from analyzers.grammar.description import Affix, WordClass
from analyzers.grammar.inventory import Inventory
from analyzers.grammar.model import Entry, Grammar, LearnedRule, Paradigm, Stem, Template
from analyzers.grammar.notation import parse_rule
from analyzers.grammar.template_edits import Editor
from tests.engine.grammar.test_outline import ALPHABET, HARMONY

CELLS = tuple(product(["N"], ("SG", "PL"), ("NPSS", "PSS3P"), ("NOM", "DAT", "LOC")))
NOUNS = WordClass("N", CELLS)
PLURAL, THEIR = Affix(1, "lAr", ("PL",)), Affix(1, "lArIn", ("PSS3P",))
GLIDE, DATIVE = Affix(2, "yA", ("SG", "NPSS", "DAT"), "…V"), Affix(2, "A", ("DAT",))
LOCATIVE = Affix(2, "dA", ("LOC",))
TURKISH = THEIR, PLURAL, GLIDE, DATIVE, LOCATIVE
WORDS = {"ev": (), "dal": (), "araba": ("…V",), "yara": ("…V",)}


def inventory(affixes=TURKISH, words=WORDS):
    template, paradigms, entries = Template(("N",), tuple(affixes)), [], []
    rules = tuple(LearnedRule(parse_rule(text, ALPHABET)) for text in HARMONY)
    for lemma, marks in words.items():
        slots = tuple(slot for cell in CELLS for slot in template.realize(cell, marks))
        paradigms.append(Paradigm(lemma, "N", lemma, lemma, slots, rules, marks=marks))
        entries.append(
            Entry(lemma, "N", lemma, (Stem(lemma, tuple(range(len(slots)))),), marks=marks)
        )
    grammar = Grammar(ALPHABET, tuple(paradigms), tuple(entries), (), (template,))
    return Inventory(grammar, NOUNS, find_parameters(NOUNS), {})


def spelt(affixes, words=WORDS):
    template = Template(("N",), tuple(affixes))
    return {
        (lemma, cell): {(slot.prefix, slot.suffix) for slot in template.realize(cell, marks)}
        for lemma, marks in words.items()
        for cell in CELLS
    }


@pytest.fixture
def editor():
    return Editor(inventory())


def test_each_morpheme_has_its_allomorphs_and_an_example_of_each():
    first, second = inventory().columns
    assert (first.categories, second.categories) == (["number", "possessor"], ["case"])
    allomorphs = second.morphemes[-1].allomorphs
    assert {spelling: use.form for spelling, use in allomorphs.items()} == {
        "da": "dalda",
        "de": "evde",
    }


def test_a_moved_cut_changes_the_next_affix_only_where_the_two_meet(editor):
    [cut] = [cut for cut in editor.cuts(THEIR) if cut.right == LOCATIVE]
    assert set(editor.move_cut(cut, cut.at - 1)) - set(TURKISH) == {
        Affix(1, "lArI", ("PSS3P", "LOC")),
        Affix(2, "ndA", ("PSS3P", "LOC")),
    }


def test_a_cut_at_the_stem_moves_in_all_forms_of_its_words(editor):
    [cut] = editor.cuts(GLIDE)
    assert (cut.left, "".join(cut.letters), cut.at) == (None, "ayA", 1)
    before, after = spelt(TURKISH), spelt(editor.move_cut(cut, 0))
    for (lemma, cell), [(_, suffix)] in before.items():
        assert after[lemma, cell] == {("", "a" * bool(WORDS[lemma]) + suffix)}

    with pytest.raises(MorphloomError, match="“A” has several spellings"):
        editor.move_cut(cut, 3)


def test_a_split_makes_a_position_and_a_merge_takes_what_both_share(editor):
    split = editor.split(THEIR, 3, ("PSS3P",), ("PSS3P",))
    assert [(a.position, a.shape) for a in split][:4] == [
        (1, "lAr"),
        (1, "lAr"),
        (2, "In"),
        (3, "yA"),
    ]
    assert editor.merge(GLIDE, DATIVE, "YA") == (THEIR, PLURAL, LOCATIVE, Affix(2, "YA", ("DAT",)))
    with pytest.raises(MorphloomError, match="would also reach other forms"):
        Editor(inventory(split)).merge(*split[:2], "lAr")


def test_a_new_affix_goes_ahead_of_a_more_general_one_and_an_empty_position_closes(editor):
    special = Affix(2, "ndA", ("PSS3P", "LOC"))
    assert editor.change(None, special)[-2:] == (special, LOCATIVE)
    assert editor.swap(1, 2)[0] == GLIDE._replace(position=1)
    assert Editor(inventory([PLURAL, DATIVE])).change(PLURAL, None) == (Affix(1, "A", ("DAT",)),)


@pytest.mark.parametrize("seed", range(25))
def test_splitting_and_moving_cuts_keep_every_form(seed):
    chance, done = random.Random(seed), 0
    words = {"ev": (), "dal": ("m",), "bal": ("n",), "yel": ("m", "n")}
    affixes = [
        Affix(
            position,
            "".join(chance.choices("abdel", k=chance.choice([0, 2, 2, 3]))),
            tuple(chance.sample(chance.choice(CELLS)[1:], chance.randint(1, 2))),
            chance.choice(["", "", "", "m", "n"]),
            chance.random() < 0.1,
        )
        for position in (-2, -1, 1, 2, 3)
        for _ in range(3)
    ]
    editor = Editor(inventory(affixes, words))
    for affix in (each for each in editor.affixes if each.shape and not each.optional):
        edits = [(editor.split, affix, 1, affix.features[:1], ())]
        cuts = (cut for cut in editor.cuts(affix) if cut.left and cut.right)
        edits += [(editor.move_cut, cut, at) for cut in cuts for at in (0, cut.at + 1)]
        for edit, *terms in edits:
            try:
                edited = edit(*terms)
            except MorphloomError:
                continue
            assert spelt(edited, words) == spelt(affixes, words), terms
            done += 1
    assert done > 5
