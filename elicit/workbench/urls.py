from django.urls import path

from elicit.workbench.views import (
    history,
    lookup,
    marks,
    paradigm_tabs,
    paradigms,
    positions,
    review,
    rules,
    stems,
)

project_patterns = [
    path("try/", lookup.try_a_word, name="try"),
    path("try/forms/", lookup.all_forms, name="all-forms"),
    path("rules/", rules.rules, name="rules"),
    path("rules/edit/", rules.rule, name="rule"),
    path("rules/minor/", marks.minor_rule, name="minor-rule"),
    path("rules/positions/", positions.chart, name="positions"),
    path("rules/positions/affix/", positions.affix, name="affix"),
    path("rules/review/", review.review, name="review"),
    path("words/<int:word_id>/typo/", review.settle_typo, name="settle-typo"),
    path("words/<int:word_id>/stems/", stems.stems, name="stems"),
    path("words/<int:word_id>/marks/", marks.of_word, name="marks"),
    path("paradigms/", paradigms.paradigms, name="paradigms"),
    path("paradigms/<int:paradigm_id>/", paradigms.paradigm, name="paradigm"),
    path("paradigms/<int:paradigm_id>/remove/", paradigms.remove_paradigm, name="remove-paradigm"),
    path("paradigms/affixes/", paradigm_tabs.affixes, name="affixes"),
    path("paradigms/stem-groups/", paradigm_tabs.stem_groups, name="stem-groups"),
    path("paradigms/constraints/", paradigm_tabs.constraints, name="constraints"),
    path("paradigms/words/", paradigm_tabs.members, name="paradigm-words"),
    path("paradigms/name/", paradigm_tabs.naming, name="paradigm-name"),
    path("history/", history.history, name="history"),
    path("history/compare/", history.comparison, name="compare-builds"),
    path("history/<int:build_id>/restore/", history.restore, name="restore-build"),
]
