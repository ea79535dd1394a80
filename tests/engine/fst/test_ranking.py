from dataclasses import replace

from analyzers.fst.analyzer import Analyzer
from analyzers.fst.lookup import answer
from analyzers.grammar.description import Answer, Lexeme, Slot
from tests.engine.fst.grammars import compiled, polish

NOM, ACC, INS = ("N", "NOM", "PL"), ("N", "ACC", "PL"), ("N", "INS", "SG")


def ranked(grammar, word, **seen):
    """`seen` has each word's cells, forms and counts. Every way to look up gives this order."""
    lexemes = tuple(
        Lexeme(
            lemma, "N", "", tuple(Answer(c, (f,), counts=((f, n),) * (n > 0)) for c, f, n in own)
        )
        for lemma, own in seen.items()
    )
    analyzer = Analyzer.from_bytes(compiled(grammar, lexemes=lexemes).to_bytes())
    found = analyzer.analyze(word)
    assert analyzer.analyze_many([word, "x"] * 50) == [found, []] * 50
    assert analyzer.printer.lines(f"{word}\n".encode() * 100).decode() == answer(word, found) * 100
    return found


def test_equally_attested_cells_keep_their_order():
    found = ranked(polish("las", "kot"), "koty", las=[(NOM, "lasy", 0), (ACC, "lasy", 0)])
    assert found == ["kot+N+NOM+PL", "kot+N+ACC+PL"]


def test_the_commoner_cell_comes_first_in_other_words_too():
    found = ranked(polish("las", "kot"), "koty", las=[(NOM, "lasy", 30), (ACC, "lasy", 40)])
    assert found == ["kot+N+ACC+PL", "kot+N+NOM+PL"]


def test_a_forms_own_counts_outweigh_those_of_its_cells():
    seen = {"las": [(ACC, "lasy", 900)], "kot": [(NOM, "koty", 3), (ACC, "koty", 2)]}
    assert ranked(polish("las", "kot"), "koty", **seen) == ["kot+N+NOM+PL", "kot+N+ACC+PL"]


def test_without_counts_a_word_that_was_given_comes_before_one_from_a_list():
    grammar, las = polish("kot", "koty", "las"), [(NOM, "lasy", 0), (("N", "NOM", "SG"), "las", 0)]
    assert ranked(grammar, "koty", las=las, kot=[(INS, "kotem", 0)])[0] == "kot+N+NOM+PL"
    assert ranked(grammar, "koty", las=las, koty=[(INS, "kotyem", 0)])[0] == "koty+N+NOM+SG"


def test_of_two_unseen_cells_the_one_with_commoner_features_comes_first():
    grammar = polish("las", "kot")
    slots = (*grammar.paradigms[0].slots[1:], Slot(("N", "ACC", "SG"), "", "a"))
    grammar = replace(grammar, paradigms=(replace(grammar.paradigms[0], slots=slots),))
    assert ranked(grammar, "koty", las=[(("N", "ACC", "SG"), "lasa", 0)])[0] == "kot+N+ACC+PL"
