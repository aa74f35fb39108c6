import csv
import datetime
import inspect
import io
import json
import shutil
from dataclasses import fields
from pathlib import Path

import jsonschema
import openpyxl
import pytest

import taryfa as api
from compliance.settings import Settings
from compliance.stored.files import write_atomically
from support.command_line import ROOT, taryfa
from taryfa.options.declaring import options_in
from taryfa.options.shared import CheckOptions

pytestmark = pytest.mark.usefixtures("desk")
ONE_RULE = ("--select", "overrun-multiplier")
TRIPLE = "godzin w okresie rozliczeniowym i trzykrotności"


@pytest.fixture
def drafts(desk):
    for operator in ("alfa", "beta [2]"):
        write_atomically(Path("wnioski", operator, "taryfa.md"), Path("projekt.md").read_bytes())


def waive(path="w.toml", **fields):
    (finding,) = api.check("projekt.md", select="overrun-multiplier").findings
    lines = [f"{name} = {value}" for name, value in fields.items()]
    write_atomically(Path(path), "\n".join(["[[waiver]]", f'id = "{finding.id}"', 'reason = "Tak"', *lines]).encode())
    return path


def documents(*arguments):
    return taryfa("check", *arguments, *ONE_RULE, "-f", "json", "-j", "1").json["documents"]


def test_each_option_is_a_setting_and_a_keyword():
    declared = list(options_in(CheckOptions))
    assert {each.option.setting or each.name for each in declared} <= {field.name for field in fields(Settings)}
    assert {each.name for each in declared} <= inspect.signature(api.check).parameters.keys()
    with pytest.raises(TypeError, match="baseline"):
        api.diff("a.pdf", "b.pdf", baseline="raport.json")


def test_an_unreadable_previous_tariff_is_named():
    run = taryfa("check", "projekt.md", "--previous", "brak.pdf")
    assert (run.code, run.output, "--previous brak.pdf" in run.errors) == (3, b"", True)


def test_every_kind_of_report_fits_the_schema_and_reads_back():
    schema = taryfa("check", "--schema").json
    Path("pusty.pdf").touch()
    taryfa("check", ".", "--output-dir", "out", "-f", "json", "-j", "1")
    options = ("--baseline", "out/index.json", "--waivers", waive(expires="2020-01-01"), "--previous", "taryfa.pdf")
    reports = [taryfa("check", "projekt.md", *options, "-f", "json").output, Path("out/index.json").read_bytes()]
    for report in reports:
        assert api.render(api.Report.model_validate_json(report), "json") == report
    for report in (*reports, taryfa("compare", ".", "-f", "json", "-j", "1").output):
        jsonschema.validate(json.loads(report), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"documents": [{"file": "a.pdf", "verdict": "fine"}]}, schema)


def test_each_document_has_one_verdict():
    Path("pusty.pdf").touch()
    lawful = ROOT / "fixtures/tariffs/compliant-2026.md"
    assert [each["verdict"] for each in documents("projekt.md", "pusty.pdf", lawful)] == ["violation", "error", "clean"]
    assert documents("projekt.md", "--as-of", "2001-01-01")[0]["verdict"] == "incomplete"
    assert documents("projekt.md", "--waivers", waive())[0]["verdict"] == "clean"


def test_only_what_is_new_changed_or_no_longer_waived_fails():
    def run(file, *arguments):
        return taryfa("check", file, *ONE_RULE, "--baseline", "raport.json", *arguments)

    draft = Path("projekt.md").read_text(encoding="utf-8")
    for name, word in (("inny.md", "czterokrotności"), ("dobry.md", "sześciokrotności")):
        Path(name).write_text(draft.replace(TRIPLE, TRIPLE.replace("trzykrotności", word)), encoding="utf-8")
    taryfa("check", "projekt.md", *ONE_RULE, "-o", "raport.json")
    assert [run("projekt.md").code, *(run(name, "--fail-on-new").code for name in ("projekt.md", "inny.md"))] == [
        1,
        0,
        1,
    ]
    assert b"<failure" not in run("projekt.md", "--fail-on-new", "-f", "junit").output
    for earlier in (["dobry.md"], ["projekt.md", "--waivers", waive()]):
        taryfa("check", *earlier, *ONE_RULE, "-o", "raport.json")
        assert run("projekt.md", "--fail-on-new").code == 1
    assert taryfa("check", "projekt.md", "--fail-on-new").code == 2


