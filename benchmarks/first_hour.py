"""A scripted speaker teaches a language from nothing, in Chromium, and every act is counted.

Usage: python benchmarks/first_hour.py DATA [--languages turkish] [--seeds 1 2]

The speaker answers the interview and then the questions, until the forms that may be typed are used
up or nothing is left to ask. Then 15 further words are added, and their tables are read as the
pages show them. No question is answered about those.
"""

import argparse
import json
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path
from statistics import mean

from playwright.sync_api import Locator, Page, expect, sync_playwright
from scripted import SPEAKERS, Speaker, Table

from tests.browser.driving import OWNER, PASSWORD, Server, project_id, sign_in

MOST_ANSWERS = 200
PATIENCE_MS = 120_000


class Session:
    def __init__(self, page: Page, speaker: Speaker, tables: dict[str, Table]) -> None:
        self.page, self.speaker, self.tables = page, speaker, tables
        self.counts: Counter[str] = Counter()

    def set_up(self) -> None:
        page, speaker = self.page, self.speaker
        page.goto("/")
        page.get_by_label("Name of the language").fill(speaker.language)
        self._follow("Start")
        self._follow("Give a first word")
        page.get_by_label("The word").fill(next(iter(self.tables)))
        self._tick(page.locator(f"[name=kind][value={speaker.word_class}]"), True)
        self._follow("Go on")
        while step := re.search(r"interview/(\w+)|other-forms", page.url):
            values = speaker.categories.get(step[1], ()) if step[1] else speaker.other_forms
            for box in page.get_by_role("checkbox").all() if values else ():
                self._tick(box, box.get_attribute("value") in values)
            self._follow("Yes, these" if values else "No, or I am not sure")

    def teach(self) -> None:
        page, answers = self.page, 0
        while self.counts["typed forms"] < self.speaker.budget and answers < MOST_ANSWERS:
            if page.get_by_label("New words").count():
                page.get_by_label("New words").fill("\n".join(list(self.tables)[1:]))
                self._follow("Add these words")
            if not page.locator("form.question").count() or page.get_by_text("words right").count():
                return
            self._answer(page.locator("form.question"))
            answers += 1

    def _answer(self, card: Locator) -> None:
        about, field = str(card.get_attribute("data-about")), card.locator("#form")
        cell = tuple(json.loads(str(card.get_attribute("data-key"))))
        form = self.speaker.form(self.tables[about.split(", ")[0]], cell)
        offered = card.locator(f'[data-form="{form}"]')
        if not form:
            kind, button = "no form", card.locator(f"[data-state={self.speaker.lacking}]")
        elif offered.count():
            kind, button = "one click", offered
        elif field.input_value() == form:
            kind, button = "one click", card.get_by_role("button", name="Yes")
        else:
            field.fill(form)
            kind, button = "typed forms", card.get_by_role("button", name="Save my form")
        button.click()
        self.counts[kind] += 1
        expect(self.page.locator(f'[data-about="{about}"]')).to_have_count(0, timeout=PATIENCE_MS)
        self.counts["false doubts"] += self.page.get_by_text("Did you mean").count()

    def score(self, further: dict[str, Table], cells: list[tuple[str, ...]]) -> list[float]:
        """For each word, the percentage of its forms that its page predicts."""
        page, scores = self.page, []
        words = f"/projects/{project_id(page)}/words/"
        page.goto(words + "?add=-")
        page.get_by_label("New words").fill("\n".join(further))
        with page.expect_navigation():
            page.get_by_role("button", name="Add these words").click()
        for lemma, table in further.items():
            page.goto(words)
            page.goto(str(page.locator(f".rows a:has(:text-is('{lemma}'))").get_attribute("href")))
            # A large table sends a pane only when it is opened.
            page.locator("details").evaluate_all("folds => folds.forEach(f => f.open = true)")
            expect(page.locator("details.pane:not(:has(table))")).to_have_count(
                0, timeout=PATIENCE_MS
            )
            pairs = page.locator(".cell").evaluate_all(
                "cells => cells.map(cell => [cell.dataset.key, cell.dataset.predicted])"
            )
            shown = {tuple(json.loads(key)): text for key, text in pairs}
            gold = {cell: form for cell in cells if (form := self.speaker.form(table, cell))}
            scores.append(100 * mean(shown.get(cell) == form for cell, form in gold.items()))
        return scores

    def _tick(self, box: Locator, wanted: bool) -> None:
        if box.is_checked() != wanted:
            box.click()
            self.counts["set-up clicks"] += 1

    def _follow(self, name: str) -> None:
        page = self.page
        button, link = (page.get_by_role(r, name=name, exact=True) for r in ("button", "link"))
        with page.expect_navigation():
            button.or_(link).click()
        self.counts["set-up clicks"] += 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--languages", nargs="+", choices=SPEAKERS, default=list(SPEAKERS))
    parser.add_argument("--seeds", nargs="+", type=int, default=[11, 12, 13])
    args = parser.parse_args()
    # The pages learn by themselves, so the worker would only take their time.
    with tempfile.TemporaryDirectory() as folder, Server(folder, "--no-worker") as server:
        server.add_user(OWNER)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(base_url=server.url)
            page.set_default_timeout(PATIENCE_MS)
            sign_in(page, OWNER, PASSWORD)
            for speaker in map(SPEAKERS.__getitem__, args.languages):
                for seed in args.seeds:
                    taught, further = speaker.tables(args.data, seed)
                    session = Session(page, speaker, taught)
                    session.set_up()
                    session.teach()
                    scores = session.score(further, speaker.cells)
                    acts = ", ".join(f"{n} {kind}" for kind, n in sorted(session.counts.items()))
                    right = f"{mean(scores):.1f}% of cells, {scores.count(100)} words all right"
                    print(f"{speaker.language} {seed}: {right}; {acts}", flush=True)


if __name__ == "__main__":
    main()
