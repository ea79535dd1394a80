"""What kinds of rule are likely enough to be believed from little evidence."""

from dataclasses import replace
from itertools import pairwise

from analyzers.grammar.alphabet import Alphabet
from analyzers.grammar.rules import AFTER_PREFIX, BEFORE_SUFFIX, AnyOf, ContextItem, Rule
from analyzers.learning import limits
from analyzers.learning.rules.contexts import SIGNS, Items
from analyzers.learning.sounds import VOICED, Changes, base_letter, final_shapes, unaccented

JOINS = (BEFORE_SUFFIX,), (AFTER_PREFIX,)


def is_plain(rule: Rule, alphabet: Alphabet) -> bool:
    """One word is enough for a small change where a stem meets its affix, and for no other."""
    old, new = map(alphabet.pack_letters, (rule.target, rule.replacement))
    right = rule.right
    if is_assimilation(old, new, alphabet) and isinstance(next(iter(right), None), str):
        right = right[1:]  # it may pass through one letter, as in *moście*
    outer, inner = sorted([right, rule.left[::-1]], key=lambda side: side[:1] not in JOINS)
    return (
        outer[:1] in JOINS
        and len(outer) <= limits.FEW
        and len(inner) <= (not old)
        and not rule.features
        and max(len(old), len(new)) <= (2 if old and new else 1)
    )


def is_natural(rule: Rule) -> bool:
    """Whether an affix changes beside a kind of sound, or in its voice. All else may be chance."""
    old, new = "".join(rule.target), "".join(rule.replacement)
    is_voicing = VOICED.get(old, old) == VOICED.get(new, new)
    return is_voicing or not any(isinstance(item, str) for item in rule.left + rule.right)


def is_assimilation(old: str, new: str, alphabet: Alphabet) -> bool:
    """Whether a packed consonant only changes its mark, as s does to ś."""
    if len(old) != 1 or len(new) != 1 or alphabet.unpack_letters(old)[0] in alphabet.vowels:
        return False
    return base_letter(old, alphabet) == base_letter(new, alphabet)


def is_usual(context: Rule, changes: Changes, alphabet: Alphabet) -> bool:
    """Whether one sound can speak for all its kind.

    It can where a vowel gives way to a suffix's, and where a letter loses its final shape.
    """
    if context.left or context.features or context.right[:1] != (BEFORE_SUFFIX,) or not changes:
        return False
    if changes[0][1]:
        return changes[0] in final_shapes(alphabet)
    after = [x for item in context.right[1:] for x in getattr(item, "letters", [item])]
    return len(context.right) == 2 and {*after} <= {*alphabet.vowels}


def with_accents(rule: Rule, alphabet: Alphabet) -> Rule:
    """With the plain vowel beside each accented one in its contexts."""

    def widened(item: ContextItem) -> ContextItem:
        if isinstance(item, str) and item in alphabet.vowels:
            plain = unaccented(item)
            if plain != item and plain in alphabet.vowels:
                return AnyOf((plain, item))
        return item

    return replace(rule, left=tuple(map(widened, rule.left)), right=tuple(map(widened, rule.right)))


def looks_across(items: Items) -> bool:
    """Whether a context, read from the change outward, may speak of another morpheme."""
    return any(
        item in (AFTER_PREFIX, BEFORE_SUFFIX)
        or (isinstance(item, AnyOf) and item.starred and beyond not in SIGNS.values())
        for item, beyond in pairwise(items)
    )
