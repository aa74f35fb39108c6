"""Records that a user saved, and perhaps corrected, must go on opening whole. The sample is never edited."""

import json
from pathlib import Path

import pytest

import taryfa
from extract.errors import InputError
from extract.saved import load_records

SAMPLE = Path(__file__).parent / "v1" / "records.json"


def test_version_1_records_open_whole():
    stored = json.loads(SAMPLE.read_text(encoding="utf-8"))
    assert load_records(SAMPLE).model_dump(mode="json", exclude_unset=True) == stored


def test_version_1_records_are_checked():
    findings = {(finding.rule, finding.clause) for finding in taryfa.check(SAMPLE).findings}
    assert {("overrun-multiplier", "3.7"), ("service-credit-amount", "4.1")} <= findings


def test_a_later_version_is_refused_by_name(tmp_path):
    path = tmp_path / "records.json"
    path.write_text('{"format_version": 2}', encoding="utf-8")
    with pytest.raises(InputError, match="records_version"):
        load_records(path)
