"""One word's stems: those that were read off its forms, and those that a linguist states."""

from functools import partial

from django.http import HttpResponse
from django.shortcuts import get_object_or_404

from analyzers.grammar.description import ExtraStem
from analyzers.grammar.notation import show_change
from elicit.models import Project, Role, cell_key
from elicit.models.values import from_json
from elicit.web.access import Request, project_view
from elicit.web.shortcuts import posted
from elicit.workbench.current_grammar import Bench
from elicit.workbench.forms.stems import StemForm
from elicit.workbench.statements import replace_stem
from elicit.workbench.views.proposals import Proposal, respond


@project_view(Role.READER, to_change=Role.LINGUIST)
def stems(request: Request, project: Project, word_id: int) -> HttpResponse:
    word, bench = get_object_or_404(project.lexemes, pk=word_id), Bench(project)
    name, entry = word.word_class.name, bench.grammar.entry(word.key)
    stated = {stem.text: stem for stem in (from_json(ExtraStem, each) for each in word.stems)}
    cells = {text: stem.cells for text, stem in stated.items()}
    derived = {}
    if entry:
        rules, alphabet = bench.grammar.stem_rules, bench.grammar.alphabet
        derived = {
            s.text: [show_change(rules[n].change, alphabet) for n in s.rules] for s in entry.stems
        }
        slots = bench.grammar.paradigm(entry.paradigm).slots
        found = {s.text: tuple(dict.fromkeys(slots[i].cell for i in s.slots)) for s in entry.stems}
        cells = found | {text: own for text, own in cells.items() if text not in found}
    removing = text if (text := request.POST.get("remove")) in stated else None
    initial = {"text": request.GET.get("text"), "cells": request.GET.getlist("cells")}
    form = StemForm(None if removing else posted(request), bench, word, initial=initial)
    proposal = None
    if removing or form.is_valid():
        added = [] if removing else [form.cleaned_data["stem"]]
        text = removing or added[0].text
        decision = partial(replace_stem, word=word, text=text, by=added)
        paradigms = [entry.paradigm] if entry else []
        proposal = Proposal(decision, (text, added), paradigms, request.path, [word.key])
    listed = [
        {
            "text": text,
            "labels": [bench.label(name, cell) for cell in own],
            "keys": list(map(cell_key, own)),
            "stated": stated.get(text),
            "rules": derived.get(text),
        }
        for text, own in cells.items()
    ]
    context = {
        "word": word,
        "entry": entry,
        "stems": listed,
        "exceptions": [(bench.label(name, c), form) for c, form in entry.listed] if entry else [],
        "form": form,
        "removing": removing,
    }
    return respond(request, bench, "workbench/stems.html", context, proposal)
