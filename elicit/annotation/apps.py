from importlib import import_module

from django.apps import AppConfig


class AnnotationConfig(AppConfig):
    name = "elicit.annotation"

    def ready(self) -> None:
        import_module("elicit.annotation.boundaries")  # which listens to the checks
