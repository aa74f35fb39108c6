"""Whole documents against their answer keys, in every form that has a text layer."""

import pytest

from benchmarks.accuracy import keyed_documents
from fixtures.build import NAMES, TARIFFS, build
from fixtures.keys import scored
from support.sweep import swept

UNFAMILIAR = TARIFFS.parent / "unfamiliar"
KNOWN_MISSES = {
    # A credit above the due amount harms no customer, so it is raised for review and not as a violation.
    "port-jaromierz-2017": [("service-credit-amount", "8.6")],
    # The sentence that extends it to small customers is not understood, so the finding is for review.
    "jantarion-2026": [("underbilling-correction-period", "4.4.4")],
    # The sentence calls the credits "the amounts of table 9", and is left on the reading list.
    "ostrzew-2021": [("service-credit-on-request", "9.2.2")],
}


@pytest.mark.parametrize("name", NAMES)
def test_a_fixture_gives_its_facts_and_findings_and_no_others(name):
    result = scored(TARIFFS / f"{name}.md")
    assert (result.faults, result.other_warnings) == ([], [])


@pytest.mark.parametrize("name", ["demo", *swept(name for name in NAMES if name != "demo")])
def test_a_fixture_gives_the_same_in_every_form(tmp_path, name):
    build(name, tmp_path, scan=False)
    for path in keyed_documents(tmp_path):
        result = scored(path)
        assert (path.name, result.faults, result.other_warnings) == (path.name, [], [])


def some_first(paths):
    """Every third of the text PDFs. The other tariffs, and the other forms, are left to the sweep."""
    some = [path for path in paths if path.suffixes == [".pdf"]][::3]
    return [*some, *swept(path for path in paths if path not in some)]


@pytest.mark.parametrize(
    "path",
    [*some_first(keyed_documents(UNFAMILIAR)), *swept(keyed_documents(UNFAMILIAR.with_name("first-contact")))],
    ids=lambda path: path.name,
)
def test_a_tariff_of_another_author(path):
    result = scored(path)
    assert (result.faults, result.other_warnings) == (KNOWN_MISSES.get(path.stem, []), [])


@pytest.mark.parametrize("ending", [".txt", ".word.pdf", *swept([".docx", ".print.pdf", ".open.pdf"])])
def test_the_published_tariffs(shared, ending):
    paths = sorted((shared / "corpus").glob(f"*{ending}"))
    assert paths
    assert {path.name: scored(path).faults for path in paths} == {path.name: [] for path in paths}
