"""The word with which a word class starts."""

from collections.abc import Sequence

from elicit.core.changes import edit
from elicit.core.feature_names import plain_name
from elicit.core.terms import stored
from elicit.core.words import add_words
from elicit.models import Change, WordClass


def add_first_word(
    change: Change,
    row: WordClass | None,
    lemma: str,
    gloss: str,
    features: Sequence[str],
    kind: str = "",
) -> WordClass:
    """To the class, or else to one of that `kind`. Fixed features need a paradigm to hold them."""
    project = change.project
    if row is None:
        defaults = {"change": change, "label": stored(plain_name(kind))}
        row, _new = project.word_classes.get_or_create(name=kind, defaults=defaults)
    add_words(change, row, None, [(lemma, gloss)])
    if features and not project.paradigms.filter(name=lemma).exists():
        paradigm = project.paradigms.create(
            change=change, word_class=row, name=lemma, primary=lemma, features=features
        )
        edit(change, row.lexemes.filter(lemma=lemma).latest("pk"), paradigm_id=paradigm.pk)
    return row
