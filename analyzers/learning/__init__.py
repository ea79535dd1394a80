"""Learning: from people's answers to paradigms, rules and stems."""

from analyzers.learning.learner import learn

__all__ = ["learn"]
