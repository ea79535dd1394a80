"""The learned rules, in notation and in plain words, with their examples."""

from collections import defaultdict

from django.http import HttpResponse
from django.shortcuts import render

from analyzers.grammar.explanation import explain_rule
from analyzers.grammar.notation import show_rule
from elicit.access import Request, project_view
from elicit.models import Project, Role
from elicit.services.layout import Names
from elicit.services.preview import preview


@project_view(Role.READER)
def rules(request: Request, project: Project) -> HttpResponse:
    grammar = preview(project)
    names = {row.name: Names(row.value) for row in project.word_classes.all() if row.cells}
    exceptions = defaultdict(list)
    for entry in grammar.entries:
        for cell, form in entry.listed if entry.word_class in names else ():
            exceptions[entry.paradigm].append(
                (entry.lemma, names[entry.word_class].cell(cell), form)
            )
    sections = [
        {
            "paradigm": paradigm,
            "slots": [(names[paradigm.word_class].cell(s.cell), s) for s in paradigm.slots],
            "rules": [
                {
                    "notation": show_rule(learned.rule, grammar.alphabet),
                    "meaning": explain_rule(learned.rule),
                    "examples": list({e.before: e for e in learned.examples}.values()),
                }
                for learned in paradigm.rules
            ],
            "exceptions": exceptions[paradigm.name],
        }
        for paradigm in grammar.paradigms
        if paradigm.word_class in names and paradigm.slots
    ]
    return render(request, "rules.html", {"sections": sections})
