"""A reviewer's whole job in headless Chromium, on a small laptop's screen."""

import pytest
from playwright.sync_api import expect

from fixtures.build import typeset_docx, typeset_pdf
from support.browser import axe_violations, browsing, needs_chromium
from support.drafts import ACCESS, DEPOSIT, first_draft, second_draft
from support.report_text import shown
from support.review_server import serving
from taryfa.review.documents import TABS

pytestmark = needs_chromium


@pytest.fixture
def page(tmp_path):
    with serving(tmp_path) as address, browsing() as opened:
        opened.goto(address)
        yield opened


def upload(page, label, name, content):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def press(within, name):
    """And wait for the screen that answers."""
    within.get_by_role("button", name=name, exact=True).click()
    settle(getattr(within, "page", within))


def settle(page):
    expect(page.locator("body.busy")).to_have_count(0)


def turn_to(page, tab):
    page.locator(f"#tab-{tab}").click()
    expect(page.locator(f".side[data-tab={tab}]")).to_be_visible()


def finding(page, rule):
    card = page.locator(f".finding[id^=f-{rule}]").first
    if card.get_attribute("open") is None:
        card.locator("> summary").click()
    return card


def drag_over(page, first, last):
    first.scroll_into_view_if_needed()
    last.scroll_into_view_if_needed()
    start, end = first.bounding_box(), last.bounding_box()
    page.mouse.move(start["x"] + 1, start["y"] + start["height"] / 2)
    page.mouse.down()
    page.mouse.move(end["x"] + end["width"] - 6, end["y"] + end["height"] / 2, steps=4)
    page.mouse.up()


def letter_from(page):
    turn_to(page, "letter")
    with page.expect_download() as download:
        page.get_by_role("link", name="Pobierz do Worda").click()
    return shown(download.value.path().read_bytes(), "docx")


def test_from_the_first_draft_to_the_second_letter(page):
    assert axe_violations(page) == {}
    upload(page, "Wybierz pliki", "projekt.pdf", typeset_pdf(first_draft()))
    expect(page.locator(".finding > summary").nth(3)).to_be_in_viewport(ratio=1)

    overrun, gap = finding(page, "overrun-multiplier"), page.locator(".finding[id^=f-group-gap]")
    expect(page.locator(".marks .current.main rect")).to_be_in_viewport()
    overrun.get_by_label("Uwaga lub uzasadnienie").fill("Mnożnik zmieniono w 2023 r.")
    press(overrun, "Podtrzymaj")
    finding(page, "group-gap").get_by_label("Uwaga lub uzasadnienie").fill("Sieć nie ma takich odbiorców.")
    press(gap, "Odstąp")
    finding(page, "service-credit-amount").get_by_text("Zmień brzmienie").click()
    page.locator(".finding[open]").get_by_label("Tytuł").fill("Nieaktualne bonifikaty")
    assert axe_violations(page) == {}
    page.keyboard.press("Enter")
    expect(page.locator(".finding[open] .title")).to_contain_text("Nieaktualne bonifikaty")

    turn_to(page, "reading")
    page.locator(".passage", has_text=ACCESS).locator(".wording").click()
    expect(page.locator(".shades .current")).to_be_in_viewport()
    page.keyboard.press("p")
    expect(page.locator("#reading")).to_contain_text("Przeczytano 1 z")
    drag_over(
        page,
        page.locator(".lines span", has_text="Operator może zażądać"),
        page.locator(".lines span[data-clause='5.5']").last,
    )
    page.locator(".on-selection").click()
    form = page.locator("#own")
    expect(form.get_by_label("Punkt taryfy")).to_have_value("5.5")
    page.keyboard.type("Kaucja nie ma podstawy w przepisach.")
    form.get_by_label("Waga").select_option("violation")
    form.get_by_label("Przepis", exact=True).fill("§ 4 ust. 2")
    assert axe_violations(page) == {}
    press(form, "Dodaj ustalenie")

    turn_to(page, "letter")
    page.get_by_label("Nazwa organu").fill("Prezes Urzędu Próbnego")
    page.get_by_label("Znak sprawy").fill("DRG.7.2026")
    page.get_by_label("Data pisma").fill("2026-06-01")
    letter = letter_from(page)
    expect(page.locator(".paper")).to_contain_text("Prezes Urzędu Próbnego")
    for part in ("DRG.7.2026", "Uwaga: Mnożnik zmieniono", "Nieaktualne bonifikaty", DEPOSIT[:-1], "14 dni"):
        assert part in letter
    assert "§ 4 ust. 2 rozporządzenia taryfowego" in letter and "Luka między grupami" not in letter

    turn_to(page, "case")
    upload(page, "Dodaj kolejny projekt", "projekt.docx", typeset_docx(second_draft()))
    changes = page.get_by_role("region", name="Zmiany w taryfie")
    expect(changes.locator(".change.clean")).to_contain_text("Odesłanie do nieistniejącego punktu")
    expect(changes.locator(".change.warning ins", has_text="59,00")).to_be_attached()
    turn_to(page, "findings")
    expect(gap.locator("> summary")).to_contain_text("Odstępstwo")
    press(finding(page, "own-finding"), "Poprawiono")

    letter = letter_from(page)
    for part in ("Prezes Urzędu Próbnego", "DRG.7.2026", "pismo z dnia 1 czerwca 2026", "(pkt 3.8)", "mnożnikiem 4"):
        assert part in letter
    assert "Uwaga: Mnożnik zmieniono" in letter and "zostało zmienione, lecz" in letter
    assert "kaucja nie ma podstawy w przepisach (pkt 5.5" in letter and "Luka między grupami" not in letter

    turn_to(page, "bill")
    page.get_by_label("Zużycie", exact=True).fill("1000")
    page.get_by_label("Grupa taryfowa").select_option("G-1")
    press(page, "Oblicz")
    expect(page.frame_locator("iframe").locator("body")).to_contain_text("220,95")
    for tab in TABS:
        turn_to(page, tab)
        assert axe_violations(page) == {}, tab
    page.get_by_role("link", name="English").click()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    turn_to(page, "case")
    page.get_by_role("link", name="Compare rates and bills").click()
    expect(page.locator("main.framed")).to_be_visible()
    assert axe_violations(page) == {}
    page.get_by_role("link", name="Documents").click()
    expect(page.locator(".documents")).to_be_visible()
    assert axe_violations(page) == {}


