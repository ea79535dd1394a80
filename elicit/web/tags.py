"""Tags and filters that every template has."""

import unicodedata
import uuid
from collections.abc import Iterable
from typing import Any

from django import template
from django.conf import settings
from django.core.paginator import Page
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from analyzers.fst.glossing import Glossed
from analyzers.grammar.description import Affix
from analyzers.grammar.morphs import as_written
from analyzers.grammar.outline import show_affix
from elicit.core import builds
from elicit.core.feature_names import plain_name
from elicit.web.bidi import set_apart
from elicit.web.navigation import GROUPS

_COLOURS = 4

register = template.Library()
register.filter(plain_name)


@register.simple_tag(takes_context=True)
def navigation(context: template.Context) -> list[dict[str, Any]]:
    allowed = (link for _, links in GROUPS for link in links if context["may"][link.role])
    urls = {link: reverse(link.route, args=[context["project"].pk]) for link in allowed}
    here = max(filter(context["request"].path.startswith, urls.values()), key=len)
    return [
        {"title": title, "links": [(x.label, urls[x], urls[x] == here) for x in links if x in urls]}
        for title, links in GROUPS
    ]


@register.simple_tag(takes_context=True)
def build_status(context: template.Context) -> builds.Status:
    return builds.status(context["project"])


@register.simple_tag
def interface_languages() -> list[tuple[str, str]]:
    """Each by its own name, which Django's tag would translate."""
    return settings.LANGUAGES


@register.simple_tag
def request_id() -> SafeString:
    """A hidden field by which a form that is sent twice counts once."""
    return format_html('<input type="hidden" name="request_id" value="{}">', uuid.uuid4().hex)


@register.filter
def word(text: object) -> SafeString:
    """A person's word, set apart so that its direction cannot upset the sentence around it."""
    return format_html('<bdi class="word">{}</bdi>', text)


@register.filter
def morphemes(glossed: Glossed, between: str = "") -> SafeString:
    """A form with each morpheme in the colour of its position, and its gloss as a tooltip."""
    pieces = (
        (morph_style(morph.position, morph.role), glossed.glosses[index], text)
        for text, index in as_written(glossed.morphs)
        for morph in [glossed.morphs[index]]
    )
    return format_html_join(between, '<span class="{}" title="{}">{}</span>', pieces)


@register.filter(name="affix")
def underlying_affix(affix: Affix) -> SafeString:
    return format_html(
        '<bdi class="word {}">{}</bdi>', morph_style(affix.position), show_affix(affix)
    )


@register.filter
def morph_style(position: int, role: str = "") -> str:
    """The classes that colour a position. Neighbours always differ."""
    role = role or ("prefix" if position < 0 else "suffix" if position else "stem")
    return f"{role} at-{(abs(position) - 1) % _COLOURS + 1}" if position else str(role)


@register.filter
def listing(texts: Iterable[object]) -> SafeString:
    """People's words with commas between them, each set apart."""
    return format_html_join(", ", "{}", ([word(text)] for text in texts))


@register.filter
def prose(text: object) -> SafeString:
    """A finished sentence, with any right-to-left words in it set apart."""
    return set_apart(str(text), spaces=True)


@register.filter
def notation(text: str) -> SafeString:
    """Text with rules in it, where a space parts one letter of a context from the next."""
    return set_apart(text, spaces=False)


@register.filter(name="rule")
def rule_box(text: str) -> SafeString:
    """A rule's parts run from left to right in any script."""
    return format_html('<code class="rule" dir="ltr">{}</code>', notation(text))


@register.filter
def analysis(text: object) -> SafeString:
    """`lemma+N+PL`, with the lemma on the left in any script."""
    parts = format_html_join("+", "{}", ([prose(part)] for part in str(text).split("+")))
    return format_html('<bdi class="word" dir="ltr">{}</bdi>', parts)


@register.filter
def joined(forms: Iterable[str]) -> str:
    """Variants as they are typed."""
    return " / ".join(forms)


@register.filter
def standing_alone(letter: str) -> str:
    """A tone mark needs something to sit on."""
    return "◌" + letter if unicodedata.category(letter[0]).startswith("M") else letter


@register.filter
def nearby_pages(page: "Page[Any]") -> Iterable[int | str]:
    return list(page.paginator.get_elided_page_range(page.number, on_each_side=1, on_ends=1))
