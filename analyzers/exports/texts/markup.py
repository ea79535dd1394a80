"""What the writers of XML share."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from analyzers.grammar.texts import Notes

_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def add(
    parent: Element, tag: str, attributes: dict[str, str] | None = None, text: str = ""
) -> Element:
    """Empty attributes are left out."""
    element = SubElement(parent, tag, {k: v for k, v in (attributes or {}).items() if v})
    element.text = text or None
    return element


def dumps(root: Element) -> str:
    indent(root)
    text = _NOT_IN_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'


def kept_elements(notes: Notes, tag: str, *known: str) -> list[tuple[str, dict[str, str]]]:
    """Those that a reader kept as notes: `@media`, and then attributes such as `@media guid`."""
    found: list[tuple[str, dict[str, str]]] = []
    for label, value in notes:
        kind, _space, attribute = label.partition(" ")
        if label == f"@{tag}":
            found.append((value, {}))
        elif kind == f"@{tag}" and found and attribute in known:
            found[-1][1][attribute] = value
    return found
