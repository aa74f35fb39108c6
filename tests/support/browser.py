"""Headless Chromium, with a limit on every step."""

import shutil
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
STEP_MILLISECONDS = 60_000
LAPTOP = {"width": 1093, "height": 500}

needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="no chromium on PATH")


@contextmanager
def browsing():
    """It fails on any error in a script and any refusal under the content security policy, in any tab."""
    expect.set_options(timeout=STEP_MILLISECONDS)
    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        context = browser.new_context(viewport=LAPTOP)
        context.set_default_timeout(STEP_MILLISECONDS)
        context.on("weberror", lambda error: faults.append(error.error))
        context.on("console", lambda message: message.type == "error" and faults.append(message.text))
        context.on("dialog", lambda dialog: dialog.accept())
        yield context.new_page()
        browser.close()
    assert faults == []


def axe_violations(page):
    found = Axe().run(page).response["violations"]
    return {each["id"]: [node["target"] for node in each["nodes"]] for each in found}
