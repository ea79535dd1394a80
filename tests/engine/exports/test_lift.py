from dataclasses import replace

from analyzers import build
from analyzers.exports import export
from analyzers.grammar.description import Description, ExtraStem, Lexeme, Note, WordClass
from tests.engine.formation.turkish import stated
from tests.engine.formats.support import read


def read_back(analyzer):
    return read(export(analyzer, "lift")["lexicon.lift"], "lexicon.lift").description.lexemes


def test_the_words_come_back_with_their_classes_and_glosses():
    words = [word for word in read_back(stated()) if word.word_class != "AFFIX"]
    assert words == [replace(word, answers=()) for word in stated().description.lexemes]


def test_affixes_and_clitics_come_back_with_their_spellings():
    affixes = {
        word.gloss: {word.lemma, *(note.text for note in word.notes if note.label == "allomorph")}
        for word in read_back(stated())
        if word.word_class == "AFFIX"
    }
    assert affixes["PL"] == {"-lar", "-ler"}
    assert affixes["LOC"] == {"-da", "-de", "-ta", "-te"}
    assert affixes["TOO"] == {"=da", "=de"}
    assert affixes["NEG"] == {"hiç="}
    assert affixes["NMLZ"] == {"-ma", "-me"}


def test_a_dictionary_comes_back_with_homonyms_variants_notes_and_markup():
    notes = Note("gloss de", "<b>&"), Note("example", "Ma ni.", "It is mother.")
    words = (
        Lexeme("ma", "N", gloss="mother; aunt", stems=(ExtraStem("maa"),), notes=notes),
        Lexeme("ma", "N", gloss="horse", homonym=1),
        Lexeme("tak", "V", gloss="]]>", bound=True),
        Lexeme("-ni", "AFFIX", gloss="COP", bound=True),
    )
    classes = tuple(map(WordClass, ["N", "V", "AFFIX"]))
    assert read_back(build(Description(word_classes=classes, lexemes=words))) == words
