"""Train and apply UDPipe 1's tagger, for `tagging_speed.py` to compare with.

    PYTHON benchmarks/udpipe_tagger.py train TRAIN.conllu MODEL
    PYTHON benchmarks/udpipe_tagger.py apply MODEL WORDS.conllu

PYTHON needs `ufal.udpipe` and nothing of Morphloom's.
"""

import sys
from pathlib import Path

from ufal import udpipe


def train(treebank: str, model: str) -> None:
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(Path(treebank).read_text("utf-8"))
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    trained = udpipe.Trainer.train(
        "morphodita_parsito", sentences, udpipe.Sentences(), "none", "iterations=10", "none"
    )
    Path(model).write_bytes(trained)


def apply(model: str, words: str) -> None:
    loaded = udpipe.Model.load(model)
    pipeline = udpipe.Pipeline(
        loaded, "conllu", udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE, "conllu"
    )
    sys.stdout.buffer.write(pipeline.process(Path(words).read_text("utf-8")).encode())


if __name__ == "__main__":
    {"train": train, "apply": apply}[sys.argv[1]](*sys.argv[2:])
