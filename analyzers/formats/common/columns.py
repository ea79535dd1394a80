"""Work out from a table's first rows where its header is and what each column holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rapidfuzz.distance import LCSseq

from analyzers.errors import place
from analyzers.formats.common.features import (
    looks_like_features,
    parse_cell,
    word_class_of,
)
from analyzers.formats.common.headings import heading_key, is_known, named_roles
from analyzers.formats.common.notation import has_signs
from analyzers.formats.common.options import (
    REPEATED_ROLES,
    AmbiguityError,
    Choice,
    Options,
    Role,
    mistake,
    tidy,
)
from analyzers.formats.common.parts_of_speech import class_tag
from analyzers.formats.common.vocabulary import cell_named, names_a_feature
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

Row = tuple[int, list[str]]  # a line number and tidy texts, of which the last is not empty

TITLE_ROWS = 20
_LONG = (Role.LEMMA, Role.FORM, Role.FEATURES)
_FEATURES_SECOND = (Role.LEMMA, Role.FEATURES, Role.FORM)
_OFFERED = {  # what a person is asked to choose among
    Role.LEMMA: gettext_noop("lemma"),
    Role.FORM: gettext_noop("form"),
    Role.FEATURES: gettext_noop("features"),
    Role.PARADIGM: gettext_noop("paradigm"),
    Role.GLOSS: gettext_noop("gloss"),
    Role.CLASS: gettext_noop("class"),
    Role.IGNORE: gettext_noop("ignore"),
}


@dataclass(frozen=True)
class Layout:
    roles: tuple[Role, ...]
    header: Row | None = None
    assumed: bool = False  # the header has no heading that we know

    @property
    def headings(self) -> list[str]:
        named = list(map(tidy, self.header[1])) if self.header else []
        return (named + [""] * len(self.roles))[: len(self.roles)]


def is_cell(heading: str) -> bool:
    return looks_like_features(heading) or heading.isupper()


def find_layout(sample: Sequence[Row], name: str, options: Options) -> Layout:
    found = _headed(sample) or _headerless(sample) or _wide(sample)
    if not options.roles:
        if found and options.header in (None, bool(found.header)):
            return found
        raise _which_layout(sample, name, options.header)
    roles = options.roles
    header = found.header if found else None
    if options.header is False:
        header = None
    elif options.header or Role.CELL in roles:
        header = header or _first_full(sample)
    twice = [role for role in Role if roles.count(role) > 1 and role not in REPEATED_ROLES]
    if twice or Role.LEMMA not in roles:
        message = _("choose exactly one column as the %(role)s.")
        raise mistake(name, 0, message % {"role": (twice or [Role.LEMMA])[0]})
    if Role.CELL in roles and (Role.FORM in roles or not header):
        raise mistake(name, 0, _("cell columns need a header, and no form column beside them."))
    return Layout(roles, header)


def confidence(sample: Sequence[Row]) -> int:
    """How much rows look like a table, to compare the ways of splitting their lines."""
    if (found := _headed(sample)) and len(found.roles) > 1:
        return 4
    if (found := _headerless(sample)) and len(found.roles) > 1:
        return 3
    if _wide(sample):
        return 2
    return int(2 * sum(len(texts) > 1 for _, texts in sample) > len(sample))


def _first_full(sample: Sequence[Row]) -> Row:
    """The first row that is not a title."""
    return next((row for row in sample[:TITLE_ROWS] if sum(map(bool, row[1])) > 1), sample[0])


def _headed(sample: Sequence[Row]) -> Layout | None:
    for index, (line, headings) in enumerate(sample[:TITLE_ROWS]):
        roles = named_roles(headings)
        below = [texts for _, texts in sample[index + 1 :]]
        if Role.LEMMA not in roles and _starts_with_numbers(headings):
            roles[0] = Role.LEMMA
        if Role.LEMMA not in roles:
            if len(headings) > 1 and any(map(looks_like_features, headings)):
                return None  # the table has begun
            continue
        if len(headings) == 1:
            # "word" may well be the first word of a list.
            alone = all(len(texts) == 1 for texts in below)
            if alone and index < 2 and heading_key(headings[0]) in ("lemma", "lemmas", "headword"):
                return Layout((Role.LEMMA,), (line, headings))
            continue
        # "word, words, N;PL" is a row of an English table, not a header.
        for column, heading in enumerate(headings[:3]):
            if looks_like_features(heading) and _share(below or [headings[:3]], column) > 0.5:
                return None
        if Role.FORM in roles and Role.FEATURES not in roles and None in roles:
            return None  # the features may be in a column that we cannot name
        long = Role.FORM in roles or Role.FEATURES in roles
        # Beside cells that are named in full, such as N;GEN;SG, another heading is no cell.
        full = any(";" in heading and word_class_of(parse_cell(heading)) for heading in headings)
        lemmas = roles.index(Role.LEMMA)
        for column, heading in enumerate(headings):
            if not roles[column] and heading and not long:
                likely = names_a_feature(heading) or _holds_forms(below, lemmas, column)
                roles[column] = Role.CELL if is_cell(heading) or (likely and not full) else None
        return Layout(tuple(role or Role.IGNORE for role in roles), (line, headings))
    return None


def _starts_with_numbers(headings: list[str]) -> bool:
    """As in "singular, plural, meaning"."""
    named = [cell_named(heading) for heading in headings[:2] if not is_cell(heading)]
    return named == [("SG",), ("PL",)]


def _holds_forms(rows: Sequence[list[str]], lemmas: int, column: int) -> bool:
    """Forms are mostly spelt like their lemmas, and a gender or an origin is not."""
    pairs = [(r[lemmas], r[column]) for r in rows if len(r) > max(lemmas, column) and r[column]]
    alike = sum(
        has_signs(text) or 2 * LCSseq.similarity(lemma, text[: 3 * len(lemma) + 9]) >= len(lemma)
        for lemma, text in pairs
        if text.count(" ") <= lemma.count(" ") + 2 and len(lemma) < 100
    )
    return 2 * alike >= len(pairs)


def _share(rows: Sequence[list[str]], column: int) -> float:
    """The share of a column's texts that look like features."""
    texts = [row[column] for row in rows if len(row) > column and row[column]]
    return sum(map(looks_like_features, texts)) / len(texts) if texts else 0


