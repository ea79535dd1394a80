"""Cut a guessed chain of affixes into positions."""

from collections.abc import Sequence


def cut_like(text: str, model: Sequence[str], side: int) -> list[str]:
    """It keeps the outer and the inner morphs of the model that it has, with the rest in one."""
    if text == "".join(model):
        return list(model)
    morphs, rest = [morph[::side] for morph in model[::side]], text[::side]
    first, last = 0, len(morphs)
    while last - first > 1 and rest.endswith(morphs[last - 1]):
        last -= 1
        rest = rest.removesuffix(morphs[last])
    while last - first > 1 and rest.startswith(morphs[first]):
        rest = rest.removeprefix(morphs[first])
        first += 1
    if morphs:
        morphs[first:last] = [*[""] * (last - first - 1), rest]
    return [morph[::side] for morph in morphs[::side]]
