"""Approving, forbidding, editing and writing rules, and reviewing what follows."""

import pytest

from analyzers.formats.description import dumps
from elicit.core.answers import Reply, save_answers
from elicit.core.bulk import store
from elicit.core.description import describe
from elicit.workbench import current_grammar
from elicit.workbench.plots import line_plot
from tests.app.workbench.conftest import Linguist
from tests.engine.formats.support import read
from tests.engine.learning.languages import describe as written

SOFTEN = "t -> c / _ + i"
LOCATIVE = ("N", "LOC", "SG")


def rule(text, verdict="approve", paradigms=("telefon",), **more):
    return {"rule": text, "verdict": verdict, "paradigms": paradigms, **more}


def listed(linguist, **query):
    return {each.notation: each for each in linguist.open("rules", **query).context["page"]}


def learned_from(linguist, form):
    return next(each for each in listed(linguist).values() if form in each.examples)


def answer(linguist, lemma, cell, form):
    save_answers(
        linguist.project, linguist.client.user, [Reply(linguist.word(lemma), cell, (form,))]
    )


def test_a_preview_shows_the_changed_forms_and_saves_nothing(polish):
    changes, jobs = polish.project.changes.count(), polish.project.jobs.count()
    trial = polish.preview(polish.url("rule"), rule(SOFTEN))
    assert (("biletie",), ("bilecie",)) in [(e.before, e.after) for e, _ in trial.forms]
    assert trial.rules_added == [SOFTEN]
    assert (polish.project.changes.count(), polish.project.jobs.count()) == (changes, jobs)
    assert polish.generate("bilet+N+MASC+LOC+SG") == ["biletie"]


def test_a_written_rule_outlives_relearning_and_can_be_undone(polish):
    polish.decide(polish.url("rule"), rule("t>c/_+i"))
    written = polish.project.changes.latest("pk")
    answer(polish, "teatr", LOCATIVE, "teatrze")
    assert polish.generate("bilet+N+MASC+LOC+SG") == ["bilecie"]
    assert listed(polish)[SOFTEN].approved_in == ["telefon"]
    polish.client.post(polish.url("undo", written.pk))
    assert polish.generate("bilet+N+MASC+LOC+SG") == ["biletie"]


def test_a_narrower_rule_can_be_put_before_a_wider_one(polish):
    polish.decide(polish.url("rule"), rule(SOFTEN))
    polish.decide(polish.url("rule"), rule("st -> śc / _ + i"))
    assert polish.generate("most+N+MASC+LOC+SG") == ["moscie"]
    polish.decide(polish.url("rule"), rule("st -> śc / _ + i", ahead_of=SOFTEN))
    assert polish.generate("most+N+MASC+LOC+SG") == ["moście"]


def test_what_was_changed_after_the_preview_is_previewed_again(polish):
    seal = polish.client.post(polish.url("rule"), rule(SOFTEN)).context["seal"]
    page = polish.client.post(polish.url("rule"), rule("t -> s / _ + i", save=seal))
    assert "Not saved yet" in page.text
    assert polish.project.paradigms.get(name="telefon").approved == []


@pytest.mark.parametrize(
    ("text", "column", "mark"),
    [("t -> c / + i", 13, " "), ("t -> c / _ {i", 14, " "), ("t -> c ; if DUAL", 13, "D")],
)
def test_an_error_points_at_its_column(polish, text, column, mark):
    page = polish.client.post(polish.url("rule"), rule(text))
    assert f"Column {column}:" in page.text
    assert f"<mark>{mark}</mark>" in page.text
    assert "trial" not in page.context


def test_a_shared_rule_is_seen_once_and_approved_everywhere_in_one_step(polish):
    shared = learned_from(polish, "wykładzie")
    assert shared.paradigms == ["telefon", "grób"]
    assert polish.open("rules").text.count(shared.meaning) == 1
    polish.client.post(
        polish.url("rule"), rule(shared.notation, "approve", shared.paradigms, at_once="")
    )
    assert listed(polish)[shared.notation].is_approved


def test_a_forbidden_rule_is_not_learned_and_the_answer_stands(polish):
    notation = learned_from(polish, "wykładzie").notation
    trial = polish.decide(polish.url("rule"), rule(notation, "forbid", ["telefon", "grób"]))
    assert notation in trial.rules_removed
    assert polish.generate("wykład+N+MASC+LOC+SG") == ["wykładzie"]
    assert notation not in listed(polish)
    polish.decide(polish.url("rule"), rule(notation, "withdraw", ["telefon", "grób"]))
    assert notation in listed(polish)


def test_a_forbidden_operation_is_not_learned_and_the_answers_stand(
    member, empty_project, run_jobs
):
    tables = "NOW FUT \n sulat sulat susulat \n basa basa babasa \n kain kain kakain \n luto"
    store(empty_project, written(tables))
    linguist = Linguist(member(empty_project, "linguist"), empty_project, run_jobs)
    [copy] = linguist.open("rules").context["stem_rules"]
    assert linguist.generate("luto+X+FUT") == ["luluto"]

    linguist.decide(linguist.url("rule"), rule(copy.notation, "forbid", [copy.forbid_in]))
    assert linguist.generate("luto+X+FUT") != ["luluto"]
    assert linguist.generate("basa+X+FUT") == ["babasa"]
    [barred] = linguist.open("rules").context["forbidden"]
    assert barred.notation == "copy start CV ; if FUT"
    saved = dumps(describe(empty_project))
    assert saved.splitlines()[0].endswith(" 2")
    assert read(saved).description.paradigms[0].forbidden == (barred.notation,)

    linguist.decide(linguist.url("rule"), rule(barred.notation, "withdraw", barred.paradigms))
    assert linguist.generate("luto+X+FUT") == ["luluto"]


