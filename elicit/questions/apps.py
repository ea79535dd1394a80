from django.utils.translation import gettext_lazy as _

from elicit.features import Feature, Link


class QuestionsConfig(Feature):
    default = True
    name = "elicit.questions"
    navigation = [Link(_("Questions"), "questions", 10, role="speaker")]
