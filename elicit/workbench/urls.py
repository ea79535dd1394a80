from django.urls import path

from elicit.workbench.views import history, lookup, paradigms, review, rules, stems

project_patterns = [
    path("try/", lookup.try_a_word, name="try"),
    path("try/forms/", lookup.all_forms, name="all-forms"),
    path("rules/edit/", rules.rule, name="rule"),
    path("rules/review/", review.review, name="review"),
    path("words/<int:word_id>/typo/", review.settle_typo, name="settle-typo"),
    path("words/<int:word_id>/stems/", stems.stems, name="stems"),
    path("paradigms/affixes/", paradigms.affixes, name="affixes"),
    path("paradigms/stem-groups/", paradigms.stem_groups, name="stem-groups"),
    path("paradigms/constraints/", paradigms.constraints, name="constraints"),
    path("paradigms/words/", paradigms.members, name="paradigm-words"),
    path("paradigms/name/", paradigms.naming, name="paradigm-name"),
    path("history/", history.history, name="history"),
    path("history/compare/", history.comparison, name="compare-builds"),
    path("history/<int:build_id>/restore/", history.restore, name="restore-build"),
]
