"""Polish nouns, part-way through the experiment of Oflazer, Nirenburg and McShane (2001)."""

from importlib.resources import files

from django.utils.translation import gettext as _

from analyzers.formats.description import loads
from elicit.core.bulk import store
from elicit.core.projects import create_project
from elicit.models import Project, User


def open_example(owner: User) -> Project:
    folder = files(__name__)
    project = create_project(_("Polish (example)"), owner)
    project.texts.create(
        title="Sobota w mieście", body=(folder / "text.txt").read_text("utf-8").strip()
    )
    store(project, loads((folder / "polish.txt").read_text("utf-8"), "the example"), owner)
    return project
