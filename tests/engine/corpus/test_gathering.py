"""Glossed words as evidence: for a grammar of their own, and beside tables and a dictionary."""

from dataclasses import replace
from functools import cache
from random import Random

import pytest

from analyzers import Analyzer, build
from analyzers.corpus import lessons
from analyzers.corpus import tables as corpus_tables
from analyzers.corpus.gathering import gather
from analyzers.exports import export, restricted
from analyzers.formats.description import loads
from analyzers.grammar.formation import Process
from analyzers.grammar.merge import merge
from analyzers.grammar.texts import cut_line
from tests.engine.corpus.texts import block, corpus, unseen, word
from tests.engine.exports.readers import looked_up, run, write
from tests.engine.formation.turkish import NOUNS, VERBS, glossed, tables
from tests.engine.formats.support import read

HEADER = "morphloom description 2\n"


def described(text, beside=HEADER):
    return merge(loads(beside), read(text).description).description


@cache
def built(text, beside=HEADER):
    return Analyzer.from_bytes(build(described(text, beside)).to_bytes())


def rules(analyzer):
    return {each.rule for paradigm in analyzer.grammar.paradigms for each in paradigm.rules}


@pytest.mark.parametrize("underlying", [False, True])
def test_forms_that_no_text_has_are_analyzed_cut_and_glossed(underlying):
    analyzer = built(corpus(underlying))
    found = {form: [row[1:] for row in glossed(analyzer, form)] for form, _, _ in unseen()}
    assert [row for row in unseen() if row[1:] not in found[row[0]]] == []
    wrong = ["evlar", "kitapda", "evdeler", "evmiş", "geller", "gözmi", "okulçuk"]
    assert [form for form in wrong if analyzer.analyze(form)] == []


def test_classes_are_found_from_the_affixes_that_stems_take():
    words = gather(described(corpus())).description.lexemes
    assert {w.lemma: w.word_class for w in words} == {
        **dict.fromkeys(NOUNS, "N"),
        **dict.fromkeys(VERBS, "V"),
    }


def test_a_tier_gives_a_stem_its_class():
    text = "\\tx evler      çok\n\\mb ev    -ler çok\n\\ge house -PL  very\n\\ps adj   -suf adv\n"
    words = gather(described(text)).description.lexemes
    assert {w.lemma: w.word_class for w in words} == {"ev": "ADJ", "çok": "ADV"}


def test_affixes_stand_in_the_order_that_words_have_them():
    nouns = next(t for t in built(corpus()).grammar.templates if "N" in t.word_classes)
    places = {affix.features: affix.position for affix in nouns.affixes}
    assert places["PL",] < places["LOC",] == places["ABL",]


@pytest.mark.parametrize(
    ("slip", "doubt"),
    [
        (("evlar", "ev-lar", "house-PL"), "harmony"),
        (("kedilr", "kedi-ler", "cat-PL"), "spelling"),
        (("okuldan", "okul-dan", "school-PL"), "gloss"),
        (("evdeler", "ev-de-ler", "house-LOC-PL"), "order"),
    ],
)
def test_a_slip_is_kept_and_flagged_and_teaches_nothing(slip, doubt):
    sound, noisy = described(corpus()), described(corpus() + block(slip))
    whole, attested = gather(noisy)
    assert [(w.form, w.doubt, w.listed) for w in attested if w.doubt] == [(slip[0], doubt, True)]
    assert replace(whole, texts=()) == replace(gather(sound).description, texts=())


def test_a_slip_is_analyzed_as_it_was_given_beside_the_regular_form():
    analyzer = built(corpus() + block(("evlar", "ev-lar", "house-PL")))
    assert glossed(analyzer, "evlar") == [("ev+N+PL", "ev-lar", "house-PL")]
    assert set(analyzer.generate("ev+N+PL")) == {"evler", "evlar"}
    assert not analyzer.analyze("gözlar") and rules(analyzer) == rules(built(corpus()))


def test_what_is_glossed_twice_is_believed():
    odd = ("evlar", "ev-lar", "house-PL")
    assert not any(w.doubt for w in gather(described(corpus() + block(odd, odd))).attested)


def test_a_dictionarys_stem_takes_the_affixes_of_the_texts():
    analyzer = built(corpus(), HEADER + "class N\nword şehir N\ngloss city\n")
    assert glossed(analyzer, "şehirlerden") == [("şehir+N+PL+ABL", "şehir-ler-den", "city-PL-ABL")]


def test_texts_and_tables_share_their_cells_their_stems_and_their_affixes():
    new = block(("şehirde", "şehir-de", "city-LOC"), ("evdi", "ev-di", "house-LOC"))
    analyzer = built(corpus(nouns=tuple(NOUNS)[:14]) + new, tables())
    assert analyzer.analyze("şehirsiz") == ["şehir+N+ABE+SG"]  # a text's stem in a table's cell
    assert analyzer.analyze("kutudan") == ["kutu+N+ABL"]  # and the reverse
    assert [(w.form, w.doubt) for w in analyzer.grammar.attested if w.doubt] == [("evdi", "table")]
    assert analyzer.generate("ev+N+LOC+SG")[0] == "evde"
    assert "şehir" not in {each.lemma for each in analyzer.description.lexemes}


