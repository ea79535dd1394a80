"""New words from text, with small analyzers for German and Polish nouns."""

import random
from dataclasses import replace
from itertools import product
from math import log

import pytest

from analyzers.building import build
from analyzers.diagnostics.coverage import check_text
from analyzers.formats.sources import read_source, read_sources
from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import Lexeme, Slot
from analyzers.grammar.model import Grammar, LearnedRule, Paradigm
from analyzers.grammar.notation import parse_rule
from analyzers.guessing.acquisition import suggest
from analyzers.guessing.compounds import Compounds, Link, Split
from analyzers.guessing.fallback import Fallback
from analyzers.guessing.guessers.labels import read_lexicon
from analyzers.guessing.priors import Priors
from analyzers.guessing.reasons import Basis
from analyzers.guessing.reversal import Reverser
from analyzers.guessing.rulebook import rulebook
from analyzers.guessing.shortlist import BEAM, MOST_FOR_A_WORD, shortlist
from analyzers.guessing.templates import Templates
from analyzers.guessing.usage import Usage
from elicit.cli import main

CELLS = ["N;NOM;SG", "N;GEN;SG", "N;NOM;PL", "N;DAT;PL"]
GERMAN = {
    ",s,e,en": "Tag Weg Ziel Stein Brief Berg Freund Urlaub Hund Pfad Arm Keil Ring Film",
    ",s,,n": "Lehrer Fahrer Maler Keller Fenster Messer Teller Sieger",
    ",s,er,ern": "Kind Feld Bild Lied",
    ",,en,en": "Zeitung Bildung Wohnung Meinung Leitung Ordnung Frau Zeit Uhr Burg Tat Bahn Form",
    ",,n,n": "Blume Lampe Tasche Katze Schule",
}


def analyzer_for(paradigms, cells, irregular=()):
    rows = [
        (stem + endings.split(",")[0], stem + ending, cell, stems.split()[0])
        for endings, stems in paradigms.items()
        for stem in stems.split()
        for ending, cell in zip(endings.split(","), cells, strict=True)
    ]
    for paradigm, table in irregular:
        forms = table.split()
        rows += [(forms[0], form, cell, paradigm) for form, cell in zip(forms, cells, strict=True)]
    text = "\n".join(map("\t".join, [("lemma", "form", "features", "paradigm"), *rows]))
    return build(read_source("words.tsv", text.encode()).description)


@pytest.fixture(scope="module")
def german():
    return analyzer_for(GERMAN, CELLS, [("Tag", "Baum Baums Bäume Bäumen")])


def found(analyzer, text, **options):
    return {each.lemma: each for each in suggest(analyzer, text, **options)}


def test_spiel_takes_its_forms_and_leaves_spieler_to_another_word(german):
    new = found(german, "das Spiel und Spiele oder Spielen des Spiels für Spieler mit Spielern")
    assert {lemma: {form for form, _ in each.seen} for lemma, each in new.items()} == {
        "Spiel": {"Spiel", "Spiele", "Spielen", "Spiels"},
        "Spieler": {"Spieler", "Spielern"},
    }


def test_a_compound_takes_the_umlaut_of_its_head(german):
    tree = found(german, "Ein Tag. Wir sehen Steinbäume am Weg. Zeit!")["Steinbaum"]
    assert tree.table["N", "DAT", "PL"] == ("Steinbäumen",)
    assert (tree.reason.basis, str(tree.reason)) == (Basis.COMPOUND, "compound: stein + Baum")
    assert tree.sentence == ("Wir sehen ", "Steinbäume", " am Weg.")
    assert (tree.tokens, tree.coverage) == (1, 1 / 8)
    assert german.grammar.table(tree.entry) == tree.table


def test_a_compound_keeps_a_change_at_the_start_of_its_head():
    analyzer = analyzer_for(GERMAN, CELLS, [("Lehrer", "Apfel Apfels Äpfel Äpfeln")])
    apple = found(analyzer, "mit Steinapfel")["Steinapfel"]
    assert apple.table["N", "DAT", "PL"] == ("Steinäpfeln",)
    assert analyzer.grammar.table(apple.entry) == apple.table


