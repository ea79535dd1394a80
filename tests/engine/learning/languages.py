"""Small descriptions, written as aligned tables."""

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.description import (
    Answer,
    Description,
    Lexeme,
    ParadigmPlan,
    State,
    WordClass,
)
from analyzers.grammar.notation import show_rule
from analyzers.learning import learn


def describe(text, paradigm="", alphabet=None, **decisions):
    """The first line names the cells. `?` is open, `-` does not exist, `/` parts variants, `_` is a
    space, and a last word with `@` names the paradigm."""
    heading, *rows = (line.split() for line in text.strip().splitlines())
    cells = tuple(("X", *name.split(".")) for name in heading)
    lexemes = []
    for lemma, *forms in rows:
        name = forms.pop()[1:] if forms and forms[-1][0] == "@" else paradigm
        answers = tuple(
            Answer(cell, (), State.NONEXISTENT)
            if form == "-"
            else Answer(cell, tuple(form.replace("_", " ").split("/")))
            for cell, form in zip(cells, forms, strict=False)
            if form != "?"
        )
        lexemes.append(Lexeme(lemma, "X", name, answers))
    names = dict.fromkeys(word.paradigm for word in lexemes if word.paradigm)
    plans = tuple(ParadigmPlan(name, "X", **decisions) for name in names)
    return Description("", alphabet or Alphabet(), (WordClass("X", cells),), plans, tuple(lexemes))


class Learned:
    def __init__(self, description):
        self.description, self.grammar = description, learn(description)

    def entry(self, lemma):
        return self.grammar.entry((lemma, "X", 0))

    def __getitem__(self, lemma):
        table = self.grammar.table(self.entry(lemma))
        cells = self.description.word_classes[0].cells
        return " ".join("/".join(table.get(cell, "-")).replace(" ", "_") for cell in cells)

    @property
    def rules(self):
        found = (learned.rule for paradigm in self.grammar.paradigms for learned in paradigm.rules)
        return [show_rule(rule, self.grammar.alphabet) for rule in dict.fromkeys(found)]

    @property
    def stored(self):
        return [
            text
            for entry in self.grammar.entries
            for text in (*(stem.text for stem in entry.stems[1:]), *(f for _, f in entry.listed))
        ]


def taught(text, paradigm="", **options):
    return Learned(describe(text, paradigm, **options))


POLISH = """
             NOM      GEN       LOC        INS        PL
    telefon  telefon  telefonu  telefonie  telefonem  telefony
"""
