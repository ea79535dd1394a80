"""Read a description file: make a value of each block of its lines."""

import re
from collections.abc import Callable
from dataclasses import replace

from analyzers import limits
from analyzers.errors import MorphloomError
from analyzers.formats import description_formations
from analyzers.formats.common.options import Problem, excerpt, mistake
from analyzers.formats.description_morphemes import Line, Reader
from analyzers.formats.description_syntax import Splitter
from analyzers.formats.interlinear import stored
from analyzers.grammar.alphabet import Alphabet, LetterClass
from analyzers.grammar.description import (
    Answer,
    Cell,
    Condition,
    Constraint,
    Description,
    ExtraStem,
    Layout,
    Lexeme,
    LexemeKey,
    MinorRule,
    Note,
    ParadigmPlan,
    Parameter,
    Prompt,
    Relation,
    Slot,
    State,
    Subject,
    WordClass,
)
from analyzers.grammar.formation import Formation
from analyzers.grammar.notation import NotationError, parse_change, parse_rule, parse_stem_change
from analyzers.grammar.sub_tables import with_tables
from analyzers.memory import without_collection
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

_TWICE = {
    "class": gettext_noop("the class %(name)s is here twice. Join the two, or rename one."),
    "paradigm": gettext_noop("the paradigm %(name)s is here twice. Join the two, or rename one."),
    "formation": gettext_noop("the formation %(name)s is here twice. Join the two, or rename one."),
    "word": gettext_noop(
        "the word %(name)s is here twice. Join the two, or give one a `homonym` number."
    ),
}
_STATES = {state.value: state for state in State}


