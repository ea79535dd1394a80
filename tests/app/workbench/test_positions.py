"""The chart of positions, its edits, and marks."""

import pytest

from analyzers.grammar.description import MinorRule
from elicit.core.bulk import store
from elicit.core.description import describe
from elicit.workbench import current_grammar
from tests.app.workbench.conftest import Linguist
from tests.engine.exports.test_sketch import TURKISH
from tests.engine.formats.support import read
from tests.engine.learning.languages import describe as written


@pytest.fixture
def turkish(member, empty_project, run_jobs):
    store(empty_project, written(TURKISH + "bal\nyel\n"))
    return Linguist(member(empty_project, "linguist"), empty_project, run_jobs)


def chart(linguist):
    return linguist.open("positions").context["chart"]


def shapes(linguist):
    return [
        {line.affix.shape for line in part.lines} for part in chart(linguist).parts if part.number
    ]


def editing(linguist, shape, do):
    shown = chart(linguist)
    line = next(line for part in shown.parts for line in part.lines if line.affix.shape == shape)
    return {"class": shown.row.name, "affix": line.key, "do": do}


def edit(linguist, shape, do, **data):
    query = editing(linguist, shape, do)
    fields = {k: v for k, v in linguist.fields("affix", **query).items() if v is not False}
    return linguist.decide(
        linguist.url("affix", **query), fields | {k.rstrip("_"): v for k, v in data.items()}
    )


def said(linguist):
    linguist.project.refresh_from_db()
    return describe(linguist.project)


def test_the_chart_has_each_affix_with_its_allomorphs_gloss_and_examples(turkish):
    assert shapes(turkish) == [{"lAr"}, {"In", "dA"}]
    [line] = [line for line in chart(turkish).parts[2].lines if line.gloss == "LOC"]
    examples = {spelling: glossed.cut for spelling, _, glossed in line.examples}
    assert examples.keys() == {"de", "da", "te", "ta"} and examples["ta"] == "at-ta"


def test_an_edit_states_the_whole_template_until_it_is_withdrawn_or_undone(turkish):
    learned = chart(turkish).inventory.affixes
    edit(turkish, "dA", "change", shape_="-DA")
    stated = said(turkish).word_classes[0].affixes
    assert stated == tuple(a._replace(shape=a.shape.replace("d", "D")) for a in learned)
    turkish.decide(turkish.url("positions"), {"act": "withdraw"})
    assert said(turkish).word_classes[0].affixes == ()
    turkish.undo()
    assert said(turkish).word_classes[0].affixes == stated


@pytest.mark.parametrize("dictionary", ["", "ev\t\tN\nbel\t\tN\n"])
def test_affixes_that_only_texts_show_can_be_edited(member, empty_project, run_jobs, dictionary):
    stems = {"ev": "house", "el": "hand", "dil": "tongue", "kedi": "cat"}
    block = "\\t {0} {0}ler {0}de\n\\m {0} {0}-ler {0}-de\n\\g {1} {1}-PL {1}-LOC\n\n"
    for source in filter(None, [dictionary, "".join(block.format(*s) for s in stems.items())]):
        store(empty_project, read(source).description)
    linguist = Linguist(member(empty_project, "linguist"), empty_project, run_jobs)
    run_jobs()
    trial = edit(linguist, "de", "change", shape_="-De")
    assert [affix.shape for affix in trial.affixes_removed] == ["de"]
    assert linguist.generate("ev+N+LOC") == ["evde"]
    assert set.union(*shapes(linguist)) == {"ler", "De"}
    assert linguist.open("words").status_code == linguist.open("rules").status_code == 200
    linguist.client.post(linguist.url("positions"), {"act": "withdraw"})
    run_jobs()
    assert set.union(*shapes(linguist)) == {"ler", "de"}


def test_a_preview_saves_nothing(turkish):
    before = said(turkish)
    turkish.preview(turkish.url("positions"), {"act": "1"})
    turkish.preview(turkish.url("minor-rule"), {"mark": "m", "changes": "a -> e", "having": "bal"})
    assert said(turkish) == before


@pytest.mark.parametrize(
    ("do", "data", "message"),
    [
        ("change", {"shape": "a", "position": 1, "features": ["SG", "PL"]}, "No form has all"),
        ("change", {"shape": "a\0", "position": 1}, "Null characters"),
        ("change", {"shape": "a", "position": 9}, "valid choice"),
        ("cut", {}, "Choose where the cut should be"),
        ("cut", {"gap": "0:99"}, "valid choice"),
        ("split", {"at": 0}, "valid choice"),
        ("merge", {"other": "x", "shape": "a"}, "valid choice"),
    ],
)
def test_a_bad_edit_is_explained(turkish, do, data, message):
    page = turkish.client.post(turkish.url("affix", **editing(turkish, "dA", do)), data)
    assert message in page.text and "trial" not in page.context


def test_an_affix_that_has_gone_leads_back_to_the_chart(turkish):
    page = turkish.client.get(turkish.url("affix", affix="gone", **{"class": "X"}), follow=True)
    assert "not there any more" in page.text and page.context["chart"]


def test_a_large_project_takes_no_edit_of_affixes_that_it_has_not_built(turkish, monkeypatch):
    monkeypatch.setattr(current_grammar, "_SMALL", 1)
    turkish.run_jobs()
    edit(turkish, "dA", "change", shape_="DA")
    page = turkish.client.post(turkish.url("positions"), {"act": "1"})
    assert "still being built" in page.context["obstacle"]


