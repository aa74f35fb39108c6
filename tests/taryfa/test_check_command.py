import json
import shutil
from pathlib import Path

import pytest

from support.command_line import taryfa

pytestmark = pytest.mark.usefixtures("desk")

ONE_RULE = ("--select", "overrun-multiplier")


def test_json_has_the_fields_that_programs_rely_on():
    run = taryfa("check", "taryfa.pdf", "--format", "json", *ONE_RULE)
    assert (run.code, run.errors, run.json["schema_version"], run.json["cross_findings"]) == (1, "", 1, [])
    (finding,) = run.findings
    wanted = {"severity": "violation", "clause": "3.7", "page": 2, "found": "3", "expected": "6"}
    assert {name: finding[name] for name in wanted} == wanted
    assert all(finding[name] for name in ("id", "message", "quote", "legal_basis", "remedy"))


def test_an_id_is_the_same_in_every_form_of_a_tariff():
    ids = [
        [each["id"] for each in taryfa("check", file, "-f", "json").findings] for file in ("taryfa.pdf", "projekt.md")
    ]
    assert ids[0] == ids[1] != []


def test_dates_choose_the_law():
    assert taryfa("check", "projekt.md", *ONE_RULE, "--opened", "12.12.2023").code == 0
    assert taryfa("check", "projekt.md", *ONE_RULE, "--opened", "2023-12-13").code == 1
    assert taryfa("check", "projekt.md", *ONE_RULE, "--as-of", "2001-01-01").code == 4


@pytest.mark.parametrize(("name", "start"), [("a.json", b"{"), ("a.HTML", b"<!doctype"), ("nowy/a.xlsx", b"PK")])
def test_the_format_follows_the_extension(name, start):
    run = taryfa("check", "projekt.md", "--output", name, "--fail-on", "never")
    assert (run.code, run.output) == (0, b"")
    assert Path(name).read_bytes().startswith(start)


def test_a_binary_format_refuses_a_terminal():
    assert taryfa("check", "projekt.md", "-f", "xlsx", terminal=True).code == 2
    assert taryfa("check", "projekt.md", "-f", "xlsx").output.startswith(b"PK")


@pytest.mark.parametrize("command", ["check .", "check taryfa.pdf", "extract taryfa.pdf", "read taryfa.pdf"])
def test_an_input_is_never_overwritten(command):
    before = Path("taryfa.pdf").read_bytes()
    assert taryfa(*command.split(), "-f", "json", "-o", Path("taryfa.pdf").resolve()).code == 2
    assert Path("taryfa.pdf").read_bytes() == before


def test_a_bad_file_outranks_a_violation_and_the_rest_is_reported():
    Path("pusty.pdf").touch()
    run = taryfa("check", ".", "-f", "json", "-j", "1")
    assert (run.code, run.errors.count("\n")) == (3, 1)
    assert [bool(each["findings"]) for each in run.json["documents"]] == [True, False, True]


