"""Go through the records of an XML file, holding one record's tree at a time."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from analyzers import limits
from analyzers.formats.common.foreign import refuse_xml
from analyzers.formats.common.options import mistake
from analyzers.translation import gettext as _

_PIECE = 1 << 20  # characters


def read_records(
    text: str, name: str, root: str, record: str, take: Callable[[Element, int], None]
) -> None:
    """`take` gets each child of the root that is a record, with its line."""
    parse(text, name, lambda line: _Records(name, root, record, take, line))


def parse(
    text: str, name: str, handler: Callable[[Callable[[], int | None]], ContentHandler]
) -> None:
    """`handler` is given a function that tells the line."""
    parser = DefusedExpatParser()
    parser.setContentHandler(handler(parser.getLineNumber))
    # The text is decoded already, so whatever encoding it declares no longer holds.
    declared = re.match(r"\s*<\?xml\s[^>]*>", text)
    try:
        parser.feed("\n" * declared[0].count("\n") if declared else "")
        for start in range(declared.end() if declared else 0, len(text), _PIECE):
            parser.feed(text[start : start + _PIECE])
        parser.close()
    except SAXParseException as error:
        message = _("the XML is broken (%(cause)s). Export the file again.")
        line = error.getLineNumber() or 0
        raise mistake(name, line, message % {"cause": error.getMessage()}) from None
    except DefusedXmlException:
        message = _("XML entities and outside references are not read. Remove the DOCTYPE.")
        raise mistake(name, parser.getLineNumber() or 0, message) from None


class _Records(ContentHandler):
    def __init__(
        self,
        source: str,
        root: str,
        record: str,
        take: Callable[[Element, int], None],
        line: Callable[[], int | None],
    ) -> None:
        super().__init__()
        self._source, self._root, self._record = source, root, record
        self._take, self._line = take, line
        self._depth = self._start = self._size = 0
        self._tree: TreeBuilder | None = None

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._depth += 1
        if self._depth > limits.NESTING.most:
            raise limits.NESTING.error(self._source, self._line() or 0)
        if self._depth == 1 and name != self._root:
            refuse_xml(self._source, name)
        if self._depth == 2 and name == self._record:
            self._tree, self._start, self._size = TreeBuilder(), self._line() or 0, 0
        if self._tree:
            self._size += 1
            if self._size > limits.ENTRY_SIZE.most:
                raise limits.ENTRY_SIZE.error(self._source, self._start)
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
                self._take(element, self._start)
