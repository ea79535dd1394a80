"""All routes: those of the site, and those under each project's address."""

from django.urls import include, path

from elicit.annotation import urls as annotation
from elicit.discovery import urls as discovery
from elicit.language import urls as language
from elicit.projects import urls as projects
from elicit.questions import urls as questions
from elicit.recordings import urls as recordings
from elicit.team import urls as team
from elicit.texts import urls as texts
from elicit.transfer import urls as transfer
from elicit.words import urls as words
from elicit.workbench import urls as workbench

project_patterns = [
    *projects.project_patterns,
    *workbench.project_patterns,
    *questions.project_patterns,
    *recordings.project_patterns,
    *discovery.project_patterns,
    *annotation.project_patterns,
    *transfer.project_patterns,
    *texts.project_patterns,
    *words.project_patterns,
    *language.project_patterns,
    *team.project_patterns,
]
urlpatterns = [
    *projects.urlpatterns,
    *transfer.urlpatterns,
    *team.urlpatterns,
    path("projects/<int:project_id>/", include(project_patterns)),
]
