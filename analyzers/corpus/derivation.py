"""Tell derivational affixes from inflection, and find the class that each leads into.

Such an affix stands next to the stem. A tier may say `v>n`, its gloss may be a usual one such as
NMLZ, or the affixes that follow it may be those of another class.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from analyzers.corpus.classes import Classes, cues_of
from analyzers.corpus.words import GlossedWord, Part
from analyzers.formation.shapes import LEAST_HOSTS
from analyzers.grammar.formation import Formation, Process
from analyzers.learning import limits

# The usual glosses, with the class that they give; none for that of the base.
_GLOSSES = {
    **dict.fromkeys(["NMLZ", "NMZ", "NOMZ", "NR", "ABST", "ABSTR", "AGN", "AGT"], "N"),
    **dict.fromkeys(["VBZ", "VBLZ", "VRBZ", "VR"], "V"),
    **dict.fromkeys(["ADJZ", "ADJR", "ADJVZ"], "ADJ"),
    **dict.fromkeys(["ADVZ", "ADVR", "ADVLZ"], "ADV"),
    "DIM": "",
}
_ALSO_A_CASE = "AGT"

Stated = Mapping[tuple[str, bool], Formation]  # derivations, by their glosses and sides


def mark_by_name(words: Sequence[GlossedWord], stated: Stated) -> None:
    """Before the classes are sought, so that a derived word does not mislead about its stem."""
    inflected = {p.key for w in words for p in map(w.nearest, (True, False)) if p and w.affixes[1:]}
    for word in words:
        for part in filter(None, map(word.nearest, (False, True))):
            is_named = _label(part) and (_label(part) != _ALSO_A_CASE or part.key in inflected)
            is_named = is_named or ">" in part.stated
            is_named = not stated[part.key].rejected if part.key in stated else is_named
            if is_named and not word.derivation and part.shape:
                word.derivation = part


def find_derivations(
    words: Sequence[GlossedWord], classes: Classes, stated: Stated
) -> list[Formation]:
    """Each word gets its `derivation`, if that is one of these, and its `word_class`.

    What a linguist has stated stands, and what was rejected is left to inflection.
    """
    having: dict[tuple[str, bool], list[tuple[GlossedWord, Part]]] = defaultdict(list)
    for word in words:
        word.word_class = classes.of[word.stem()]
        for part in filter(None, map(word.nearest, (False, True))):
            having[part.key] += [(word, part)] * bool(part.shape)
    named = {word.derivation.key for word in words if word.derivation}
    for word in words:
        word.derivation = None
    found = []
    for (name, leading), own in having.items():
        own = [(word, part) for word, part in own if not word.derivation]
        stems = {word.stem() for word, _ in own}
        if said := stated.get((name, leading)):
            result = "" if said.rejected else said.result
        else:
            is_common = len(stems) >= LEAST_HOSTS
            result = _result(own, (name, leading) in named, classes) if is_common else ""
        if not result:
            continue
        bases = Counter(classes.of[stem] for stem in sorted(stems))
        least = max(LEAST_HOSTS, limits.SOME * len(stems))
        common = tuple([base for base, count in bases.most_common() if count >= least])
        seen = {(word.stem()[0], part.piece): None for word, part in own if part.piece}
        found.append(
            Formation(Process.DERIVATION, name, common, result, (), leading, seen=tuple(seen))
        )
        for word, part in own:
            word.derivation, word.word_class = part, result
    return [formation for formation in found if formation.bases]


def _result(own: Sequence[tuple[GlossedWord, Part]], is_named: bool, classes: Classes) -> str:
    """None if it is better taken for inflection."""
    base, count = Counter(classes.of[word.stem()] for word, _ in own).most_common(1)[0]
    others = ([each for each in word.affixes if each is not part] for word, part in own)
    outer = [parts for parts in others if parts]
    stated = Counter(part.stated.partition(">")[2] for _, part in own if ">" in part.stated)
    stated = stated or Counter(name for word, _ in own for name in word.classes)
    votes = Counter(classes.likeliest(cues_of(parts)) for parts in outer)
    by_tier = classes.tag(stated.most_common(1)[0][0]) if stated else ""
    by_gloss = classes.tag(_GLOSSES.get(_label(own[0][1]), ""))
    result = by_tier or by_gloss or next((name for name, _ in votes.most_common() if name), base)
    # A participle that keeps its verb's agreement would lose it, and so stays inflection.
    fitting = [parts for parts in outer if all(classes.share(result, each) for each in parts)]
    if len(fitting) < limits.MOST * len(outer):
        return ""
    foreign = [
        tuple([each.key for each in parts])
        for parts in fitting
        if all(classes.share(base, p) < limits.SOME * classes.share(result, p) for p in parts)
    ]
    least = max(limits.FEW, limits.SOME * len(own), limits.MOST * len(outer))
    is_shown = len(foreign) >= least and len(set(foreign)) > 1
    changes_class = result != base and count >= limits.MOST * len(own) and (by_tier or is_shown)
    return result if is_named or changes_class else ""


def _label(part: Part) -> str:
    return next((label for label in re.findall("[A-Z]+", part.name) if label in _GLOSSES), "")
