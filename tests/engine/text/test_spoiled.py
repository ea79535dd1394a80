import pytest

from analyzers.grammar.alphabet import Alphabet
from analyzers.text.spoiled import own_spelling


@pytest.mark.parametrize(
    ("stored", "lemma", "own"),
    [
        ("işıklar", "ışık", "ışıklar"),
        ("i\u0307nsanlar", "insan", "insanlar"),
        ("kapilari", "kapı", "kapıları"),
        ("ki\u0307tapli\u0307", "kitap", "kitapli"),
        ("STRASSEN", "Straße", "Straßen"),
        ("ka’akue", "kaʼa", "kaʼakue"),
        ("dom\xadami", "dom", "domami"),
    ],
)
def test_a_spoiled_form_has_its_own_spelling(stored, lemma, own):
    assert own_spelling(stored, [lemma], Alphabet()) == own


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("ışıklar", "ışık"),
        ("idi", "ımak"),
        ("kapiyı", "kapı"),
        ("USAs", "USA"),
        ("nAthair", "athair"),
        ("Ankara'da", "Ankara"),
        ("ki\u0307\u0300tas", "kitas"),
    ],
)
def test_a_sound_form_is_left_alone(form, lemma):
    assert own_spelling(form, [lemma], Alphabet()) == form
