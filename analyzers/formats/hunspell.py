"""Read the words of a Hunspell dictionary: `kot/AB po:noun`.

Its affix rules have no features, so they make no tables. With the affix file beside it, the entries
that are no words by themselves are told from the rest.
"""

import re

from analyzers import limits
from analyzers.formats.common.archives import Archive
from analyzers.formats.common.collector import Collector
from analyzers.formats.common.decoding import decode, lines_of
from analyzers.formats.common.dictionary import Headword, add_headwords
from analyzers.formats.common.fields import Use
from analyzers.formats.common.options import Options, tidy
from analyzers.translation import gettext as _

_ENTRY = re.compile(r"((?:\\/|^/|[^/\t])+?)(?:/([^\s]*))?(?:(?:\t| +(?=[a-z]{2}:))(.*))?")
_SETTING = re.compile(
    r"^(FLAG|AF|NEEDAFFIX|PSEUDOROOT|ONLYINCOMPOUND|FORBIDDENWORD|AM)[ \t]+(\S.*)", re.MULTILINE
)
_CHARACTER_SETS = {"microsoft-cp1251": "cp1251", "TIS620-2533": "tis-620"}


class _Flags:
    def __init__(self, affix_file: str) -> None:
        self.settings: dict[str, list[str]] = {}
        for name, value in _SETTING.findall(affix_file):
            self.settings.setdefault(name, []).append(value if name == "AM" else value.split()[0])

    def unaliased(self, table: str, text: str) -> str:
        """A number may stand for a line of a table, whose first line is its length."""
        lines = self.settings.get(table, [])
        is_alias = re.fullmatch("[0-9]{1,9}", text) and 0 < int(text) < len(lines)
        return lines[int(text)] if is_alias else text

    def has(self, flags: str, *names: str) -> bool:
        kind = "".join(self.settings.get("FLAG", [])[:1])
        each = re.findall({"long": "..", "num": "[0-9]+"}.get(kind, "."), flags)
        return any(flag in each for name in names for flag in self.settings.get(name, ()))


def read(content: str | bytes, collector: Collector, options: Options) -> None:
    if isinstance(content, str):
        return _read_words(content, _Flags(""), collector)
    archive = Archive(collector.source, content)
    for member in (name for name in archive.members if name.endswith(".dic")):
        beside = member.removesuffix(".dic") + ".aff"
        affixes = archive.read(beside) if beside in archive.members else b""
        stated = re.search(rb"(?m)^(?:\xef\xbb\xbf)?SET[ \t]+([\w-]+)", affixes)
        named = stated[1].decode() if stated else ""
        encoding = options.encoding or _CHARACTER_SETS.get(named, named) or None
        collector.source = archive.title(member)
        text = decode(archive.read(member), collector.source, encoding)
        # Comments and flags in an affix file are often in no encoding at all.
        _read_words(text, _Flags(affixes.decode(encoding or "utf-8", "replace")), collector)
    return None


def _read_words(text: str, flags: _Flags, collector: Collector) -> None:
    limits.WORDS.check(text.count("\n") - 2, collector.source)
    words: dict[tuple[str, str, bool], Headword] = {}
    counted = False
    for line, content in enumerate(lines_of(text), 1):
        if not content.strip() or content[0] in "#\t ":
            continue
        if not counted and (counted := True) and content.split()[0].isdigit():
            continue
        limits.WORD_LENGTH.check(len(content) // 100, collector.source, line)
        if not (found := _ENTRY.fullmatch(content.rstrip())):
            collector.note(line, _("write an entry as word/FLAGS, or remove it."), mistake=True)
            continue
        own = flags.unaliased("AF", found[2] or "")
        if flags.has(own, "FORBIDDENWORD"):
            collector.leave_out(line, _("a forbidden word was left out."))
            continue
        word = Headword(line, tidy(found[1].replace("\\/", "/")))
        word.bound = flags.has(own, "NEEDAFFIX", "PSEUDOROOT", "ONLYINCOMPOUND")
        word.take(collector, line, "flags", own)
        for field in flags.unaliased("AM", (found[3] or "").strip()).split():
            name, colon, value = field.partition(":")
            name, value = (name, value) if colon else ("description", field)
            word.take(collector, line, name, value, Use.CLASS if name == "po" else Use.IGNORE)
        words.setdefault((word.lemma, word.part_of_speech, word.bound), word)
    if any(field.name == "flags" for field in collector.fields.found()):
        message = _("only the listed words were read, not the forms that their flags stand for.")
        collector.note(0, message)
    add_headwords(list(words.values()), collector)
