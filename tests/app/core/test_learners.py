"""The server's learning is done in processes of its own."""

import multiprocessing

from analyzers import learning
from analyzers.grammar.description import Answer, Description, Lexeme, WordClass
from elicit import learners

CELLS = ("N", "SG"), ("N", "PL")
KOT = Lexeme("kot", "N", answers=(Answer(CELLS[0], ("kot",)), Answer(CELLS[1], ("koty",))))
NOUNS = Description(word_classes=(WordClass("N", CELLS),), lexemes=(KOT, Lexeme("las", "N")))


def test_another_process_learns_the_same_and_may_be_killed(monkeypatch):
    here, others = learning.learn(NOUNS), set(multiprocessing.active_children())
    with learners.running():
        with monkeypatch.context() as patch:
            patch.delattr(learning, "learn")
            assert learners.learn(NOUNS) == here
        own = set(multiprocessing.active_children()) - others
        assert own
        for process in own:
            process.kill()
            process.join()
        assert learners.learn(NOUNS) == learners.learn(NOUNS) == here
    assert set(multiprocessing.active_children()) <= others
