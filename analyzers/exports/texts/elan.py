"""Write one glossed text for ELAN, with these tiers for each speaker:

ref ─ tx ┬ wd ┬ mb ─ ge
         │    └ unconfirmed
         └ ft

A tier that came from ELAN keeps its name, and `ref` is left out if none came. Words that have times
hang on the first tier, since theirs must lie within its own.
"""

import json
import mimetypes
from collections.abc import Iterator, Sequence
from itertools import count, groupby
from xml.etree.ElementTree import Element

from analyzers.exports.texts.markup import add, dumps, kept_elements
from analyzers.formats.interlinear.elan import MADE_UP_TIMES, OWN, OWN_FIELDS, ROLES
from analyzers.formats.interlinear.elan_layout import Kept, Role, note_label, time_of
from analyzers.formats.interlinear.elan_roles import PREDICTED
from analyzers.formats.interlinear.tiers import Use
from analyzers.grammar.texts import GlossedText, Notes, Sentence, Word

_ROOT = {
    "AUTHOR": "",
    "DATE": "1970-01-01T00:00:00Z",  # so that the same text gives the same bytes
    "FORMAT": "3.0",
    "VERSION": "3.0",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:noNamespaceSchemaLocation": "http://www.mpi.nl/tools/elan/EAFv3.0.xsd",
}
_CONSTRAINTS = {
    "timed": "",
    "timed parts": "Included_In",
    "parts": "Symbolic_Subdivision",
    "one": "Symbolic_Association",
}
_USES = {
    "ref": Use.ID,
    "tx": Use.TEXT,
    "wd": Use.WORDS,
    "mb": Use.MORPHS,
    "ge": Use.GLOSSES,
    "ft": Use.TRANSLATION,
    PREDICTED: Use.PREDICTED,
}
_MEDIA = "MIME_TYPE", "RELATIVE_MEDIA_URL", "TIME_ORIGIN", "EXTRACTED_FROM"
_SENTENCE = 3000  # milliseconds, in a text that has no times

_Time = tuple[int, int]


def write(texts: Sequence[GlossedText]) -> str:
    (text,) = texts
    root = Element("ANNOTATION_DOCUMENT", _ROOT)
    header = add(root, "HEADER", {"TIME_UNITS": "milliseconds"})
    for url, more in kept_elements(text.notes, "media", *_MEDIA):
        kind = mimetypes.types_map.get(url[url.rfind(".") :].lower(), "unknown")
        add(header, "MEDIA_DESCRIPTOR", {"MEDIA_URL": url, "MIME_TYPE": kind, **more})
    tiers = _Tiers(root, text)
    for sentence, time in zip(text.sentences, _times(text.sentences), strict=True):
        tiers.add(sentence, time)
    facts = {name: getattr(text, name) for name in OWN_FIELDS}
    facts[MADE_UP_TIMES] = " ".join(tiers.made_up)
    facts[ROLES] = json.dumps(tiers.roles, ensure_ascii=False)
    for name, fact in facts.items():
        if fact:
            add(header, "PROPERTY", {"NAME": OWN + name}, fact)
    add(header, "PROPERTY", {"NAME": "lastUsedAnnotationId"}, str(next(tiers.numbers) - 1))
    for name, constraint in _CONSTRAINTS.items():
        timed = {
            "TIME_ALIGNABLE": str(name.startswith("timed")).lower(),
            "GRAPHIC_REFERENCES": "false",
        }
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


def _times(sentences: Sequence[Sentence]) -> Iterator[_Time]:
    """ELAN needs a time for every sentence. One without follows the one before."""
    length, end = 1 if any(sentence.time for sentence in sentences) else _SENTENCE, 0
    for sentence in sentences:
        start, end = sentence.time or (end, end + length)
        yield start, end


def _word_times(words: Sequence[Word], start: int, end: int) -> Iterator[_Time]:
    """Those that have none share the time between their neighbours."""
    times = list(map(time_of, words))
    for _is_known, run in groupby(range(len(words)), key=lambda at: bool(times[at])):
        places = list(run)
        limit = next(filter(None, times[places[-1] + 1 :]), (end, end))[0]
        step = max(0, limit - start) // len(places)
        for at in places:
            time = times[at] or (min(start, end - 1), min(start, end - 1) + step)
            start = time[1]
            yield time


