"""Write glossed texts for FieldWorks. One that came from there has its identifiers again."""

import re
import uuid
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from analyzers.exports.texts.markup import add, dumps, kept_elements
from analyzers.formats.interlinear.flextext import UNDETERMINED
from analyzers.grammar.texts import GlossedText, Notes, Sentence, Word

_GUID = re.compile(r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")
_ITEM = re.compile(
    r"(txt|cf|hn|variantTypes|glsAppend|glsPrepend|gls|msa|pos|title-abbreviation|title|source|"
    r"comment|genre|text-is-translation|description|segnum|note|lit|date-\w+) ([\w-]+)"
)


def write(texts: Sequence[GlossedText]) -> str:
    document = Element("document", version="2")
    for text in texts:
        _Writer(text).write(document)
    return dumps(document)


def _guid(name: str) -> str:
    return name if _GUID.fullmatch(name) else ""


class _Writer:
    def __init__(self, text: GlossedText) -> None:
        self._text, self._notes = text, dict(text.notes)
        self._own = text.language or UNDETERMINED
        self._other = text.gloss_language or "en"
        self._media = [
            {"guid": str(uuid.uuid5(uuid.NAMESPACE_URL, place)), **more, "location": place}
            for place, more in kept_elements(text.notes, "media", "guid")
        ]

    def write(self, document: Element) -> None:
        text = self._text
        node = add(document, "interlinear-text", {"guid": _guid(text.id)})
        self._item(node, "title", self._notes.get("@title", self._own), text.title)
        self._items(node, text.notes, "comment")
        paragraphs, phrases = add(node, "paragraphs"), None
        for sentence in text.sentences:
            notes = dict(sentence.notes)
            if phrases is None or "@continues" not in notes:
                paragraph = add(paragraphs, "paragraph", {"guid": notes.get("@paragraph", "")})
                phrases = add(paragraph, "phrases")
            self._phrase(phrases, sentence)
        languages = add(node, "languages")
        kept = kept_elements(
            text.notes, "language", "font", "vernacular", "encoding", "RightToLeft"
        )
        for code, more in kept or [(self._own, {"vernacular": "true"}), (self._other, {})]:
            add(languages, "language", {"lang": code, **more})
        if self._media:
            files = add(node, "media-files", {"offset-type": "milliseconds"})
            for media in self._media:
                add(files, "media", media)

    def _phrase(self, phrases: Element, sentence: Sentence) -> None:
        attributes = {"guid": _guid(sentence.id), "speaker": sentence.speaker}
        if sentence.time:
            attributes["begin-time-offset"], attributes["end-time-offset"] = map(str, sentence.time)
            attributes["media-file"] = self._media[0]["guid"] if self._media else ""
        if media := dict(sentence.notes).get("@media-file"):
            attributes["media-file"] = media
        phrase = add(phrases, "phrase", attributes)
        self._item(phrase, "txt", self._own, sentence.text)
        if not attributes["guid"]:
            self._item(phrase, "segnum", self._other, sentence.id)
        words = add(phrase, "words")
        for word in sentence.words:
            self._word(words, word)
        language = self._notes.get("@translation", self._other)
        self._item(phrase, "gls", language, sentence.translation)
        self._items(phrase, sentence.notes, "note")

    def _word(self, words: Element, word: Word) -> None:
        node = add(words, "word", {"guid": _guid(word.id)})
        is_sign = word.is_punctuation and not word.morphs
        self._item(node, "punct" if is_sign else "txt", self._own, word.form)
        if word.morphs:
            morphemes = add(node, "morphemes", {"analysisStatus": "guess" * word.predicted})
            for morph in word.morphs:
                notes = dict(morph.notes)
                kind = {"type": notes.get("@type", morph.kind), "guid": notes.get("@guid", "")}
                own = add(morphemes, "morph", kind)
                self._item(own, "txt", self._own, morph.form)
                self._item(own, "gls", self._other, morph.gloss)
                self._items(own, morph.notes)
        self._items(node, word.notes)

    def _item(self, parent: Element, kind: str, language: str, value: str) -> None:
        if value:
            add(parent, "item", {"type": kind, "lang": language}, value)

    def _items(self, parent: Element, notes: Notes, foreign: str = "") -> None:
        """Notes from another format go into an item of the kind `foreign`, if there is one."""
        for label, value in notes:
            if found := _ITEM.fullmatch(label):
                self._item(parent, found[1], found[2], value)
            elif foreign and not label.startswith("@"):
                self._item(parent, foreign, self._other, f"{label}: {value}")
