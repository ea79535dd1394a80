"""Each parser answers any input with a result or a plain error. FUZZ_ROUNDS makes a run longer."""

import gzip
import lzma
import os
import random
from dataclasses import replace

import pytest

from analyzers.errors import MorphloomError
from analyzers.exports import unimorph
from analyzers.formats import description
from analyzers.formats.common.options import AmbiguityError, Options, Role
from analyzers.formats.sources import read_source
from analyzers.grammar.merge import merge
from tests.engine.formats.packages import CLDF, HUNSPELL, PARALEX, SWAHILI
from tests.engine.formats.support import SAMPLES, unzipped, workbook, zipped

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "150"))
SEEDS = {path.name: path.read_bytes() for path in sorted(SAMPLES.iterdir())}
WIDE = [line.split(",") for line in SEEDS["wide.csv"].decode().splitlines()]
SEEDS |= {
    "book.xlsx": zipped(unzipped(workbook("A2:A3", A=WIDE))),
    "lift.zip": zipped({"a.lift": SEEDS["dictionary.lift"]}),
    "paralex.zip": zipped({"forms.csv": SEEDS["paralex.csv"], "lexemes.csv": "lexeme_id\nL2\n"}),
    "cldf.zip": zipped(CLDF),
    "package.zip": zipped(PARALEX),
    "hunspell.zip": zipped(HUNSPELL),
    "plurals.lift": SWAHILI.encode(),
    "merged.xlsx": zipped(unzipped(workbook("B1:C1 B3:C3", A=WIDE))),
    "notes.csv": "lemma,pos,plural,example\nHund (m),n,-e,a → b\n*pis,v,Ø,\n".encode(),
    "table.gz": gzip.compress(SEEDS["unimorph.tsv"], mtime=0),
    "table.xz": lzma.compress(SEEDS["unimorph.tsv"]),
    "ours.csv": b"lemma,form,features,predicted,state,paradigm,gloss,class,homonym\n"
    b"'=a,a,N;SG,,given,p,g,N,1\na,,N;PL,as,,p,,N,\nb,-,N;PL,,,,,,\nc,,,,,p,,,\n",
}
PIECES = [piece.encode() for piece in "\t\n\r\"',;|\\<>&[]{}:#*!~+-=/()._ 0²\u0301\x85\ufeff"]
PIECES += [b"\0", b"\xff", b"\\ud800", b"&#0;", b"&#10;", b'""', b" / ", b"9" * 30, b"N", b"lemma"]


def mutate(data, chance):
    for _ in range(chance.choice([1, 1, 2, 4, 12])):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 0, 1, 1, 3, 10, 60])
        other = chance.randrange(len(data) + 1)
        if chance.random() < 0.2:
            lines = data.split(b"\n")
            lines.insert(chance.randrange(len(lines)), chance.choice(lines))
            del lines[chance.randrange(len(lines))]
            data = b"\n".join(lines)
        else:
            same_size = chance.randbytes(min(end - start, 3))
            pieces = [b"", *chance.choices(PIECES, k=4), data[other : other + 12], same_size]
            data = data[:start] + chance.choice(pieces) + data[end:]
    return data


def damaged(name, chance):
    if name.endswith((".xlsx", ".zip")) and chance.random() < 0.7:
        parts = unzipped(SEEDS[name])
        part = chance.choice([*parts, *(part for part in parts if "sheet1" in part)])
        return zipped(parts | {part: mutate(parts[part], chance)})
    return mutate(SEEDS[name], chance)


def try_reading(name, data, options, chance):
    try:
        found = read_source(name, data, options).description
    except MorphloomError as error:
        assert str(error).startswith(name) and len(str(error).encode()) < 2000
        if isinstance(error, AmbiguityError) and error.choices and options == Options():
            try_reading(
                name, data, replace(options, **chance.choice(error.choices).settings), chance
            )
        return
    assert description.loads(description.dumps(found).encode().decode()) == found
    assert not merge(found, found).changed
    assert unimorph.dump_answers(found).count("\n") > len(found.lexemes)


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_gives_a_sound_description_or_a_plain_error(name):
    for seed in range(ROUNDS // (4 if name.endswith(".xlsx") else 1)):
        chance = random.Random(f"{name} {seed}")
        options = Options()
        if chance.random() < 0.1:
            roles = (Role.LEMMA, *chance.sample(list(Role), chance.randrange(5)))
            options = Options(roles=roles, header=chance.choice([None, True, False]))
        data = damaged(name, chance)
        try:
            try_reading(name, data, options, chance)
        except Exception as error:
            error.add_note(f"seed {seed}, {options}: {data[:2000]!r}")
            raise
