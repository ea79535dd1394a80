"""The analyzer file as it is downloaded."""

import zlib

from analyzers import Analyzer, build
from analyzers.exports import export
from analyzers.formats.description import loads
from analyzers.fst import container
from analyzers.glossing.evidence import evidence_of
from tests.engine.fst.grammars import SAMPLE

PROJECT = """morphloom description 2
class N
  cell N;SG
  cell N;PL
word dil N
  given N;SG dil
    by private-author 2026-01-02T03:04:05
  given N;PL diller
text private-title
  id private-text
  note source private-source
sentence "Evler, kediler."
  translation private-translation
  speaker private-speaker
  token Evler ev house -ler PL
    note comment private-comment
    morph-note 1 comment private-morph
  token kediler kedi cat -ler PL
sentence private-sentence
  token private-sentence
"""


def shared(analyzer):
    return Analyzer.from_bytes(export(analyzer, "morphloom")["analyzer.morph"])


def everything_in(analyzer):
    sections = container.read_file(analyzer.to_bytes(), "")
    packed = [zlib.decompress(sections[name]) for name in ("description", "gathered", "grammar")]
    return b"".join([analyzer.to_bytes(), *packed])


def test_it_names_nobody_and_analyzes_and_glosses_as_before():
    whole = build(loads(PROJECT))
    assert b"private" in everything_in(whole)
    given = shared(whole)
    assert b"private" not in everything_in(given)
    assert given.morphemes("kediler") == whole.morphemes("kediler") != []
    assert evidence_of(given).readings == evidence_of(whole).readings != {}
    assert build(given.description).analyze("evler") == whole.analyze("evler")


def test_an_analyzer_of_the_first_format_can_be_shared():
    old = Analyzer.load(SAMPLE)
    assert shared(old).grammar == old.grammar
