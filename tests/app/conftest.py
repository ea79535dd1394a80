import pytest


@pytest.fixture
def akcent(project):
    return project.lexemes.get(lemma="akcent")
