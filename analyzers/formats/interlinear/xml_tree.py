"""A whole XML file as a tree that knows its lines."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from analyzers import limits
from analyzers.formats.common.decoding import normalize
from analyzers.formats.common.options import excerpt, mistake, tidy
from analyzers.formats.common.xml_records import parse
from analyzers.translation import gettext as _


@dataclass(slots=True)
class Node:
    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Node"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def find(self, *tags: str) -> Iterator["Node"]:
        """Those at the end of this path."""
        for child in self.children:
            if tags[0] in (child.tag, "*"):
                yield from child.find(*tags[1:]) if tags[1:] else (child,)


def read_tree(text: str, name: str, root: str, leaves: tuple[str, ...]) -> Node:
    """Only the `leaves` have text."""
    top = Node("", {}, 0)
    parse(text, name, lambda line: _Builder(name, top, leaves, line))
    if not (found := next(top.find(root), None)):
        message = _("this XML does not start with %(root)s. Choose another format.")
        raise mistake(name, 0, message % {"root": excerpt(root)})
    return found


class _Builder(ContentHandler):
    def __init__(
        self, source: str, top: Node, leaves: tuple[str, ...], line: Callable[[], int | None]
    ) -> None:
        super().__init__()
        self._source, self._leaves, self._line = source, leaves, line
        self._open = [top]
        self._size = 0
        self._pieces: list[str] | None = None
        self._clean: dict[str, str] = {}  # which also lets equal strings share their memory

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line, self._size = self._line() or 0, self._size + 1
        limits.NESTING.check(len(self._open), self._source, line)
        limits.XML_SIZE.check(self._size, self._source, line)
        node = Node(name, {key: self._tidy(value) for key, value in attrs.items()}, line)
        self._open[-1].children.append(node)
        self._open.append(node)
        if name in self._leaves:
            self._pieces = []

    def characters(self, content: str) -> None:
        if self._pieces is not None:
            self._pieces.append(content)

    def endElement(self, name: str) -> None:
        node = self._open.pop()
        if name in self._leaves:
            node.text, self._pieces = self._tidy("".join(self._pieces or ())), None

    def _tidy(self, text: str) -> str:
        if text not in self._clean:
            self._clean[text] = tidy(normalize(text, self._source))
        return self._clean[text]
