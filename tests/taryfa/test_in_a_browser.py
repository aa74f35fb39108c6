"""The review page and the HTML report in headless Chromium."""

import io

import pypdf
import pytest
from playwright.sync_api import expect

from fixtures.build import simulate_scan
from reports.render import render
from support.browser import browsing, needs_chromium
from support.report_text import shown
from support.review_server import serving
from support.sample_reports import DEMO, full_result, report

OCR_MILLISECONDS = 400_000

pytestmark = needs_chromium


@pytest.fixture
def page():
    with browsing() as opened:
        yield opened


def three_scanned_pages():
    writer, pdf = pypdf.PdfWriter(), io.BytesIO()
    writer.append(DEMO, pages=(0, 3))
    writer.write(pdf)
    return simulate_scan(pdf.getvalue())


def open_finding(page, rule):
    finding = page.locator(f"[id^=f-{rule}]").first
    finding.locator("> summary").click()
    return finding


@pytest.mark.sweep
def test_from_a_scan_to_the_letter(page, tmp_path):
    with serving(tmp_path) as address:
        page.goto(address)
        scan = {"name": "skan taryfy.pdf", "mimeType": "application/pdf", "buffer": three_scanned_pages()}
        page.get_by_label("Wybierz pliki").set_input_files(scan)
        expect(page.locator("progress")).to_be_visible()
        expect(page.locator(".verdict-chip")).to_be_visible(timeout=OCR_MILLISECONDS)

        overrun = open_finding(page, "overrun-multiplier")
        expect(page.locator("#page-2 g.current.main rect")).to_be_in_viewport()
        expect(page.locator("#page-2 img")).not_to_have_js_property("naturalWidth", 0)
        if not overrun.get_by_label(", mnożnik").is_visible():
            overrun.get_by_text("Popraw lub potwierdź odczyt").click()
        overrun.get_by_label(", mnożnik").fill("4")
        overrun.get_by_role("button", name="Zapisz").click()
        expect(page.get_by_role("status")).to_contain_text("sprawdzono ponownie")
        expect(overrun.get_by_text("poprawiono; odczytano: 3")).to_be_visible()

        assert "trzykrotności" in page.locator("#page-2 .lines").text_content()

        gap = open_finding(page, "group-gap")
        gap_title = gap.locator(".title").inner_text().partition(" ")[2]
        gap.get_by_label("Uwaga lub uzasadnienie").fill("Sieć nie ma takich odbiorców.")
        gap.get_by_role("button", name="Odstąp").click()
        expect(gap.locator("> summary")).to_contain_text("Odstępstwo")

        page.get_by_text("Pobierz", exact=True).click()
        with page.expect_download() as download:
            page.get_by_role("link", name="Projekt wezwania").click()
        assert download.value.suggested_filename == "skan taryfy-wezwanie.docx"
        letter = shown(download.value.path().read_bytes(), "docx")

    assert "WEZWANIE" in letter and "pkt 3.7" in letter and "poprawionej lub potwierdzonej ręcznie" in letter
    assert gap_title not in letter


def test_the_report_filters_and_steps_by_keyboard_and_needs_no_other_file(page, tmp_path):
    path, requests = tmp_path / "raport.html", []
    path.write_bytes(render(report(full_result()), "html"))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    cards = page.locator(".finding:visible")
    expect(cards).to_have_count(6)

    page.get_by_label("Naruszenie").uncheck()
    expect(cards).to_have_count(4)
    for key in "jjk":
        page.keyboard.press(key)
    expect(cards.first).to_be_focused()
    page.keyboard.press("/")
    page.keyboard.type("uzgodniono")
    expect(cards).to_have_count(1)

    printed = shown(page.pdf(), "pdf")
    assert "Opis krotnosc." in printed and "zaliczona" in printed
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
