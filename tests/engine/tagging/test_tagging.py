import io
import itertools
import json
import random
import zipfile
from pathlib import Path

import numpy as np
import pytest

from analyzers.errors import MorphloomError
from analyzers.tagging.evaluation import evaluate
from analyzers.tagging.lemmas import Lemmatizer
from analyzers.tagging.notation import parse_rules
from analyzers.tagging.search import Search
from analyzers.tagging.tagger import Tagger
from analyzers.tagging.tagset import EDGE, OPEN, TagSet, choose_parts
from analyzers.tagging.training import train
from analyzers.tagging.words import Analysis, Word
from tests.engine.tagging.toy_language import (
    ACC,
    GEN,
    NOM,
    choices,
    noun,
    plain,
    sentences,
    without,
)

NEW = sentences(20, ["jun", "cev", "blok"], seed=1)
BARE = without(NEW, "chosen", "readings")
SAMPLE = Path(__file__).parents[2] / "samples" / "tagger-1.zip"


@pytest.fixture(scope="module")
def tagger():
    return train(without(sentences(60), "readings"))


@pytest.fixture(scope="module")
def unaided():
    return train(without(sentences(60), "chosen"), among_readings=True)


@pytest.mark.parametrize("beam", [1, 2, 3])
def test_unseen_words_get_their_case_from_context_and_their_lemma_by_rule(tagger, beam):
    assert tagger.tag(BARE, beam=beam) == choices(NEW)


def test_unambiguous_words_are_enough_to_start_from(unaided):
    assert unaided.tag(without(NEW, "chosen")) == choices(NEW)


def test_a_few_choices_teach_what_no_unambiguous_word_shows():
    text = [s for s in sentences(200) if s[0].form.endswith("a") and s[2].form.endswith("a")]
    partly = [*text[:5], *without(text[5:], "chosen")]
    assert train(partly, among_readings=True).tag(partly) == choices(text)


@pytest.mark.parametrize("source", ["readings", "guesses"])
def test_analyses_in_another_scheme_are_learned_as_features(source):
    chance = random.Random(0)

    def word():
        form, kind = "".join(chance.choices("abcdefgh", k=6)), chance.choice("xy")
        offered = {source: (Analysis(form, (f"their-{kind}",)),)}
        return Word(form, chosen=Analysis(form, (f"our-{kind}",)), **offered)

    text = [[word() for _ in range(4)] for _ in range(50)]
    assert train(text[:40]).tag(without(text[40:], "chosen")) == choices(text[40:])


def test_a_choice_stands_however_unlikely(tagger):
    odd = Analysis("what", ("NEVER", "SEEN"))
    made = tagger.tag([[BARE[0][0]._replace(chosen=odd), *BARE[0][1:]]])[0]
    assert made[0] == odd
    assert odd.features not in [analysis.features for analysis in made[1:]]


def test_a_choice_is_context_for_its_neighbours():
    def pair(tag):
        return [plain("x", "x", "A", tag), plain("y", "y", "B", tag)]

    agreeing = train(without([pair("ONE"), pair("TWO")] * 20, "readings"))
    for tag in ("ONE", "TWO"):
        first, second = without([pair(tag)], "readings")[0]
        assert agreeing.tag([[first, second._replace(chosen=None)]])[0][1] == second.chosen
        assert agreeing.tag([[first._replace(chosen=None), second]])[0][0] == first.chosen


def test_a_tag_that_was_never_seen_is_scored_by_its_features(unaided):
    readings = tuple(Analysis("jun", ("N", case, "DU")) for case in ("ACC", "NOM"))
    dual = Word("juni", readings)
    made = unaided.tag([[dual, NEW[0][1], dual, NEW[0][-1]]])[0]
    assert (made[0], made[2]) == readings[::-1]


def test_candidates_are_ranked_and_choosing_makes_a_sentence_certain(unaided):
    sentence = [noun("jun", NOM), *NEW[0][1:]]
    undecided, decided = unaided.rank([*without([sentence], "chosen"), sentence])
    best, other = undecided.candidates[0]
    assert (best.analysis.features, other.analysis.features) == (NOM, ACC)
    assert best.probability > other.probability > 0
    assert best.probability + other.probability == pytest.approx(1)
    assert all(ranked[0].probability == 1 for ranked in decided.candidates)
    assert decided.candidates[0] == ((best.analysis, 1), (other.analysis, 0))


def test_ranking_starts_with_the_taggers_choice(tagger):
    firsts = [[each[0].analysis for each in ranked.candidates] for ranked in tagger.rank(BARE)]
    assert firsts == tagger.tag(BARE)


def test_homonyms_are_both_offered_and_the_annotated_one_leads():
    readings = (Analysis("bank", NOM), Analysis("banka", NOM))
    taught = train([[Word("banka", readings, chosen=readings[1])]], among_readings=True)
    (ranked,) = taught.rank([[Word("banka", readings)]])[0].candidates
    assert [candidate.analysis for candidate in ranked] == [readings[1], readings[0]]


def test_a_rule_overrules_the_weights(tagger, unaided):
    rules = parse_rules("choose ACC / # _")
    sentence = without([[noun("kot", NOM), *NEW[0][1:]]], "chosen")
    for each in (tagger, unaided):
        assert each.tag(sentence)[0][0].features == NOM
        assert each.tag(sentence, rules)[0][0].features == ACC


def test_the_analyzers_lemma_is_preferred_to_a_rules(tagger):
    irregular = Word("juna", (Analysis("other", ("V",)), Analysis("jan", NOM)))
    assert tagger.tag([[irregular, *BARE[0][1:]]])[0][0] == ("jan", NOM)


