"""For each weight of analogy, a case that comes out right with it and wrong without."""

from functools import partial

import pytest

from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import Lexeme
from analyzers.learning import weights
from analyzers.learning.affixes.proportions import Proportions
from analyzers.learning.evidence import Word
from analyzers.learning.gaps.votes import CITATION, Votes
from analyzers.learning.morphs.harmony import Harmony
from analyzers.learning.morphs.splitting import project
from analyzers.learning.rules.alignment import Aligner
from analyzers.learning.stated.alignment import Metas, align
from analyzers.learning.words.analogy import Analogy
from analyzers.learning.words.principal_parts import Sharing
from tests.engine.learning.languages import Learned, describe

LETTERS = Alphabet(
    vowels=tuple("aeiou"),
    consonants=tuple("bdgklmnprst"),
    classes=(LetterClass("odd", ("b", "s")),),
)


def word(text, *marks):
    """`lemma/class/paradigm`, and whether it has each mark."""
    lemma, kind, paradigm = [*text.split("/"), "", ""][:3]
    return Word(Lexeme(lemma, kind, paradigm), lemma, lemma, shown=dict(enumerate(marks)))


def is_likelier(marked, unmarked, first, second):
    """Whether the first word has the mark more probably than the second."""
    known = [word(w, True) for w in marked.split()] + [word(w, False) for w in unmarked.split()]
    chances = Analogy(known, 1, LETTERS).chances([word(first), word(second)], ())
    return chances[0, 0] > chances[1, 0]


def one_mark_tells_another():
    known = [word(w, w in "pal pol", w in "pal pol") for w in ("pal", "pol", "pel", "pil")]
    chances = Analogy(known, 2, LETTERS).chances([word("pul", True), word("pul", False)], ())
    return chances[0, 1] > chances[1, 1]


def is_voted(text, wanted):
    """The first table lacks its last form. `?` is a gap in another."""
    rows = [line.split() for line in text.split(";")]
    cells = [CITATION, *((str(n),) for n in range(1, len(rows[0]) + 1))]
    tables = [{c: f for c, f in zip(cells, row, strict=False) if f != "?"} for row in rows]
    votes = Votes(tables, frozenset("aeiou")).complete(tables[0], cells[-1:])[cells[-1]]
    return all(votes[wanted] > share for form, share in votes.items() if form != wanted)


def is_guessed(text, place, presumed, wanted):
    """Each letter before a colon is a trait of the ending after it."""

    def bits(traits):
        return sum(1 << ord(trait) for trait in traits)

    known = {bits(item.split(":")[0]): ("", item.split(":")[1]) for item in text.split()}
    return Proportions(known).guess(bits(place), ("", presumed)) == ("", wanted)


def goes_with(models, known, cell, wanted):
    """An item is a cell's features and then its stem. Its first two features choose its affixes."""

    def table(text):
        return {(): "s"} | {tuple(item[:-1]): item[-1] for item in text.split()}

    cells = [tuple(name) for name in ("ab", "abc", "ad", "eb", "efg", "efh", "aijklm")]
    affixes = {own: (own[:2], own[:1]) for own in [(), *cells]}
    sharing = Sharing(cells, map(table, models.split(";")))
    return sharing.partners(table(known), [tuple(cell)], affixes) == [tuple(wanted)]


def is_aligned(old, new, edits):
    letters = Alphabet(vowels=tuple("aáeiou"), consonants=LETTERS.consonants)
    return [f"{edit.old}>{edit.new}" for edit in Aligner(letters).edits(old, new)] == edits.split()


def is_split(stem, form, wanted):
    return "-".join(project(stem, form, Aligner(LETTERS))) == wanted


def is_cut(text, shapes, wanted):
    metas = Metas(frozenset("A"), Harmony([], LETTERS), LETTERS)
    return "-".join(align(text, (tuple(shapes.split()),), metas).pieces) == wanted


def has_mark(known, lemma, *shown):
    """Each known word is followed by a + or a - for each mark. The last is the one to guess."""
    words = [word(item[:3], *(sign == "+" for sign in item[3:])) for item in known.split()]
    return Analogy(words, len(shown) + 1, LETTERS).chances([word(lemma, *shown)], ())[0, -1] > 0.5


