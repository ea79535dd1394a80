"""Sort features into categories: sets whose members exclude each other, as the cases do."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import sqrt

Category = tuple[str, ...]


def find_categories(
    cells: Iterable[Sequence[str]], declared: Iterable[Sequence[str]] = ()
) -> list[Category]:
    """Declared categories stand, as do those that UD names (`Case=Abl`).

    Any other feature joins the category that it never meets and whose company is most like its own.
    """
    company: dict[str, Counter[str]] = defaultdict(Counter)
    for cell in cells:
        for place, feature in enumerate(cell):
            company[feature].update(cell)
            company[feature][f"\0{place}"] += 1
    named: dict[str, list[str]] = defaultdict(list)
    for feature in company:
        if "=" in feature:
            named[feature.partition("=")[0]].append(feature)
    groups: list[list[str]] = []
    waiting = dict.fromkeys(sorted(company, key=lambda feature: -company[feature][feature]))
    for stated in (*declared, *named.values()):
        group: list[str] = []
        for feature in stated:
            if feature in waiting and not any(other in company[feature] for other in group):
                group.append(feature)
                del waiting[feature]
        groups += [group] * bool(group)
    settled = len(groups)

    def likeness(feature: str, group: list[str]) -> float:
        own, theirs = company[feature], sum((company[other] for other in group), Counter[str]())
        shared = sum(count * theirs[other] for other, count in own.items())
        return shared / sqrt(sum(count**2 for other, count in theirs.items() if other not in group))

    for feature in waiting:
        apart = [g for g in groups[settled:] if not any(other in company[feature] for other in g)]
        if apart:
            max(apart, key=lambda group: likeness(feature, group)).append(feature)
        else:
            groups.append([feature])
    return [tuple(group) for group in groups]
