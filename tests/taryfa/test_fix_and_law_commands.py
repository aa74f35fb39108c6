import json
import shutil
from decimal import Decimal

import docx
import pytest

import taryfa as api
from fixtures.build import source, typeset_docx
from support.command_line import ROOT, taryfa
from support.revisions import accepted, from_markdown
from support.sweep import swept


@pytest.fixture
def draft(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "draft.docx").write_bytes(typeset_docx(source("demo")))
    return tmp_path / "draft.docx"


def test_fix_writes_the_draft_and_lists_what_it_did(draft):
    run = taryfa("fix", "draft.docx", "--output", "fixed.docx", "--lang", "en")
    assert run.code == 0
    assert "sześciokrotności" in run.output.decode()
    assert "3 findings corrected" in run.output.decode()
    assert any("sześciokrotności" in each for each in accepted(draft.with_name("fixed.docx").read_bytes()))
    again = taryfa("fix", "fixed.docx", "-o", "again.docx", "--format", "json", "--fail-on", "warning")
    assert (again.code, json.loads(again.output)["unchanged"]) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "code", "told"),
    [
        (["demo.pdf", "-o", "fixed.docx"], 2, "--format annotated-pdf"),
        (["notes.txt", "-o", "fixed.docx"], 2, "save it as a Word Document"),
        (["draft.docx"], 2, "--output fixed.docx"),
        (["draft.docx", "-o", "draft.docx"], 2, "draft.docx"),
        (["cut.docx", "-o", "fixed.docx"], 3, "cut.docx"),
        (["absent.docx", "-o", "fixed.docx"], 3, "absent.docx"),
    ],
)
def test_fix_says_what_is_wrong_and_writes_nothing(draft, arguments, code, told):
    shutil.copy(ROOT / "fixtures" / "demo.pdf", "demo.pdf")
    draft.with_name("notes.txt").write_text(source("demo"), encoding="utf-8")
    draft.with_name("cut.docx").write_bytes(draft.read_bytes()[:3000])
    before = {path: path.read_bytes() for path in draft.parent.glob("*.*")}
    run = taryfa("fix", *arguments, "--lang", "en")
    assert (run.code, told in run.errors) == (code, True)
    assert {path: path.read_bytes() for path in draft.parent.glob("*.*")} == before


@pytest.mark.parametrize(
    ("day", "opened", "largest", "multiplier", "count"),
    [
        ("2010-06-01", None, "221.66", 3, 6),
        ("2024-03-01", "2023-11-01", "715.55", 3, 15),
        ("2026-05-12", None, "890.36", 6, 17),
    ],
)
def test_law_follows_the_dates(day, opened, largest, multiplier, count):
    law = api.law(as_of=day, opened=opened)
    assert (max(each.amount for each in law.credits), len(law.credits)) == (Decimal(largest), count)
    assert {each.parameter: each.value for each in law.values}["overrun_multiplier"] == multiplier


@pytest.mark.parametrize("lang", ["pl", "en"])
@pytest.mark.parametrize(("day", "code"), [("2026-05-12", 0), ("2009-05-12", 4), ("2001-01-01", 4)])
def test_law_says_what_it_does_not_know(lang, day, code):
    run = taryfa("law", "--as-of", day, "--lang", lang)
    assert (run.code, run.errors) == (code, "")


@pytest.mark.parametrize("activity", ["distribution", *swept(["sales", "transmission", "storage"])])
@pytest.mark.parametrize("day", ["2010-06-01", "2026-05-12"])
def test_the_pasted_table_passes_the_check(tmp_path, activity, day):
    assert taryfa("law", "--as-of", day, "--activity", activity, "-o", str(tmp_path / "law.docx")).code == 0
    lead = "1. Bonifikaty\n\n1.1. Za niedotrzymanie standardów jakościowych obsługi przysługują bonifikaty:"
    (tmp_path / "draft.docx").write_bytes(from_markdown(lead, activity))
    tariff = docx.Document(tmp_path / "draft.docx")
    tariff.paragraphs[-1]._p.addnext(docx.Document(tmp_path / "law.docx").tables[0]._tbl)
    tariff.save(tmp_path / "draft.docx")
    (result,) = api.check(tmp_path / "draft.docx", as_of=day, opened=day, select="service-credit-*").documents
    assert result.findings == ()
    assert [each.kind for each in result.tariff.credits] == [
        each.kind for each in api.law(as_of=day, activity=activity).credits
    ]
