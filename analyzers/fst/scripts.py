"""Edit scripts, which turn a form into its lemma.

A script is read left to right over the form: `KEEP` copies a character, `SKIP` drops one, `RUN`
copies all that the other steps leave over, and anything else is written as it stands. *bilecie*
and *akcencie* share `RUN SKIP t SKIP SKIP`, so an automaton from forms to scripts stays small.
"""

from analyzers.fst.network import FIRST_TAG, Draft, Network

# Surrogates never occur in text.
KEEP, SKIP, RUN = "\ud800", "\ud801", "\ud802"
# A shorter stretch is counted instead, so that the run comes after an infix, not before it.
_SHORTEST_RUN = KEEP * 3

Script = tuple[int, str]  # a tag and the steps


def script_network(transducer: Network) -> tuple[Network, list[Script]]:
    """An acceptor of each form followed by the number of a script, and those scripts."""
    draft = Draft(2)
    rows, leaving = draft.rows, transducer.leaving
    scripts: dict[Script, int] = {}
    numbers = {(0, ""): 0}
    waiting = [(0, "", 0)]
    while waiting:
        state, steps, source = waiting.pop()
        for upper, lower, target in leaving[state]:
            if upper >= FIRST_TAG:
                label = FIRST_TAG + scripts.setdefault((upper - FIRST_TAG, steps), len(scripts))
                rows += (source, label, label, 1)
                continue
            if upper != lower:
                after = steps + (SKIP if lower else "") + (chr(upper) if upper else "")
            elif steps.endswith(RUN):
                after = steps
            else:
                after = steps + KEEP if RUN in steps else (steps + KEEP).replace(_SHORTEST_RUN, RUN)
            if (number := numbers.get((target, after))) is None:
                number = numbers[target, after] = draft.state()
                waiting.append((target, after, number))
            rows += (source, lower, lower, number)
    return draft.network([1]), list(scripts)


def cuts(steps: str) -> list[tuple[str, int, int]]:
    """A script as (text, start, end): write the text, then that slice of the form.

    A place after the run is counted from the form's end, with -1 for the end itself.
    """
    found = []
    text, place = "", 0
    start = None
    for index, step in enumerate(steps):
        if step in (KEEP, RUN):
            start = place if start is None else start
            rest = steps[index:]
            place = place + 1 if step == KEEP else -1 - rest.count(KEEP) - rest.count(SKIP)
            continue
        if start is not None:
            found.append((text, start, place))
            text, start = "", None
        if step == SKIP:
            place += 1
        else:
            text += step
    if start is not None:
        found.append((text, start, place))
        text = ""
    return [*found, (text, 0, 0)]
