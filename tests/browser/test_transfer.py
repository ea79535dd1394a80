"""Bringing files and people into a project, and taking the work out again."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    PASSWORD,
    PHONE,
    cell,
    check,
    go,
    press,
    start_from,
    wait_for_build,
)
from tests.engine.formats.packages import SWAHILI

SHEET = "lemma,form,features,notes\nżaba,żaba,N;SG,frog\nżaba,żaby,N;PL,frog\n,psy,N;PL,dog\n"


@pytest.fixture
def phone(server, open_page):
    return open_page(server, viewport=PHONE)


def test_a_spreadsheet_in_a_legacy_encoding_becomes_a_project(phone, tmp_path):
    page, file = phone, tmp_path / "Frogs.csv"
    file.write_bytes(SHEET.encode("cp1250"))
    start_from(page, file)
    expect(page.get_by_text("Which of these looks right?")).to_be_visible()
    check(page)
    press(page, "żaba")
    page.get_by_label("notes", exact=True).select_option("gloss")
    expect(page.get_by_role("button", name="Import it")).to_be_disabled()
    press(page, "Read with these columns")
    expect(page.get_by_role("listitem").filter(has_text="żaby")).to_contain_text("frog")
    expect(page.get_by_text("Line 4")).to_be_visible()
    check(page)
    page.get_by_label("Import without the rows").check()
    press(page, "Import it")
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    wait_for_build(page)

    go(page, "Export")
    press(page, "Set up the web API")
    page.get_by_label("What will use it?").fill("Dictionary")
    press(page, "Make a token")
    headers = {"Authorization": f"Bearer {page.get_by_label('New token').input_value()}"}
    reply = page.request.post("/api/v1/analyze", data={"words": ["żaby"]}, headers=headers)
    assert reply.json()["results"][0]["analyses"][0]["analysis"] == "żaba+N+PL"
    check(page)

    go(page, "Import")
    check(page)
    press(page, "Frogs.csv")
    press(page, "Undo")
    expect(page.get_by_text("This import was undone")).to_be_visible()


def test_a_speaker_is_invited_and_later_gets_a_new_password(phone, server, open_page):
    page, guest = phone, open_page(server, user=None, viewport=PHONE)
    press(page, "Open the Polish example")
    go(page, "Team")
    press(page, "Make an invitation link")
    guest.goto(page.get_by_label("Invitation link").input_value())
    check(page)
    check(guest)
    guest.get_by_label("Username").fill("invited")
    for label in ("Password", "Password again"):
        guest.get_by_label(label, exact=True).fill(PASSWORD)
    press(guest, "Create my account and join")
    guest.wait_for_url("**/projects/*/")

    go(page, "Team")
    press(page, "invited")
    check(page)
    press(page, "Make a password link")
    guest.goto(page.get_by_label("Password link").input_value())
    for label in ("New password", "New password again"):
        guest.get_by_label(label, exact=True).fill("heddle and reed")
    press(guest, "Save and sign in")
    expect(guest.get_by_text("Your password is changed.")).to_be_visible()


def test_a_dictionary_s_fields_are_mapped_and_its_nouns_get_plurals(page, tmp_path):
    (file := tmp_path / "Swahili.lift").write_text(SWAHILI)
    start_from(page, file)
    page.get_by_label("Udogo", exact=True).select_option("An inflected form")
    page.get_by_role("textbox", name="Its features").fill("DIM;SG")
    page.get_by_label("Ideofone").fill("ADV")
    expect(page.get_by_role("button", name="Import it")).to_be_disabled()
    check(page)
    press(page, "Read with these choices")
    expect(page.get_by_text("Fields that were not read (1)")).to_be_visible()
    press(page, "Import it")
    expect(page.get_by_role("heading", name="Imported")).to_be_visible()
    wait_for_build(page)
    press(page, "See the words")
    press(page, "kiti")
    expect(cell(page, "plural")).to_have_value("viti")
    expect(page.get_by_text("A new chair.")).to_be_visible()
    check(page)
