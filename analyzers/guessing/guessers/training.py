"""Train a guesser by any of the three methods."""

from collections.abc import Mapping

from analyzers.errors import MorphloomError
from analyzers.grammar.alphabet import Alphabet
from analyzers.guessing.guessers.cascade import cascade_rules
from analyzers.guessing.guessers.endings import approximate_rules, exact_rules
from analyzers.guessing.guessers.guesser import Guesser, Kind, Lexicon, Method
from analyzers.progress import Progress, silently


def train(
    lexicon: Lexicon,
    method: Method = Method.CASCADE,
    *,
    alphabet: Alphabet | None = None,
    frequencies: Mapping[str, int] | None = None,
    threshold: float | None = None,
    min_count: int | None = None,
    progress: Progress = silently,
) -> Guesser:
    """With `frequencies`, a form counts as often as it occurs, and not at all if it never does."""
    alphabet = alphabet or Alphabet()
    alphabet = Alphabet(letters=alphabet.declared, capitals=alphabet.capitals)
    packed = {alphabet.pack(form): classes for form, classes in lexicon.items()}
    if frequencies is None:
        weights = dict.fromkeys(packed, 1.0)
    else:
        # The ending rules count a homograph under each of its classes, so these share its count.
        weights = {
            alphabet.pack(form): frequencies[form] / (method == Method.CASCADE or len(classes))
            for form, classes in lexicon.items()
            if frequencies.get(form)
        }
    if not weights:
        raise MorphloomError(
            "None of the lexicon's forms is in the text. Give a text in the same language."
            if lexicon
            else "The lexicon has no forms to learn from."
        )
    if method == Method.CASCADE:
        rules = cascade_rules(packed, weights, threshold, min_count or 2, progress)
    elif method == Method.ENDINGS:
        least = 0.5 if threshold is None else threshold
        rules = approximate_rules(packed, weights, least, min_count or 0)
    else:
        rules = exact_rules(packed, weights, min_count or 0)
    stages = list(Kind)
    rules.sort(key=lambda rule: (stages.index(rule.condition.kind), -rule.score, rule.condition))
    bases = {rule.condition.base for rule in rules}
    looked_up = {form: classes for form, classes in packed.items() if classes in bases}
    return Guesser(method, tuple(rules), looked_up, alphabet)
