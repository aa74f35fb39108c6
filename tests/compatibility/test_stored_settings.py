"""Files that users keep must go on working. The samples are never edited: a new version gets a folder of its own."""

from pathlib import Path

import pytest

from compliance.stored.baseline import load_baseline
from extract.errors import UsageError
from support.command_line import DEMO_TEXT, taryfa

V1 = Path(__file__).parent / "v1"


def test_version_1_configuration_waivers_and_baseline(monkeypatch):
    monkeypatch.delenv("TARYFA_LANG", raising=False)
    run = taryfa("check", DEMO_TEXT, "--config", V1 / "settings.toml", "--format", "json")
    assert (run.code, run.json["lang"]) == (0, "en")
    assert [(each["rule"], bool(each["waived"]), each["since_baseline"]) for each in run.findings] == [
        ("overrun-multiplier", True, "open"),
        ("group-gap", True, "new"),
    ]


def test_a_baseline_may_have_fields_that_this_version_does_not_know(tmp_path):
    path = tmp_path / "report.json"
    path.write_text((V1 / "report.json").read_text(encoding="utf-8").replace('"rule":', '"new": 1, "rule":'), "utf-16")
    assert load_baseline(path) == load_baseline(V1 / "report.json")


def test_a_later_version_is_refused_by_name(tmp_path):
    path = tmp_path / "report.json"
    path.write_text('{"schema_version": 2}', encoding="utf-8")
    with pytest.raises(UsageError, match="settings_file_version"):
        load_baseline(path)
