import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest

import taryfa as api
from support.command_line import ROOT, process, taryfa
from taryfa.options.configuration import KEYS

pytestmark = pytest.mark.usefixtures("desk")


def page_text(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page_text(page), re.MULTILINE | re.DOTALL)


def save_named_files(page, language):
    for block in blocks(page, language):
        if block.startswith("# "):
            Path(block.split()[1]).write_text(block, encoding="utf-8")


def install(entry_points):
    """Lay out what pip leaves of a package, in the working folder."""
    folder = Path("house_rules-1.0.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text("Metadata-Version: 2.1\nName: house-rules\nVersion: 1.0\n", encoding="utf-8")
    lines = [f"{name} = {target}" for name, target in entry_points.items()]
    (folder / "entry_points.txt").write_text("\n".join(["[taryfa.rules]", *lines]), encoding="utf-8")
    return {"PYTHONPATH": str(Path.cwd())}


@pytest.mark.parametrize("page", ["commands.md", "configuration.md", "pipeline.md", "reports.md"])
def test_the_commands_run(page):
    Path("taryfy").mkdir()
    shutil.copy("taryfa.pdf", "taryfy")
    save_named_files(page, "toml")
    lines = [line for block in blocks(page, "sh") for line in block.splitlines()]
    runs = {line: taryfa(*shlex.split(line)[1:]) for line in lines}
    assert runs
    assert {line: run.errors for line, run in runs.items() if run.code not in (0, 1) or run.errors} == {}


def test_the_waiver_waives():
    save_named_files("configuration.md", "toml")
    findings = taryfa("check", "taryfa.pdf", "--format", "json").findings
    assert [finding["rule"] for finding in findings if finding["waived"]] == ["overrun-multiplier"]


def test_every_key_of_the_configuration_is_documented():
    assert [key for key in KEYS if f"`{key}`" not in page_text("configuration.md")] == []


def test_the_python_examples_run(capsys):
    for block in blocks("api.md", "python"):
        exec(block, {"__name__": "example"})
    assert "violation overrun-multiplier 3.7" in capsys.readouterr().out


def test_a_rule_of_ones_own_runs():
    save_named_files("api.md", "python")
    installed = install(tomllib.loads(blocks("api.md", "toml")[0])["project"]["entry-points"]["taryfa.rules"])
    findings = process("check", "taryfa.pdf", "--select", "house-rules", "-f", "json", **installed).findings
    assert [each["message"] for each in findings] == [f"Za krótka nazwa: G-{number}." for number in (1, 2, 3, 4)]
    assert b"at least four characters" in process("rules", "short-group-name", **installed).output


@pytest.mark.parametrize("target", ["no_such_module:rule", "os:getcwd"])
def test_a_broken_rule_of_ones_own_is_named(target):
    run = process("check", "projekt.md", **install({"broken": target}))
    assert (run.code, target in run.errors, run.errors.count("\n")) == (2, True, 1)


def test_every_public_name_is_there_and_typed():
    typed = re.findall(r"import (\w+) as \1", Path(api.__file__).with_suffix(".pyi").read_text(encoding="utf-8"))
    assert sorted(typed) == api.__all__
    assert all(callable(getattr(api, name)) for name in typed)


def test_the_api_returns_typed_results():
    report = api.check(["projekt.md", Path("brak.pdf")], as_of="2026-05-12")
    assert isinstance(report, api.Report)
    assert isinstance(report.documents[0].tariff, api.Tariff)
    assert (bool(report.documents[1].error.message), report.exit_code()) == (True, 3)
    with pytest.raises(api.UsageError):
        api.check([])
