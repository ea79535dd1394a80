"""A grammar for foma that a person can edit: words and affixes in lexc, and a script of rules.

A word gets its marks and the features of a cell. The lexicon of each position then adds the affix
that fits them, and the rules spell the result:

    ev+N+ABL+PL    ev[+]lAr[+]DAn+N+ABL+PL    evlerden
"""

from analyzers.exports import credit_lines, no_forms
from analyzers.exports.foma.lexc import Lexc
from analyzers.exports.foma.script import script_lines
from analyzers.fst.analyzer import Analyzer


def write(analyzer: Analyzer) -> dict[str, str]:
    if not analyzer.info()["forms"]:
        raise no_forms()
    lexc, credit = Lexc(analyzer), credit_lines(analyzer)
    files = {
        "analyzer.lexc": lexc.lines(credit),
        "analyzer.foma": script_lines(analyzer, lexc, credit),
    }
    return {name: "".join(f"{line}\n" for line in lines) for name, lines in files.items()}
