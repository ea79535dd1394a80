"""Write one glossed text for ELAN, with these tiers for each speaker:

ref ─ tx ┬ wd ┬ mb ─ ge
         │    └ unconfirmed
         └ ft
"""

import mimetypes
from collections.abc import Iterator, Sequence
from itertools import count
from xml.etree.ElementTree import Element

from analyzers.exports.texts.markup import add, dumps, kept_elements
from analyzers.formats.interlinear.elan import MADE_UP_TIMES, OWN, OWN_FIELDS
from analyzers.formats.interlinear.elan_roles import PREDICTED
from analyzers.grammar.texts import GlossedText, Notes, Sentence

_ROOT = {
    "AUTHOR": "",
    "DATE": "1970-01-01T00:00:00Z",  # so that the same text gives the same bytes
    "FORMAT": "3.0",
    "VERSION": "3.0",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:noNamespaceSchemaLocation": "http://www.mpi.nl/tools/elan/EAFv3.0.xsd",
}
_CONSTRAINTS = {"timed": "", "parts": "Symbolic_Subdivision", "one": "Symbolic_Association"}
_TIERS = {
    "ref": ("", "timed"),
    "tx": ("ref", "one"),
    "wd": ("tx", "parts"),
    "mb": ("wd", "parts"),
    "ge": ("mb", "one"),
    "ft": ("tx", "one"),
}
_MEDIA = "MIME_TYPE", "RELATIVE_MEDIA_URL", "TIME_ORIGIN", "EXTRACTED_FROM"
_SENTENCE = 3000  # milliseconds, in a text that has no times


def write(texts: Sequence[GlossedText]) -> str:
    (text,) = texts
    root = Element("ANNOTATION_DOCUMENT", _ROOT)
    header = add(root, "HEADER", {"TIME_UNITS": "milliseconds"})
    for url, more in kept_elements(text.notes, "media", *_MEDIA):
        kind = mimetypes.types_map.get(url[url.rfind(".") :].lower(), "unknown")
        add(header, "MEDIA_DESCRIPTOR", {"MEDIA_URL": url, "MIME_TYPE": kind, **more})
    order, tiers, made_up = add(root, "TIME_ORDER"), _Tiers(root), []
    for sentence, time in zip(text.sentences, _times(text.sentences), strict=True):
        slots = {}
        for side, value in enumerate(time, 1):
            slots[f"TIME_SLOT_REF{side}"] = name = f"ts{len(order) + 1}"
            add(order, "TIME_SLOT", {"TIME_SLOT_ID": name, "TIME_VALUE": str(value)})
        tiers.add(sentence, slots)
        made_up += [] if sentence.time else ["{}-{}".format(*time)]
    facts = {name: getattr(text, name) for name in OWN_FIELDS} | {MADE_UP_TIMES: " ".join(made_up)}
    for name, fact in facts.items():
        if fact:
            add(header, "PROPERTY", {"NAME": OWN + name}, fact)
    add(header, "PROPERTY", {"NAME": "lastUsedAnnotationId"}, str(next(tiers.numbers) - 1))
    for name, constraint in _CONSTRAINTS.items():
        timed = {"TIME_ALIGNABLE": str(not constraint).lower(), "GRAPHIC_REFERENCES": "false"}
        add(
            root,
            "LINGUISTIC_TYPE",
            {"LINGUISTIC_TYPE_ID": name, "CONSTRAINTS": constraint, **timed},
        )
    for constraint in filter(None, _CONSTRAINTS.values()):
        add(
            root,
            "CONSTRAINT",
            {"STEREOTYPE": constraint, "DESCRIPTION": constraint.replace("_", " ")},
        )
    return dumps(root)


def _times(sentences: Sequence[Sentence]) -> Iterator[tuple[int, int]]:
    """ELAN needs a time for every sentence. One without follows the one before."""
    length, end = 1 if any(sentence.time for sentence in sentences) else _SENTENCE, 0
    for sentence in sentences:
        start, end = sentence.time or (end, end + length)
        yield start, end


class _Tiers:
    def __init__(self, root: Element) -> None:
        self.numbers = count(1)
        self._root, self._speaker = root, ""
        self._tiers: dict[str, Element] = {}

    def add(self, sentence: Sentence, slots: dict[str, str]) -> None:
        self._speaker = sentence.speaker
        for name, (parent, kind) in _TIERS.items():
            self._tier(name, parent, kind)
        text = self._annotate("tx", sentence.text, self._annotate("ref", sentence.id, "", slots))
        if sentence.translation:
            self._annotate("ft", sentence.translation, text)
        self._notes("", sentence.notes, "tx", text)
        own = ""
        for word in sentence.words:
            own, part = self._annotate("wd", word.form, text, {"PREVIOUS_ANNOTATION": own}), ""
            if word.predicted:
                self._tier(PREDICTED, "wd", "one")
                self._annotate(PREDICTED, "yes", own)
            self._notes("word ", word.notes, "wd", own)
            for morph in word.morphs:
                part = self._annotate("mb", morph.form, own, {"PREVIOUS_ANNOTATION": part})
                self._annotate("ge", morph.gloss, part)
                self._notes("morph ", morph.notes, "mb", part)

    def _notes(self, prefix: str, notes: Notes, tier: str, parent: str) -> None:
        values: dict[str, list[str]] = {}
        for label, value in notes:
            if not label.startswith("@"):
                name = prefix + label.replace("@", " ")
                is_taken = name in (*_TIERS, PREDICTED) or name.startswith(("word ", "morph "))
                values.setdefault(f"note {name}" if is_taken and not prefix else name, []).append(
                    value
                )
        for name, parts in values.items():
            self._tier(name, tier, "one")
            self._annotate(name, " ".join(parts), parent)

    def _own(self, name: str) -> str:
        return f"{name}@{self._speaker}" if name and self._speaker else name

    def _tier(self, name: str, parent: str, kind: str) -> None:
        if (name := self._own(name)) not in self._tiers:
            place = {"PARENT_REF": self._own(parent), "PARTICIPANT": self._speaker}
            attributes = {"TIER_ID": name, "LINGUISTIC_TYPE_REF": kind, **place}
            self._tiers[name] = add(self._root, "TIER", attributes)

    def _annotate(
        self, tier: str, value: str, parent: str, more: dict[str, str] | None = None
    ) -> str:
        name = f"a{next(self.numbers)}"
        attributes = {"ANNOTATION_ID": name, "ANNOTATION_REF": parent, **(more or {})}
        holder = add(self._tiers[self._own(tier)], "ANNOTATION")
        annotation = add(holder, "REF_ANNOTATION" if parent else "ALIGNABLE_ANNOTATION", attributes)
        add(annotation, "ANNOTATION_VALUE", text=value)
        return name
