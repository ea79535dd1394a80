"""Tags and filters that every template has."""

import unicodedata
import uuid
from collections.abc import Iterable
from itertools import groupby
from typing import Any

from django import template
from django.core.paginator import Page
from django.template.loader import get_template
from django.urls import reverse
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_lazy as _

from elicit.direction import set_apart
from elicit.features import features
from elicit.services import builds
from elicit.vocabulary import plain_name

register = template.Library()
register.filter(plain_name)

_GROUPS = ["", _("Set up"), _("Grammar"), _("Use"), _("Project")]


@register.simple_tag(takes_context=True)
def navigation(context: template.Context) -> list[dict[str, Any]]:
    links = [link for f in features() for link in f.navigation if context["may"][link.role]]
    links.sort(key=lambda link: link.order)
    urls = {link: reverse(link.route, args=[context["project"].pk]) for link in links}
    here = max(filter(context["request"].path.startswith, urls.values()), key=len)
    return [
        {"title": _GROUPS[group], "links": [(x.label, urls[x], urls[x] == here) for x in members]}
        for group, members in groupby(links, key=lambda link: link.order // 100)
    ]


@register.simple_tag(takes_context=True)
def panels(context: template.Context, place: str) -> SafeString:
    """What features show at this place, rendered with the page's context."""
    names = [feature.panels[place] for feature in features() if place in feature.panels]
    values: Any = context.flatten()
    return mark_safe("".join(get_template(name).render(values) for name in names))


@register.simple_tag(takes_context=True)
def build_status(context: template.Context) -> builds.Status:
    return builds.status(context["project"])


@register.simple_tag
def request_id() -> SafeString:
    """A hidden field by which a form that is sent twice counts once."""
    return format_html('<input type="hidden" name="request_id" value="{}">', uuid.uuid4().hex)


@register.filter
def word(text: object) -> SafeString:
    """A person's word, set apart so that its direction cannot upset the sentence around it."""
    return format_html('<bdi class="word">{}</bdi>', text)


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