def test_progress_is_drawn_only_on_a_terminal(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    assert "2/2" in taryfa("check", ".", "-j", "1", terminal=True).errors
    assert taryfa("check", ".", "-j", "1").errors == ""


def test_an_output_folder_has_a_report_for_each_tariff_and_an_index():
    Path("inne").mkdir()
    shutil.copy("projekt.md", "inne/Projekt.md")
    shutil.copy("projekt.md", "a&b #1.md")
    Path("pusty.pdf").touch()
    for _ in range(2):
        assert taryfa("check", ".", "--output-dir", "raporty", "-f", "md", "-j", "1").code == 3
    written = {path.name for path in Path("raporty").glob("[!.]*")}
    assert written == {
        "a&b #1.md.md",
        "projekt.md.md",
        "inne_Projekt.md.md",
        "taryfa.pdf.md",
        "index.html",
        "index.json",
    }
    index = Path("raporty/index.html").read_text(encoding="utf-8")
    assert 'href="./a%26b%20%231.md.md"' in index
    assert index.index("pusty.pdf") < index.index("a&amp;b")
    assert len(json.loads(Path("raporty/index.json").read_bytes())["documents"]) == 5


def test_a_report_that_cannot_be_made_costs_only_its_file():
    run = taryfa("check", ".", "--output-dir", "raporty", "-f", "annotated-pdf", "-j", "1")
    assert (run.code, "projekt.md" in run.errors) == (3, True)
    assert [path.name for path in Path("raporty").glob("*.pdf")] == ["taryfa.pdf.pdf"]


def test_a_baseline_shows_what_a_new_draft_mended():
    taryfa("check", "projekt.md", "-o", "raport.json")
    draft = Path("projekt.md").read_text(encoding="utf-8")
    mended = draft.replace(
        "godzin w okresie rozliczeniowym i trzykrotności", "godzin w okresie rozliczeniowym i sześciokrotności"
    )
    Path("nowy.md").write_text(mended, encoding="utf-8")
    (document,) = taryfa("check", "nowy.md", "--baseline", "raport.json", "-f", "json", "--lang", "en").json[
        "documents"
    ]
    assert [each["rule"] for each in document["mended"]] == ["overrun-multiplier"]
    assert {each["since_baseline"] for each in document["findings"]} == {"open"}


def test_a_waiver_without_a_finding_is_stale_only_if_its_rule_had_its_say():
    ids = ["mistyped", "overrun-multiplier-00000000", "group-gap-00000000", "peer-credit-mismatch-00000000"]
    Path("w.toml").write_text("".join(f'[[waiver]]\nid = "{each}"\nreason = "Tak"\n' for each in ids), encoding="utf-8")
    (document,) = taryfa("check", "projekt.md", "--waivers", "w.toml", "-f", "json", *ONE_RULE).json["documents"]
    assert [waiver["id"] for waiver in document["stale_waivers"]] == ids[:2]


def test_a_value_edited_by_hand_is_taken():
    records = taryfa("extract", "taryfa.pdf").json
    factor = next(each["factor"] for each in records["penalties"] if each["kind"] == "overrun")
    severities = []
    for value, certain in (("3", False), ("3", True), ("6", True)):
        factor["value"], factor["source"]["certain"] = value, certain
        Path("dane.json").write_text(json.dumps(records), encoding="utf-8")
        severities.append([each["severity"] for each in taryfa("check", "dane.json", "-f", "json", *ONE_RULE).findings])
    assert severities == [["review"], ["violation"], []]


def test_the_nearest_configuration_gives_defaults(monkeypatch):
    Path("taryfa.toml").write_text('lang = "en"\nfail_on = "never"\nselect = "overrun-*"', encoding="utf-8-sig")
    Path("niżej").mkdir()
    monkeypatch.chdir("niżej")
    run = taryfa("check", "../projekt.md", "-f", "json")
    assert (run.code, run.json["lang"], len(run.findings)) == (0, "en", 1)
    assert taryfa("check", "../projekt.md", "--fail-on", "violation").code == 1
    assert taryfa("check", "../projekt.md", "-f", "json", "--no-config").json["lang"] == "pl"


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ('ignor = ["a"]', "'ignore'"),
        ('fail-on = "error"', '"violation" |'),
        ("jobs = true", "jobs = 4"),
        ("=", "line 1"),
    ],
)
def test_a_faulty_configuration_is_refused(content, told):
    Path("taryfa.toml").write_text(content, encoding="utf-8")
    run = taryfa("check", "projekt.md", "--lang", "en")
    assert (run.code, told in run.errors) == (2, True)


@pytest.mark.parametrize("destination", [("-o", "a.html"), ("--output-dir", "raporty")])
def test_a_misspelt_template_is_told_in_one_line(destination):
    Path("wzory").mkdir()
    Path("wzory/reprot.html.j2").touch()
    run = taryfa("check", ".", *destination, "--template-dir", "wzory", "-j", "1", *ONE_RULE)
    assert (run.errors.startswith("taryfa: "), run.errors.count("\n"), "report.html.j2" in run.errors) == (
        True,
        1,
        True,
    )
