"""The blocks of a description file that state words beyond inflection.

formation derivation AGT
  on N
  gives N
  shape -cI
  shape -çI p ç t k
"""

from collections.abc import Iterator, Sequence

from analyzers.formats.common.options import mistake
from analyzers.formats.description_morphemes import Line
from analyzers.grammar.formation import Formation, Process, Shape
from analyzers.grammar.formation_faults import mistakes, unsigned
from analyzers.translation import gettext as _

USAGE = (
    "formation KIND NAME|on CLASS CLASS...|gives CLASS|shape SHAPE LETTER...|"
    "outside CLITIC CLITIC...|link LETTERS|reading DIGITS WORD|leading|rejected"
)
_LINES = {
    Process.CLITICS: "on shape outside leading",
    Process.DERIVATION: "on gives shape leading",
    Process.COMPOUNDS: "on gives link",
    Process.NAMES: "gives link",
    Process.NUMBERS: "gives link reading",
}


def formation_lines(formation: Formation) -> Iterator[tuple[str, ...]]:
    yield "\nformation", formation.process, formation.name
    yield from [("  on", *formation.bases)] * bool(formation.bases)
    yield from [("  gives", formation.result)] * bool(formation.result)
    yield from (("  shape", formation.signed(s.text), *s.beside) for s in formation.shapes)
    yield from [("  leading",)] * (formation.leading and not formation.shapes)
    yield from [("  outside", *formation.outside)] * bool(formation.outside)
    yield from [("  link", formation.link)] * bool(formation.link)
    yield from (("  reading", *reading) for reading in formation.readings)
    yield from [("  rejected",)] * formation.rejected


def parse_formation(block: Sequence[Line], source: str) -> Formation:
    (start, _keyword, (kind, name)), *lines = block
    if kind not in tuple(Process):
        raise mistake(source, start, _("a formation is one of: %s.") % ", ".join(Process))
    said: dict[str, list[list[str]]] = {}
    for line, keyword, values in lines:
        if keyword not in [*_LINES[Process(kind)].split(), "rejected"]:
            message = _("`%(keyword)s` cannot stand here under `%(head)s`. Move it, or remove it.")
            raise mistake(source, line, message % {"keyword": keyword, "head": kind})
        if keyword in ("gives", "link") and keyword in said:
            message = _("`%(keyword)s` is here twice. Keep one.")
            raise mistake(source, line, message % {"keyword": keyword})
        said.setdefault(keyword, []).append(values)

    def values_of(keyword: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(value for values in said.get(keyword, ()) for value in values))

    shapes = [(*unsigned(text), tuple(letters)) for text, *letters in said.get("shape", ())]
    sides = {leads for _text, leads, _letters in shapes} | ({True} if "leading" in said else set())
    if len(sides) > 1:
        raise mistake(source, start, _("the shapes stand on both sides. Make two formations."))
    formation = Formation(
        Process(kind),
        name,
        values_of("on"),
        "".join(values_of("gives")),
        tuple(Shape(text, letters) for text, _leads, letters in shapes),
        any(sides),
        values_of("outside"),
        "".join(values_of("link")),
        tuple((digits, word) for digits, word in said.get("reading", ())),
        "rejected" in said,
    )
    if fault := next(mistakes(formation), ""):
        raise mistake(source, start, fault)
    return formation