def is_doubted(limit, *words):
    table = "SG PL\n" + "\n".join(f"{w} {w} {w}i" for w in words) + "\nkol"
    return Learned(describe(table)).entry("kol").confidence < limit


CASES = {
    "SOUNDS": partial(is_likelier, "pata", "poki", "muta", "muki"),
    "PRESUMED": partial(is_likelier, "pal kol", "tal kul", "pum", "tum"),
    "SAME_CLASS": partial(is_likelier, "pal/N", "pal/V", "kum/N", "kum/V"),
    "SAME_PARADIGM": partial(
        is_likelier, "pol/N/a sal/N/b", "bum/N/b rum/N/b tal/N/b", "kum/N/a", "kesal/N/b"
    ),
    "AGREEMENT": one_mark_tells_another,
    "NATURAL_CLASS": partial(is_likelier, "pam", "pat", "kun", "kuk"),
    "DECLARED_CLASS": partial(is_likelier, "pab", "par", "kus", "kut"),
    "INFLECTION": partial(is_voted, "kul kila; pal pal pala; tor tira toris", "kulis"),
    "ENDING_LETTER": partial(is_voted, "kum; pam pama; tor tore", "kuma"),
    "FIRST_LETTER": partial(is_voted, "kum; kal kala; tor tore", "kuma"),
    "LAST_VOWEL": partial(is_voted, "kum; pul pula; tor tore", "kuma"),
    "OPEN_END": partial(is_voted, "kum; pal pala; toro toroe", "kuma"),
    "SYNCRETISM": partial(is_voted, "kum kume kumo; pal pale pala pala", "kumo"),
    "DIFFERENCE": partial(is_voted, "kul kil; pal pil pala; tor ator tiris", "kula"),
    "STRANGENESS": partial(is_voted, "kum koma; pal pala pale; tor ? tore; sib ? sibe", "kume"),
    "ANY_MARK": partial(has_mark, "kom-- tal++", "pom", True),
    "STRANGERS": lambda: not has_mark("pal+", "kum"),
    "MISFIT": partial(is_voted, "pala pas; kama kama kas; mem memi memi; kor kori kori", "pas"),
    "FEATURE_APART": partial(goes_with, "", "abct abu", "ad", "ab"),
    "CITATION_STEM": partial(goes_with, "", "aijklmt", "ab", ""),
    "SAME_AFFIXES": partial(goes_with, "efht abt efgs", "efht abu", "efg", "efh"),
    "SAME_MEETING": partial(goes_with, "", "abt efhs", "ad", "ab"),
    "CLASH": partial(goes_with, "abs efht efgs; abt efhs efgs", "abt efhs", "efg", "efh"),
    "SAME_BASE": partial(is_aligned, "keá", "ka", "e> á>a"),
    "NO_CLASS": partial(is_aligned, "k'a", "ki", "'> a>i"),
    "EDGE_VOWEL": partial(is_split, "mara", "marok", "-mar-ok"),
    "LEFT_OVER": partial(is_cut, "lan", "l dAr", "-l-an"),
    "META_KIN": partial(is_cut, "lin", "le lAr", "-lin-"),
    "TRAIT_APART": partial(is_guessed, "ax:as ay:a bx:sas", "by", "a", "sa"),
    "ODDITY": partial(is_guessed, "ax:as ay:ata bx:as", "by", "a", "ata"),
    "POSITIONAL": partial(is_guessed, "ax:ta ay:tas bx:ata cx:ata cy:tat", "by", "tat", "tat"),
    "LEAST_VOTES": partial(is_guessed, "ax:a ay:sas bx:ata", "by", "i", "i"),
    "SURPRISES": partial(is_doubted, 0.9, "pal", "tor"),
    "SUPPOSED_WORDS": lambda: not is_doubted(0.5, "pal", "tor"),
}


def test_every_weight_has_a_case():
    assert set(CASES) == {name for name in vars(weights) if name.isupper()}


@pytest.mark.parametrize("name", CASES)
def test_the_weight_decides_its_case(name, monkeypatch):
    assert CASES[name]()
    monkeypatch.setattr(weights, name, [(0, 0, 0, 0)] if name == "SOUNDS" else 0)
    assert not CASES[name]()
