from django.apps import AppConfig


class RecordingsConfig(AppConfig):
    name = "elicit.recordings"
