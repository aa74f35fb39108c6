"""The HTML report in headless Chromium."""

from playwright.sync_api import expect

from compliance.results import Account, Unexamined
from reports.render import render
from support.browser import axe_violations, browsing, needs_chromium
from support.sample_reports import full_result, report, unreadable_result


@needs_chromium
def test_the_list_leads_to_the_shaded_page_and_back_and_axe_finds_nothing():
    fee = Unexamined(id="a", clause="3.2", page=2, box=(70, 90, 520, 120), text="Wizyta: 9 zł.", stakes=("money",))
    on_pages = full_result().model_copy(update={"account": Account(examined=3, unexamined=1), "unexamined": (fee,)})
    on_text = on_pages.model_copy(update={"file": "taryfa.docx"})
    with browsing() as page:
        page.set_content(render(report(on_pages, on_text, unreadable_result()), "html").decode())
        for document in ("document-1", "document-2"):
            entry, shade = (page.locator(f"#{document}-{part}-1") for part in ("passage", "shade"))
            entry.get_by_role("link").click()
            expect(shade).to_be_in_viewport()
            shade.click()
            expect(page.locator(f"#{document}-passage-1:target")).to_be_in_viewport()
        assert axe_violations(page) == {}
