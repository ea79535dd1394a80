import pytest

from analyzers.tagging.notation import RuleError, parse_rules
from analyzers.tagging.rules import narrow, score_rules
from analyzers.tagging.words import Analysis, Word

LEXICON = {
    "dva": ["NUM"],
    "edin": ["NUM", "DET"],
    "novi": ["ADJ"],
    "divana": ["N;COUNT", "N;DEF", "V"],
    "ya": ["INTJ", "PRO"],
    ",": ["PUNCT"],
    "x": ["N;NOM(1,PL)", "N;Number[psor]=Plur", "N;A&B"],
}


def words(text):
    def readings(form):
        return tuple(Analysis(form[:3], tuple(tag.split(";"))) for tag in LEXICON.get(form, ()))

    return [Word(form, readings(form.lower())) for form in text.split()]


def left_of(form, text, rules):
    narrowed = narrow(words(text), parse_rules(rules), lambda word: word.readings)
    return " ".join(";".join(tag) for _, tag in narrowed[text.split().index(form)].options)


ALL = "N;COUNT N;DEF V"


@pytest.mark.parametrize(
    ("rule", "text", "left"),
    [
        ("choose N&COUNT / NUM _", "dva divana", "N;COUNT"),
        ("choose N&COUNT / NUM _", "divana dva", ALL),
        ("choose COUNT over DEF / NUM _", "dva divana", "N;COUNT V"),
        ("remove V|DEF", "divana", "N;COUNT"),
        ("remove N|V", "divana", ALL),
        ("choose ADJ over V", "divana", ALL),
        ("choose COUNT / NUM _", "edin divana", ALL),
        ("choose COUNT / NUM? _", "edin divana", "N;COUNT"),
        ("choose COUNT / NUM ADJ* _", "dva novi novi divana", "N;COUNT"),
        ("choose COUNT / NUM ADJ* _", "dva divana", "N;COUNT"),
        ("choose COUNT / NUM ADJ* _", "dva , divana", ALL),
        ("choose COUNT / NUM .* _", "dva , unknown divana", "N;COUNT"),
        ("choose V / !NUM _", "unknown divana", "V"),
        ("choose V / !NUM _", "divana", ALL),
        ('choose V / "novi" _ #', "Novi divana", "V"),
        ("choose V / # <nov> _", "novi divana", "V"),
        ("choose V / # <nov> _", "dva novi divana", ALL),
    ],
)
def test_what_a_rule_leaves(rule, text, left):
    assert left_of("divana", text, rule) == left


def test_rules_apply_in_order():
    rules = '# an exclamation first\nchoose INTJ&"ya" / # _ ","\n\nchoose PRO'
    assert left_of("Ya", "Ya , dva", rules) == "INTJ"
    assert left_of("ya", "dva ya ,", rules) == "PRO"
    assert left_of("divana", "edin divana", "choose NUM\nchoose COUNT / NUM _") == "N;COUNT"


@pytest.mark.parametrize("feature", ["NOM(1,PL)", "Number[psor]=Plur", r"A\&B"])
def test_any_feature_can_be_named(feature):
    assert left_of("x", "x", f"choose {feature}") == "N;" + feature.replace("\\", "")


@pytest.mark.parametrize(
    ("rule", "column", "advice"),
    [
        ("select N", 1, "start the rule"),
        ("choose", 7, "a feature"),
        ("choose N COUNT", 10, "join features"),
        ("choose N& / _", 11, "a feature"),
        ("choose N / NUM", 15, "needs `_`"),
        ("choose N / _ V _", 16, "one `_`"),
        ("choose N / V # _", 14, "edge"),
        ('choose N / "dva _', 12, "closing"),
        ("remove N over V", 10, "join features"),
    ],
)
def test_a_mistake_is_pointed_at(rule, column, advice):
    with pytest.raises(RuleError, match=advice) as caught:
        parse_rules(f"choose V\n{rule}", "my.rules")
    assert (caught.value.line, caught.value.column) == (2, column)
    heading, shown, pointer = str(caught.value).split("\n")
    assert heading.startswith(f"my.rules, line 2, column {column}:")
    assert pointer.index("^") - shown.index(rule) == column - 1


def test_each_rule_is_scored_on_the_annotated_words():
    def annotated(choice):
        number, noun = words("dva divana")
        return [number, noun._replace(chosen=None if choice is None else noun.readings[choice])]

    rules = parse_rules("remove V\nchoose COUNT / NUM _\nchoose INTJ")
    scores = score_rules([annotated(choice) for choice in (0, 0, 1, None)], rules)
    assert [(score.fired, score.right) for score in scores] == [(3, 3), (3, 2), (0, 0)]
