"""All routes: the site's, each project's, and those that features bring."""

from importlib import import_module
from importlib.util import find_spec

from django.urls import URLPattern, URLResolver, include, path

from elicit.features import features
from elicit.urls import site, teaching, using

_modules = [site, teaching, using] + [
    import_module(name)
    for name in (f"{feature.name}.urls" for feature in features())
    if name != __name__ and find_spec(name)
]


def _gather(name: str) -> list[URLPattern | URLResolver]:
    return [pattern for module in _modules for pattern in getattr(module, name, ())]


urlpatterns = [
    *_gather("urlpatterns"),
    path("projects/<int:project_id>/", include(_gather("project_patterns"))),
]
