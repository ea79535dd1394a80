"""The stored data. `elicit.core.description` turns it into the engine's `Description`."""

from elicit.models.answers import CLEARED, Answer, cell_from_key, cell_key
from elicit.models.glossed import GlossedSentence, GlossedText
from elicit.models.jobs import Build, Job
from elicit.models.language import Lexeme, Paradigm, WordClass
from elicit.models.projects import Change, Membership, Project, Role, User
from elicit.models.site import FilePart, SignInAttempt
from elicit.models.texts import Check, Dismissal, Text

__all__ = [
    "CLEARED",
    "Answer",
    "Build",
    "Change",
    "Check",
    "Dismissal",
    "FilePart",
    "GlossedSentence",
    "GlossedText",
    "Job",
    "Lexeme",
    "Membership",
    "Paradigm",
    "Project",
    "Role",
    "SignInAttempt",
    "Text",
    "User",
    "WordClass",
    "cell_from_key",
    "cell_key",
]
