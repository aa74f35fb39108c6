"""The README's commands run, and the manual's links lead somewhere. `.ci/run` runs the two that start with run.py."""

import re
import shlex
import shutil

import pytest

from support.command_line import ROOT, taryfa

PAGES = [ROOT / "README.md", ROOT / "fixtures" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.M | re.S)


@pytest.fixture
def beside_a_tariff(tmp_path, monkeypatch):
    shutil.copy(ROOT / "fixtures" / "demo.pdf", tmp_path / "taryfa.pdf")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("beside_a_tariff")
@pytest.mark.parametrize("page", ["README.md", "docs/records.md"])
def test_the_commands_run(page):
    lines = [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("taryfa ")]
    runs = {line: taryfa(*shlex.split(line)[1:]) for line in lines}
    assert runs
    assert {line: run.errors for line, run in runs.items() if run.code not in (0, 1)} == {}


@pytest.mark.usefixtures("beside_a_tariff")
def test_the_python_example_prints_findings(capsys):
    (example,) = blocks("README.md", "python")
    exec(example, {})
    assert "violation 3.7" in capsys.readouterr().out


def test_ci_runs_the_first_two_commands():
    script = (ROOT / ".ci" / "run").read_text(encoding="utf-8")
    assert all(line.removeprefix("python") in script for line in blocks("README.md", "sh")[0].splitlines())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#\s]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
