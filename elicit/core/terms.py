"""The usual names of features and categories are stored in English, and shown in the reader's.

So a team that reads in two languages shares one table, and a corrected translation reaches the
projects that exist. A name of somebody's own is kept and shown as it was typed.
"""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy, override

from analyzers.formats.common.vocabulary import CATEGORIES
from elicit.core.feature_names import FEATURES

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# The interview has two categories that the engine's vocabulary names otherwise.
_CATEGORIES = (*CATEGORIES, "gender or noun class", "possession")


@cache
def _by_english() -> Mapping[str, "StrOrPromise"]:
    names = [*(name for name, _meaning in FEATURES.values()), *map(gettext_lazy, _CATEGORIES)]
    with override(None):
        return {str(name): name for name in names}


def shown(name: str) -> str:
    return str(_by_english().get(name, name))


def stored(name: "StrOrPromise") -> str:
    """The English for a usual name in the reader's language, and any other name as it is."""
    return next((english for english, own in _by_english().items() if own == str(name)), str(name))
