import random
from dataclasses import replace

import pytest
from rapidfuzz.distance import Levenshtein

from analyzers.diagnostics.coverage import check_text
from analyzers.diagnostics.diagnosis import Change, Place, diagnose
from analyzers.diagnostics.near_misses import NearMissFinder
from analyzers.grammar.alphabet import Alphabet, nfc
from analyzers.text.spelling import Speller
from analyzers.text.tokens import tokenize
from tests.engine.fst.grammars import compiled, polish, random_grammar, tables


def marked(analyzer, text):
    spans = check_text(analyzer, text, near_misses=0).spans
    return ["*" * bool(rejected) + text[start:end] for start, end, rejected in spans]


@pytest.mark.parametrize(
    ("letters", "text", "words"),
    [
        ("", "Sklepy, (banki); 423 razy — 'tak'.", "Sklepy banki razy tak"),
        ("", "naq̓ʷ ma²¹ ma0 گل‌ها किताब 𞤢𞤣 don't", "naq̓ʷ ma²¹ ma0 گل‌ها किताब 𞤢𞤣 don't"),
        ("! a:", "!xo TA:N to:", "!xo TA:N to"),
        ("' 7", "'ama t’a’ 7a ' 77", "'ama t’a’ 7a"),
    ],
)
def test_the_alphabet_decides_what_a_letter_is(letters, text, words):
    tokens = tokenize(text, Alphabet(letters=tuple(letters.split())))
    assert [token.text for token in tokens] == words.split()
    assert all(text[token.start : token.end] == token.text for token in tokens)


def test_capitals_decomposed_letters_and_any_apostrophe_are_recognized():
    analyzer = compiled(polish("stół", "Gdańsk", "tʼan"))
    text = "Sto\u0301ł STÓŁ GDAŃSK gdańsk t'an T’anem sto\xadł stó\xadł"
    assert [word for word in marked(analyzer, text) if "*" in word] == ["*gdańsk", "*sto\xadł"]


def test_turkish_capital_i():
    grammar = replace(polish("ırmak"), alphabet=Alphabet(capitals=(("I", "ı"),)))
    assert marked(compiled(grammar), "Irmak") == ["Irmak"]


def test_known_forms_keep_their_undeclared_punctuation():
    analyzer = compiled(polish("!xo", "ta:n", "ta", "e-mail", "mail"))
    assert marked(analyzer, "(!xo) ta:nem! ta:m ta: e-mail x-mail") == (
        ["!xo", "ta:nem", "*ta:m", "ta", "e-mail", "*x", "mail"]
    )


def test_a_multiword_form_does_not_swallow_the_start_of_the_next_word():
    analyzer = compiled(polish("bo ka", "bo", "a b c"))
    assert marked(analyzer, "Bo kaem, bo kara bo\nka bo, ka a b a b c") == (
        ["Bo kaem", "bo", "*kara", "bo\nka", "bo", "*ka", "*a", "*b", "a b c"]
    )


def test_text_without_spaces_is_divided_by_the_lexicon():
    analyzer = compiled(polish("研究", "研究生", "生命"), unspaced=True)
    assert marked(analyzer, "研究生命的起源。研究生") == ["研究", "生命", "*的起源", "研究生"]


def test_a_change_where_stem_and_ending_meet_ranks_first():
    text = "Sklepy; Bankiem akcencie akcencie (bankiem) bankiem żyrafa."
    report = check_text(compiled(polish("akcent", "bank", "sklep")), text)
    assert (report.tokens, report.recognized) == (7, 1)
    assert [(word.word, word.count) for word in report.rejected] == (
        [("bankiem", 3), ("akcencie", 2), ("żyrafa", 1)]
    )
    first, second = report.rejected[0].near_misses[:2]
    assert (first.form, first.suffix) == ("bankem", "em")
    assert first.chance > second.chance
    assert (first.lexeme, first.cell) == (("bank", "N", 0), ("N", "INS", "SG"))
    assert report.rejected[2].near_misses == ()
    assert report.spans[1] == (8, 15, "bankiem")


def test_a_long_letter_is_one_edit_and_a_capital_is_none():
    miss = check_text(compiled(polish("plak")), "Plaszczem").rejected[0].near_misses[0]
    assert (miss.form, miss.distance, miss.correction) == ("plakem", 1, "plaszczem")


def test_the_search_finds_what_comparing_with_every_form_finds():
    for seed in range(20):
        grammar, chance = random_grammar(seed), random.Random(seed)
        analyses, pack = tables(grammar)[1], grammar.alphabet.pack
        letters = grammar.alphabet.split("".join(analyses))
        words = [
            nfc(
                form[:at] + "".join(chance.choices(letters, k=chance.randrange(3))) + form[at + 1 :]
            )
            for form in chance.choices(list(analyses), k=15)
            for at in [chance.randrange(len(form) + 1)]
        ]
        analyzer = compiled(grammar)
        words = [
            w for w in dict.fromkeys(words) if w and Speller(analyzer).likely_spellings(w) == [w]
        ]
        found = NearMissFinder(analyzer, dict.fromkeys(words, 1)).find(limit=10_000)
        for word, misses in zip(words, found, strict=True):
            wanted = [
                (distance, form, analysis)
                for form in analyses
                for analysis in analyses[form]
                if (distance := Levenshtein.distance(pack(form), pack(word))) in (1, 2)
            ]
            assert sorted((m.distance, m.form, m.analysis) for m in misses) == sorted(wanted), seed
            assert all(miss.correction == word for miss in misses)
            assert all(m.form in grammar.table(grammar.entry(m.lexeme))[m.cell] for m in misses)


def test_near_misses_are_grouped_by_their_common_change():
    analyzer = compiled(polish("akcent", "bilet", "kabaret", "bank"))
    report = check_text(analyzer, "bankiem akcencie bilecie bilecie kabarecie banan w")
    found = diagnose(report, analyzer)
    assert list(map(str, found)) == (
        ["t becomes c before -ie, in 3 words", "i is added before -em, in 1 word"]
    )
    assert found[0].changes == (Change("t", "c", Place.BEFORE_SUFFIX, "ie"),)
    assert found[0].tokens == 4
    assert found[0].example.near_miss.chance == max(c.near_miss.chance for c in found[0].cases)


@pytest.mark.parametrize("text", ["", " .\n", "a" * 50_000, "a-" * 5000, "\ud800 \0 \u0301"])
def test_odd_texts(text):
    for analyzer in compiled(polish("bank", "b-a")), compiled(polish()):
        report = check_text(analyzer, text)
        assert report.recognized == 0
        assert report.tokens == sum(word.count for word in report.rejected)
