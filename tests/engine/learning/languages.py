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
from analyzers.grammar.rules import Rule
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
        changes = [*(rule.change for rule in self.grammar.stem_rules), *dict.fromkeys(found)]
        return [show_rule(c, self.grammar.alphabet) for c in changes if isinstance(c, Rule)]

    @property
    def affixes(self):
        """Of each position, as "shape FEATURES"."""
        return [
            [" ".join([affix.shape or "∅", *affix.features]) for affix in affixes]
            for template in self.grammar.templates
            for _, affixes in sorted(template.positions.items())
        ]

    @property
    def stored(self):
        return [
            text
            for entry in self.grammar.entries
            for text in (
                *(s.text for s in entry.stems[1:] if not s.rules),
                *(f for _, f in entry.listed),
            )
        ]


def taught(text, paradigm="", **options):
    return Learned(describe(text, paradigm, **options))


POLISH = """
             NOM      GEN       LOC        INS        PL
    telefon  telefon  telefonu  telefonie  telefonem  telefony
"""