@pytest.mark.sweep
def test_nothing_typed_is_lost(page):
    def reason(tab, rule):
        return finding(tab, rule).get_by_label("Uwaga lub uzasadnienie")

    upload(page, "Wybierz pliki", "projekt.md", first_draft().encode())
    expect(page.locator(".split")).to_be_visible()
    stale = page.context.new_page()
    stale.goto(page.url)

    reason(page, "group-gap").fill("Niedokończona myśl")
    press(finding(page, "broken-reference"), "Podtrzymaj")
    expect(reason(page, "group-gap")).to_have_value("Niedokończona myśl")
    reason(page, "group-gap").fill("Pierwsza karta")
    page.reload()
    expect(reason(page, "group-gap")).to_have_value("Pierwsza karta")

    reason(stale, "group-gap").fill("Druga karta")
    press(finding(page, "group-gap"), "Odstąp")
    press(finding(stale, "group-gap"), "Podtrzymaj")
    expect(stale.get_by_role("status")).to_contain_text("w innej karcie")
    expect(reason(stale, "group-gap")).to_have_value("Druga karta")
    expect(stale.locator(".saved-as")).to_contain_text("Pierwsza karta")

    overrun = finding(page, "overrun-multiplier")
    overrun.get_by_text("Popraw lub potwierdź odczyt").click()
    overrun.get_by_label(", mnożnik").fill("-6")
    press(overrun.locator(".value.edited"), "Zapisz")
    expect(page.get_by_role("status")).to_contain_text("nie może być ujemna")
    expect(overrun.get_by_label(", mnożnik")).to_be_focused()
    expect(overrun.get_by_label(", mnożnik")).to_have_value("-6")

    page.locator(".clause[data-number='5.6'] p").select_text()
    page.locator(".on-selection").click()
    with page.expect_response(lambda response: "Zamknieta" in (response.request.post_data or "")):
        page.keyboard.type("Zamknieta karta")
    address = page.url
    page.close()
    reopened = stale.context.new_page()
    reopened.goto(address)
    expect(reopened.locator("#own").get_by_label("Treść zastrzeżenia")).to_have_value("Zamknieta karta")
    expect(reopened.locator("#own").get_by_label("Fragment taryfy")).to_have_value(ACCESS)
