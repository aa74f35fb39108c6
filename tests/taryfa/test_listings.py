import codecs
import csv
import io
from pathlib import Path

import pytest

from extract.records.base import Stated
from extract.records.tariff import Tariff
from reports.render import render
from reports.views.listings import RecordsView
from support.command_line import ROOT, taryfa

pytestmark = pytest.mark.usefixtures("desk")

MERGED = """1. Stawki

<table><tr><th rowspan="2">Grupa</th><th colspan="2">Stawka [bold]</th></tr>
<tr><th>stała</th><th>zmienna</th></tr><tr><td>G-1</td><td>12,40</td><td>7,215</td></tr></table>
"""


def test_extract_writes_flat_facts():
    rows = list(csv.reader(io.StringIO(taryfa("extract", "taryfa.pdf", "-f", "csv").text)))
    assert rows[0] == ["kind", "item", "field", "value", "unit", "certain", "clause", "page"]
    assert ["rate", "G-1", "distribution_variable", "7.215", "gr/kWh", "yes", "2.2", "1"] in rows
    taryfa("extract", "taryfa.pdf", "-o", "fakty.csv")
    assert Path("fakty.csv").read_bytes().startswith(codecs.BOM_UTF8 + b"kind,")


def test_no_cell_becomes_a_formula():
    assert b"operator,'=1+1," in render(RecordsView(Tariff(operator=Stated(value="=1+1")), "pl"), "csv")


def test_read_narrows_to_pages():
    clauses = taryfa("read", "taryfa.pdf", "--pages", "2", "-f", "json").json["clauses"]
    numbers = [clause["number"] for clause in clauses]
    assert "3.7" in numbers
    assert "1.1" not in numbers


def test_read_shows_merged_cells_and_keeps_markup_as_text():
    Path("tabela.md").write_text(MERGED, encoding="utf-8")
    (table,) = taryfa("read", "tabela.md", "-f", "json").json["clauses"][0]["blocks"]
    assert table["rows"][1:] == [["Grupa", "stała", "zmienna"], ["G-1", "12,40", "7,215"]]
    assert {"row": 0, "column": 1, "rows": 1, "columns": 2} in table["merged"]
    assert "│ Grupa │ Stawka [bold] │ ←" in taryfa("read", "tabela.md").text


def test_a_table_too_wide_for_a_grid_keeps_its_figures_whole():
    figures = [f"{number}.467,88" for number in range(100, 125)]
    Path("tabela.txt").write_text("1. Stawki\n\n" + ("\t".join(figures) + "\n") * 3, encoding="utf-8")
    text = taryfa("read", "tabela.txt").text
    assert [text.count(figure) for figure in figures] == [3] * 25


def test_rules_lists_those_across_tariffs_too():
    rules = {rule["name"]: rule for rule in taryfa("rules", "-f", "json").json}
    assert (rules["group-gap"]["across_tariffs"], rules["peer-credit-mismatch"]["across_tariffs"]) == (False, True)
    assert {rule["name"] for rule in taryfa("rules", "group-*", "-f", "json").json} < set(rules)
    assert all(name in taryfa("rules").text for name in ("group-gap", "peer-credit-mismatch"))


def test_rules_says_which_have_a_fix():
    fixable = {rule["name"] for rule in taryfa("rules", "-f", "json").json if rule["has_fix"]}
    assert "overrun-multiplier" in fixable
    assert "group-gap" not in fixable
    assert taryfa("rules", "--lang", "en").text.count("has a fix") == len(fixable)
    assert "taryfa fix" in taryfa("rules", "overrun-multiplier").text
    assert "taryfa fix" not in taryfa("rules", "group-gap").text


def test_a_rule_is_explained_with_its_provisions_by_date():
    text = " ".join(taryfa("rules", "overrun-multiplier", "--lang", "en").text.split())
    assert all(words in text for words in ("2008-02-20 – 2013-07-24", "from 2023-12-13", "§ 42 ust. 1", "Bad", "Good"))


@pytest.mark.parametrize(
    ("page", "command"),
    [
        ("rules.md", "rules --lang en --format md"),
        ("tariff.schema.json", "extract --schema"),
        ("report.schema.json", "check --schema"),
    ],
)
def test_generated_pages_are_fresh(page, command):
    fresh = taryfa(*command.split()).text == (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert fresh, f"run: taryfa {command} --output docs/{page}"
