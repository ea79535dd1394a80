from django.urls import path

from elicit.projects.views import about, deletion, health, home, overview

urlpatterns = [
    path("", home.home, name="home"),
    path("example/", home.example, name="example"),
    path("health/", health.health, name="health"),
]
project_patterns = [
    path("", overview.overview, name="overview"),
    path("settings/", about.about, name="about"),
    path("settings/delete/", deletion.delete, name="delete-project"),
    path("bring-back/", deletion.bring_back, name="bring-back"),
    path("build/", overview.build, name="build"),
    path("jobs/<int:job_id>/", overview.job, name="job"),
    path("jobs/<int:job_id>/cancel/", overview.cancel, name="cancel"),
    path("changes/<int:change_id>/undo/", overview.undo, name="undo"),
]
