from django.apps import AppConfig


class DiscoveryConfig(AppConfig):
    name = "elicit.discovery"
