from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from elicit.team import account_views, views

urlpatterns = [
    path("welcome/<slug:token>/", account_views.welcome, name="welcome"),
    path("login/", account_views.SignIn.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("password/", account_views.ChangePassword.as_view(), name="password"),
    path("interface-language/", set_language, name="set_language"),
    path("join/<slug:key>/", views.join, name="join"),
    path("reset/<str:key>/", views.reset, name="reset"),
]
project_patterns = [
    path("team/", views.team, name="team"),
    path("team/leave/", views.leave, name="leave"),
    path("team/invitations/<int:invitation_id>/withdraw/", views.withdraw, name="withdraw"),
    path("team/<int:member_id>/", views.member, name="member"),
    path("team/<int:member_id>/remove/", views.remove_member, name="remove-member"),
    path("team/<int:member_id>/reset/", views.reset_link, name="reset-link"),
]
