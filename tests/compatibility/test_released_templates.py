"""An office may have copied any of the released templates to its own folder."""

import shutil
from pathlib import Path

import pytest

import taryfa
from reports.views.check.view import IndexView
from support.peers import tariff
from support.report_text import shown
from support.sample_reports import full_result, report

RELEASED = Path(__file__).parent / "v1" / "templates"
NAMES = sorted(path.relative_to(RELEASED).as_posix() for path in RELEASED.rglob("*.j2"))


@pytest.fixture(scope="module")
def changed():
    return taryfa.diff(tariff(), tariff(rate_level="2"))


@pytest.mark.parametrize("format", ["html", "md", "pdf", "docx"])
def test_the_whole_set_writes_a_report(format):
    assert "Opis krotnosc." in shown(taryfa.render(report(full_result()), format, template_dir=RELEASED), format)


def test_the_whole_set_writes_the_other_pages(changed):
    index = IndexView(report(full_result()), ["a.html"])
    pages = index, changed, taryfa.bill(tariff(), use=100), taryfa.compare([tariff(), tariff("beta")])
    for page in pages:
        assert b"Gazownia" in taryfa.render(page, "html", template_dir=RELEASED)


@pytest.mark.parametrize("name", [name for name in NAMES if name.endswith((".html.j2", ".svg.j2"))])
def test_each_works_among_the_built_in_ones(tmp_path, changed, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    shutil.copy(RELEASED / name, tmp_path / name)
    assert b"Opis krotnosc." in taryfa.render(report(full_result()), "html", template_dir=tmp_path)
    assert b"<svg" in taryfa.render(changed, "html", template_dir=tmp_path)


def test_the_page_of_a_difference_is_given_its_layout_and_its_result(tmp_path, changed):
    (tmp_path / "peers").mkdir()
    (tmp_path / "peers" / "page.html.j2").write_text("{{ page.title }}|{{ result.rates|length }}")
    assert taryfa.render(changed, "html", template_dir=tmp_path).decode().endswith(f"o.o.|{len(changed.rates)}")
