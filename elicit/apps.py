from django.apps import AppConfig
from django.db.backends.signals import connection_created
from django.utils import translation

from analyzers.translation import translate_with
from elicit.parity import refuse_nul


class ElicitConfig(AppConfig):
    name = "elicit"

    def ready(self) -> None:
        from elicit.core.file_storage import delete_files_with_their_rows  # which needs the models

        delete_files_with_their_rows()
        connection_created.connect(refuse_nul)
        translate_with(translation)
