"""Headless Chromium, with a limit on every step and on the whole."""

import faulthandler
import shutil
import sys
from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from support.review_server import LONGEST_LIFE

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
STEP_MILLISECONDS = 60_000
LAPTOP = {"width": 1093, "height": 500}

needs_chromium = pytest.mark.skipif(CHROMIUM is None, reason="no chromium on PATH")


@contextmanager
def browsing():
    """It fails on any error in a script and any refusal under the content security policy, in any tab."""
    # A script that never returns is beyond Playwright's own limits.
    faulthandler.dump_traceback_later(LONGEST_LIFE + 60, exit=True, file=sys.__stderr__)
    expect.set_options(timeout=STEP_MILLISECONDS)
    faults = []
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=CHROMIUM)
            context = browser.new_context(viewport=LAPTOP)
            context.set_default_timeout(STEP_MILLISECONDS)
            context.on("weberror", lambda error: faults.append(error.error))
            context.on("console", lambda message: message.type == "error" and faults.append(message.text))
            context.on("dialog", lambda dialog: dialog.accept())
            yield context.new_page()
            browser.close()
    finally:
        faulthandler.cancel_dump_traceback_later()
    assert faults == []


def axe_violations(page):
    found = Axe().run(page).response["violations"]
    return {each["id"]: [node["target"] for node in each["nodes"]] for each in found}
