"""A minor rule with the words that take it, and one word's marks and underlying stem."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from analyzers.grammar.explanation import explain_mark
from elicit.models import Change, Lexeme, Project, Role
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted
from elicit.workbench import marks
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.marks import MarkForm, MinorRuleForm, UnderlyingForm
from elicit.workbench.positions import Chart
from elicit.workbench.views.proposals import Proposal, asked, respond

_WORDS = 60


@project_view(Role.LINGUIST)
def minor_rule(request: Request, project: Project) -> HttpResponse:
    bench, key = Bench(project), asked(request, "rule")
    minors, then = marks.minor_rules(bench), reverse("rules", args=[project.pk])
    minor = next((each for each in minors if each.key == key), marks.Minor())
    if key and not minor.changes:
        messages.error(request, _("That rule is not there any more. Choose one from the list."))
        return redirect(then)
    withdrawing = minor.is_stated and "withdraw" in request.POST
    form, proposal = MinorRuleForm(None if withdrawing else posted(request), bench, minor), None
    if withdrawing or form.is_valid():
        data = form.withdrawal if withdrawing else form.cleaned_data

        def decision(change: Change) -> None:
            marks.state_rule(change, data["mark"], data["changes"])
            marks.mark_words(change, data["mark"], data["words"])

        keys = [word.key for word in data["words"]]
        terms = data["mark"], data["changes"], keys, list(data["words"].values())
        proposal = Proposal(decision, terms, list(bench.paradigms), then, keys)
    entries = [e for e in bench.grammar.entries if minor.mark and minor.mark in e.marks]
    entries.sort(key=lambda entry: not entry.attested)
    rows = bench.words(entry.key for entry in entries[:_WORDS])
    context = {
        "form": form,
        "minor": minor,
        "withdrawing": withdrawing,
        "words": [(row, bench.grammar.entry(k), row in form.said) for k, row in rows.items()],
        "more": max(0, len(entries) - _WORDS),
        "stated": [each for each in minors if each.is_stated and each is not minor],
        "cancel": then,
    }
    return respond(request, bench, "workbench/minor_rule.html", context, proposal)


@project_view(Role.READER, to_change=Role.LINGUIST)
def of_word(request: Request, project: Project, word_id: int) -> HttpResponse:
    word, bench = get_object_or_404(project.lexemes, pk=word_id), Bench(project)
    chart, entry, said = (
        Chart(bench, word.word_class),
        bench.grammar.entry(word.key),
        dict(word.marks),
    )
    minors = [each for each in marks.minor_rules(bench) if each.mark or not each.is_stated]
    classes = [takers.mark for _meaning, takers in chart.marks]
    act, proposal = request.POST.get("act"), None
    form = MarkForm(request.POST if act == "mark" else None, minors, classes)
    initial = {"underlying": word.underlying}
    stem = UnderlyingForm(request.POST if act == "stem" else None, initial=initial)
    propose = partial(
        Proposal, paradigms=[entry.paradigm] if entry else [], then=request.path, words=[word.key]
    )
    withdrawn = request.POST.get("withdraw")
    if withdrawn is not None and withdrawn in said:
        decision = partial(marks.mark_words, mark=withdrawn, words={word: None})
        proposal = propose(decision, ("withdraw", withdrawn))
    elif stem.is_valid():
        text = stem.cleaned_data["underlying"]
        proposal = propose(partial(marks.state_underlying, word=word, stem=text), ("stem", text))
    elif form.is_valid():
        about, has = form.cleaned_data["about"], form.cleaned_data["verdict"] == "yes"
        minor = next((each for each in minors if each.key == about), None)
        terms = about, has, minor.changes if minor else chart.inventory.affixes
        proposal = propose(partial(_mark, chart, word, minor or about[1:], has), terms)
    context = {
        "word": word,
        "entry": entry,
        "taken": [(m, m.mark in said) for m in minors if m.mark and entry and m.applies_to(entry)],
        "classes": [(explain_mark(m), m in said) for m in classes if entry and m in entry.marks],
        "said": said.items(),
        "form": form if minors or classes else None,
        "stem": stem,
        "act": act,
        "withdrawn": withdrawn,
    }
    return respond(request, bench, "workbench/marks.html", context, proposal)


def _mark(chart: Chart, word: Lexeme, about: marks.Minor | str, has: bool, change: Change) -> None:
    """What the mark is for is stated with it, since a learned mark may be renamed or dropped."""
    if isinstance(about, str):
        mark = about
        if all(affix.mark != mark for affix in chart.stated):
            chart.state(change, chart.inventory.affixes)
    else:
        mark = about.lasting_name(marks.marks_in_use(chart.bench))
        marks.state_rule(change, mark, about.changes)
    marks.mark_words(change, mark, {word: has})
