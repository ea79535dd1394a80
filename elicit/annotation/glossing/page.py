"""One page of a glossed text, with suggestions for its open words."""

from functools import partial
from typing import Any, NamedTuple

from django import forms
from django.core.paginator import Paginator
from django.http import QueryDict

from elicit.annotation.glossing.corpus import Corpus
from elicit.annotation.glossing.forms import GlossForm, TranslationForm
from elicit.annotation.glossing.lines import Column, Line, line
from elicit.models import GlossedText
from elicit.web.shortcuts import whole_number

SENTENCES_ON_A_PAGE = 20


class Place(NamedTuple):
    """With a sentence and no word, it is the sentence's translation."""

    page: int | None
    sentence: int | None
    word: int | None

    @classmethod
    def of(cls, data: QueryDict) -> "Place":
        return cls(*(whole_number(data.get(name)) for name in cls._fields))


def text_page(
    text: GlossedText, corpus: Corpus, place: Place, is_editing: bool, form: forms.Form | None
) -> dict[str, Any]:
    """`form` is one that was sent with a mistake."""
    number = place.page or ((place.sentence or 1) - 1) // SENTENCES_ON_A_PAGE + 1
    page = Paginator(text.sentences.all(), SENTENCES_ON_A_PAGE).get_page(number)
    sentences, own = [row.value for row in page], corpus.of_text(text)
    lines = list(map(partial(line, corpus), page, sentences, corpus.glosser.rank(sentences, own)))
    following = text.sentences.filter(number__gt=page.end_index(), waiting__gt=0).first()
    context = {"text": text, "page": page, "lines": lines, "place": place, "following": following}
    context["is_untaught"] = not (corpus.sentences or corpus.glosser.evidence.analyzer)
    shown = next((each for each in lines if each.row.number == place.sentence), None)
    if not (shown and is_editing) or (place.word is not None and place.word >= len(shown.columns)):
        return context
    if place.word is None:
        form = form or TranslationForm(initial={"translation": shown.sentence.translation})
        form.fields["translation"].widget.attrs["autofocus"] = True
        return context | {"editor": form}
    column = _with_other_readings(shown, place.word, corpus)
    word = column.word
    form = form or GlossForm(initial={"cut": word.cut or word.form, "gloss": word.gloss})
    form.fields["gloss"].widget.attrs["autofocus"] = True
    return context | {"editor": form, "edited": column}


def _with_other_readings(shown: Line, at: int, corpus: Corpus) -> Column:
    """Also for a word that someone has glossed."""
    column, words = shown.columns[at], list(shown.sentence.words)
    if not column.word.is_settled:
        return column
    words[at] = words[at]._replace(morphs=())
    (ranked,) = corpus.glosser.rank([shown.sentence._replace(words=tuple(words))])
    return column._replace(readings=ranked[at])
