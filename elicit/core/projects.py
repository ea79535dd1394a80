"""Starting a project."""

from django.db import transaction

from elicit.models import Project, Role, User


@transaction.atomic
def create_project(name: str, owner: User) -> Project:
    project = Project.objects.create(name=name)
    project.memberships.create(user=owner, role=Role.OWNER)
    return project
