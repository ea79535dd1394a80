"""Between CoNLL-U and the tagger's words, for its two kinds of tag.

A *treebank tag* is what the columns say: ("NOUN", "Case=Gen", "Number=Sing", "XPOS=N").
An *analyzer's tag* is what its readings say: ("N", "GEN", "SG").
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from analyzers.formats.treebank import BLANK, Block, Row, cell, join_features, split_features
from analyzers.tagging.universal import from_universal, to_universal
from analyzers.tagging.words import Analysis, Sentence, Tag, Word

XPOS = "XPOS="


class Annotated(NamedTuple):
    """A token to export."""

    form: str
    analysis: Analysis | None = None
    space_after: bool = True
    gloss: str = ""
    predicted: bool = False  # by the tagger, and not confirmed by a person


def read_words(blocks: Iterable[Block]) -> list[list[Word]]:
    """Words with treebank tags. One without UPOS, XPOS and FEATS is not annotated."""
    return [[Word(row.form, chosen=_analysis(row)) for row in block.words] for block in blocks]


def _analysis(row: Row) -> Analysis | None:
    if row.upos == row.xpos == row.feats == BLANK:
        return None
    lemma = "" if row.lemma == BLANK != row.form else row.lemma
    return Analysis(lemma, _tag(row.upos, row.xpos, row.feats))


@lru_cache(maxsize=10_000)
def _tag(upos: str, xpos: str, feats: str) -> Tag:
    return (upos, *sorted(split_features(feats)), *([] if xpos == BLANK else [XPOS + xpos]))


@lru_cache(maxsize=10_000)
def columns(tag: Tag) -> tuple[str, str, str]:
    """The UPOS, XPOS and FEATS of a treebank tag."""
    xpos = [part.removeprefix(XPOS) for part in tag[1:] if part.startswith(XPOS)]
    feats = join_features(part for part in tag[1:] if not part.startswith(XPOS))
    return tag[0], xpos[0] if xpos else BLANK, feats


@lru_cache(maxsize=10_000)
def treebank_tag(features: Tag) -> Tag:
    """An analyzer's tag as a treebank's. XPOS has all the features, so that none is lost."""
    upos, feats = to_universal(features)
    return upos, *sorted(feats), XPOS + "_".join(";".join(features).split())


def fill(block: Block, analyses: Sequence[Analysis]) -> Block:
    """The sentence with these lemmas and treebank tags, and its other columns as they were."""
    remaining = iter(analyses)

    def filled(row: Row) -> Row:
        lemma, tag = next(remaining)
        return Row(row.id, row.form, cell(lemma), *columns(tag), *row[6:])

    return Block(block.comments, tuple(filled(row) if row.is_word else row for row in block.rows))


def export_sentence(identifier: str, tokens: Sequence[Annotated]) -> Block:
    """A sentence with an analyzer's tags. It has no syntax, so HEAD and DEPREL are blank."""
    rows = []
    for number, token in enumerate(tokens, 1):
        lemma, tag = token.analysis or ("", ())
        gloss = "-".join(token.gloss.replace("|", "/").split())
        notes = [f"Gloss={gloss}"] if gloss else []
        notes += ["Predicted=Yes"] * token.predicted + ["SpaceAfter=No"] * (not token.space_after)
        tags = columns(treebank_tag(tag)) if tag else ("X", BLANK, BLANK)
        row = Row(str(number), cell(token.form), cell(lemma), *tags)
        rows.append(row._replace(misc="|".join(notes) or BLANK))
    text = Block((), tuple(rows)).text
    return Block(
        (f"# sent_id = {'_'.join(cell(identifier).split())}", f"# text = {text}"), tuple(rows)
    )


def import_choices(block: Block, sentence: Sentence) -> list[Word]:
    """Choose for each word, which has its readings, the one that the CoNLL-U annotation means.

    Where no one reading fits best, the annotation itself becomes the choice, in UniMorph features.
    A word that an export marked as predicted stays open, as does one that it left blank.
    """
    return [
        word._replace(chosen=_meant(row, word.readings or word.guesses))
        for row, word in zip(block.words, sentence, strict=True)
    ]


def _meant(row: Row, readings: Sequence[Analysis]) -> Analysis | None:
    given = _analysis(row)
    if not given or given == ("", ("X",)) or "Predicted=Yes" in row.misc.split("|"):
        return None
    lemma = given.lemma.casefold()
    readings = [each for each in readings if lemma in ("", each.lemma.casefold())]
    own = tuple(row.xpos.split(";"))
    for reading in readings:
        if treebank_tag(reading.features) == given.features:
            return Analysis(given.lemma or reading.lemma, reading.features)
    if treebank_tag(own) == given.features:  # one of our exports
        return Analysis(given.lemma or row.form, own)
    feats = split_features(row.feats)
    fits = {each: _agreement(each.features, row.upos, feats) for each in readings}
    best = [each for each, fit in fits.items() if fit == max(fits.values()) >= 0]
    if len(best) == 1:
        return best[0]
    features = own if row.upos == BLANK != row.xpos else from_universal(cell(row.upos), feats)
    return Analysis(given.lemma or row.form, features)


def _agreement(features: Tag, upos: str, feats: list[str]) -> int:
    """How many features a reading shares with an annotation, or -1 if the two conflict."""
    our_class, ours = to_universal(features)
    theirs = dict(pair.partition("=")[::2] for pair in feats)
    shared = [
        not set(values.split(",")).isdisjoint(theirs[name].split(","))
        for name, _, values in (pair.partition("=") for pair in ours)
        if name in theirs
    ]
    return len(shared) if our_class == upos and all(shared) else -1
