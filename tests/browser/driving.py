"""What the browser journeys share."""

import os
import re
import subprocess
import sys

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

DESKTOP = {"width": 1280, "height": 860}
PHONE = {"width": 375, "height": 740}
OWNER = "owner"
PASSWORD = "warp and weft"


class Server:
    """`morphloom serve` on a free port of this machine."""

    def __init__(self, data, *options, **environment):
        self.data, self.options = data, options
        self.sessions = {}  # the cookies of each user who has signed in
        self.environment = {
            **os.environ,
            "MORPHLOOM_DATA": str(data),
            "DJANGO_SETTINGS_MODULE": "elicit.settings",
            "DATABASE_URL": "",
            **environment,
        }

    def __enter__(self):
        command = [sys.executable, "-m", "elicit", "serve", "--port", "0", *self.options]
        self.process = subprocess.Popen(
            command, env=self.environment, stdout=subprocess.PIPE, text=True
        )
        self.url = self._read(r"http://[\d.:]+")
        return self

    def __exit__(self, *error):
        self.process.terminate()
        self.process.communicate(timeout=30)

    def welcome_link(self):
        return self._read(r"http://\S+/welcome/\S+")

    def _read(self, pattern):
        for line in self.process.stdout:
            if found := re.search(pattern, line):
                return found[0]
        raise AssertionError("The server stopped.")

    def shell(self, code):
        """What Python code prints when run on the server's database, with the models imported."""
        command = [sys.executable, "-m", "django", "shell", "-v0", "-c", code]
        return subprocess.check_output(command, env=self.environment, text=True)

    def add_user(self, name, project_id=None, role="speaker"):
        code = f"user = User.objects.create_user({name!r}, password={PASSWORD!r})\n"
        if project_id:
            code += f"user.memberships.create(project_id={project_id}, role={role!r})"
        self.shell(code)


def sign_in(page, user, password):
    page.goto("/login/")
    page.get_by_label("Username").fill(user)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()
    page.wait_for_url(lambda url: "/login/" not in url)


def project_id(page):
    return int(re.search(r"/projects/(\d+)/", page.url)[1])


def go(page, screen):
    page.wait_for_load_state()
    navigation = page.get_by_role("navigation", name="This language")
    link = navigation.get_by_role("link", name=screen, exact=True)
    expect(navigation).to_be_visible()
    if not link.is_visible():
        navigation.get_by_role("button", name="More").click()
    link.click()
    page.wait_for_load_state()


def press(page, name):
    """Click the button or link of that name."""
    control = page.get_by_role("button", name=name).or_(page.get_by_role("link", name=name))
    control.first.click()
    page.wait_for_load_state()


def first_word(page, lemma, gloss="", kind="noun"):
    page.get_by_label("The word").fill(lemma)
    page.get_by_label("Its meaning").fill(gloss)
    page.get_by_role("radio", name=kind).check()
    follow(page, "Go on")


def start_from(page, file):
    press(page, "Start from a file")
    page.get_by_label("File").set_input_files(file)
    press(page, "Read the file")


def check(page):
    """The screen is accessible, and fits a phone."""
    size = page.viewport_size
    page.set_viewport_size(PHONE)
    found = Axe().run(page).response["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], page.url
    page.set_viewport_size(size)


def cell(page, label):
    return page.get_by_role("textbox", name=label, exact=True)


def type_form(page, label, form):
    """Answer in a table, and wait until the answer is saved."""
    cell(page, label).fill(form)
    cell(page, label).press("Enter")
    expect(page.locator(".cell.is-given", has=cell(page, label))).to_be_visible()
    expect(page.locator(".is-saving, [data-learning]")).to_have_count(0)


def wait_for_build(page):
    expect(page.get_by_text("Analyzer up to date")).to_be_visible()


def paste(page, label, text):
    cell(page, label).evaluate(
        """(input, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            input.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        text,
    )


def enter(page, label, text):
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    with page.expect_navigation():
        field.press("Enter")


def follow(page, name):
    with page.expect_navigation():
        press(page, name)


def try_word(page, query):
    wait_for_build(page)
    go(page, "Try a word")
    enter(page, "A form or an analysis", query)
