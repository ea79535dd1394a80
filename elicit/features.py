"""How a part of the app plugs in.

Any `elicit/<name>/apps.py` is installed. If its config is a `Feature`, its navigation, panels and
job kinds join the others, and so do the routes in its `urls.py`: `project_patterns` under a
project's address, and `urlpatterns` at the root.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.apps import AppConfig, apps

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Link:
    """An entry in a project's navigation, current on every address that begins with its own."""

    label: "StrOrPromise"
    route: str  # takes the project's id
    order: int  # its hundreds choose the group: everyday, set-up, grammar, use, project
    role: str = "reader"


class Feature(AppConfig):
    default = False  # a subclass sets True, so that Django picks it and not this import
    navigation: Sequence[Link] = ()
    panels: Mapping[str, str] = {}  # a place marked by {% panels %} -> a template to show there
    jobs: Mapping[str, str] = {}  # kind -> the dotted path of `work(job, progress)`


def features() -> list[Feature]:
    return [config for config in apps.get_app_configs() if isinstance(config, Feature)]