def test_linking_elements_come_from_the_data():
    heads = ["bildung", "zeitung", "urlaub", "weg", "amt"]
    text = ["bildungsweg", "zeitungsamt", "urlaubsweg", "bildungxweg"]
    compounds = Compounds(heads, text)
    assert list(compounds.links) == [Link(added="s")]
    assert compounds.split("bildungsurlaub") == Split("bildung", Link(added="s"), "urlaub")
    assert Compounds(heads).split("bildungsurlaub") == Split("", Link(), "urlaub")


def test_an_ending_rule_is_the_reason_for_a_lone_form(german):
    (word,) = suggest(german, "viele Rechnungen")
    assert (word.lemma, word.paradigm, word.reason.basis) == ("Rechnung", "Zeitung", Basis.ENDING)
    assert word.reason.right == word.reason.cases >= 2


def test_the_article_chooses_between_two_paradigms(german):
    known = "eine Frau, eine Zeit, eine Uhr, eine Burg, eine Tat, eine Bahn, eine Form, "
    known += "ein Tag, ein Weg, ein Ziel, ein Stein, ein Brief, ein Berg, ein Freund, "
    assert found(german, known * 4 + "eine Wolp, " * 3)["Wolp"].paradigm == "Zeitung"
    assert found(german, known * 4 + "ein Wolp, " * 3)["Wolp"].paradigm == "Tag"


def test_the_article_of_a_compound_speaks_for_its_head(german):
    known = "eine Frau, eine Zeit, eine Uhr, eine Burg, eine Tat, eine Bahn, eine Form, "
    known += "ein Tag, ein Weg, ein Ziel, ein Stein, ein Brief, ein Berg, ein Freund, "
    assert (
        found(german, known * 4 + "eine Kurwolp, " * 3 + "mit Wolp")["Wolp"].paradigm == "Zeitung"
    )
    assert found(german, known * 4 + "ein Kurwolp, " * 3 + "mit Wolp")["Wolp"].paradigm == "Tag"


def test_a_known_compound_speaks_for_its_head():
    def chance(lemma):
        nouns = GERMAN | {",s,er,ern": f"Kind Feld Bild Lied Kurbild Kurfeld {lemma}"}
        new = found(analyzer_for(nouns, CELLS), "mit Wolp")["Wolp"]
        return sum(each.confidence for each in (new, *new.alternatives) if each.paradigm == "Kind")

    assert chance("Kurwolp") > 1.4 * chance("Kurmolp")


def test_weak_evidence_is_admitted_and_one_question_would_settle_it(german):
    (word,) = suggest(german, "mit Wolp")
    assert (word.confident, word.reason.basis) == (False, Basis.WEAK)
    other = word.alternatives[0]
    assert {word.paradigm, other.paradigm} == {"Tag", "Zeitung"}
    assert word.table[word.question] != other.table[word.question]


def test_a_capital_that_only_opens_a_sentence_makes_no_noun(german):
    assert suggest(german, "Gehen wir, oder gehen wir nicht") == []


def test_a_known_word_is_not_suggested_with_another_table(german):
    assert "Freund" not in found(german, "mit Freunder und Freundern")


def test_dismissing_a_word_does_not_hand_its_forms_to_another(german):
    text = "die Rechnung und Rechnungen der Spieler"
    assert list(found(german, text, dismissed={"rechnung"})) == ["Spieler"]


def test_the_tokens_of_a_report_give_the_same_suggestions(german):
    text = "Ein Tag mit Rechnungen. Die Spieler, 3 Steinbäume."
    assert suggest(german, text, check_text(german, text).spans) == suggest(german, text) != []


