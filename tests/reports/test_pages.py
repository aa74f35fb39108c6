import io
import re
from decimal import Decimal
from functools import cache
from xml.etree import ElementTree

import openpyxl
import pytest

import taryfa
from extract.records.base import Stated
from reports.views.charts import Bar, bar_chart, most_telling
from support.peers import market, tariff

HOSTILE = '=1+1 <script>alert("x")</script> [red]\x1b[2J'


@cache
def result(kind, lang):
    if kind == "compare":
        return taryfa.compare(market(), lang=lang)
    if kind == "bill":
        return taryfa.bill(tariff(), use="1500 m3", months=6, vat=23, lang=lang)
    sold = [taryfa.Volume(group=name, use=taryfa.Measure(value=9000, unit="kWh"), meters=2) for name in ("W-1", "W-6")]
    return taryfa.diff(*market()[-2:], volumes=sold, lang=lang)


def cells(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return {sheet.title: [cell for row in sheet.iter_rows() for cell in row] for sheet in book}


@pytest.mark.parametrize("format", ["text", "html"])
@pytest.mark.parametrize(
    ("kind", "polish", "english"),
    [("compare", "Mediana", "Median"), ("diff", "+41,4%", "+41.4%"), ("bill", "Razem brutto", "Total, gross")],
)
def test_each_result_in_both_languages(kind, polish, english, format):
    assert polish in taryfa.render(result(kind, "pl"), format).decode()
    assert english in taryfa.render(result(kind, "en"), format).decode()


@pytest.mark.parametrize("kind", ["compare", "diff", "bill"])
def test_text_fits_eighty_columns(kind):
    assert max(map(len, taryfa.render(result(kind, "pl"), "text").decode().splitlines())) <= 80


@pytest.mark.parametrize("kind", ["compare", "diff"])
def test_charts_stand_alone_and_the_page_needs_no_network(kind):
    page = taryfa.render(result(kind, "en"), "html").decode()
    charts = re.findall(r"<svg.*?</svg>", page, re.DOTALL)
    assert len(charts) > 4 and all(ElementTree.fromstring(chart)[0].text for chart in charts)
    assert not re.search(r"src=\"http|<link[^>]*http|@import", page)


@pytest.mark.parametrize("lang", ["pl", "en"])
def test_sheets_hold_real_numbers(lang):
    bills = "Rachunki" if lang == "pl" else "Bills"
    assert 353.28 in [cell.value for cell in cells(taryfa.render(result("compare", lang), "xlsx"))[bills]]
    assert 41.4 in [cell.value for cell in cells(taryfa.render(result("diff", lang), "xlsx"))[bills]]


def test_a_documents_text_stays_text():
    edited = tariff("beta", rate_level="2", edits=(("jeden miesiąc", "jeden miesiąc =1+1 <b onclick=x>"),))
    hostile = edited.model_copy(update={"operator": Stated(value=HOSTILE), "file": HOSTILE})
    pair = taryfa.compare([tariff(), hostile]), taryfa.diff(tariff(), hostile)
    for each in (*pair, taryfa.bill(hostile, use=100)):
        page, text = (taryfa.render(each, format).decode() for format in ("html", "text"))
        assert "<script>alert" not in page and "<b onclick" not in page and "&lt;script&gt;" in page
        assert "\x1b" not in text and "=1+1" in text
    for each in pair:
        assert all(cell.data_type != "f" for sheet in cells(taryfa.render(each, "xlsx")).values() for cell in sheet)


@pytest.mark.parametrize("as_of", [None, "2005-01-01"])
def test_tariffs_with_nothing_read_or_no_law_are_still_reported(as_of):
    empty = taryfa.Tariff()
    compared = taryfa.compare([empty, empty, tariff(), tariff("beta")], as_of=as_of)
    changed, bill = taryfa.diff(tariff(), empty, as_of=as_of), taryfa.bill(empty, use=1, as_of=as_of)
    assert (compared.exit_code("never"), changed.exit_code("never"), bill.complete) == (4, 4, False)
    for each in (compared, changed, bill):
        assert all(taryfa.render(each, format) for format in ("text", "html", "json"))


def test_a_format_that_a_result_lacks_is_refused():
    with pytest.raises(taryfa.UsageError, match="bad_choice"):
        taryfa.render(result("bill", "pl"), "xlsx")


def test_bars_start_at_zero_and_are_to_scale():
    fall, rise = bar_chart("t", "", [Bar("a", Decimal(-10), "−10"), Bar("b", Decimal(30), "30")], "pl").bars
    assert fall.x + fall.width == pytest.approx(rise.x, abs=0.2)
    assert rise.width == pytest.approx(3 * fall.width, abs=0.5)


def test_a_crowded_chart_keeps_the_extremes_and_the_outliers():
    shown = most_telling(
        [Bar(str(size), Decimal(size), "", "marked" if size == 297 else "plain") for size in range(300)]
    )
    assert len(shown) <= 30 and {"0", "297", "299"} <= {bar.label for bar in shown}
