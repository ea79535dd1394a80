import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def english_again():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()


@pytest.fixture
def akcent(project):
    return project.lexemes.get(lemma="akcent")
