import gzip
from dataclasses import replace

import pytest

from analyzers import limits
from analyzers.errors import MorphloomError
from tests.engine.formats.support import SAMPLES, read, unzipped, workbook, zipped

VARIANTS = "".join(f" b{n}" for n in range(1_001))
BOOK = workbook(A=[["lemma", "form", "features"], ["kot", "koty", "N;PL"]])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("word length", "a\t" + "b" * 501 + "\tN;SG"),
        ("word length", "a\ta\tN;PL\nb\tb\tN;SG\nb\t" + "b" * 501 + "\tN;PL"),
        ("word length", "lemma,form,features\na," + "b" * 200_000 + ",N;SG"),
        ("word length", "\\lx " + "a" * 501),
        ("word length", "morphloom description 1\nclass N\nword " + "a" * 501 + " N"),
        ("combining marks", "a" + "\u0301\u0323" * 100_000),
        ("nesting", "<lift>" + "<a>" * 100_000),
        ("nesting", "Tests:\n " + "[" * 100_000),
        ("features", "lemma\tform\tfeatures\na\tb\tN" + ";X" * 50),
        ("cells", "".join(f"a\tb\tN;{n}\n" for n in range(20_001))),
        ("variants", "".join(f"a\tb{n}\tN;SG\n" for n in range(1_001))),
        ("sheet size", "lemma" + "".join(f"\tN;{n}" for n in range(9_000)) + "\na\tb" * 9_000),
        ("columns", "a\t" * 20_001),
        ("columns", "lemma,form,features\n" * 300 + "a," * 1_000_001),
        ("variants", "morphloom description 1\nclass N\ncell N\nword a N\ngiven N" + VARIANTS),
        ("variants", "\\lx a" + VARIANTS.replace(" ", "\n\\va ")),
        ("entry size", "\\lx a" + "\n\\nt b" * 50_001),
        ("entry size", "<lift><entry>" + "<note/>" * 50_001),
        ("kinds of field", "\\lx a" + "".join(f"\n\\f{n} b" for n in range(5_001))),
    ],
    ids=lambda value: value[:16].encode("ascii", "ignore").decode(),
)
def test_a_limit_is_named(name, content):
    with pytest.raises(limits.LimitError, match=f"table.tsv.*limit on {name}"):
        read(content)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_SIZE", b"kot\npies\n"),
        ("UNPACKED_SIZE", gzip.compress(b"kot\npies\n")),
        ("UNPACKED_SIZE", zipped({"a.lift": "<lift></lift>"})),
        ("UNPACKED_SIZE", BOOK),
        ("SHEET_SIZE", BOOK),
        ("ROWS", b"a\nb\nc\n"),
        ("WORDS", b"a\nb\nc\n"),
        ("WORDS", b"\\lx a\n" * 3),
        ("WORDS", b"<lift>" + b"<entry\n/>" * 3),  # before the broken end is come to
        ("YAML_SIZE", (SAMPLES / "giella.yaml").read_bytes()),
        ("WORDS", (SAMPLES / "description-1.txt").read_bytes()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_large_limits_are_applied(limit, content, monkeypatch):
    small = replace(getattr(limits, limit), most=2)
    monkeypatch.setattr(limits, limit, small)
    with pytest.raises(limits.LimitError, match=small.problem.partition(",")[0]):
        read(content)


@pytest.mark.parametrize("part", ["xl/workbook.xml", "xl/worksheets/sheet1.xml"])
def test_a_workbook_with_entities_is_refused(part):
    parts = unzipped(BOOK)
    parts[part] = b'<!DOCTYPE a [<!ENTITY e "kot">]>' + parts[part].replace(b"koty", b"&e;")
    with pytest.raises(MorphloomError, match="damaged"):
        read(zipped(parts))