def test_an_edited_rule_takes_the_place_of_the_learned_one(polish):
    old, new = learned_from(polish, "pociągiem").notation, "0 -> i / {g, k} + _ e"
    assert "telefon" in polish.fields("rule", rule=old)["paradigms"]
    polish.decide(polish.url("rule"), rule(new, replaces=old))
    assert polish.generate("bank+N+MASC+INS+SG") == ["bankiem"]
    plan = polish.project.paradigms.get(name="telefon")
    assert (plan.approved, plan.forbidden) == ([new], [old])


def test_a_rule_against_an_answer_is_a_conflict_before_and_after_saving(polish):
    trial = polish.decide(polish.url("rule"), rule("n -> ń / _ + i"))
    assert [(c.word.lemma, c.conflict.derived) for c in trial.clashes] == [
        ("telefon", ("telefońie",))
    ]
    assert polish.generate("telefon+N+MASC+LOC+SG") == ["telefonie"]
    assert "telefońie" in polish.open("review").text


def test_a_long_list_of_conflicts_is_cut_short_but_counted_whole(polish, monkeypatch):
    monkeypatch.setattr("elicit.workbench.views.review._CONFLICTS", 1)
    data = {"rule": "n -> m / _ +", "verdict": "approve", "paradigms": ["telefon"]}
    count = len(polish.decide(polish.url("rule"), data).clashes)
    page = polish.open("review").text
    assert f'Conflicts <span class="tag">{count}<' in page
    assert "These are the first 1." in page


def test_a_rule_that_can_no_longer_be_read_can_be_withdrawn(polish):
    broken = "t -> c / _ [soft]"
    polish.project.paradigms.filter(name="telefon").update(approved=[broken])
    assert "no class" in listed(polish)[broken].meaning
    polish.decide(polish.url("rule"), rule(broken, "withdraw"))
    assert polish.generate("telefon+N+MASC+NOM+PL") == ["telefony"]


@pytest.mark.parametrize(("accepts", "form"), [(True, "bieltom"), (False, "biletom")])
def test_a_suspected_typo_is_settled_either_way(polish, accepts, form):
    answer(polish, "bilet", ("N", "DAT", "PL"), "bieltom")
    [typo] = polish.open("review").context["typos"]
    data = {"cell": typo.key, "form": typo.form, "expected": "" if accepts else typo.expected}
    polish.client.post(polish.url("settle-typo", typo.word.pk), data)
    assert polish.open("review").context["typos"] == []
    assert polish.generate("bilet+N+MASC+DAT+PL") == [form]


def test_a_suppletive_form_is_among_the_exceptions(polish):
    answer(polish, "film", ("N", "NOM", "PL"), "kina")
    exceptions = {
        word.lemma: stored for word, stored in polish.open("review").context["exceptions"]
    }
    assert "kina" in str(exceptions["film"])


def test_a_large_project_is_sampled_for_previews_and_reviewed_by_the_worker(polish, monkeypatch):
    monkeypatch.setattr(current_grammar, "_SMALL", 5)
    answer(polish, "bilet", ("N", "DAT", "PL"), "bieltom")
    polish.run_jobs()
    assert polish.open("review").context["job"].is_active
    polish.run_jobs()
    assert [typo.form for typo in polish.open("review").context["typos"]] == ["bieltom"]
    trial = polish.decide(polish.url("rule"), rule(SOFTEN))
    assert trial.form_count and trial.compared < polish.project.lexemes.count()
    assert SOFTEN in listed(polish)


def test_the_learner_s_errors_are_charted_down_to_none(polish):
    errors, candidates = polish.open("rules", paradigm="telefon").context["plots"]
    assert (errors.lines[0].first != "0", errors.lines[0].last) == (True, "0")
    assert int(candidates.lines[0].first) > 0


def test_a_plot_spans_its_values_from_zero():
    plot = line_plot("", "", [("a", {3: 0, 5: 83}), ("b", {4: 40}), ("none", {})], "%")
    (left, bottom), (right, high) = plot.lines[0].points
    ticks = {label: place for place, label in plot.y_ticks}
    assert bottom == ticks["0%"] and ticks["100%"] < high < ticks["80%"]
    assert plot.lines[1].points == [((left + right) // 2, ticks["40%"])]
    assert plot.rows == [(3, ["0%", ""]), (4, ["", "40%"]), (5, ["83%", ""])]


def test_a_rule_that_cannot_be_compiled_is_not_previewed(polish):
    data = {"rule": "a -> e / _ ?* V ? ? ? ? ? ? #", "verdict": "approve", "paradigms": "telefon"}
    page = polish.client.post(polish.url("rule"), data)
    assert "too intricate" in page.text and "trial" not in page.context