def _headerless(sample: Sequence[Row]) -> Layout | None:
    rows = [texts for _, texts in sample]
    widths = sorted(len(texts) for texts in rows if len(texts) > 1)
    if not widths:
        return Layout((Role.LEMMA,))
    width = widths[len(widths) // 2]
    if width > 3 or _share(rows, 0) > 0.5:
        return None
    second, third = _share(rows, 1), _share(rows, 2)
    roles: tuple[Role, ...]
    if widths[-1] == 2:
        tags = [class_tag(texts[1]) for texts in rows if len(texts) == 2]
        if second > 0.5:
            roles = _FEATURES_SECOND
        elif 2 * sum(bool(word_class_of((tag,))) for tag in tags) > len(tags):
            roles = (Role.LEMMA, Role.CLASS)
        else:
            return None
    elif max(second, third) > 0.5 and abs(second - third) > 0.3:
        roles = _LONG if third > second else _FEATURES_SECOND
        if _form_first(rows, roles.index(Role.FORM)):
            return None
    elif (column := _repeating_column(rows)) is not None and not _wide(sample):
        return Layout(_LONG if column == 2 else _FEATURES_SECOND)
    else:
        return None
    first = _first_full(sample)
    if Role.FEATURES in roles and len(first[1]) == 3 and all(first[1]):
        column = roles.index(Role.FEATURES)
        text = first[1][column]
        unique = sum(texts[column : column + 1] == [text] for texts in rows) == 1
        others = [texts for texts in rows if texts is not first[1]]
        if unique and text.isalpha() and not text.isupper() and _share(others, column) == 1:
            return Layout(roles, first, assumed=True)
    return Layout(roles)


def _form_first(rows: list[list[str]], column: int) -> bool:
    """Whether the supposed forms are few, and so look like the lemmas of the first column."""
    pairs = {(texts[0], texts[column]) for texts in rows if len(texts) == 3 and all(texts)}
    first, other = ({pair[side] for pair in pairs} for side in (0, 1))
    return len(first) >= 2 * len(other) > 0 and 2 * len(other & first) > len(other)


def _repeating_column(rows: list[list[str]]) -> int | None:
    """Where features are plain labels, theirs is the column that is not spelt like the lemmas."""
    full = [texts for texts in rows if len(texts) == 3 and all(texts)]
    if not full or any(map(is_known, full[0][1:])):
        return None
    alike = [
        sum(texts[0][:2] in texts[column] or texts[0][-2:] in texts[column] for texts in full)
        for column in (1, 2)
    ]
    column = 1 + alike.index(min(alike))
    labels = [texts[column] for texts in full]
    recur = len(set(labels)) < len(labels) or all(label.isupper() for label in labels)
    return column if recur and max(alike) - min(alike) > len(full) / 2 else None


def _wide(sample: Sequence[Row]) -> Layout | None:
    """A header of cells, over a first column with any heading or none."""
    header = _first_full(sample)
    named = named_roles(header[1])[1:]
    cells = [text for text, role in zip(header[1][1:], named, strict=True) if text and not role]
    below = [texts for line, texts in sample if line > header[0]]
    if not cells or not all(map(is_cell, cells)):
        return None
    if all(len(texts) == 1 for texts in below):
        return None
    if any(_share(below, column) > 0.5 for column in range(min(4, len(header[1])))):
        return None
    roles = [
        role or (Role.CELL if text else Role.IGNORE)
        for text, role in zip(header[1][1:], named, strict=True)
    ]
    layout = Layout((Role.LEMMA, *roles), header)
    return None if Role.LEMMA in roles or Role.FORM in roles else replace(layout, assumed=True)


def _which_layout(sample: Sequence[Row], name: str, header: bool | None) -> AmbiguityError:
    first = _first_full(sample)
    width = max(len(texts) for _, texts in sample)
    starts: list[tuple[Role, ...]] = [_LONG, _FEATURES_SECOND, (Role.FORM, *_LONG[::2])]
    if width > 3:
        starts = [(*_LONG, Role.IGNORE), (*_LONG, Role.PARADIGM), (*_LONG, Role.GLOSS), *starts[1:]]
    elif width < 3:
        starts = [(Role.LEMMA, role) for role in (Role.GLOSS, Role.CLASS, Role.PARADIGM)]
    headed = header if header is not None else any(map(is_known, first[1]))
    layouts = [((*start, *[Role.IGNORE] * width)[:width], headed) for start in starts]
    if header is not False:
        layouts.append(((Role.LEMMA, *[Role.CELL] * (width - 1)), True))
    choices = []
    for roles, headed in layouts:
        wide = Role.CELL in roles
        names = [_("lemma"), *first[1][1:]] if wide else [_(_OFFERED[role]) for role in roles]
        rows = [texts for line, texts in sample if line >= first[0] + headed][:3]
        preview = tuple(
            ", ".join(f"{n[:30]}: {text[:30]}" for n, text in zip(names[:6], texts, strict=False))
            for texts in rows
        )
        label = _("One row a word, one column a cell") if wide else ", ".join(names[:6])
        choices.append(Choice(label, {"roles": roles, "header": headed}, preview))
    question = _("it is not clear what the columns of this table hold.")
    remedy = _(
        "Add a header row with names such as lemma, form, features, paradigm and gloss, or run "
        "`morphloom convert --columns %(columns)s` with the right names."
    ) % {"columns": ",".join(layouts[0][0][:6])}
    return AmbiguityError(f"{place(name, first[0])}: {question}", remedy, tuple(choices))
