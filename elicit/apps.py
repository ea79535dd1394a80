from django.utils import translation
from django.utils.translation import gettext_lazy as _

from analyzers.translation import translate_with
from elicit.features import Feature, Link


class ElicitConfig(Feature):
    default = True
    name = "elicit"
    navigation = [
        Link(_("Overview"), "overview", 0),
        Link(_("Words"), "words", 20),
        Link(_("Test"), "texts", 30),
        Link(_("Language"), "language", 110),
        Link(_("Word classes"), "classes", 120),
        Link(_("Paradigms"), "paradigms", 130),
        Link(_("Rules"), "rules", 230),
        Link(_("Export"), "export", 350),
        Link(_("Settings"), "about", 490, role="owner"),
    ]
    jobs = {"build": "elicit.services.builds.work", "check": "elicit.services.checks.work"}

    def ready(self) -> None:
        from elicit.storage import delete_files_with_their_rows  # which needs the models

        delete_files_with_their_rows()
        translate_with(translation)
