"""Accounts, the list of projects, and what all of a project's pages use."""

from django.contrib.auth.views import LogoutView
from django.urls import path

from elicit.views import accounts, deleting, health, home, language, overview

urlpatterns = [
    path("", home.home, name="home"),
    path("example/", home.example, name="example"),
    path("welcome/<slug:token>/", accounts.welcome, name="welcome"),
    path("login/", accounts.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", accounts.ChangePassword.as_view(), name="password"),
    path("health/", health.health, name="health"),
]
project_patterns = [
    path("", overview.overview, name="overview"),
    path("settings/", language.about, name="about"),
    path("settings/delete/", deleting.delete, name="delete-project"),
    path("bring-back/", deleting.bring_back, name="bring-back"),
    path("build/", overview.build, name="build"),
    path("jobs/<int:job_id>/", overview.job, name="job"),
    path("jobs/<int:job_id>/cancel/", overview.cancel, name="cancel"),
    path("changes/<int:change_id>/undo/", overview.undo, name="undo"),
]