def test_marking_a_word_states_the_learned_rule_under_a_lasting_name(polish):
    url = polish.url("marks", polish.word("stół").pk)
    [(minor, _)] = polish.client.get(url).context["taken"]
    polish.decide(url, {"act": "mark", "about": minor.key, "verdict": "no"})
    assert said(polish).minor_rules == (MinorRule("ó>o", minor.changes[0]),)
    assert polish.word("stół").marks == [["ó>o", False]]
    polish.decide(url, {"withdraw": "ó>o"})
    assert polish.word("stół").marks == []


def test_marking_a_word_for_an_inflection_class_states_the_affixes(spanish):
    own = chart(spanish).inventory.affixes
    mark = next(affix.mark for affix in own if affix.mark)
    data = {"act": "mark", "about": f"={mark}", "verdict": "yes"}
    spanish.decide(spanish.url("marks", spanish.word("soltar").pk), data)
    assert said(spanish).word_classes[0].affixes == own
    assert spanish.word("soltar").marks == [[mark, True]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"changes": "o ue"}, "Column 5: expected an arrow"),
        ({"changes": "o -> ue ; if DUAL"}, "no cell has the feature"),
        ({"changes": "o -> ue ; in suffix"}, "only the stem"),
        ({"having": "volar"}, "“volar” is not the dictionary form"),
        ({"having": "soltar", "lacking": "soltar"}, "in both lists"),
        ({"mark": ""}, "required"),
    ],
)
def test_a_bad_minor_rule_is_explained(spanish, data, message):
    page = spanish.client.post(
        spanish.url("minor-rule"), {"mark": "m", "changes": "o -> ue"} | data
    )
    assert message in page.text and "trial" not in page.context


def test_a_new_meta_letter_is_spelt_by_learned_rules(turkish):
    trial = edit(turkish, "dA", "change", shape_="DA")
    assert [each.shape for each in trial.affixes_added] == ["DA"] and not trial.form_count
    assert any(rule.startswith("D -> t") for rule in trial.rules_added)
    assert turkish.generate("yel+X+LOC+SG") == ["yelde"]


def test_a_moved_cut_changes_the_morphemes_and_no_form(turkish):
    cuts = turkish.open("affix", **editing(turkish, "In", "cut")).context["form"].cuts
    number = next(at for at, cut in enumerate(cuts) if cut.left)
    trial = edit(turkish, "In", "cut", gap=f"{number}:2")
    assert not trial.form_count and not trial.clashes
    assert ("ev-ler-in", "ev-le-rin") in [(old.cut, new.cut) for old, new in trial.recut]
    assert shapes(turkish) == [{"lAr", "lA"}, {"In", "rIn", "dA"}]


def test_an_affix_that_is_split_can_be_joined_again(turkish):
    assert not edit(turkish, "lAr", "split", at=2, first=["PL"], second=["PL"]).form_count
    assert shapes(turkish) == [{"lA"}, {"r"}, {"In", "dA"}]
    cuts = turkish.open("affix", **editing(turkish, "lA", "cut")).context["form"].cuts
    number = next(at for at, cut in enumerate(cuts) if cut.left)
    assert not edit(turkish, "lA", "cut", gap=f"{number}:3").form_count
    assert shapes(turkish) == [{"lAr"}, {"In", "dA"}]


def test_an_order_that_the_answers_contradict_is_pointed_out_and_changes_none_of_them(turkish):
    trial = turkish.decide(turkish.url("positions"), {"act": "1"})
    assert [a.position for a in said(turkish).word_classes[0].affixes if a.shape == "lAr"] == [2]
    added = [line.affix for part in chart(turkish).parts for line in part.lines if line.is_added]
    assert trial.overruling and set(trial.overruling) == set(added)
    assert turkish.generate("ev+X+LOC+PL") == ["evlerde"]


def test_a_word_that_is_unmarked_leaves_a_minor_rule(polish):
    url = polish.url("marks", polish.word("stół").pk)
    [(minor, _)] = polish.client.get(url).context["taken"]
    trial = polish.decide(url, {"act": "mark", "about": minor.key, "verdict": "no"})
    assert {effect.lexeme.lemma for effect, _ in trial.forms} == {"stół"}
    assert polish.generate("stół+N+MASC+INS+SG") == ["stółem"]


def test_a_written_minor_rule_changes_its_words_until_it_is_withdrawn(spanish):
    data = {"mark": "diphthong", "changes": "o -> ue / _ C* + ; if SG", "having": "soltar"}
    trial = spanish.decide(spanish.url("minor-rule"), data)
    assert {effect.after for effect, _ in trial.forms} == {("suelto",), ("sueltas",), ("suelta",)}
    [listing] = spanish.open("rules").context["stem_rules"]
    assert listing.is_stated and listing.takers.lemmas == ["soltar"] and not listing.forbid_in
    spanish.decide(spanish.url("minor-rule", rule=listing.minor_key), {"withdraw": ""})
    assert spanish.generate("soltar+V+1+SG") == ["solto"] and spanish.word("soltar").marks == []


def test_an_underlying_stem_is_what_the_affixes_join(spanish):
    spanish.decide(
        spanish.url("marks", spanish.word("soltar").pk), {"act": "stem", "underlying": "suelt"}
    )
    assert spanish.generate("soltar+V+1+SG") == ["suelto"]
