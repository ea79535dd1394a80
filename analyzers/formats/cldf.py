"""Read a CLDF dictionary (entries, senses and examples) or word list (forms and their concepts)."""

from collections import Counter
from collections.abc import Iterable, Iterator

from analyzers import limits
from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.dictionary import Headword, add_entries, usual_use
from analyzers.formats.common.fields import Use
from analyzers.formats.common.headings import heading_key
from analyzers.formats.common.options import AmbiguityError, Choice, Options, excerpt, mistake
from analyzers.formats.common.packages import Package, Record, objects
from analyzers.translation import gettext as _

_Records = Iterable[tuple[int, Record]]

_COMPONENTS = {
    "entries": "EntryTable",
    "senses": "SenseTable",
    "examples": "ExampleTable",
    "forms": "FormTable",
    "parameters": "ParameterTable",
}
# The usual heading of each property that is read.
_PROPERTIES = {
    "id": "id",
    "name": "name",
    "headword": "headword",
    "form": "form",
    "description": "description",
    "partOfSpeech": "part of speech",
    "languageReference": "language id",
    "entryReference": "entry id",
    "parameterReference": "parameter id",
    "primaryText": "primary text",
    "translatedText": "translated text",
}
_KEYS = ("id", "headword", "form", "language id", "entry id", "parameter id")
_MOST_CHOICES = 30


def is_word_table(headings: list[str]) -> bool:
    keys = set(map(heading_key, headings))
    return {"id", "language id"} <= keys and (
        "headword" in keys or {"form", "parameter id"} <= keys
    )


def read(data: bytes, collector: Collector, options: Options) -> None:
    package = Package(Archive(collector.source, data), options)

    def table(name: str) -> Iterator[tuple[int, Record]]:
        for member, names in _members(package, name):
            collector.source = package.archive.title(member)
            yield from package.records(member, names)

    concepts = {row.get("id", ""): row.get("name", "") for _line, row in table("parameters")}
    kind = "entries" if _members(package, "entries") else "forms"
    words = _words(table(kind), concepts, collector, options)
    source, senses = collector.source, {}
    for line, row in table("senses"):
        if word := words.get(row.get("entry id", "")):
            senses[row.get("id", "")] = word
            _take(word, line, row, collector)
    for line, row in table("examples"):
        text, named = row.get("primary text", ""), row.get("sense ids", "").replace(";", " ")
        for word in filter(None, map(senses.get, named.split())):
            if word.take(collector, line, "example", text, Use.EXAMPLE) == Use.EXAMPLE:
                word.translate_example(row.get("translated text", ""))
    collector.source = source
    add_entries(list(words.values()), collector)
    package.report_unread(collector)


def read_lone_table(records: _Records, collector: Collector, options: Options) -> None:
    add_entries(list(_words(records, {}, collector, options).values()), collector)


def _members(package: Package, name: str) -> list[tuple[str, dict[str, str]]]:
    """Each file of a table, with the usual headings for those that it has."""
    found = []
    for table in objects(package.descriptor, "tables"):
        if str(table.get("dc:conformsTo")).endswith(f"#{_COMPONENTS[name]}"):
            names = {
                str(column.get("name")): _PROPERTIES.get(term, "")
                for column in objects(table.get("tableSchema"), "columns")
                if (term := str(column.get("propertyUrl")).rpartition("#")[2])
            }
            found += [(member, names) for member in package.listed(table.get("url"))]
    return found or [(member, {}) for member in package.named(name)]


def _words(
    records: _Records, concepts: dict[str, str], collector: Collector, options: Options
) -> dict[str, Headword]:
    words: dict[str, Headword] = {}
    languages: Counter[str] = Counter()
    samples: dict[str, str] = {}
    for line, row in records:
        limits.WORDS.check(len(words) + 1, collector.source, line)
        language, lemma = row.get("language id", ""), row.get("headword") or row.get("form", "")
        languages[language] += 1
        samples.setdefault(language, lemma)
        if options.writing_system not in ("", language):
            continue
        if not lemma:
            collector.leave_out(line, _("an entry without a headword was left out."))
            continue
        name = row.get("id", "")
        word = words[f"{name} {line}" if name in words else name] = Headword(line, lemma)
        if concept := row.get("parameter id"):
            word.take(collector, line, "concept", concepts.get(concept) or concept, Use.GLOSS)
        _take(word, line, row, collector)
    del languages[""]
    known = ", ".join(excerpt(language) for language, _count in languages.most_common(10))
    if options.writing_system and options.writing_system not in languages:
        message = _("no word is in the language %(language)s. Choose among %(known)s.")
        values = {"language": excerpt(options.writing_system), "known": known}
        raise mistake(collector.source, 0, message % values)
    if len(languages) > 1 and not options.writing_system:
        choices = tuple(
            Choice(language, {"writing_system": language}, (samples[language],))
            for language, _count in languages.most_common(_MOST_CHOICES)
        )
        question = _("these words are in several languages.")
        remedy = _("Choose among %(known)s with --writing-system.") % {"known": known}
        raise AmbiguityError(f"{collector.source}: {question}", remedy, choices)
    return words


def _take(word: Headword, line: int, row: Record, collector: Collector) -> None:
    for name, text in row.items():
        if name not in _KEYS:
            word.take(collector, line, name, text, usual_use(name))
