"""What may not be corrected, and whole tariffs."""

from pathlib import Path

import pytest

import taryfa
from compliance.checking import selection
from compliance.settings import Settings
from fixtures.build import TARIFFS, source, typeset_docx
from support.revisions import DAY, accepted, comments, fixed, from_markdown
from support.sweep import swept
from taryfa.api.fix import corrected_draft

OVERRUN = (
    "Za przekroczenie mocy umownej płaci się iloczyn nadwyżki mocy, liczby godzin w okresie rozliczeniowym "
    "i {} stawki stałej."
)
WRONG = from_markdown(f"## 1. Opłaty\n\n1.1. {OVERRUN.format('trzykrotności')}")
UNFAMILIAR = sorted((TARIFFS.parent / "unfamiliar").glob("*.docx"))


def faults(result):
    return {each.id for each in result.findings if each.severity in ("violation", "warning")}


@pytest.fixture
def own_rule(monkeypatch):
    """It objects to the words "płaci się"."""

    @taryfa.rule("house-style", "warning")
    def house_style(tariff, law):
        yield from (
            taryfa.Breach("word", c.source, message="Inaczej.") for c in tariff.clauses if "płaci się" in c.text
        )

    monkeypatch.setitem(selection.registry(), house_style.name, house_style)
    return house_style


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [
        ("płaci się", "pobiera się", True),
        ("iloczyn", "pełny iloczyn", False),
        (OVERRUN.format("sześciokrotności"), OVERRUN.format("trzykrotności").replace("płaci", "pobiera"), False),
    ],
    ids=["sound", "does not remove its finding", "brings a violation"],
)
def test_a_users_fix_is_kept_only_if_the_check_bears_it_out(tmp_path, own_rule, old, new, kept):
    taryfa.fixes(own_rule)(lambda breach, tariff, law: [taryfa.Replace(breach.source, old, new)])
    sentence = OVERRUN.format("sześciokrotności")
    result = fixed(from_markdown(f"## 1. Opłaty\n\n1.1. {sentence}"), tmp_path, select="house-style")
    assert accepted(result.content)[-1] == (sentence.replace(old, new) if kept else sentence)
    assert [each.why for each in result.left] == ([] if kept else ["unconfirmed"])


def test_a_fix_that_fails_or_crashes_costs_only_itself(tmp_path, own_rule):
    taryfa.fixes(own_rule)(lambda breach, tariff, law: 1 / 0)
    taryfa.fixes(own_rule)(lambda breach, tariff, law: [taryfa.Replace(breach.source, "iloczyn", "pełny iloczyn")])
    with pytest.warns(UserWarning, match="house-style: ZeroDivisionError"):
        result = fixed(WRONG, tmp_path, select=["house-style", "overrun-multiplier"])
    assert accepted(result.content)[-1] == OVERRUN.format("sześciokrotności")


def test_a_waived_finding_gets_neither_change_nor_comment(tmp_path):
    (found,) = fixed(WRONG, tmp_path, select="overrun-multiplier").corrections
    waivers = [taryfa.Waiver(id=found.finding.id, reason="agreed")]
    assert fixed(WRONG, tmp_path, select="overrun-multiplier", waivers=waivers).content == WRONG


def test_a_finding_that_turns_on_an_unknown_date_gets_a_comment_only(tmp_path):
    result = fixed(WRONG, tmp_path, select="overrun-multiplier", as_of="2024-01-15", opened=None)
    assert (result.corrections, [each.why for each in result.left]) == ((), ["uncertain"])


def test_a_reviewers_remarks_and_own_findings_become_comments(tmp_path):
    path = tmp_path / "draft.docx"
    path.write_bytes(WRONG)
    (checked,) = taryfa.check(path, as_of=DAY, opened=DAY, select="overrun-multiplier", cache=False).documents
    upheld = checked.findings[0].model_copy(update={"upheld": True, "remark": "Jak w piśmie z maja."})
    own = taryfa.Finding(
        id="own-1", rule="own-finding", severity="violation", clause="1.1", quote="nadwyżki mocy", own=True,
        message="Której mocy?", edited=("title", "message", "remedy"),
    )  # fmt: skip
    reviewed = checked.model_copy(update={"findings": (upheld, own)})
    result = corrected_draft(path, Settings(as_of=DAY, opened=DAY, cache=False), "pl", reviewed)
    (first, _), (second, anchor) = comments(result.content)
    assert ("Jak w piśmie z maja." in first, "Której mocy?" in second, anchor) == (True, True, "nadwyżki mocy,")


@pytest.mark.parametrize(
    "draft",
    ["demo", *swept(["small-2009", "town-2015", *UNFAMILIAR])],
    ids=lambda each: Path(each).stem,
)
def test_an_old_tariff_brought_up_to_date_gains_no_fault(tmp_path, draft):
    content = draft.read_bytes() if isinstance(draft, Path) else typeset_docx(source(draft))
    result = fixed(content, tmp_path)
    before, after = (
        taryfa.check(tmp_path / name, as_of=DAY, opened=DAY, cache=False).documents[0]
        for name in ("draft.docx", "fixed.docx")
    )
    assert faults(after) == faults(before) - {each.finding.id for each in result.corrections}
    told = {text.rpartition("\n")[2] for text, _ in comments(result.content)} if after.findings else set()
    assert {each.id for each in after.findings} <= told


@pytest.mark.sweep
def test_a_published_tariff(tmp_path, shared):
    result = fixed((shared / "corpus" / "kghm-2025.docx").read_bytes(), tmp_path, as_of=None, opened=None)
    assert sum(each.finding.severity == "violation" for each in result.corrections) == 8
    assert [each.finding.rule for each in result.left if each.finding.severity == "violation"] == ["capacity-threshold"]


@pytest.mark.sweep
def test_a_published_table_whose_row_goes_on_in_the_next(tmp_path, shared):
    draft = (shared / "corpus" / "ei-invest-2025.docx").read_bytes()
    (correction,) = fixed(draft, tmp_path, select="service-credit-amount").corrections
    assert [each.new for each in correction.changes].count("35,61") == 3
