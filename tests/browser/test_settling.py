"""Settling the words of a text in place, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import PHONE, check, go, press, wait_for_build

TEXT = "Anna mówi o akcencie. Telefonik i bilecik są w sklepie. Sklepik jest za bankiem."


def test_a_speaker_stays_in_the_text_and_sees_its_coverage_rise(example):
    page = example
    page.set_viewport_size(PHONE)
    wait_for_build(page)
    go(page, "Test")
    page.get_by_label("Paste a text").fill(TEXT)
    press(page, "Test this text")
    card, passage, address = page.locator("#word"), page.locator(".passage"), page.url

    def choose(word):
        passage.get_by_role("link", name=word, exact=True).click()
        expect(card.get_by_role("heading", name=word, exact=True)).to_be_focused()

    expect(passage).to_be_in_viewport(ratio=1)
    page.locator("#next-question").click()
    expect(card).to_contain_text("Morphloom expected")
    check(page)
    page.keyboard.press("Escape")
    expect(card).to_be_hidden()

    choose("Anna")
    expect(card.locator(".excerpt")).to_have_text("Anna mówi o akcencie.")
    check(page)
    card.get_by_role("button", name="It is a name").click()
    expect(passage.locator(".known").first).to_have_text("Anna")

    choose("Telefonik")
    if card.get_by_role("button", name="No", exact=True).is_visible():
        card.get_by_role("button", name="No", exact=True).click()
    relative = card.get_by_role("link", name="telefon ")
    expect(card.get_by_text("What is this word?")).to_be_visible()
    if not relative.is_visible():
        card.get_by_text("A form of a word that").click()
    relative.click()
    expect(card.get_by_text("Which form of")).to_be_visible()
    if not card.get_by_label("What is new").is_visible():
        card.get_by_text("does not have yet").click()
    check(page)
    card.get_by_label("What is new").fill("small")
    card.get_by_role("button", name="Add the form").click()
    expect(passage.locator(".known", has_text="Sklepik")).to_be_visible()
    expect(page.locator("#coverage")).to_contain_text("up from")
    assert page.url == address


COUNT_REPLIES = """document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const { dataset } = document.body;
    const isResults = detail.target.id === "results" && detail.xhr.status === 200;
    if (isResults) dataset.replies = Number(dataset.replies ?? 0) + 1;
})"""


@pytest.mark.parametrize("order", [("answer", "poll"), ("poll", "answer")])
def test_a_poll_that_crosses_an_answer_does_not_hide_it(example, order):
    page, held = example, {}
    wait_for_build(page)
    go(page, "Test")
    page.get_by_label("Paste a text").fill("Xawery i Quincy")
    press(page, "Test this text")

    def hold_one_poll(route):
        if "answer" in held and "poll" not in held:
            held["poll"] = route
        else:
            route.fulfill(status=204)

    def call_it_a_name(word):
        page.locator(".passage").get_by_role("link", name=word).click()
        expect(page.locator("#word").get_by_role("heading", name=word)).to_be_focused()
        page.get_by_role("button", name="It is a name").click()

    expect(page.locator(".passage")).to_be_visible()
    page.route(lambda url: "?seen=" in url, hold_one_poll)
    call_it_a_name("Xawery")  # after which the page polls for the new coverage
    expect(page.locator("#settled")).to_contain_text("Xawery")
    page.route("**/new-word/", lambda route: held.update(answer=route))
    page.evaluate(COUNT_REPLIES)
    call_it_a_name("Quincy")
    while "poll" not in held:
        page.wait_for_timeout(20)

    # The poll was sent last, and the server reads it first.
    replies = {"poll": held["poll"].fetch(url=page.url), "answer": held["answer"].fetch()}
    for count, name in enumerate(order, 1):
        held[name].fulfill(response=replies[name])
        expect(page.locator("body")).to_have_attribute("data-replies", str(count))
    assert "Quincy" in page.locator(".passage .known").all_inner_texts()
    assert page.locator("#word").is_hidden()