def test_lemma_rules_reach_prefixes_and_capitals():
    pairs = [("anasoma", "soma", "V"), ("anapika", "pika", "V"), ("Romie", "Roma", "PROPN")]
    lemmatizer = Lemmatizer((form, Analysis(lemma, (tag,)), 1) for form, lemma, tag in pairs)
    assert lemmatizer.guess("Anacheka", ("V",)) == "cheka"
    assert lemmatizer.guess("Limie", ("PROPN",)) == "Lima"
    assert lemmatizer.guess("xyz", ("V",)) == "xyz"


def test_empty_and_endless_sentences(tagger):
    endless = [word for sentence in BARE * 5 for word in sentence]
    assert tagger.tag([]) == []
    assert [len(made) for made in tagger.tag([[], endless, []])] == [0, len(endless), 0]


def test_evaluation_has_baselines_and_confusions(tagger):
    mislabelled = [[NEW[0][0]._replace(chosen=Analysis("x", GEN)), *NEW[0][1:]], *NEW[1:]]
    result = evaluate(tagger, without(mislabelled, "readings"))
    total = sum(map(len, NEW))
    assert result.accuracy["tags"] == result.accuracy["lemmas"] == (total - 1, total)
    assert result.accuracy["sentences"] == (19, 20)
    assert result.confusions == [(1, GEN, NOM)]
    wrong, usual, by_ending = (share.right for share in result.baselines.values())
    assert 40 == wrong < usual < by_ending < total - 1
    assert len(evaluate(tagger, NEW).baselines) == 4


def test_training_needs_something_to_learn_from():
    with pytest.raises(MorphloomError, match="no word is annotated"):
        train(without(NEW, "chosen"))


def test_training_is_repeatable_and_survives_saving(tagger):
    data = tagger.to_bytes()
    assert train(without(sentences(60), "readings")).to_bytes() == data
    assert Tagger.from_bytes(data).rank(BARE) == tagger.rank(BARE)


def test_a_model_of_the_first_format_still_tags():
    assert Tagger.from_bytes(SAMPLE.read_bytes()).tag(BARE) == choices(NEW)


def test_foreign_damaged_and_newer_models_are_refused(tagger):
    data, newer = tagger.to_bytes(), io.BytesIO()
    with zipfile.ZipFile(newer, "w") as archive:
        archive.writestr("tagger.json", json.dumps({"version": 99}))
    middle = len(data) // 2
    for content, message in [
        (b"1\tword\n", "is not a tagger"),
        (data[:middle], "damaged"),
        (data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :], "damaged"),
        (newer.getvalue(), "Upgrade"),
    ]:
        with pytest.raises(MorphloomError, match=f"m.zip.*{message}"):
            Tagger.from_bytes(content, "m.zip")


def test_a_tags_score_is_the_sum_of_its_parts():
    parts = choose_parts({NOM: 2, ACC: 1})
    tags = [NOM, ACC, ("N", "NOM", "DU")]
    by_column = np.random.default_rng(0).random((70, len(parts)), np.float32)
    by_column[:, 0] = 0
    scores = TagSet(tags, parts).add_up(by_column)
    for number, tag in enumerate(tags):
        own = [at for at, part in enumerate(parts) if part in [("", *tag), *zip(tag)]]
        assert scores[:, number] == pytest.approx(by_column[:, own].sum(axis=1))


def random_scores(seed, words, tags):
    chance = np.random.default_rng(seed)
    alone = chance.random((words, tags), np.float32)
    beside = chance.random((4, tags + 2, tags), np.float32)
    beside[:, OPEN] = 0
    return lambda at, context: alone[at] + sum(beside[side, context[:, side]] for side in range(4))


def test_the_batched_search_is_the_plain_easiest_first_search():
    lengths = [5, 1, 9, 2]
    for seed in range(10):
        score, expected = random_scores(seed, sum(lengths), 4), []
        for length in lengths:
            tags = [EDGE, EDGE, *[OPEN] * length, EDGE, EDGE]
            while OPEN in tags:
                decisions = []
                for at in (at for at, tag in enumerate(tags) if tag == OPEN):
                    left = [OPEN] * 2 if tags[at - 1] == OPEN else tags[at - 2 : at]
                    right = [OPEN] * 2 if tags[at + 1] == OPEN else tags[at + 1 : at + 3]
                    row = score(np.array([len(expected) + at - 2]), np.array([left + right]))[0]
                    decisions.append((np.diff(np.sort(row))[-1], at, row.argmax()))
                _, at, tags[at] = max(decisions)
            expected += tags[2:-2]
        assert Search(np.array(lengths), score).run().tolist() == expected


def test_a_beam_takes_back_an_easy_decision_that_turns_out_badly():
    def score(words, contexts):
        table = {(0, OPEN): [1, 0], (1, OPEN): [0, 0.1], (1, 0): [0, 0.1], (1, 1): [0, 5]}
        pairs = zip(words, contexts, strict=True)
        return np.array([table[word, context[2 - word]] for word, context in pairs], np.float32)

    assert Search(np.array([2]), score, beam=1).run().tolist() == [0, 1]
    assert Search(np.array([2]), score, beam=2).run().tolist() == [1, 1]


def test_sentences_do_not_affect_each_other_in_a_beam():
    lengths, score = [6, 3, 8], random_scores(0, 17, 5)
    apart = [
        Search(np.array([length]), lambda at, c, start=start: score(at + start, c), 3).run()
        for length, start in zip(lengths, itertools.accumulate([0, *lengths]), strict=False)
    ]
    assert Search(np.array(lengths), score, 3).run().tolist() == np.concatenate(apart).tolist()
