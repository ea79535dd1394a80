from django.utils.translation import gettext_lazy as _

from elicit.features import Feature, Link


class WorkbenchConfig(Feature):
    default = True
    name = "elicit.workbench"
    navigation = [Link(_("Try a word"), "try", 220), Link(_("History"), "history", 290)]
    panels = {"word": "workbench/word_panel.html"}
    jobs = {"review": "elicit.workbench.review.work", "restore": "elicit.workbench.history.restore"}
