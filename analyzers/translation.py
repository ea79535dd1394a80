"""What the engine says to people, in their language.

The engine has no catalogue of its own, and speaks English until a program hands it a translator.
The functions have gettext's names, so that `makemessages` collects their text with the app's.
Call them when a message is shown or raised, never on import or in a value that is cached.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations
from typing import Protocol


class Translator(Protocol):
    def gettext(self, message: str, /) -> str: ...
    def ngettext(self, singular: str, plural: str, number: int, /) -> str: ...


_NONE = NullTranslations()
_translator: Translator = _NONE
_english = ContextVar("english", default=False)


def translate_with(translator: Translator) -> None:
    global _translator
    _translator = translator


def gettext(message: str) -> str:
    return (_NONE if _english.get() else _translator).gettext(message)


def ngettext(singular: str, plural: str, number: int) -> str:
    return (_NONE if _english.get() else _translator).ngettext(singular, plural, number)


def gettext_noop(message: str) -> str:
    """Mark text in a table, which `gettext` translates when it is used."""
    return message


@contextmanager
def in_english() -> Iterator[None]:
    """For writing a file, whose other text is English and which others than its maker will read."""
    token = _english.set(True)
    try:
        yield
    finally:
        _english.reset(token)
