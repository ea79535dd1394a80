"""What a project is to say after a change in bulk. `bulk` writes it, and decides nothing itself."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from functools import cached_property

from analyzers.grammar.description import Description, Lexeme, LexemeKey
from analyzers.grammar.merge import Policy, merge
from elicit.core.baseline import Baseline
from elicit.core.glossed_texts import with_texts


class Addition:
    """A description added to the project, by the rules of `merge`.

    `seen` is when a person last compared the two. An answer given since then is not overruled in
    silence: it is left in dispute.
    """

    def __init__(
        self,
        baseline: Baseline,
        incoming: Description,
        policy: Policy = Policy.REPLACE,
        seen: datetime | None = None,
    ) -> None:
        self.baseline, self.seen = baseline, seen or baseline.time
        self._incoming, self._policy = incoming, policy
        existing = baseline.description
        if incoming.texts:
            existing = with_texts(existing, baseline.project.glossed_texts.all())
        self.merged = merge(existing, incoming, policy)

    @cached_property
    def description(self) -> Description:
        """The language and its tables, with the words that change and only their new answers."""
        existing, whole = self.baseline.description.lexemes, self.merged.description
        changed, words = set(self.merged.changed_words), []
        for old, new in zip(existing, whole.lexemes, strict=False):
            if old.key in changed:
                had = set(old.answers)
                words.append(replace(new, answers=tuple(a for a in new.answers if a not in had)))
        words += whole.lexemes[len(existing) :]
        return replace(whole, lexemes=tuple(words), texts=self.merged.new_texts)

    def over(self, present: Description, words: Collection[Lexeme]) -> Description:
        """For these of its words, which people have changed meanwhile to what `present` says."""
        own = (replace(self._as_given[word.key], answers=word.answers) for word in words)
        brought = replace(self._incoming, lexemes=tuple(own))
        return merge(present, brought, Policy.REPLACE).description

    def again(self) -> "Addition":
        return Addition(Baseline(self.baseline.project), self._incoming, self._policy, self.seen)

    @cached_property
    def _as_given(self) -> dict[LexemeKey, Lexeme]:
        return {word.key: word for word in self._incoming.lexemes}


class Replacement:
    """The project comes to say just what the description says, under its own name."""

    def __init__(self, baseline: Baseline, description: Description) -> None:
        self.baseline, self.description = baseline, description

    def over(self, present: Description, words: Collection[Lexeme]) -> Description:
        return replace(self.description, lexemes=tuple(words))

    def again(self) -> "Replacement":
        return Replacement(Baseline(self.baseline.project), self.description)


Target = Addition | Replacement
