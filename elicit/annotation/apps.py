from importlib import import_module

from django.utils.translation import gettext_lazy as _

from elicit.features import Feature, Link


class AnnotationConfig(Feature):
    default = True
    name = "elicit.annotation"
    navigation = [Link(_("Annotate"), "annotation", 310)]
    panels = {
        "text": "annotation/text_panel.html",
        "export": "annotation/export_panel.html",
        "deleting-text": "annotation/deleting_panel.html",
    }
    jobs = {"segment": "elicit.annotation.spacing.work", "tag": "elicit.annotation.tagging.work"}

    def ready(self) -> None:
        import_module("elicit.annotation.spacing")  # which listens to the checks
