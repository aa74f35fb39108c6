import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

from fixtures.market import MARKET, write_market
from support.command_line import ROOT, taryfa

pytestmark = pytest.mark.usefixtures("desk")
PAGE = "".join((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("comparing.md", "bills.md"))


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


@pytest.fixture(autouse=True)
def tariffs(desk):
    write_market(Path("market"), {name: MARKET[name] for name in ("brzozowe-pole", "jodlowy-brzeg")})
    write_market(Path(), {"old": MARKET["wierzbowy-jar-2025"], "new": MARKET["wierzbowy-jar-2026"]})


def test_compare_prints_the_documented_json():
    shutil.copy("market/brzozowe-pole.md", "kopia.md")
    run = taryfa("compare", "market", "kopia.md", "--format", "json", "-j", 1)
    assert (run.code, run.json["schema_version"], len(run.json["documents"])) == (1, 1, 2)
    (finding,) = run.json["cross_findings"]
    assert [Path(file).stem for file in finding["files"]] == ["jodlowy-brzeg", "brzozowe-pole"]
    assert (finding["clause"], finding["found"], finding["expected"]) == ("3.3", "3", "6")
    assert "§ 42" in finding["legal_basis"] and finding["quote"] and finding["message"]


def test_one_bad_file_costs_a_comparison_only_itself():
    Path("market/pusty.pdf").touch()
    run = taryfa("compare", "market", "--lang", "en", "-j", 1)
    assert run.code == 3 and "pusty.pdf" in run.errors and "A multiplier differs" in run.text


def test_output_dir_holds_the_comparison_beside_the_reports():
    assert taryfa("compare", "market", "--output-dir", "out", "-f", "json", "--fail-on", "never", "-j", 1).code == 0
    assert len(json.loads(Path("out/comparison.json").read_bytes())["cross_findings"]) == 1
    assert Path("out/comparison.html").exists() and Path("out/jodlowy-brzeg.md.json").exists()
    assert "comparison.html" in Path("out/index.html").read_text(encoding="utf-8")


def test_diff_names_the_file_that_it_cannot_read():
    Path("pusty.pdf").touch()
    run = taryfa("diff", "old.md", "pusty.pdf")
    assert (run.code, run.output, run.errors.count("\n")) == (3, b"", 1) and "pusty.pdf" in run.errors


@pytest.mark.parametrize(("use", "code"), [("15000", 0), ("9GWh", 4), ("dużo", 2)])
def test_the_exit_codes_of_bill(use, code):
    assert taryfa("bill", "new.md", "--use", use).code == code


def test_the_manuals_examples_run():
    for name, table in zip(("customers.csv", "volumes.csv"), blocks("csv"), strict=True):
        Path(name).write_bytes(table.encode("cp1250"))
    commands = [
        shlex.split(line)[1:] for block in blocks("sh") for line in block.splitlines() if line.startswith("taryfa")
    ]
    assert len(commands) > 5
    for command in commands:
        run = taryfa(*command, *(["-j", 1] if command[0] == "compare" else []))
        assert run.code in (0, 1) and not run.errors, command
    scope = {}
    exec(blocks("python")[0], scope)
    assert str(scope["bill"].net) == "4332.39"
