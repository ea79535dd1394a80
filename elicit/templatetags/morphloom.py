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
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_lazy as _

from elicit.features import features
from elicit.services import builds
from elicit.vocabulary import plain_name

register = template.Library()
register.filter(plain_name)

_GROUPS = ["", _("Teach"), _("Check"), _("Use"), _("Project")]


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
