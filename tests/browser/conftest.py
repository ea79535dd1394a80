"""A real `morphloom serve` with its worker, and Chromium signed in to it."""

import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import DESKTOP, OWNER, PASSWORD, Server, sign_in
from tests.tools import require

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
MICROPHONE = [
    "--use-fake-device-for-media-stream",
    "--use-fake-ui-for-media-stream",
]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    # The shell draws the same pages for two thirds of the work, having no window around them.
    chromium = shutil.which("chromium-headless-shell") or require("chromium", "chromium")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=QUIET + MICROPHONE)
        yield launched
        launched.close()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """Shared by all journeys, so each makes projects of its own."""
    with Server(tmp_path_factory.mktemp("server")) as running:
        running.add_user(OWNER)
        yield running


@pytest.fixture
def console_errors():
    """A test fails if any are left here. One that causes some on purpose clears them."""
    errors = []
    yield errors
    assert errors == []


@pytest.fixture
def open_page(browser, console_errors):
    """Opens a browser of its own on a server, signed in as `user` unless that is None."""
    with ExitStack() as stack:

        def opened(server, user=OWNER, viewport=DESKTOP):
            context = browser.new_context(base_url=server.url, viewport=viewport)
            page = stack.enter_context(context).new_page()
            page.on("pageerror", lambda error: console_errors.append(str(error)))
            page.on("console", lambda m: m.type == "error" and console_errors.append(m.text))
            if user in server.sessions:  # checking a password is slow on purpose
                context.add_cookies(server.sessions[user])
                page.goto("/")
            elif user:
                sign_in(page, user, PASSWORD)
                server.sessions[user] = context.cookies()
            return page

        yield opened


@pytest.fixture
def page(server, open_page):
    return open_page(server)


@pytest.fixture
def example(page):
    """The page, on the overview of a new copy of the Polish example."""
    page.get_by_role("button", name="Open the Polish example").click()
    page.wait_for_url("**/projects/*/")
    return page