def test_a_word_whose_paradigm_was_guessed_is_no_example(german):
    lexemes = (*german.description.lexemes, Lexeme("Wolp", "N"))
    grammar = build(replace(german.description, lexemes=lexemes)).grammar
    assert grammar.entry(("Wolp", "N", 0))
    assert "Wolp" not in [entry.lemma for entry, _ in Templates(grammar).examples]


@pytest.fixture(scope="module")
def polish():
    softened = [("dom", f"{s}t {s}tu {s}cie") for s in ("akcen", "pło", "kwia", "bu")]
    return analyzer_for({",u,ie": "dom sklep telefon"}, ["N;NOM", "N;GEN", "N;LOC"], softened)


def test_polish_bilecie_is_traced_back_to_bilet(polish):
    assert dict(found(polish, "w bilecie biletu")["bilet"].seen) == {"bilecie": 1, "biletu": 1}
    best = Fallback(polish).guess("bilecie")[0]
    assert (best.lemma, best.features) == ("bilet", ("N", "LOC"))


def test_a_capitalized_word_is_guessed_in_lower_case_and_as_a_name(polish):
    assert [guess.lemma for guess in Fallback(polish).guess("Bilecie")][:2] == ["bilet", "Bilet"]
    assert Fallback(polish).guess("BILECIE")[0].lemma == "bilet"


def test_a_capitalized_known_form_is_no_new_word(polish):
    (guess,) = Fallback(polish).guess("Kwiacie")
    assert (guess.lemma, guess.features, guess.score) == ("kwiat", ("N", "LOC"), 1)


def test_german_nouns_keep_their_capital(german):
    assert all(guess.lemma.istitle() for guess in Fallback(german).guess("Spielen"))


def test_a_known_word_is_not_guessed_to_inflect_in_another_way(german):
    guesses = [*Fallback(german).guess("Kinde"), *Fallback(german).guess("Rinde")]
    assert {guess.lemma for guess in guesses} & {"Kind", "Rind"} == {"Rind"}


def test_swahili_prefixes_are_undone_too():
    rows = "".join(
        f"ki{stem}\tki{stem}\tN;SG\nki{stem}\tvi{stem}\tN;PL\n" for stem in ("tabu", "su", "kombe")
    )
    swahili = build(read_source("words.tsv", rows.encode()).description)
    assert found(swahili, "viatu na kiatu")["kiatu"].table["N", "PL"] == ("viatu",)


def test_running_rules_backwards_finds_exactly_the_stems_that_give_a_form():
    alphabet = Alphabet(letters=("sz",), vowels=("a", "e", "i"), consonants=("k", "sz", "t"))
    written = ["e -> 0 / _ k + V", "t -> sz / _ + i", "0 -> i / k + _ e", "a -> e / _ C + ; if B"]
    rules = tuple(LearnedRule(parse_rule(rule, alphabet)) for rule in written)
    slots = (Slot(("N", "A"), "", "em"), Slot(("N", "B"), "na", "i"), Slot(("N", "C")))
    paradigm, chance = Paradigm("p", "N", "", "", slots, rules), random.Random(1)
    stems = {"".join(chance.choices(alphabet.declared, k=4)) for _ in range(300)}
    inflect = Grammar(alphabet, (paradigm,)).inflect
    true = {(inflect(paradigm, s, slots[i]), s, i) for s in stems for i in range(3)}
    reverser, words = Reverser(alphabet), [(word, alphabet.open(word)) for word, *_ in true]
    back = {
        (word, stem, index)
        for frame, indexes in reverser.frames(paradigm, ["tak"]).items()
        for word, stem in reverser.stems(frame, words)
        for index in indexes
    }
    assert true <= back
    assert all(inflect(paradigm, stem, slots[i]) == word for word, stem, i in back)


