"""The next step that the overview shows."""

from elicit.core.bulk import store
from tests.app.shortcuts import url
from tests.engine.formats.support import sample


def test_glossed_texts_alone_are_a_start(empty_project, owner, as_owner, run_jobs):
    store(empty_project, sample("texts.flextext").description, owner)
    run_jobs()
    page = as_owner.get(url("overview", empty_project))
    assert page.context["next"].title == "Try it on a text"
    assert page.context["words"] > 0 and url("corpus", empty_project) in page.text


def test_a_text_that_is_mostly_unknown_stays_the_next_step(project, as_owner, run_jobs):
    def next_step(body):
        text = project.texts.create(title="Text", body=body)
        run_jobs()
        as_owner.get(text.get_absolute_url())
        run_jobs()
        return as_owner.get(url("overview", project)).context["next"].action

    assert next_step("telefon xxxxxxxx qqqqqqqq") == "Go on with the text"
    assert next_step("telefon telefon qqqqqqqq") == "Go to the downloads"
