"""What can be wrong with a formation that a person stated, in a file or in the browser."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain

from analyzers.grammar.description import WordClass
from analyzers.grammar.formation import Formation, Process
from analyzers.translation import gettext as _

LONGEST = 40  # characters of a name, a shape or a link
MOST_SHAPES = 60


def unsigned(shape: str) -> tuple[str, bool]:
    """`un-` is `un`, and leads. A shape with no sign follows its host."""
    return shape.strip("-="), shape.endswith(("-", "=")) and not shape.startswith(("-", "="))


def mistakes(formation: Formation) -> Iterator[str]:
    """Those with which it cannot be compiled."""
    process, texts = formation.process, [shape.text for shape in formation.shapes]
    if not re.fullmatch(rf"[^\s;+\0]{{1,{LONGEST}}}", formation.name):
        yield _("A name is one short word with no + or ; in it, such as DIM.")
    if formation.rejected:
        return
    if process not in (Process.NAMES, Process.NUMBERS) and not formation.bases:
        yield _("Name the word classes that it is added to.")
    if process != Process.CLITICS and not formation.result:
        yield _("Name the word class that the new words inflect in.")
    if process.has_shapes and not 0 < len(texts) <= MOST_SHAPES:
        yield _("Give from one to %d shapes.") % MOST_SHAPES
    words = [word for _digits, word in formation.readings]
    for text in [*texts, *filter(None, [formation.link]), *words]:
        if not re.fullmatch(rf"[^\s\0]{{1,{LONGEST}}}", text):
            yield _("“%(text)s” must have from one to %(most)d characters, and no space.") % {
                "text": text[:LONGEST],
                "most": LONGEST,
            }
        elif not can_be_added(text):
            yield _("“%s” starts with an accent, which would join the letter before it.") % text
    if any(not re.fullmatch("[0-9]{1,9}", digits) for digits, _word in formation.readings):
        yield _("A reading is some digits and then the word for them, such as 5 five.")


def can_be_added(text: str) -> bool:
    """Whether it leaves the character before it alone, as an accent or a Hangul final does not."""
    joined = (unicodedata.normalize("NFC", host + text) for host in "가ᄀ")
    return bool(text) and not unicodedata.combining(text[0]) and all(j[1:] == text for j in joined)


def misfits(
    formation: Formation, tables: Iterable[WordClass], gathered: Iterable[WordClass]
) -> Iterator[str]:
    """Those with which it makes no words, or words that pass for others.

    The `gathered` classes have the cells of the glossed texts too.
    """
    if formation.rejected:
        return
    # The texts give up a gloss that is stated to be derivation.
    is_claimed = formation.process == Process.DERIVATION
    classes = {g.name: set() if is_claimed else {*chain(*g.cells)} for g in gathered}
    for group in tables:
        classes.setdefault(group.name, set()).update(*group.cells)
    for name in dict.fromkeys([*formation.bases, *filter(None, [formation.result])]):
        if name not in classes and (name in formation.bases or formation.process != "derivation"):
            yield _("There is no word class %s.") % name
    own = classes.get(formation.result, ()) if formation.result else ()
    hosts = (feature for name in formation.bases for feature in classes.get(name, ()))
    if formation.process != Process.COMPOUNDS and formation.name in {*(own or hosts)}:
        yield _("The tables already have the feature %s. Choose another name.") % formation.name
