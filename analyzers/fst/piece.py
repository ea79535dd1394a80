"""One compiled paradigm. The analyzer keeps each, so that a rebuild can leave it as it is."""

import json
import zlib
from collections.abc import Sequence
from functools import cached_property

from analyzers.fst import container
from analyzers.fst.network import FIRST_TAG, Network
from analyzers.fst.scripts import Script

Tags = tuple[str, ...]


class Piece:
    """Unpacked part by part, when first needed."""

    def __init__(self, data: container.Bytes) -> None:
        self.data = data
        self._sections = container.split_sections(data)

    @classmethod
    def of(
        cls,
        lemmas: Sequence[str],
        tags: Sequence[Tags],
        transducer: Network,
        acceptor: Network,
        scripts: Sequence[Script],
    ) -> "Piece":
        sections = {
            "lemmas": container.json_bytes(lemmas),
            "tags": container.json_bytes(tags),
            "scripts": container.json_bytes(scripts),
        }
        for name, network in (("transducer", transducer), ("acceptor", acceptor)):
            sections[f"{name} arcs"] = container.from_ints(network.arcs.T)
            sections[f"{name} finals"] = container.from_ints(network.finals)
        squeezed = {name: container.squeeze(section) for name, section in sections.items()}
        return cls(container.join_sections(squeezed))

    @property
    def lemmas(self) -> list[str]:
        return list(json.loads(self._section("lemmas")))

    @cached_property
    def tags(self) -> list[Tags]:
        return [tuple(tags) for tags in json.loads(self._section("tags"))]

    @property
    def scripts(self) -> list[Script]:
        return [(tag, steps) for tag, steps in json.loads(self._section("scripts"))]

    @cached_property
    def transducer(self) -> Network:
        """From a lemma and one of `tags` to a form."""
        return self._network("transducer")

    @property
    def acceptor(self) -> Network:
        """Of a form and one of `scripts`."""
        return self._network("acceptor")

    def forms(self, lemma: str) -> list[tuple[Tags, str]]:
        """Everything that the transducer generates from a lemma."""
        leaving = self.transducer.leaving
        labels = [*map(ord, lemma), FIRST_TAG]
        found = []
        waiting = [(0, 0, "")]
        while waiting:
            state, read, form = waiting.pop()
            wanted = labels[read]
            for upper, lower, target in leaving[state]:
                if upper >= wanted == FIRST_TAG:
                    found.append((self.tags[upper - FIRST_TAG], form))
                elif upper == wanted or not upper:
                    waiting.append(
                        (target, read + bool(upper), form + chr(lower) if lower else form)
                    )
        return sorted(found)

    def _network(self, name: str) -> Network:
        arcs = container.to_ints(self._section(f"{name} arcs")).reshape(4, -1).T
        return Network(arcs, container.to_ints(self._section(f"{name} finals")))

    def _section(self, name: str) -> bytes:
        return zlib.decompress(self._sections[name])