class Parser:
    def __init__(self, name: str, mends: bool = False) -> None:
        """One that `mends` replaces what no database would store, and says so in its `review`."""
        self._splitter = Splitter(name, mends, self._minor_rule)
        self.name = name
        self._cells: dict[str, Cell] = {}
        self._orders: dict[Cell, Cell] = {}
        self._described: list[WordClass] = []  # those that keep their sub-tables
        self._rules: list[tuple[int, str, Callable[[str, Alphabet], object]]] = []
        self._minor_rules: dict[MinorRule, None] = {}
        self._formations: dict[object, Formation] = {}
        self._morphemes = Reader(name)
        self._first_lines: dict[Cell, int] = {}

    def parse(self, text: str) -> Description:
        with without_collection():
            blocks = self._splitter.blocks(text)
            language = self._language(next(blocks))
            classes: dict[str, WordClass] = {}
            plans: dict[str, ParadigmPlan] = {}
            lexemes: dict[LexemeKey, Lexeme] = {}
            uses: dict[tuple[str, str], int] = {}  # (class, paradigm) -> the first line
            texts = []
            for block in blocks:
                line, kind, values = block[0]
                if kind == "text":
                    texts.append(stored.parse_text(block, self.name))
                    continue
                if kind == "word":
                    lexeme = self._word(block)
                    fresh = lexemes.setdefault(lexeme.key, lexeme) is lexeme
                    uses.setdefault((lexeme.word_class, lexeme.paradigm), line)
                elif kind == "formation":
                    formation = description_formations.parse_formation(block, self.name)
                    fresh, values = formation.key not in self._formations, values[1:]
                    self._formations[formation.key] = formation
                    limits.FORMATIONS.check(len(self._formations), self.name, line)
                elif kind == "class":
                    fresh = values[0] not in classes
                    classes[values[0]] = self._word_class(block)
                else:
                    fresh = values[0] not in plans
                    plans[values[0]] = self._paradigm(block)
                    uses.setdefault((values[1], ""), line)
                if not fresh:
                    raise self._error(line, _(_TWICE[kind]) % {"name": excerpt(values[0])})
                if len(lexemes) > limits.WORDS.most:
                    raise limits.WORDS.error(self.name, line)
        for (word_class, paradigm), line in uses.items():
            if word_class not in classes:
                message = _("there is no class %(word_class)s. Add it.")
                raise self._error(line, message % {"word_class": excerpt(word_class)})
            if paradigm and (paradigm not in plans or plans[paradigm].word_class != word_class):
                message = _(
                    "the class %(word_class)s has no paradigm %(paradigm)s. Add it, or correct the "
                    "name."
                )
                raise self._error(
                    line,
                    message % {"word_class": excerpt(word_class), "paradigm": excerpt(paradigm)},
                )
        return replace(
            language,
            word_classes=tuple(classes.values()),
            paradigms=tuple(plans.values()),
            lexemes=tuple(lexemes.values()),
            texts=tuple(texts),
            minor_rules=tuple(self._minor_rules),
            formations=tuple(self._formations.values()),
        )

    def review(self, description: Description) -> list[Problem]:
        """Further checks on what was parsed, for a file that a person may have edited."""
        for line, rule, parse in self._rules:
            try:
                parse(rule, description.alphabet)
            except NotationError as error:
                message = _("in the rule %(rule)s: %(error)s")
                raise self._error(line, message % {"rule": excerpt(rule), "error": error}) from None
        listed = {cell for group in description.word_classes for cell in group.cells}
        message = _("no class has the cell %(cell)s. Check its spelling, or add a `cell` line.")
        nul = _("a NUL character cannot be stored, and became %(sign)s.") % {"sign": "\ufffd"}
        mended = [Problem(self.name, line, nul) for line in dict.fromkeys(self._splitter.mended)]
        return [*mended, *self._morphemes.review(description)] + [
            Problem(self.name, line, message % {"cell": excerpt(";".join(cell))})
            for cell, line in self._first_lines.items()
            if cell not in listed and not any(each.has(cell) for each in self._described)
        ]

    def _error(self, line: int, message: str) -> MorphloomError:
        return mistake(self.name, line, message)

    def _minor_rule(self, line: int, mark: str, rule: str) -> None:
        self._minor_rules[MinorRule(mark, rule)] = None
        self._rules.append((line, rule, parse_stem_change))
        limits.MINOR_RULES.check(len(self._minor_rules), self.name, line)

    def _cell(self, line: int, text: str) -> Cell:
        if text not in self._cells:
            cell = self._morphemes.features(line, text)
            cell = next(filter(None, (each.in_tables(cell) for each in self._described)), cell)
            self._cells[text] = self._orders.setdefault(tuple(sorted(cell)), cell)
            self._first_lines.setdefault(self._cells[text], line)
        return self._cells[text]

    def _gather(self, block: list[Line], *single: str) -> dict[str, list[str]]:
        """All values by keyword. The `single` keywords may stand only once."""
        values: dict[str, list[str]] = {}
        for line, keyword, more in block:
            if keyword in single and keyword in values:
                message = _("`%(keyword)s` is here twice. Keep one.")
                raise self._error(line, message % {"keyword": keyword})
            values.setdefault(keyword, []).extend(more)
        return values

    def _language(self, block: list[Line]) -> Description:
        found = self._gather(block, "morphloom", "name", "credit", "licence")
        for line, keyword, values in block:
            if keyword not in ("name", "credit", "licence") and not all(values):
                raise self._error(line, _("a letter is empty. Remove it."))
        alphabet = Alphabet(
            tuple(found.get("letters", ())),
            tuple(found.get("vowels", ())),
            tuple(found.get("consonants", ())),
            tuple(LetterClass(v[0], tuple(v[1:])) for _, key, v in block if key == "letter-class"),
            tuple((values[0], values[1]) for _, key, values in block if key == "capital"),
        )
        return Description(
            name="".join(found.get("name", ())),
            alphabet=alphabet,
            credit="".join(found.get("credit", ())),
            licence="".join(found.get("licence", ())),
            right_to_left="right-to-left" in found,
            unspaced="unspaced" in found,
        )

    def _word_class(self, block: list[Line]) -> WordClass:
        found = self._gather(block, "label")
        cells: dict[Cell, None] = {}
        parameters: list[Parameter] = []
        prompts = []
        name = found["class"][0]
        tables = [self._morphemes.table(n, values) for n, key, values in block if key == "table"]
        described = with_tables(WordClass(name), tables)
        self._described += [described] * bool(described.tables)
        for cell in described.cells:
            cells[self._orders.setdefault(tuple(sorted(cell)), cell)] = None
        for line, keyword, values in block:
            if keyword == "cell":
                cells[self._cell(line, values[0])] = None
                limits.CELLS.check(len(cells), self.name, line)
            elif keyword == "prompt":
                prompts.append(Prompt(self._cell(line, values[0]), *values[1:]))
            elif keyword == "parameter":
                parameters.append(Parameter(values[0], tuple(values[1:])))
            elif keyword == "inferred" and parameters:
                parameters[-1] = replace(parameters[-1], inferred=True)
            elif keyword == "labels":
                if not parameters or len(values) != len(parameters[-1].values):
                    message = _("give one label for each value of the parameter above.")
                    raise self._error(line, message)
                parameters[-1] = replace(parameters[-1], labels=tuple(values))
        layout = Layout(*(tuple(found.get(axis, ())) for axis in ("rows", "columns", "panes")))
        label = "".join(found.get("label", ()))
        table = tuple(cells), tuple(parameters), label, tuple(prompts), layout
        return WordClass(name, *table, self._morphemes.affixes(name, block), described.tables)

    def _paradigm(self, block: list[Line]) -> ParadigmPlan:
        found = self._gather(block, "primary", "stem")
        slots, groups, constraints = [], [], []
        for index, (line, keyword, values) in enumerate(block):
            if keyword == "affixes":
                prefix, suffix = [*values[1:], "", ""][:2]
                slots.append(Slot(self._cell(line, values[0]), prefix, suffix))
            elif keyword in ("approve", "forbid"):
                parse = parse_rule if keyword == "approve" else parse_change
                self._rules.append((line, values[0], parse))
            elif keyword == "stem-group":
                groups.append(tuple(self._cell(line, cell) for cell in values))
            elif keyword == "if":
                if index + 1 == len(block) or block[index + 1][1] not in tuple(Relation):
                    message = _("add a line with `excludes` or `requires` after `if`.")
                    raise self._error(line, message)
                first, second = map(self._condition, block[index : index + 2])
                constraints.append(Constraint(first, Relation(block[index + 1][1]), second))
            elif keyword in tuple(Relation) and block[index - 1][1] != "if":
                message = _("add a line with `if` before `%(keyword)s`.")
                raise self._error(line, message % {"keyword": keyword})
        return ParadigmPlan(
            name=found["paradigm"][0],
            word_class=found["paradigm"][1],
            primary="".join(found.get("primary", ())),
            features=tuple(found.get("features", ())),
            stem="".join(found.get("stem", ())),
            slots=tuple(slots),
            stem_groups=tuple(groups),
            approved=tuple(found.get("approve", ())),
            forbidden=tuple(found.get("forbid", ())),
            constraints=tuple(constraints),
        )

    def _condition(self, line: Line) -> Condition:
        number, _keyword, (subject, *values) = line
        if subject not in tuple(Subject):
            message = _("a condition starts with one of: %(subjects)s.")
            raise self._error(number, message % {"subjects": ", ".join(Subject)})
        return Condition(Subject(subject), tuple(values))

    def _word(self, block: list[Line]) -> Lexeme:
        answers: dict[Cell, Answer] = {}
        stems, glosses, notes, homonym, bound = [], [], [], 0, False
        cell: Cell = ()
        stated: list[Line] = []
        for line, keyword, values in block:
            if state := _STATES.get(keyword):
                cell = self._cell(line, values[0])
                if cell in answers:
                    raise self._error(line, _("this cell is here twice. Put variants on one line."))
                answers[cell] = Answer(cell, tuple(values[1:]), state)
                self._check_words(line, values[1:])
            elif keyword == "word":
                self._check_words(line, values[:2])
            elif keyword == "by":
                if not cell:
                    raise self._error(line, _("put `by` under the answer that it belongs to."))
                answers[cell] = replace(answers[cell], author=values[0], time="".join(values[1:]))
            elif keyword == "seen":
                answers[cell] = self._counted(line, answers.get(cell), *values)
            elif keyword == "gloss":
                glosses += values
            elif keyword in ("underlying", "marked", "unmarked"):
                stated.append((line, keyword, values))
            elif keyword == "bound":
                bound = True
            elif keyword == "note":
                notes.append(Note(*values))
            elif keyword == "stem":
                limits.WORD_LENGTH.check(len(values[0]), self.name, line)
                stems.append(ExtraStem(values[0], tuple(self._cell(line, c) for c in values[1:])))
            elif re.fullmatch("[0-9]{1,9}", values[0]):
                homonym = int(values[0])
            else:
                raise self._error(line, _("`homonym` takes a whole number."))
        limits.VARIANTS.check(len(stems), self.name, block[0][0])
        lemma, word_class, paradigm = [*block[0][2], ""][:3]
        gloss = "; ".join(glosses)
        said = tuple(answers.values()), gloss, tuple(stems)
        word = Lexeme(lemma, word_class, paradigm, *said, homonym, bound, tuple(notes))
        return self._morphemes.word(word, stated) if stated else word

    def _counted(self, line: int, answer: Answer | None, form: str, count: str) -> Answer:
        if not answer or form not in answer.forms or form in dict(answer.counts):
            raise self._error(line, _("put `seen` once under the answer that has this form."))
        if not re.fullmatch("[0-9]{1,18}", count):
            raise self._error(line, _("`seen` takes a form and a whole number."))
        return replace(answer, counts=(*answer.counts, (form, int(count))))

    def _check_words(self, line: int, words: list[str]) -> None:
        limits.VARIANTS.check(len(words), self.name, line)
        for word in words:
            if not word:
                raise self._error(line, _("a word is empty. Write it, or remove the line."))
            if len(word) > limits.WORD_LENGTH.most:
                raise limits.WORD_LENGTH.error(self.name, line)
