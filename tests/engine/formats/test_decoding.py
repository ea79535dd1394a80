import unicodedata

import pytest

from analyzers.errors import MorphloomError
from analyzers.formats.common.decoding import decode
from analyzers.formats.common.options import AmbiguityError, Options
from analyzers.formats.sources import read_sources

TEXT = "żółw\tżółwie\nkot\tkotów\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_option(codec, end):
    saved = unicodedata.normalize("NFD", TEXT).replace("\n", end).encode(codec)
    assert decode(saved, "a.txt") == TEXT


def test_a_code_page_is_offered_with_a_preview_and_never_guessed():
    with pytest.raises(AmbiguityError, match=r"(?s)a.txt, line 1.*--encoding cp1250") as caught:
        decode(TEXT.encode("cp1250"), "a.txt")
    right = next(choice for choice in caught.value.choices if "żółwie" in choice.preview)
    assert decode(TEXT.encode("cp1250"), "a.txt", **right.settings) == TEXT
    assert "--encoding" not in caught.value.question


def test_one_stray_byte_in_utf8_is_located():
    with pytest.raises(MorphloomError, match=r"line 3.*Retype"):
        decode(TEXT.encode() + b"caf\xe9\n", "a.txt")


def test_a_byte_order_mark_outranks_the_option():
    assert decode(TEXT.encode("utf-16"), "a.txt", "cp1250") == TEXT


@pytest.mark.parametrize("encoding", ["klingon", "base64", "unicode_escape", "utf-7", "a\0"])
def test_only_character_sets_are_encodings(encoding):
    with pytest.raises(MorphloomError, match="not a known encoding"):
        decode(b"kot", "a.txt", encoding)


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n" + bytes(range(256)), bytes(64), b"a\0bc\n"])
def test_binary_files_are_not_text(data):
    with pytest.raises(MorphloomError, match="not a text file"):
        decode(data, "a.txt")


def test_an_encoding_among_the_options_is_used(tmp_path):
    (tmp_path / "words.txt").write_bytes("żółw\n".encode("cp1250"))
    found = read_sources([tmp_path / "words.txt"], options=Options(encoding="cp1250"))
    assert found.lexemes[0].lemma == "żółw"


def test_a_lone_path_is_one_file_and_not_a_list_of_letters(tmp_path):
    (tmp_path / "words.txt").write_text("kot\n")
    assert read_sources(str(tmp_path / "words.txt")).lexemes[0].lemma == "kot"


def test_a_stray_nul_does_not_make_a_file_utf16():
    with pytest.raises(MorphloomError, match="not a text file"):
        decode("lemma,pos,plural,example\nHund,n,-e,Ein Hund.\0\nBär,n,-en,\n".encode(), "a.csv")