def test_compounds_names_and_numbers_are_learned():
    pairs = [("kuş", "dil"), ("köy", "yol"), ("kedi", "diş"), ("at", "et")]
    compounds = [(a + b, f"{a}-{b}", f"{NOUNS[a]}-{NOUNS[b]}") for a, b in pairs]
    endings = [("İzmir", "de"), ("Ankara", "da"), ("1985", "te"), ("1976", "da")]
    named = [(f"{host}'{end}", f"{host}-{end}", f"{host}-LOC") for host, end in endings]
    analyzer = built(corpus() + block(*compounds) + block(word("ev"), *named))
    for form, gloss in [("evkapıda", "house-door-LOC"), ("Sinop'tan", "Sinop-ABL")]:
        assert gloss in [row[2] for row in glossed(analyzer, form)]
    assert analyzer.analyze("2005'ten") and not analyzer.analyze("2005'dan")


def test_a_linguist_rejects_a_formation_or_takes_an_affix_for_derivation():
    said = "formation clitics Q\nrejected\nformation derivation DIM\nrejected\n"
    said += "formation derivation ABE\non N\ngives N\nshape -sIz\n"
    analyzer = built(corpus(), HEADER + said)
    assert [each.name for each in analyzer.grammar.formations] == ["ABE"]
    assert analyzer.analyze("evsizlerden") == ["ev+N+ABE+PL+ABL"]
    assert analyzer.analyze("evcikler") and not analyzer.analyze("kuşlardanmı")


def test_an_export_without_clitics_keeps_the_words_of_the_texts(tmp_path):
    analyzer = restricted(built(corpus()), [Process.CLITICS])
    write(analyzer, "foma", tmp_path)
    found = looked_up(run("foma", tmp_path, ["evdemi", "evlerdemi", "evlerde"]))
    assert found == {"evdemi": {"ev+N+LOC+Q"}, "evlerde": {"ev+N+PL+LOC"}}


def test_the_lift_lexicon_has_the_stems_the_affixes_and_the_clitics():
    lift = export(built(corpus()), "lift")["lexicon.lift"].decode()
    assert all(
        f"<text>{text}</text>" in lift for text in ("kitap", "book", "lar", "ler", "mü", "DIM")
    )


def test_every_word_is_analyzed_however_few_the_learner_may_see(monkeypatch):
    monkeypatch.setattr(corpus_tables, "MOST_CELLS", 6)
    monkeypatch.setattr(lessons, "MOST_ANSWERS", 30)
    analyzer = build(described(corpus()))
    assert sum(len(group.cells) for group in analyzer.gathered.word_classes) == 6
    for each in analyzer.grammar.attested:
        assert "+".join([each.lemma, *each.features]) in analyzer.analyze(each.form)


def random_corpus(seed):
    """Careless glossing, with the signs that people use."""
    chance = Random(seed)
    letters = ["a", "e", "i", "t", "n", "k", "ng", "'", "é", "A", "0", "7", "+", "#", "ŋ", "́"]
    labels = ["PL", "3SG", "N", "V", "PST.NEG", "a+b", "?", "NMLZ", "x;y", "go", "<IN>", '"']

    def shape():
        return "".join(chance.choices(letters, [8] * 6 + [1] * 10, k=chance.randint(1, 3)))

    stems = [(shape() + shape(), f"word{'s' * n}") for n in range(8)]
    affixes = [(shape(), chance.choice(labels)) for _ in range(8)]

    def one():
        morphs = chance.sample(affixes, chance.randint(0, 3))
        morphs.insert(chance.choice([0, 0, 0, 1]), chance.choice(stems))
        morphs += [chance.choice(stems)] * (chance.random() < 0.1)
        signs = ["", *chance.choices("-=~", [8, 2, 1], k=len(morphs) - 1)]
        shapes, glosses = zip(*morphs, strict=True)
        form = "".join(shapes).replace("ae", "e").replace("tk", "kk")
        return form, *("".join(map(str.__add__, signs, own)) for own in (shapes, glosses))

    return "".join(block(one(), one(), one()) for _ in range(20))


@pytest.mark.parametrize("seed", range(4))
def test_any_corpus_builds_and_each_of_its_words_is_analyzed_as_glossed(seed):
    analyzer = built(random_corpus(seed))
    assert analyzer.gathered.lexemes
    for each in analyzer.grammar.attested:
        assert cut_line(each.morphs) in [found.cut for found in analyzer.morphemes(each.form)]
