"""A Turkish speaker settles a capital, and repairs what an earlier release stored."""

from playwright.sync_api import expect

from tests.browser.driving import check, go, press, project_id, start_from, wait_for_build

NOUNS = "ev\tev\tN;SG\nev\tevler\tN;PL\nışık\t\tN\ninsan\t\tN\n"
SPOIL = """
from elicit.core.answers import Reply, save_answers
project = Project.objects.get(pk={})
project.texts.create(title="Lights", body="Işıklar. İnsanlar.")
reply = Reply(project.lexemes.get(lemma="insan"), ("N", "PL"), ("i\\u0307nsanlar",))
save_answers(project, project.memberships.get().user, [reply])
"""


def test_capitals_are_settled_and_a_spoiled_form_is_repaired(page, server, tmp_path):
    (file := tmp_path / "Turkish.tsv").write_text(NOUNS)
    start_from(page, file)
    press(page, "Import it")
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    server.shell(SPOIL.format(project_id(page)))
    go(page, "Overview")
    press(page, "Repair it")
    check(page)
    press(page, "Repair the ticked forms")
    wait_for_build(page)
    go(page, "Test")
    press(page, "Lights")
    check(page)
    press(page, "I → ı")
    expect(page.get_by_text("is the capital of")).to_be_visible()
    page.goto(f"/projects/{project_id(page)}/try/?q=İNSANLAR")
    expect(page.get_by_text("Read as insanlar")).to_be_visible()
