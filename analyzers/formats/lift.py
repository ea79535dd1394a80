"""Read a LIFT dictionary, as FieldWorks, WeSay and The Combine write it.

An entry gives one word for each part of speech among its senses. Its citation form is preferred to
its lexical unit, in the writing system that most headwords use.
"""

import io
import re
from collections import Counter
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl, Locator

from defusedxml import DefusedXmlException, sax

from analyzers import limits
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.dictionary import Headword, add_headwords, is_bound
from analyzers.formats.common.features import class_tag
from analyzers.formats.common.options import Options, excerpt, mistake, tidy
from analyzers.translation import gettext as _

_Spellings = list[tuple[str, str]]  # (writing system, text), the preferred first


def read(text: str, collector: Collector, options: Options) -> None:
    name, entries = collector.source, _Entries(collector)
    # The text is decoded already, so whatever encoding it declares no longer holds.
    text = re.sub(r"\A\s*<\?xml\s[^>]*>", lambda found: "\n" * found[0].count("\n"), text)
    try:
        sax.parse(io.BytesIO(text.encode()), entries)
    except SAXParseException as error:
        message = _("the XML is broken (%(cause)s). Export the dictionary again.")
        raise mistake(
            name, error.getLineNumber() or 0, message % {"cause": error.getMessage()}
        ) from None
    except DefusedXmlException:
        message = _("XML entities and outside references are not read. Remove the DOCTYPE.")
        raise mistake(name, entries.line, message) from None
    systems = Counter(system for spellings, _ in entries.found for system in dict(spellings))
    ranked = sorted(systems, key=lambda system: ("fonipa" in system, -systems[system]))
    main = options.writing_system or "".join(ranked[:1])
    if systems and main not in systems:
        known = ", ".join(map(excerpt, ranked[:10]))
        message = _("no headword is written in %(system)s. Choose among %(known)s.")
        raise mistake(name, 0, message % {"system": excerpt(main), "known": known})
    if len(systems) > 1 and not options.writing_system:
        others = ", ".join(map(excerpt, ranked[1:10]))
        message = _("headwords were read in the writing system %(system)s, not %(others)s.")
        collector.note(0, message % {"system": excerpt(main), "others": others})
    for spellings, words in entries.found:
        lemma = next((text for system, text in spellings if system == main), "")
        if not lemma:
            collector.remark(words[0].line, _("a headword was read in another writing system."))
        for word in words:
            word.lemma = lemma or spellings[0][1]
    add_headwords([word for _, words in entries.found for word in words], collector)


class _Entries(ContentHandler):
    """Holds one entry's tree at a time."""

    def __init__(self, collector: Collector) -> None:
        super().__init__()
        self.collector = collector
        self.found: list[tuple[_Spellings, list[Headword]]] = []
        self._position: Locator | None = None
        self._depth = 0
        self._start = 0
        self._tree: TreeBuilder | None = None

    @property
    def line(self) -> int:
        return (self._position and self._position.getLineNumber()) or 0

    def setDocumentLocator(self, locator: Locator) -> None:
        self._position = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._depth += 1
        if self._depth > limits.NESTING.most:
            raise limits.NESTING.error(self.collector.source, self.line)
        if self._depth == 1 and name != "lift":
            message = _("this is XML, but it starts with %(name)s. Export it as LIFT.")
            raise mistake(self.collector.source, self.line, message % {"name": excerpt(name)})
        if self._depth == 2 and name == "entry":
            self._tree, self._start = TreeBuilder(), self.line
        if self._tree:
            self._tree.start(name, dict(attrs.items()))

    def characters(self, content: str) -> None:
        if self._tree:
            self._tree.data(content)

    def endElement(self, name: str) -> None:
        self._depth -= 1
        if self._tree:
            element = self._tree.end(name)
            if self._depth == 1:
                self._tree = None
                self._entry(element, self._start)

    def _clean(self, text: str) -> str:
        return tidy(normalize(text, self.collector.source))

    def _spellings(self, parent: Element, *paths: str) -> _Spellings:
        spellings = []
        for form in (form for path in paths for form in parent.findall(path)):
            holder = form.find("text")
            text = self._clean("".join((form if holder is None else holder).itertext()))
            if text and "audio" not in form.get("lang", ""):
                spellings.append((form.get("lang", ""), text))
        return spellings

    def _entry(self, entry: Element, line: int) -> None:
        self.collector.reach(line)
        spellings = self._spellings(entry, "citation/form", "lexical-unit/form")
        traits = {t.get("name", "").lower(): t.get("value", "") for t in entry.findall("trait")}
        kind = (traits.get("morph-type") or traits.get("morphtype", "")).lower()
        if entry.get("dateDeleted"):
            self.collector.leave_out(line, _("a deleted entry was left out."))
        elif not spellings:
            self.collector.leave_out(line, _("an entry without a headword was left out."))
        elif "fix" in kind or (is_bound(spellings[0][1]) and (not kind or "clitic" in kind)):
            self.collector.leave_out(line, _("an affix was left out."))
        else:
            if entry.find("variant/form") is not None:
                self.collector.remark(line, _("an entry's variants were not read."))
            self.found.append((spellings, self._words(entry, line)))

    def _words(self, entry: Element, line: int) -> list[Headword]:
        order = entry.get("order", "")
        number = int(order) if re.fullmatch("[0-9]{1,9}", order) else 0
        senses = [sense for sense in entry.iter() if sense.tag in ("sense", "subsense")] or [entry]
        # A sense without a part of speech goes with the one before it, or else with the first.
        stated = (self._clean(info.get("value", "")) for info in entry.iter("grammatical-info"))
        part = next(filter(None, stated), "")
        words: dict[str, Headword] = {}
        for sense in senses:
            info = sense.find("grammatical-info")
            part = self._clean("" if info is None else info.get("value", "")) or part
            word = words.setdefault(class_tag(part), Headword(line, "", part, number))
            glosses = self._spellings(sense, "gloss") or self._spellings(sense, "definition/form")
            if glosses:
                language = "en" if "en" in dict(glosses) else glosses[0][0]
                word.glosses += [text for system, text in glosses if system == language]
        return list(words.values())
