"""Give imported cells the parameters that a person would have stated, named and in the usual order.

This goes by the vocabularies of features. The learner takes these parameters as declared, and
groups what they leave out by its company alone, in `analyzers.grammar.categories`.

>>> cells = (("V", "3", "PL"), ("V", "1", "SG"))
>>> [(p.name, p.values) for p in find_parameters(WordClass("V", cells))]
[('person', ('1', '3')), ('number', ('SG', 'PL'))]
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from analyzers.formats.common.vocabulary import CATEGORIES, Place, place_of
from analyzers.grammar.description import Description, Parameter, WordClass
from analyzers.translation import gettext as _
from analyzers.translation import gettext_noop

_OTHER = Place(gettext_noop("other"), 0)
_ROLES = {
    **dict.fromkeys(["psor"], gettext_noop("%(category)s of the possessor")),
    **dict.fromkeys(["subj", "ARGNO", "NOM"], gettext_noop("%(category)s of the subject")),
    **dict.fromkeys(["obj", "ARGAC", "ACC"], gettext_noop("%(category)s of the object")),
}


@dataclass
class _Group:
    kinds: set[tuple[str, str]]  # the categories and roles of its values
    stated: Parameter | None = None
    values: dict[str, None] = field(default_factory=dict)


def with_parameters(description: Description, context: Description) -> Description:
    """Each class gets the context's categories, grown by the features that they lack."""
    known = {group.name: group for group in context.word_classes}
    classes = []
    for group in description.word_classes:
        old = known.get(group.name, WordClass(group.name))
        whole = replace(old, cells=old.cells + group.cells)
        classes.append(replace(group, parameters=find_parameters(whole) if group.cells else ()))
    return replace(description, word_classes=tuple(classes))


def find_parameters(word_class: WordClass) -> tuple[Parameter, ...]:
    """Two features that meet in a cell are never values of one category."""
    company: dict[str, set[str]] = {}
    for cell in word_class.cells:
        for feature in cell:
            company.setdefault(feature, set()).update(cell)
    company.pop(word_class.name, None)
    stated = {value for parameter in word_class.parameters for value in parameter.values}
    places = {feature: place_of(feature) or _OTHER for feature in [*company, *stated]}
    groups = [
        _Group({(places[v].category, places[v].role) for v in p.values}, p, dict.fromkeys(p.values))
        for p in word_class.parameters
    ]
    # A feature that no vocabulary has goes last, and joins whatever it never meets.
    for feature in sorted(company, key=lambda f: (places[f] is _OTHER, places[f].rank)):
        if feature not in stated:
            kind = places[feature].category, places[feature].role
            free = [group for group in groups if group.values.keys().isdisjoint(company[feature])]
            fitting = [group for group in free if kind in group.kinds]
            if places[feature] is _OTHER and not fitting:
                fitting = [g for g in free if _alternates(feature, g.values, company)]
            if not fitting:
                groups.append(_Group({kind}))
            (fitting or groups[-1:])[0].values[feature] = None
    order = {category: index for index, category in enumerate(CATEGORIES)}
    order["person and number"] = order["person"]
    groups.sort(key=lambda g: -1 if g.stated else order.get(min(g.kinds)[0], len(order)))
    taken = Counter(parameter.name.casefold() for parameter in word_class.parameters)
    return tuple(_parameter(group, taken) for group in groups)


def _alternates(feature: str, values: Iterable[str], company: dict[str, set[str]]) -> bool:
    """Whether a feature keeps the same company as one of these does, and so takes its place."""
    own = company[feature] - {feature}
    return any(company.get(value, set()) - {value} == own for value in values)


def _parameter(group: _Group, taken: Counter[str]) -> Parameter:
    if old := group.stated:
        added = tuple(value for value in group.values if value not in old.values)
        labels = old.labels and old.labels + added
        return replace(old, values=old.values + added, labels=labels)
    category, role = min(group.kinds)
    name = _(category)
    if role:
        name = _(_ROLES[role]) % {"category": name} if role in _ROLES else f"{name} ({role})"
    first = name
    while taken[name.casefold()]:
        taken[first.casefold()] += 1
        name = f"{first} {taken[first.casefold()]}"
    taken[name.casefold()] += 1
    return Parameter(name, tuple(group.values), inferred=True)
