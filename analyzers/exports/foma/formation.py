"""The script's steps for compounds, names, numbers and clitics. They work on spelt words.

Where we spell an ending for each edge of a word, the script tells the edges apart by two sets: the
vowels that lead harmony, and the letters at the edge.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from analyzers.exports import comment
from analyzers.exports.foma.lexc import ATTESTED, Lexc, label
from analyzers.exports.foma.names import Names, any_of, run, symbol
from analyzers.formation.clitics import runs_of
from analyzers.formation.compounds import prefixed_features
from analyzers.formation.edges import Group
from analyzers.formation.endings import DIGITS, Endings, Table
from analyzers.formation.joining import Joiner
from analyzers.fst.analyzer import Analyzer
from analyzers.grammar.formation import Formation, Process

FORMATION_NAMES = ("Leads", "Passed", "Silent", "Ends", "Starts", "Vowels", "Last", "Inflected")
_EDGES = """\
# A word by its nearest vowel that leads harmony, and by the letter at its edge.
define Passed [\\Leads]* ;
define Ends(Vowels, Last) Vowels Passed & ?* Last Silent* ;
define Starts(Vowels, Last) Passed Vowels & Silent* Last ?* ;"""


class FormationWriter:
    def __init__(self, analyzer: Analyzer, lexc: Lexc, names: Names) -> None:
        self._grammar, self._lexc, self._names = analyzer.grammar, lexc, names
        self._joiner, self._characters = Joiner(analyzer.grammar), analyzer.transducer.characters
        self.texts: set[str] = set()  # all that it adds to words
        self.lines = list(self._lines())

    def _lines(self) -> Iterator[str]:
        grammar = self._grammar
        if grammar.formed_by(Process.CLITICS, Process.NAMES):
            effect = self._joiner.edges[False].of_character
            characters = sorted(self._characters)
            yield f"define Leads {any_of([c for c in characters if effect(c).vowel])} ;"
            yield f"define Silent {any_of([c for c in characters if not effect(c).letter])} ;"
            yield _EDGES
        yield from ["define Inflected Forms ;"] * bool(self._lexc.first_members)
        for formation, part in self._lexc.first_members.items():
            heads = self._of_classes([formation.result])
            if prefixed := sorted(prefixed_features(formation, grammar)):
                heads += f" - Word {_union(run(map(self._lexc.tag, tags)) for tags in prefixed)}"
            if any(each.word_class == formation.result for each in grammar.unlisted) and prefixed:
                # Where prefixes are, only listed cells can be told to have none.
                listed = (run(map(self._lexc.tag, tags)) for tags in self._lexc.listed_tags)
                heads += f" & Word {_union(listed)}"
            yield comment(f"Compounds: {formation.name}", "\n#")
            yield f"define Forms Forms | Part({symbol(label(part))}) [{heads} .o. Inflected] ;"
        for formation in grammar.formed_by(Process.NAMES, Process.NUMBERS):
            yield comment(f"Endings on {formation.process}: {formation.name}", "\n#")
            yield from self._endings(Endings(formation, self._joiner))
        for leading in (True, False):
            yield from self._clitics(leading)
        if self._lexc.has_attested:
            yield f"\ndefine Forms Forms | Part({symbol(label(ATTESTED))}) ;"

    def _endings(self, endings: Endings) -> Iterator[str]:
        words: dict[Table, str] = {}
        name = self._names.new(endings.formation.process.title())
        if endings.formation.process == Process.NAMES:
            capitals, small = endings.letters
            yield f"define {name} {any_of(capitals)} {any_of(small)}+ ;"
            groups = endings.edges.groups(capitals + small, lambda edge: [endings.of_edge(edge)])
            words = {table: self._edges(own, leading=False) for table, own in groups.items()}
        else:
            yield f"define {name} {any_of(DIGITS)}+ ;"
            for tail in endings.tails:
                longer = [run(t) for t in endings.tails if t != tail and t.endswith(tail)]
                own = f"[?* {run(tail)}{f' - ?* {_union(longer)}' * bool(longer)}]"
                table = endings.of_tail(tail)
                words[table] = f"{words[table]} | {own}" if table in words else own
        for table, context in (pair for pair in words.items() if pair[0]):
            self.texts.update(text for _, text in table)
            pairs = (f"[{run(map(self._lexc.tag, tags))} .x. {run(text)}]" for tags, text in table)
            yield f"define Forms Forms | [{name} & [{context}]]\n    {_union(pairs)} ;"

    def _clitics(self, leading: bool) -> Iterator[str]:
        runs, joiner = runs_of(self._grammar, leading), self._joiner
        named: dict[Formation, str] = {}
        for clitic in (each.clitics[0] for each in runs if len(each.clitics) == 1):
            named[clitic] = self._names.new(f"With{clitic.name.title()}")
            groups = joiner.edges[leading].groups(
                self._characters, partial(joiner.spellings, clitic)
            )
            self.texts.update(groups)
            order = -1 if leading else 1
            ways = (
                " ".join([f"[{self._edges(own, leading)}]", f"0:[{run(text)}]"][::order])
                for text, own in groups.items()
            )
            yield comment(" ".join(clitic.signed(shape.text) for shape in clitic.shapes), "\n#")
            yield f"define {named[clitic]} {_union(ways)} ;"
        ways = (
            f"[{self._of_classes(sorted(each.hosts))} .o. Forms"
            f" .o. {' .o. '.join(named[clitic] for clitic in each.clitics)}]"
            f" [{run(map(self._lexc.tag, each.names))}]:0"
            for each in runs
        )
        yield from [f"define Forms Forms | {_union(ways)} ;"] * bool(runs)

    def _edges(self, groups: Iterable[Group], leading: bool) -> str:
        def one(group: Group) -> str:
            vowels = [any_of(group.vowels), "?*"][:: 1 if leading else -1]
            options = [" ".join(vowels)] * bool(group.vowels) + ["0"] * group.or_no_vowel
            name = "Starts" if leading else "Ends"
            return f"{name}([{' | '.join(options)}], {any_of(group.letters)})"

        return "\n        | ".join(map(one, groups))

    def _of_classes(self, names: Sequence[str]) -> str:
        """The analyses of some word classes. Where it can be, the class is the first feature."""
        classes, paradigms = any_of(list(map(self._lexc.tag, names))), self._grammar.paradigms
        is_first = all(slot.cell[0] == each.word_class for each in paradigms for slot in each.slots)
        return f"Word {'' if is_first else 'Tag* '}{classes} Tag*"


def _union(parts: Iterable[str]) -> str:
    return "[" + ("\n    | ".join(parts) or "~[?*]") + "]"
