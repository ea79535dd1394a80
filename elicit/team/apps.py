from django.utils.translation import gettext_lazy as _

from elicit.features import Feature, Link


class TeamConfig(Feature):
    default = True
    name = "elicit.team"
    navigation = [Link(_("Team"), "team", 480)]
    panels = {"login": "team/forgotten.html"}