@pytest.mark.parametrize("word", ["Rechnungen", "Wolpern", "Kinderfelder", "Xq"])
def test_the_shortlist_has_a_words_best_scores(german, word):
    templates = Templates(german.grammar)
    priors, usage, scores = Priors(templates), Usage(templates), {}
    for pairs, users in templates.sources([word]):
        for (_, lemma), (number, cells) in product(pairs, users):
            expected = priors.expect(lemma)
            score = expected.log_chance + log(expected.templates[number] * usage.chance(cells))
            scores[lemma, number] = max(score, scores.get((lemma, number), score))
    least = max(*scores.values(), priors.letters.log_chance(word.lower())) - BEAM
    wanted = sorted((score for score in scores.values() if score > least), reverse=True)
    found = [scores[each[:2]] for each in shortlist([word], templates, priors, usage)]
    assert found == pytest.approx(wanted[:MOST_FOR_A_WORD])


@pytest.mark.parametrize("word", ["", " ", "42", "Ж", "a" * 5000])
def test_what_is_no_word_of_the_language_gets_no_guess(german, word):
    assert Fallback(german).guess(word) == []


def test_the_rulebook_shows_examples(german):
    rule = next(rule for rule in rulebook(german.grammar).paradigms if rule.ending == "r")
    assert (rule.label, rule.right, rule.cases, rule.examples[0]) == ("Lehrer", 8, 9, "Lehrer")
    assert rule.exceptions == ("Uhr",)


def test_acquired_tables_build_into_an_analyzer_that_covers_them(german, tmp_path, capsys):
    file, text, table = (tmp_path / name for name in ("de.morph", "text.txt", "new.tsv"))
    german.save(file)
    text.write_text("Zwei Rechnungen für den Wolp", "utf-8")
    assert main(["acquire", str(file), str(text), "-o", str(table)]) == 0
    assert "weak evidence" in capsys.readouterr().out
    assert "Rechnung+N+NOM+PL" in build(read_sources([table])).analyze("Rechnungen")
    assert read_lexicon(file, ["paradigm"])[0]["Bäumen"] == ("Tag",)


def test_a_lexicon_that_starts_with_pk_is_no_zip_file(tmp_path):
    (tmp_path / "words.tsv").write_text("PKW\tnoun\nfahren\tverb\n")
    assert read_lexicon(tmp_path / "words.tsv")[0] == {"PKW": ("noun",), "fahren": ("verb",)}


@pytest.fixture(scope="module")
def spanish():
    """Verbs, one name and one conjunction."""
    endings = {"NFIN": "ar", "PRS;1;SG": "o", "PRS;1;PL": "amos", "COND;1;SG": "aría"}
    rows = [
        f"{stem}ar\t{stem}{ending}\tV;{cell}"
        for stem in ("cant", "habl", "trabaj", "mir", "compr", "llam", "escuch", "pint")
        for cell, ending in endings.items()
    ]
    text = "\n".join([*rows, "Pedro\t\tPROPN", "pero\t\tCONJ"])
    return build(read_source("words.tsv", text.encode()).description)


@pytest.mark.parametrize(("word", "verbs"), [("yo", []), ("María", []), ("bailamos", ["bailar"])])
def test_a_verb_is_not_guessed_from_one_letter_and_an_ending(spanish, word, verbs):
    assert [g.lemma for g in Fallback(spanish).guess(word) if g.features[0] == "V"] == verbs


def test_names_and_small_words_are_left_to_the_speaker(spanish):
    text = "María canta y yo bailo. María, yo y Rodrigo bailamos aunque yo bailaría más."
    assert list(found(spanish, text)) == ["bailar"]


def test_a_long_text_speaks_against_a_form_that_ends_as_none_of_its_words_does(german):
    words = [f"{a}{b}en" for a in "bdgt" for b in "ln"]
    words += map("".join, product("bdfgklmprst", "aeiou", "bdfgklmprst"))
    long, short = (Priors(Templates(german.grammar), text) for text in (words, words[:20]))
    usual, odd = ({("N", "NOM", "PL"): (form,)} for form in ("Nationen", "Nationn"))
    assert long.by_sound("Nation", odd) < long.by_sound("Nation", usual)
    assert short.by_sound("Nation", odd) == short.by_sound("Nation", usual)
