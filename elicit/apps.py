from django.apps import AppConfig
from django.utils import translation

from analyzers.translation import translate_with


class ElicitConfig(AppConfig):
    name = "elicit"

    def ready(self) -> None:
        from elicit.core.file_storage import delete_files_with_their_rows  # which needs the models

        delete_files_with_their_rows()
        translate_with(translation)
