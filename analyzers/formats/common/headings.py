"""What the headings of a table say that its columns hold."""

import re

from analyzers.formats.common.options import Role

# Where two headings claim one role, the one that comes first here gets it.
_HEADINGS = {
    Role.LEMMA: "lemma|lemmas|citation form|citation|headword|lexeme|lexeme id|dictionary form|"
    "base form|word|words",
    Role.FORM: "form|forms|orth form|inflected form|word form|wordform|surface form|surface|"
    "inflected|phon form",
    Role.FEATURES: "features|feature|feats|tags|tag|msd|cell|cell id|analysis",
    Role.PARADIGM: "paradigm|inflection class|declension|conjugation",
    Role.GLOSS: "gloss|glosses|meaning|translation|definition|english",
    Role.CLASS: "word class|pos|part of speech|upos|class|category",
    Role.HOMONYM: "homonym|homograph",
    Role.STATE: "state",
    Role.PREDICTED: "predicted",
    Role.COUNT: "count|counts",
    Role.NOTE: "example|examples",
    Role.IGNORE: "id|form id|no|#|note|notes|comment|comments|source|frequency|date|speaker|ipa|"
    "pronunciation|phonetic|phonemic|transcription|transliteration|romanization|etymology|root|"
    "stem|language|language id|dialect|audio|semantic domain|synonym|synonyms|see also",
}
_ROLES = {
    heading: (rank, role)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split("|"))
}
# The same in the other languages of the speaker's screens.
_TRANSLATIONS = {
    heading: english
    for english, headings in {
        "lemma": "lema|lemme|лемма|forma de diccionario|forme du dictionnaire|forma de dicionário|"
        "bentuk kamus|словарная форма",
        "word": "palabra|mot|palavra|kata|слово",
        "form": "forma|forme|bentuk|форма",
        "features": "rasgos|traits|traços|ciri|признаки",
        "paradigm": "paradigma|paradigme|парадигма",
        "gloss": "glosa|glose|glos|глосса|significado|sens|arti|makna|значение|traducción|"
        "traduction|tradução|terjemahan|перевод",
        "word class": "clase de palabras|classe de mots|classe de palavras|kelas kata|часть речи",
    }.items()
    for heading in headings.split("|")
}
NOTE_HEADING = "note: "  # before the label of a note
_NOTE = re.compile(r"note: .|(?:gloss|meaning|translation|definition|example)[ _(-]+\w", re.I)


def heading_key(heading: str) -> str:
    return " ".join(re.split(r"[\s_-]+", heading.casefold().strip(" .:*")))


def is_known(heading: str) -> bool:
    return heading_key(heading) in _ROLES


def named_roles(headings: list[str]) -> list[Role | None]:
    keys = _in_english([heading_key(heading) for heading in headings])
    named = [_ROLES.get(key) for key in keys]
    roles: list[Role | None] = [Role.IGNORE if entry else None for entry in named]
    for _rank, index, role in sorted((e[0], i, e[1]) for i, e in enumerate(named) if e):
        if role not in roles or role is Role.NOTE:
            roles[index] = role
        elif role is Role.GLOSS:
            roles[index] = Role.NOTE
    for index, heading in enumerate(headings):
        if _NOTE.match(heading):  # as in "Gloss (French)"
            is_first_gloss = Role.GLOSS not in roles and heading[0].lower() in "gmtd"
            roles[index] = Role.GLOSS if is_first_gloss else Role.NOTE
    if Role.FORM not in roles and Role.FEATURES in roles:
        for index, key in enumerate(keys):
            if key == "word" and roles[index] is Role.IGNORE:
                roles[index] = Role.FORM  # lemma, word, features
                break
    if Role.FORM not in roles and Role.COUNT in roles:
        roles[roles.index(Role.COUNT)] = None  # in a table of one row a word it may be a cell
    return roles


def _in_english(keys: list[str]) -> list[str]:
    """Only if they name the lemma and something else, since *mot* may be a word of the table."""
    english = [_TRANSLATIONS.get(key, key) for key in keys]
    roles = {_ROLES[key][1] for key in english if key in _ROLES} - {Role.IGNORE}
    return english if Role.LEMMA in roles and len(roles) > 1 else keys
