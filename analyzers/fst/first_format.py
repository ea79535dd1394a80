"""An analyzer of format 1, rearranged as it is opened, which needs no pynini.

That format has whole forms, which end with their features. Here each is a stem with no prefix, and
its features are an empty suffix of their own, just as for a listed form.
"""

import json
import zlib
from collections.abc import Mapping

import numpy as np

from analyzers.fst.container import Bytes, from_ints, split_sections, to_ints
from analyzers.fst.lookup import NO_RESULT, Reading
from analyzers.fst.network import (
    FIRST_TAG,
    PREFIX,
    STEM,
    SUFFIX,
    TARGET,
    UPPER,
    Draft,
    Network,
    ints,
    offsets,
)
from analyzers.fst.slots import Slots, Tags
from analyzers.fst.transducer import Transducer

_PARADIGM = "paradigm "


def lookup_sections(old: Mapping[str, Bytes]) -> dict[str, Bytes]:
    tags = _tags(old["tags"])
    every = np.arange(len(tags), dtype=np.int32)
    first_arc, first_script = to_ints(old["first arc"]), to_ints(old["first script"])
    scripts, tag_of = to_ints(old["scripts"]), to_ints(old["script tags"])
    # A new start comes first, and a state for each tag comes before the dead one.
    dead = len(first_arc) - 2
    ends = np.full(len(tags) + 1, first_arc[-1])
    masks = np.frombuffer(old["masks"], "<u8")
    counts = np.concatenate([[1], np.diff(first_script)[:-1], every * 0 + 1, [0]])
    # A script's last text loses its features, and the script of the empty line goes.
    first_cut = to_ints(old["first cut"])[:-1]
    cuts = to_ints(old["cuts"]).reshape(4, -1)[:, : first_cut[-1]].copy()
    endings = [*(str(Reading("", features)) for features in tags), NO_RESULT]
    sizes = ints([len(ending.encode()) + 1 for ending in endings])
    cuts[1, first_cut[1:] - 1] -= sizes[np.append(tag_of, len(tags))]
    numbers = np.arange(len(tag_of))  # as costs too, since that was the order of the analyses
    arrays = {
        "first arc": np.concatenate([[0], first_arc[:-1], ends]),
        "targets": to_ints(old["targets"]) + 1,
        "first label": offsets(counts),
        "labels": np.concatenate([[0], scripts, every]),
        "label targets": np.concatenate([[1], dead + 1 + tag_of[scripts], every * 0]),
        "stems": np.stack([numbers, numbers * 0, numbers]),
        "first cut": first_cut,
        "cuts": cuts,
    }
    return {
        **{name: old[name] for name in ("characters", "symbols", "texts")},
        **{name: from_ints(ints(values)) for name, values in arrays.items()},
        "masks": b"".join([bytes(8), masks.tobytes(), bytes(8 * len(tags))]),
        **Slots.sections([(0, tag, tag) for tag in every.tolist()], [every], tags, [0] * len(tags)),
    }


def transducer_sections(old: Mapping[str, Bytes]) -> dict[str, bytes]:
    numbers = {tags: number for number, tags in enumerate(_tags(old["tags"]))}
    draft, parts = Draft(2 + len(numbers)), []
    for number in numbers.values():
        draft.path(2 + number, [(SUFFIX + number, 0)], 1)
    for paradigm in (split_sections(old[name]) for name in old if name.startswith(_PARADIGM)):
        arcs = to_ints(zlib.decompress(paradigm["transducer arcs"])).reshape(4, -1).T
        own = ints([numbers[tags] for tags in _tags(zlib.decompress(paradigm["tags"]))])
        start = draft.size
        draft.size += Network(arcs, ints([])).size
        draft.path(0, [(PREFIX, 0)], start)
        arcs = arcs + ints([start, 0, 0, start])
        closing = arcs[:, UPPER] >= FIRST_TAG
        arcs[closing, TARGET] = 2 + own[arcs[closing, UPPER] - FIRST_TAG]
        arcs[closing, UPPER] = STEM
        parts.append(arcs)
    return Transducer.sections(draft.network([1], *parts))


def _tags(section: Bytes) -> list[Tags]:
    return [tuple(tags) for tags in json.loads(bytes(section))]
