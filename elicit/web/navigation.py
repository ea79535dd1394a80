"""The links beside every page of a project."""

from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from elicit.models import Role

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Link(NamedTuple):
    """It is the current one on every address that begins with its own."""

    label: "StrOrPromise"
    route: str  # takes the project's id
    role: Role = Role.READER


GROUPS: list[tuple["StrOrPromise", list[Link]]] = [
    (
        "",
        [
            Link(_("Overview"), "overview"),
            Link(_("Questions"), "questions", Role.SPEAKER),
            Link(_("Words"), "words"),
            Link(_("Test"), "texts"),
        ],
    ),
    (
        _("Set up"),
        [
            Link(_("Language"), "language"),
            Link(_("Word classes"), "classes"),
            Link(_("Paradigms"), "paradigms"),
            Link(_("Import"), "imports", Role.LINGUIST),
        ],
    ),
    (
        _("Grammar"),
        [Link(_("Try a word"), "try"), Link(_("Rules"), "rules"), Link(_("History"), "history")],
    ),
    (
        _("Use"),
        [
            Link(_("Annotate"), "annotation"),
            Link(_("Recordings"), "recordings"),
            Link(_("Export"), "export"),
        ],
    ),
    (_("Project"), [Link(_("Team"), "team"), Link(_("Settings"), "about", Role.OWNER)]),
]
