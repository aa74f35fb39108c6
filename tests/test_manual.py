"""The README's commands run, and the manual's links lead somewhere. `.ci/run` runs the two that start with run.py."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from fixtures.lone_clauses import cover
from rules.law import law_for
from support.command_line import ROOT, taryfa
from support.conformance import DEFAULT_DATE, tariff_of

PAGES = [ROOT / "README.md", ROOT / "fixtures" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.fixture
def beside_a_tariff(tmp_path, monkeypatch):
    shutil.copy(ROOT / "fixtures" / "demo.pdf", tmp_path / "taryfa.pdf")
    monkeypatch.chdir(tmp_path)


def failures(lines):
    runs = {line: taryfa(*shlex.split(line)[1:]) for line in lines}
    assert runs
    return {line: run.errors for line, run in runs.items() if run.code not in (0, 1)}


@pytest.mark.usefixtures("beside_a_tariff")
def test_the_commands_on_records_run():
    assert failures(line for block in blocks("docs/records.md", "sh") for line in block.splitlines()) == {}


@pytest.mark.usefixtures("beside_a_tariff")
def test_the_table_of_commands_runs():
    """But for those that start the page, or need a Word file or an amendment, which have tests of their own."""
    Path("taryfy").mkdir()
    for copy in ("stara.pdf", "taryfy/a.pdf"):
        shutil.copy("taryfa.pdf", copy)
    shutil.copy(ROOT / "fixtures" / "tariffs" / "compliant-2026.md", "taryfy")
    lines = re.findall(r"`(taryfa [^`]+)`", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert failures(line for line in lines if not re.search("serve|shortcut|projekt|zmiana", line)) == {}


@pytest.mark.usefixtures("beside_a_tariff")
def test_the_way_to_a_misreading_shows_statements_and_what_is_left_over(capsys):
    (example,) = blocks("docs/architecture.md", "python")
    exec(example, {})
    printed = capsys.readouterr().out
    assert "3.6 left over: []" in printed
    assert "'matter': 'overpayment_offset'" in printed


def test_the_example_rules_judge_and_the_example_fix_corrects():
    names = {"__name__": "example"}
    for example in blocks("docs/adding-a-rule.md", "python"):
        exec(example, names)
    clause = "1.1. Operator umożliwia zmianę sprzedawcy w terminie 30 dni od złożenia wniosku."
    tariff = tariff_of(
        f"{cover('both')}\n\n1. Zasady\n\n{clause}\n\n1.2. Płaci się z góry, z zastrzeżeniem zdania następnego."
    )
    law = law_for(DEFAULT_DATE)
    assert [breach.key for breach in names["dangling_proviso"].judge(tariff, law)] == ["next"]
    (breach,) = names["switching_deadline"].judge(tariff, law)
    (edit,) = names["shorten"](breach, tariff, law)
    assert edit.change(clause) == clause.replace("30", "21")


@pytest.mark.usefixtures("beside_a_tariff")
def test_the_python_example_prints_findings(capsys):
    (example,) = blocks("README.md", "python")
    exec(example, {})
    assert "violation 3.7" in capsys.readouterr().out


def test_ci_runs_the_first_two_commands():
    script = (ROOT / ".ci" / "run").read_text(encoding="utf-8")
    assert all(line.removeprefix("python") in script for line in blocks("README.md", "sh")[0].splitlines())


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.M)
    return {"", *(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / name if name else page, anchor) for name, anchor in links]
    assert [path for path, _ in targets if not path.exists()] == []
    known = {path: anchors(path) for path in {path for path, anchor in targets if anchor}}
    assert [(path.name, anchor) for path, anchor in targets if anchor and anchor not in known[path]] == []


def test_the_readme_links_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in readme] == []