@pytest.mark.usefixtures("drafts")
@pytest.mark.parametrize(
    ("place", "file", "waived"),
    [
        ("w.toml", "wnioski/alfa/taryfa.md", [True, False]),
        ("w.toml", "Wnioski\\beta [2]\\taryfa.md", [False, True]),
        ("w.toml", "wnioski/alfa/", [True, False]),
        ("w.toml", "**/b*/*.md", [False, True]),
        ("w.toml", "taryfa.md", [True, True]),
        ("wnioski/alfa/w.toml", "./taryfa.md", [True, False]),
        ("ustawienia/w.toml", "../wnioski/alfa/*", [True, False]),
        ("ustawienia/w.toml", "wnioski/alfa/taryfa.md", [True, False]),
    ],
)
def test_a_waiver_is_scoped_by_path(place, file, waived):
    checked = documents(Path("wnioski").absolute(), "--waivers", waive(place, file=f"'{file}'"))
    assert [bool(each["findings"][0]["waived"]) for each in checked] == waived
    assert [each["stale_waivers"] for each in checked] == [[], []]


@pytest.mark.usefixtures("drafts")
def test_a_waiver_whose_path_leads_nowhere_is_reported():
    (document,) = documents("wnioski/alfa", "--waivers", waive(file="'wnioski/gamma/taryfa.md'"))
    assert [each["file"] for each in document["stale_waivers"]] == ["wnioski/gamma/taryfa.md"]
    assert "wnioski/gamma/taryfa.md" in document["notices"][0]["message"]


@pytest.mark.parametrize(("days", "form", "expired"), [(0, "%Y-%m-%d", False), (-1, '"%d.%m.%Y"', True)])
def test_a_waiver_holds_through_its_last_day(days, form, expired):
    day = datetime.date.today() + datetime.timedelta(days)
    (document,) = documents("projekt.md", "--waivers", waive(expires=day.strftime(form)))
    told = any(each["key"] == "waiver_expired" for each in document["notices"])
    assert (document["verdict"] == "violation", bool(document["expired_waivers"]), told) == (expired,) * 3
    assert taryfa("check", "projekt.md", "--waivers", waive(expires='"wiosną"')).code == 2


def test_a_folder_gives_one_table_of_rates():
    rates = len(api.extract("projekt.md").rates)
    run = taryfa("extract", ".", "-j", "1")
    rows = list(csv.DictReader(io.StringIO(run.text)))
    assert (run.code, [row["file"] for row in rows]) == (0, ["projekt.md"] * rates + ["taryfa.pdf"] * rates)
    assert {(row["certain"], row["complete"]) for row in rows} == {("yes", "yes")}
    assert taryfa("extract", "projekt.md", "--rates", "-f", "json").json[0]["value"] == rows[0]["value"]

    Path("pusty.pdf").touch()
    run = taryfa("extract", ".", "-j", "1", "-o", "stawki.xlsx")
    assert (run.code, "pusty.pdf" in run.errors) == (3, True)
    header, first, *others = openpyxl.load_workbook("stawki.xlsx").active.values
    assert (len(others), first[header.index("value")]) == (2 * rates - 1, float(rows[0]["value"]))


def test_a_table_says_which_tariff_was_read_only_in_part():
    records = taryfa("extract", "projekt.md").json
    records["reading"]["unread_pages"] = [2]
    Path("dane.json").write_text(json.dumps(records), encoding="utf-8")
    shutil.copy("projekt.md", "drugi.md")
    run = taryfa("extract", "dane.json", "drugi.md", "-f", "json", "-j", "1")
    assert (run.code, run.errors.startswith("taryfa: dane.json: ")) == (4, True)
    assert {(row["file"], row["complete"]) for row in run.json} == {("dane.json", False), ("drugi.md", True)}
