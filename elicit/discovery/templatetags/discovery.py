"""Gives the test view its suggested words."""

from django import template

from elicit.discovery.models import Suggestion
from elicit.discovery.pending import Pending

register = template.Library()


@register.simple_tag(takes_context=True)
def sort_out_suggestions(context: template.Context) -> Pending:
    """Also takes their forms out of the view's unknown words, which are listed after the panel."""
    project, findings = context["project"], context["findings"]
    pending = Pending(project, context["text"], findings)
    if not context["job"]:  # a build or a check is under way, and the page will ask again
        pending.refresh()
    lower = project.alphabet.lower
    explained = {lower(form) for row in pending.words for form in row.forms}
    findings.unknown = [each for each in findings.unknown if lower(each.word) not in explained]
    return pending


@register.simple_tag(takes_context=True)
def suggestion_for(context: template.Context, form: str) -> Suggestion | None:
    return Pending(context["project"], context["text"]).explaining(form)
