from dataclasses import replace

import pytest

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Affix, MinorRule
from tests.engine.learning.languages import Learned, describe, taught

TURKISH = """
            NOM.SG  NOM.PL    LOC.SG   LOC.PL      ABL.SG    ABL.PL
    ev      ev      evler     evde     evlerde     evden     evlerden
    kız     kız     kızlar    kızda    kızlarda    kızdan    kızlardan
    okul    okul    okullar   okulda   okullarda   okuldan   okullardan
    göz     göz     gözler    gözde    gözlerde    gözden    gözlerden
    at      at      atlar     atta     atlarda     attan     atlardan
    ip      ip      ipler     ipte     iplerde     ipten     iplerden
    gül
    top
"""
SPANISH = """
             1.SG    3.SG    1.PL
    cantar   canto   canta   cantamos
    tomar    tomo    toma    tomamos
    comer    como    come    comemos
    beber    bebo    bebe    bebemos
    contar   cuento  cuenta  contamos
    soltar
    temer
"""


def stating(text, *affixes, rules=(), **words):
    description = describe(text)
    return Learned(
        replace(
            description,
            word_classes=(replace(description.word_classes[0], affixes=affixes),),
            lexemes=tuple(replace(w, **words.get(w.lemma, {})) for w in description.lexemes),
            minor_rules=tuple(MinorRule(*rule) for rule in rules),
        )
    )


@pytest.mark.parametrize("text", [TURKISH, SPANISH])
def test_stating_what_was_learned_changes_nothing(text):
    learned = taught(text)
    stated = stating(text, *learned.grammar.templates[0].affixes)
    assert stated.grammar.templates == learned.grammar.templates
    lemmas = [word.lemma for word in learned.description.lexemes]
    assert [stated[lemma] for lemma in lemmas] == [learned[lemma] for lemma in lemmas]


def test_stated_meta_letters_keep_their_names_and_get_rules():
    affixes = Affix(1, "lEr", ("PL",)), Affix(2, "DE", ("LOC",)), Affix(2, "DEn", ("ABL",))
    turkish = stating(TURKISH, *affixes)
    assert (turkish.grammar.templates[0].affixes, turkish.stored) == (affixes, [])
    assert turkish["top"] == "top toplar topta toplarda toptan toplardan"
    assert turkish["gül"].split()[3] == "güllerde"


def test_the_learner_adds_the_positions_that_are_left_unsaid():
    turkish = stating(TURKISH, Affix(1, "lAr", ("PL",)))
    assert turkish.affixes[0] == ["lAr PL"]
    assert turkish["gül"] == "gül güller gülde güllerde gülden güllerden"


def test_a_stated_cut_stands_against_a_shorter_one():
    affixes = [("lAr", "NOM", "PL"), ("lArdA", "LOC", "PL"), ("lArdAn", "ABL", "PL")]
    affixes += [("dA", "LOC"), ("dAn", "ABL")]
    turkish = stating(TURKISH, *(Affix(1, shape, tuple(rest)) for shape, *rest in affixes))
    assert turkish.affixes == [[" ".join(affix) for affix in affixes]]


def test_words_get_a_stated_class_from_their_forms_and_from_their_like():
    spanish = stating(
        SPANISH,
        Affix(1, "o", ("1", "SG")),
        *(Affix(1, "e", ("3",), "second"), Affix(1, "emos", ("PL",), "second")),
        *(Affix(1, "a", ("3",)), Affix(1, "amos", ("PL",))),
    )
    assert len(spanish.affixes[0]) == 5
    assert "second" in spanish.entry("comer").marks
    assert spanish["temer"] == "temo teme tememos"


def test_a_word_is_marked_for_a_stated_minor_rule():
    rule = "diphthong", "o -> ue / _ C* + ; if SG"
    spanish = stating(SPANISH, rules=[rule], soltar={"marks": (("diphthong", True),)})
    assert spanish["soltar"] == "suelto suelta soltamos"
    assert [each.mark for each in spanish.grammar.stem_rules] == ["diphthong"]
    assert ("diphthong" in spanish.entry("contar").marks, spanish.stored) == (True, [])


def test_a_stated_operation_needs_no_example():
    malay = stating(
        " SG PL \n buku buku \n meja", Affix(1, ""), rules=[("", 'copy word "-" ; if PL')]
    )
    assert malay["meja"] == "meja meja-meja"


def test_stated_affixes_inflect_words_of_which_no_form_is_known():
    assert stating(" SG PL \n cat", Affix(1, "s", ("PL",)))["cat"] == "cat cats"


def test_an_underlying_stem_is_where_the_affixes_go():
    table = " SG PL \n tisch tisch tische \n hunt"
    assert stating(table, hunt={"underlying": "hund"})["hunt"] == "hunt hunde"


def test_an_answer_outranks_a_stated_affix():
    english = stating(" SG PL \n cat cat cats \n ox ox oxen \n dog", Affix(1, "s", ("PL",)))
    assert (english["ox"], english["dog"]) == ("ox oxen", "dog dogs")


def test_a_bad_minor_rule_is_refused_by_name():
    with pytest.raises(MorphloomError, match="Minor rule “o ue”"):
        stating(SPANISH, rules=[("x", "o ue")])


def test_a_form_may_lack_a_stated_affix_that_is_all_meta_letters():
    affixes = Affix(1, "ler", ("PL",)), Affix(2, "A", ("Q",))
    assert stating(" SG PL.Q \n ev ev evler", *affixes)["ev"] == "ev evler"


def test_a_form_is_kept_where_a_stem_rule_joins_two_letters_into_one():
    table = "NOM GEN \n atz atz asri \n oz oz ori"
    stated = describe(table, "p", Alphabet(letters=("sz",)), approved=("z -> r / _ + i",))
    minor = MinorRule("", "t -> s / _ z ; if GEN")
    assert Learned(replace(stated, minor_rules=(minor,)))["atz"] == "atz asri"
