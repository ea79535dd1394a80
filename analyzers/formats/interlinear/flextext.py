"""Read the interlinear texts that FieldWorks (FLEx) exports.

A tier is the items of one level, type and writing system: `morph gls en`. Other items become notes
under their type and writing system, and attributes become notes that start with `@`.
"""

from collections.abc import Iterator

from analyzers.formats.interlinear.corpus import Cell, Corpus
from analyzers.formats.interlinear.cuts import unsigned
from analyzers.formats.interlinear.tiers import Tiers, Use
from analyzers.formats.interlinear.xml_tree import Node, read_tree
from analyzers.grammar.texts import SIGNS, GlossedText, Morph, Notes, Sentence, Word

_LEVELS = {"interlinear-text": "text", "phrase": "phrase", "word": "word", "morph": "morph"}
_USUAL = {
    Use.TITLE: ["text title"],
    Use.TEXT: ["phrase txt"],
    Use.WORDS: ["word txt"],
    Use.MORPHS: ["morph txt", "morph cf"],
    Use.GLOSSES: ["morph gls", "word gls"],
    Use.TRANSLATION: ["phrase gls", "phrase lit"],
}
_SIGNED = {"prefix": "{}-", "suffix": "-{}", "proclitic": "{}=", "enclitic": "={}", "infix": "-{}-"}
UNDETERMINED = "und"  # the code of a language that nobody named


def read(text: str, corpus: Corpus) -> None:
    document, tiers = read_tree(text, corpus.source, "document", ("item",)), corpus.tiers
    waiting = [document]
    while waiting:
        node = waiting.pop()
        for name, item in _items(node):
            tiers.see(name, item.text)
        waiting += [child for child in reversed(node.children) if child.children]
    tiers.settle({use: _fullest(tiers, kinds) for use, kinds in _USUAL.items()})
    for node in document.find("interlinear-text"):
        corpus.add(_text(node, corpus))


def _items(node: Node) -> Iterator[tuple[str, Node]]:
    if level := _LEVELS.get(node.tag):
        for item in node.find("item"):
            if item.text and item.get("type") != "punct":
                yield f"{level} {item.get('type')} {item.get('lang')}".strip(), item


def _fullest(tiers: Tiers, kinds: list[str]) -> str:
    names = [name for name, _count in tiers.counts.most_common()]
    return next((name for kind in kinds for name in names if f"{name} ".startswith(f"{kind} ")), "")


def _sorted(node: Node, tiers: Tiers, *uses: Use) -> tuple[list[str], Notes]:
    """What the node's items say for each of these uses, and the rest as notes."""
    said: dict[Use, list[str]] = {use: [] for use in uses}
    notes = []
    for name, item in _items(node):
        if (use := tiers.use(name)) in said:
            said[use].append(item.text)
        elif use != Use.IGNORE:
            notes.append((name.partition(" ")[2], item.text))
    return list(map(" ".join, said.values())), tuple(notes)


def _language(tiers: Tiers, use: Use) -> str:
    code = "".join(tiers.name(use).split(" ", 2)[2:])
    return "" if code == UNDETERMINED else code


def _text(node: Node, corpus: Corpus) -> GlossedText:
    tiers = corpus.tiers
    (title,), items = _sorted(node, tiers, Use.TITLE)
    language = _language(tiers, Use.WORDS) or _language(tiers, Use.TEXT)
    gloss_language = _language(tiers, Use.GLOSSES) or _language(tiers, Use.TRANSLATION)
    notes = list(items)
    for use, usual in ((Use.TITLE, language), (Use.TRANSLATION, gloss_language)):
        if (code := _language(tiers, use)) and code != usual:
            notes.append((f"@{use}", code))
    for path, key in ((("languages", "language"), "lang"), (("media-files", "media"), "location")):
        for each in node.find(*path):
            others = [(f"@{each.tag} {k}", v) for k, v in each.attributes.items() if k != key]
            notes += [(f"@{each.tag}", each.get(key)), *others] if each.get(key) else []
    sentences = []
    for paragraph in node.find("paragraphs", "paragraph"):
        for at, phrase in enumerate(paragraph.find("phrases", "phrase")):
            place = ("@continues", "yes") if at else ("@paragraph", paragraph.get("guid"))
            sentences.append(_sentence(phrase, place, corpus))
    guid = node.get("guid")
    return GlossedText(title, tuple(sentences), guid, language, gloss_language, tuple(notes))


def _sentence(phrase: Node, place: tuple[str, str], corpus: Corpus) -> Sentence:
    uses = Use.TEXT, Use.TRANSLATION, Use.SPEAKER, Use.ID
    (text, translation, speaker, name), notes = _sorted(phrase, corpus.tiers, *uses)
    name = name or phrase.get("guid")
    if not name and (number := next((n for n in notes if n[0].startswith("segnum")), None)):
        name, notes = number[1], tuple(note for note in notes if note != number)
    start, end = times = phrase.get("begin-time-offset"), phrase.get("end-time-offset")
    is_timed = all(time.isdecimal() and len(time) < 13 for time in times)
    words = (_word(node, corpus) for node in phrase.find("words", "word"))
    kept = (place, ("@media-file", phrase.get("media-file")))
    sentence = Sentence(
        text,
        tuple(word for word in words if word.form),
        translation,
        speaker or phrase.get("speaker"),
        (int(start), int(end)) if is_timed else None,
        name,
        (*notes, *(note for note in kept if note[1])),
    )
    return corpus.sentence(sentence, phrase.line)


def _word(node: Node, corpus: Corpus) -> Word:
    (form, cut, gloss), notes = _sorted(node, corpus.tiers, Use.WORDS, Use.MORPHS, Use.GLOSSES)
    form = form or "".join(item.text for item in node.find("item") if item.get("type") == "punct")
    found = (_morph(each, corpus.tiers) for each in node.find("morphemes", "morph"))
    morphs = tuple(morph for morph in found if morph.form)
    if (cut or gloss) and (cut := cut or Word(form, morphs).cut or form):
        morphs = corpus.word(form, [Cell(cut, gloss)], node.line).morphs
    guessed = any(m.get("analysisStatus").startswith("guess") for m in node.find("morphemes"))
    form = form or "".join(morph.text for morph in morphs)
    return Word(form, morphs, guessed and bool(morphs), node.get("guid"), notes)


def _morph(node: Node, tiers: Tiers) -> Morph:
    (form, gloss), notes = _sorted(node, tiers, Use.MORPHS, Use.GLOSSES)
    kind = node.get("type")
    form = form or ("∅" if gloss else "")
    if form and form == form.strip(SIGNS):
        form = _SIGNED.get(kind, "{}").format(form)
    kept = ("@type", kind if kind != Morph(form).kind else ""), ("@guid", node.get("guid"))
    return Morph(form, unsigned(gloss), (*notes, *(note for note in kept if note[1])))
