import re
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from extract.errors import UsageError
from reports.wording import explain
from rules.law import law_for

TODAY = date(2027, 8, 2)
HEAD = "format_version = 1\n"
ENTRY = HEAD + '[[parameters.overrun_multiplier]]\nvalue = 8\nact = "tariff_2018"\nplace = "§ 42"\nsince = 2027-07-01\n'


def wage(fields, year="2026"):
    return f"{HEAD}[wages.national]\n{year} = {fields}\n"


@pytest.fixture
def overlay(tmp_path):
    def write(text, name="law.toml", encoding="utf-8"):
        path = tmp_path / name
        path.write_text(text, encoding=encoding)
        return path

    return write


def test_a_value_holds_from_its_date_and_leaves_the_bundled_data_alone(overlay):
    paths = [overlay(ENTRY)]
    assert law_for(date(2027, 6, 30), overlays=paths)["overrun_multiplier"].number == 6
    assert law_for(date(2027, 7, 1), overlays=paths)["overrun_multiplier"].number == 8
    assert law_for(date(2027, 7, 1))["overrun_multiplier"].number == 6


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_later_file_wins_however_notepad_saved_it(overlay, encoding):
    paths = [overlay(wage("{ amount = 1 }"), "first.toml"), overlay(wage("{ amount = 9500.10 }"), encoding=encoding)]
    assert law_for(TODAY, overlays=paths).wage("national", 2026).amount == Decimal("9500.10")


def test_the_example_in_the_docs_works(overlay):
    page = (Path(__file__).parents[3] / "docs" / "law.md").read_text(encoding="utf-8")
    example = re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1]
    assert law_for(TODAY, overlays=[overlay(example)]).wage("national", 2026).amount == 9500


FAULTS = [
    ("", "law_file_version"),
    ("format_version = 2", "law_file_version"),
    (wage("{ amount = 9500,00 }"), "law_file_syntax"),
    (HEAD + "a = " + "[" * 5000, "law_file_syntax"),
    (HEAD + "#" * 1_000_001, "law_file_too_large"),
    (HEAD + "wage = 1", "law_key_unknown"),
    (wage("{ amount = 1 }").replace("national", "minimum"), "law_key_unknown"),
    (wage("{ amount = 1 }", "26"), "law_year_wrong"),
    (wage("9500"), "law_value_wrong"),
    (wage('{ amount = "9500" }'), "law_value_wrong"),
    (wage("{ amount = nan }"), "law_value_wrong"),
    (wage("{ amount = -1 }"), "law_value_wrong"),
    (wage("{ published = 2027-02-09 }"), "law_key_missing"),
    (ENTRY.replace("overrun_multiplier", "overrun"), "law_key_unknown"),
    (ENTRY.replace("tariff_2018", "tariff_2030"), "law_key_unknown"),
    (ENTRY.replace("value = 8", 'value = "osiem"'), "law_value_wrong"),
    (ENTRY.replace("value = 8", "value = 0"), "law_value_wrong"),
    (ENTRY.replace("2027-07-01", '"2027-07-01"'), "law_value_wrong"),
    (ENTRY + "until = 2027-01-01", "law_dates_reversed"),
]


@pytest.mark.parametrize(("text", "cause"), FAULTS, ids=range(len(FAULTS)))
def test_a_faulty_file_is_a_usage_error_that_names_it(overlay, text, cause):
    with pytest.raises(UsageError) as caught:
        law_for(TODAY, overlays=[overlay(text)])
    assert caught.value.cause == cause
    for lang in ("pl", "en"):
        message = explain(caught.value, lang)
        assert "law.toml" in message and cause not in message


def test_a_missing_file(tmp_path):
    with pytest.raises(UsageError, match="law_file_unreadable"):
        law_for(TODAY, overlays=[tmp_path / "nowhere.toml"])
