import pytest

from compliance.batch.running import report_of
from compliance.results import DocumentResult, Finding, Outcome, Report, Waiver
from compliance.stored.baseline import against_baseline
from compliance.stored.waivers import load_waivers, save_waivers, with_waivers
from extract.errors import UsageError

KEPT = Waiver(id="group-gap-0a1b2c3d", reason='Uzgodnione: "luka" zamierzona \\ żółć\ni drugi wiersz')
GONE = Waiver(id="group-gap-ffffffff", reason="Dawne", file="Projekt*.docx")


def result(*findings, file="projekt 2.docx", status="failed", **fields):
    return DocumentResult(file=file, findings=findings, outcomes=(Outcome(rule="group-gap", status=status),), **fields)


def finding(id=KEPT.id, **fields):
    return Finding(id=id, rule="group-gap", severity="violation", **fields)


def test_a_waived_finding_stays_visible_and_no_longer_fails():
    checked = with_waivers(result(finding()), [KEPT, GONE])
    assert (checked.findings[0].waived, checked.stale_waivers) == (KEPT.reason, (GONE,))
    assert Report(documents=(checked,)).exit_code() == 0


def test_a_waiver_holds_only_for_its_file():
    checked = with_waivers(result(finding(GONE.id), file="inna.docx"), [GONE])
    assert (checked.findings[0].waived, checked.stale_waivers) == (None, ())


def test_a_waiver_is_not_stale_when_its_rule_could_not_tell():
    assert with_waivers(result(status="undetermined"), [KEPT]).stale_waivers == ()


def test_a_waiver_for_any_file_is_not_stale_while_one_needs_it():
    report = report_of({0: with_waivers(result(finding()), [KEPT]), 1: with_waivers(result(), [KEPT])})
    assert [document.stale_waivers for document in report.documents] == [(), ()]


def test_saving_keeps_comments_and_any_text(tmp_path):
    path = tmp_path / "odstępstwa.toml"
    save_waivers(path, [GONE])
    path.write_text("# Ustalenia z narady\n" + path.read_text(encoding="utf-8"), encoding="utf-16")
    save_waivers(path, [GONE, KEPT])
    assert load_waivers(path) == (GONE, KEPT)
    save_waivers(path, [KEPT])
    assert load_waivers(path) == (KEPT,)
    assert path.read_text(encoding="utf-8").startswith("# Ustalenia z narady\nversion = 1\n")
    save_waivers(path, [])
    assert load_waivers(path) == ()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"version = 2", "settings_file_version"),
        (b"[[waiver]\n", "settings_file_syntax"),
        (b'[[waivers]]\nid = "a"', "settings_key_unknown"),
        (b'[waiver]\nid = "a"', "waivers_not_tables"),
        (b'[[waiver]]\nid = "a"\nreason = " "', "waiver_incomplete"),
        ('[[waiver]]\nid = "a"\nreason = "żółć"'.encode("cp1250"), "settings_file_encoding"),
    ],
)
def test_a_faulty_file_is_refused_and_never_overwritten(tmp_path, content, cause):
    path = tmp_path / "waivers.toml"
    path.write_bytes(content)
    with pytest.raises(UsageError, match=cause):
        save_waivers(path, [KEPT])
    assert path.read_bytes() == content


def test_a_baseline_tells_new_from_open_from_mended_despite_renumbering():
    before = result(finding("a", clause="2.1", quote="Grupa G-1"), finding("b", clause="7"), file="projekt 1.docx")
    now = result(finding("c", clause="3.1", quote="Grupa G-1"), finding("d", clause="9", quote="Inny zapis"))
    checked = against_baseline(now, Report(documents=(before,)), alone=True)
    assert [each.since_baseline for each in checked.findings] == ["open", "new"]
    assert [each.id for each in checked.mended] == ["b"]


def test_what_could_not_be_checked_is_not_mended():
    checked = against_baseline(result(status="undetermined"), Report(documents=(result(finding()),)), alone=True)
    assert (checked.mended, checked.notices[0].key) == ((), "baseline_undecided")


def test_in_a_batch_each_tariff_meets_its_own_baseline():
    baseline = Report(documents=(result(finding(), file="C:\\stare\\a.pdf", operator="Pierwszy"),))
    assert against_baseline(result(file="nowe/a.pdf"), baseline, alone=False).mended
    assert against_baseline(result(file="c.pdf", operator="Pierwszy"), baseline, alone=False).mended
    stranger = against_baseline(result(file="b.pdf", operator="Drugi"), baseline, alone=False)
    assert (stranger.mended, stranger.notices[0].key) == ((), "not_in_baseline")
