import pytest

from extract.pages import Table
from extract.readers.geometry.compose import compose
from extract.readers.options import ReadOptions
from extract.readers.scan.reader import read_scanned_pages
from support.scans import certain_text


def read(shared, name, number):
    return read_scanned_pages((shared / "real" / name).read_bytes(), [number], ReadOptions(workers=1))[0]


def last_table(sheet):
    return [block for block in compose([sheet]).pages[0].blocks if isinstance(block, Table)][-1].grid()


def test_the_bulletin_gives_its_prices_cell_by_cell(shared, each_engine):
    grid = last_table(read(shared, "ure-bulletin-heat-2023.pdf", 6))
    assert [(row[0].text, row[2].text, row[3].text) for row in grid[2:]] == [
        ("1.", "zł/MW/rok", "251.467,88"),
        ("1.", "zł/MW/m-c", "20.955,66"),
        ("2.", "zł/GJ", "71,38"),
        ("3.", "zł/m^{3}", "16,56"),
        ("4.", "zł/MW/rok", "55.484,27"),
        ("4.", "zł/MW/m-c", "4.623,69"),
        ("5.", "zł/GJ", "31,75"),
    ]
    assert grid[2][1].text.startswith("Cena za")
    assert not any(row[3].doubtful for row in grid)


@pytest.mark.sweep
def test_the_handwritten_date_on_the_bulletins_stamp_is_not_certain(shared, each_engine):
    sheet = read(shared, "ure-bulletin-heat-2023.pdf", 3)
    stamp = [word for word in sheet.words if 0.2 < word.top / sheet.height < 0.4 and any(map(str.isdigit, word.text))]
    assert stamp
    assert not any(word.certain for word in stamp)
    assert not sheet.unread


@pytest.mark.sweep
def test_a_page_scanned_upside_down(shared):
    assert "31.03.2021" in certain_text(read(shared, "scan-upside-down.pdf", 1))


@pytest.mark.sweep
def test_a_shaded_price_table(shared):
    grid = last_table(read(shared, "scan-price-table.pdf", 1))
    assert [row[0].text for row in grid[1:]] == [str(number) for number in range(1, 30)]
    prices = [[float(cell.text.replace(",", ".")) for cell in row[3:]] for row in grid[1:]]
    assert all(abs(net * 1.08 - gross) < 0.02 for net, gross in prices)