class _Tiers:
    """Here a tier goes by our own name for it, and belongs to the speaker of the last sentence."""

    def __init__(self, root: Element, text: GlossedText) -> None:
        self.numbers = count(1)
        self.made_up: list[str] = []
        self.roles: dict[str, Role] = {}
        self._root, self._order, self._speaker = root, add(root, "TIME_ORDER"), ""
        self._tiers: dict[tuple[str, str], Element] = {}
        self._kept = [
            Kept(name, said.get("kind", name), said.get("use", ""), said.get("speaker", ""))
            for name, said in kept_elements(text.notes, "tier", "kind", "use", "speaker")
        ]
        has_ids = any(sentence.id for sentence in text.sentences)
        self._first = "tx" if self._kept and not has_ids else "ref"
        self._speakers = {sentence.speaker for sentence in text.sentences}
        self._timed = {s.speaker for s in text.sentences if any(map(time_of, s.words))}

    def add(self, sentence: Sentence, time: _Time) -> None:
        self._speaker, is_timed = sentence.speaker, sentence.speaker in self._timed
        self._tier(self._first, "", "timed")
        self._tier("tx", "ref", "one")
        self._tier("wd", *((self._first, "timed parts") if is_timed else ("tx", "parts")))
        for name, parent, kind in ("mb", "wd", "parts"), ("ge", "mb", "one"), ("ft", "tx", "one"):
            self._tier(name, parent, kind)
        slots = self._slots(time, is_real=bool(sentence.time))
        if self._first == "ref":
            text = self._annotate(
                "tx", sentence.text, self._annotate("ref", sentence.id, "", slots)
            )
        else:
            text = self._annotate("tx", sentence.text, "", slots)
        if sentence.translation:
            self._annotate("ft", sentence.translation, text)
        self._notes("", sentence.notes, "tx", text)
        own = ""
        for word, span in zip(sentence.words, _word_times(sentence.words, *time), strict=True):
            if is_timed:
                own = self._annotate(
                    "wd", word.form, "", self._slots(span, bool(time_of(word)), "w")
                )
            else:
                own = self._annotate("wd", word.form, text, {"PREVIOUS_ANNOTATION": own})
            self._word(word, own)

    def _word(self, word: Word, own: str) -> None:
        if word.predicted:
            self._tier(PREDICTED, "wd", "one")
            self._annotate(PREDICTED, "yes", own)
        self._notes("word ", word.notes, "wd", own)
        part = ""
        for morph in word.morphs:
            part = self._annotate("mb", morph.form, own, {"PREVIOUS_ANNOTATION": part})
            self._annotate("ge", morph.gloss, part)
            self._notes("morph ", morph.notes, "mb", part)

    def _slots(self, time: _Time, is_real: bool, sign: str = "") -> dict[str, str]:
        self.made_up += [] if is_real else [sign + "{}-{}".format(*time)]
        slots = {}
        for side, value in enumerate(time, 1):
            slots[f"TIME_SLOT_REF{side}"] = name = f"ts{len(self._order) + 1}"
            add(self._order, "TIME_SLOT", {"TIME_SLOT_ID": name, "TIME_VALUE": str(value)})
        return slots

    def _notes(self, prefix: str, notes: Notes, tier: str, parent: str) -> None:
        values: dict[str, list[str]] = {}
        for label, value in notes:
            if not label.startswith("@"):
                name = prefix + label.replace("@", " ")
                is_taken = name in _USES or name.startswith(("word ", "morph "))
                name = f"note {name}" if is_taken and not prefix else name
                values.setdefault(name, []).append(value)
        for name, parts in values.items():
            self._tier(name, tier, "one")
            self._annotate(name, " ".join(parts), parent)

    def _tier(self, name: str, parent: str, kind: str) -> None:
        if (name, self._speaker) not in self._tiers:
            above = self._tiers[parent, self._speaker].attrib["TIER_ID"] if parent else ""
            place = {"PARENT_REF": above, "PARTICIPANT": self._speaker}
            attributes = {"TIER_ID": self._named(name), "LINGUISTIC_TYPE_REF": kind, **place}
            self._tiers[name, self._speaker] = add(self._root, "TIER", attributes)

    def _named(self, name: str) -> str:
        """The name that the speaker's tier came with, or else one like it."""
        use, label = _USES.get(name, Use.NOTE), note_label(name)
        alike = [k for k in self._kept if k.use == use and (use != Use.NOTE or k.kind == label)]
        kind = alike[0].kind if alike and use != Use.NOTE else name
        for kept in alike:
            # A tier that served all speakers, as a translator's does, goes to the first.
            is_own = kept.speaker == self._speaker or kept.speaker not in self._speakers
            if is_own and kept.name not in self.roles:
                self.roles[kept.name] = Role(kind, use, kept.speaker)
                return kept.name
        new = f"{kind}@{self._speaker}" if self._speaker else kind
        while new in self.roles or any(new == kept.name for kept in self._kept):
            new += "'"
        self.roles[new] = Role(kind, use, None)
        return new

    def _annotate(
        self, tier: str, value: str, parent: str, more: dict[str, str] | None = None
    ) -> str:
        name = f"a{next(self.numbers)}"
        attributes = {"ANNOTATION_ID": name, "ANNOTATION_REF": parent, **(more or {})}
        holder = add(self._tiers[tier, self._speaker], "ANNOTATION")
        annotation = add(holder, "REF_ANNOTATION" if parent else "ALIGNABLE_ANNOTATION", attributes)
        add(annotation, "ANNOTATION_VALUE", text=value)
        return name
