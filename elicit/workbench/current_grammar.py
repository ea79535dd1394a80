"""A project's grammar as it now stands, beside the rows that hold the decisions on it."""

from collections.abc import Iterable
from functools import cached_property

from django.utils.translation import gettext as _

from analyzers.errors import MorphloomError
from analyzers.fst.glossing import Glosser
from analyzers.grammar.description import Cell, Description, LexemeKey, ParadigmPlan, WordClass
from analyzers.grammar.model import Entry, Grammar, Paradigm
from analyzers.grammar.outline import Outline
from elicit.core import builds
from elicit.core.description import describe, describe_for_preview, outgrows_preview
from elicit.core.preview import learn_now
from elicit.core.table_layout import Names
from elicit.models import Lexeme, Project

_SMALL = 2_000  # words; up to this many are all learned and compared while a person waits


class Bench:
    """A small project is learned on the spot. A large one's grammar is its latest build's."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.rows = {row.name: row for row in project.paradigms.select_related("word_class")}
        self.classes = {row.name: row for row in project.word_classes.all()}
        self.size = project.lexemes.count()
        self.is_small = self.size <= _SMALL and not outgrows_preview(project)
        status = builds.status(project)
        self.build = status.build if status.is_current or not self.is_small else None
        self.is_behind = not (status.is_current or self.is_small)
        self.problem = ""
        try:
            self.grammar = (
                builds.load(self.build).grammar if self.build else learn_now(self.description)
            )
        except MorphloomError as error:
            # A stated rule may be the cause, so the pages that withdraw it must still open.
            self.problem, self.grammar, self.build = str(error), Grammar(project.alphabet), None

    @cached_property
    def description(self) -> Description:
        if self.build:
            return builds.load(self.build).gathered
        return describe(self.project) if self.is_small else describe_for_preview(self.project)

    @cached_property
    def classes_of_texts(self) -> dict[str, WordClass]:
        """Those that have cells from the glossed texts, as they were learned, the largest first."""
        learned = self.description.word_classes if self.grammar.attested else ()
        sizes = {name: len(row.cells) for name, row in self.classes.items()}
        grown = (each for each in learned if len(each.cells) > sizes.get(each.name, 0))
        return {each.name: each for each in sorted(grown, key=lambda each: -len(each.cells))}

    @cached_property
    def paradigms(self) -> dict[str, Paradigm]:
        """Those with tables, named or invented. One with no answers yet has no slots."""
        found = {
            name: Paradigm(name, row.word_class.name, row.primary, "", ())
            for name, row in self.rows.items()
        }
        found |= {each.name: each for each in self.outline.inflecting}
        inflecting = {name for name, row in self.classes.items() if row.cells}
        return {name: each for name, each in found.items() if each.word_class in inflecting}

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.grammar)

    @cached_property
    def glosser(self) -> Glosser:
        return Glosser(self.grammar, {word.key: word.gloss for word in self.description.lexemes})

    @property
    def members(self) -> dict[str, list[Entry]]:
        return self.outline.members

    @property
    def invented(self) -> list[tuple[Paradigm, int]]:
        """The paradigms that nobody has named, each with its number of words."""
        found = (each for name, each in self.paradigms.items() if name not in self.rows)
        return sorted(((p, len(self.members[p.name])) for p in found), key=lambda pair: -pair[1])

    def paradigm(self, name: str) -> Paradigm:
        if name not in self.paradigms:
            raise MorphloomError(
                _("There is no paradigm “%s” any more. Choose one from the list.") % name
            )
        return self.paradigms[name]

    def siblings(self, paradigm: Paradigm) -> list[str]:
        kin = (each for each in self.paradigms.values() if each.word_class == paradigm.word_class)
        return [each.name for each in kin if each.name != paradigm.name]

    def plan(self, paradigm: Paradigm) -> ParadigmPlan:
        row = self.rows.get(paradigm.name)
        return row.value if row else ParadigmPlan(paradigm.name, paradigm.word_class)

    def cells(self, word_class: str) -> tuple[Cell, ...]:
        return tuple(map(tuple, self.classes[word_class].cells))

    def label(self, word_class: str, cell: Cell) -> str:
        names = self._names.get(word_class)
        return names.cell(cell) if names else " ".join(cell)

    def words(self, keys: Iterable[LexemeKey]) -> dict[LexemeKey, Lexeme]:
        """The rows of those words that are still there, in the order asked for."""
        wanted = list(keys)
        rows = self.project.lexemes.filter(lemma__in={key[0] for key in wanted})
        found = {row.key: row for row in rows.select_related("word_class")}
        return {key: found[key] for key in wanted if key in found}

    @cached_property
    def _names(self) -> dict[str, Names]:
        return {name: Names(row.value) for name, row in self.classes.items()}
