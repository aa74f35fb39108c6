import json
import os
import shutil
import zipfile
from pathlib import Path
from pkgutil import resolve_name

import pytest

from compliance.batch import running
from compliance.intake.paths import find_inputs
from compliance.stored import files
from compliance.stored.outputs import LEDGER
from extract.cache import Cache
from extract.folders import private_folder
from support.command_line import taryfa
from taryfa.cli.program import COMMANDS
from taryfa.options.declaring import options_of

pytestmark = pytest.mark.usefixtures("desk")
QUICK = ("--select", "overrun-multiplier", "--lang", "en")


def refused(output, *arguments):
    before = Path(os.path.realpath(output)).read_bytes()
    run = taryfa(*arguments, "-o", output, "--lang", "en")
    assert (run.code, Path(os.path.realpath(output)).read_bytes()) == (2, before)
    return run.errors


def batch(*arguments, format="md", paths=(".",)):
    return taryfa("check", *paths, "--output-dir", "out", "-f", format, "-j", "1", *QUICK, *arguments)


def reports():
    return {path.name for path in Path("out").glob("[!.]*")} - {"index.html", "index.json"}


def checked():
    return {document["file"] for document in json.loads(Path("out/index.json").read_bytes())["documents"]}


def test_every_command_names_its_outputs_so_that_the_guard_sees_them():
    for name in COMMANDS:
        command = resolve_name(f"taryfa.cli.commands.{name}:{name}")
        written = {each.name for each in options_of(command) if each.option.writes}
        assert written <= {"output", "output_dir", "data_dir"}


@pytest.mark.parametrize(
    "line", ["check t.json", "compare t.json", "diff projekt.md t.json", "bill t.json --use 1", "extract t.json"]
)
def test_the_original_of_saved_records_is_an_input(line):
    taryfa("extract", "taryfa.pdf", "-o", "t.json")
    assert "is an input" in refused("taryfa.pdf", *line.split(), "-f", "json")
    Path("taryfa.pdf").rename("przeniesiona.pdf")
    assert "is an input" in refused("przeniesiona.pdf", *line.split(), "-f", "json")


def test_an_input_is_known_under_any_name():
    os.link("taryfa.pdf", "twardy.pdf")
    for output in ("twardy.pdf", "nie-ma/../taryfa.pdf"):
        assert "is an input" in refused(output, "check", "taryfa.pdf")
    assert "is an input" in refused("taryfa.pdf", "check", "projekt.md", "--previous", "taryfa.pdf")


def test_settings_and_templates_are_inputs():
    Path("taryfa.toml").write_text('waivers = "w.toml"\ntemplate-dir = "wzory"', encoding="utf-8")
    Path("w.toml").write_text("version = 1", encoding="utf-8")
    files.write_atomically(Path("wzory/części/stopka.html"), b"<footer>")
    for output in ("taryfa.toml", "w.toml", "wzory/części/stopka.html"):
        refused(output, "check", "projekt.md")


def test_a_tariff_that_is_no_input_is_kept_too():
    assert "holds a tariff" in refused("taryfa.pdf", "check", "projekt.md")


@pytest.mark.parametrize(("output", "format"), [("r.pdf", "annotated-pdf"), ("r.md", "md"), ("r.xlsx", "xlsx")])
def test_own_report_is_replaced_and_never_checked(output, format):
    Path("projekt.md").unlink()
    assert [taryfa("check", ".", "-f", format, "-o", output, *QUICK).code for _ in range(2)] == [1, 1]
    assert find_inputs([Path()]) == [Path("taryfa.pdf")]


def test_a_letter_that_was_worked_on_is_kept():
    taryfa("check", "projekt.md", "-o", "wezwanie.docx", *QUICK)
    with zipfile.ZipFile("wezwanie.docx", "a") as letter:
        letter.writestr("customXml/dopisek.xml", "<a/>")
    assert "was edited" in refused("wezwanie.docx", "check", "projekt.md")


def test_records_corrected_by_hand_are_kept():
    assert [taryfa("extract", "projekt.md", "-o", "dane.json").code for _ in range(2)] == [0, 0]
    Path("dane.json").write_bytes(Path("dane.json").read_bytes().replace(b'"value": "3"', b'"value": "6"'))
    assert "was edited" in refused("dane.json", "extract", "projekt.md")


def test_a_tariff_in_a_folder_of_reports_is_checked_and_kept():
    batch()
    shutil.copy("projekt.md", "out/nowa.md")
    shutil.copy("projekt.md", "out/taryfa.pdf.md")
    run = batch()
    assert checked() == {"projekt.md", "taryfa.pdf", str(Path("out/nowa.md")), str(Path("out/taryfa.pdf.md"))}
    assert Path("out/taryfa.pdf.md").read_bytes() == Path("projekt.md").read_bytes()
    assert "taryfa.pdf-2.md" in reports() and "was edited" in run.errors


def test_no_report_outlives_what_it_says():
    shutil.copy("projekt.md", "wycofany.md")
    batch(format="json")
    batch()
    assert len(reports()) == 6
    Path("out/notatka.log").write_text("moja", encoding="utf-8")
    Path("wycofany.md").unlink()
    Path("taryfa.pdf").write_bytes(b"%PDF-1.7 cut short")
    assert batch().code == 3
    assert reports() == {"projekt.md.md", "projekt.md.json", "notatka.log"}
    batch("--opened", "2023-01-02")
    assert reports() == {"projekt.md.md", "notatka.log"}


def test_files_checked_one_by_one_keep_their_reports():
    for file in ("projekt.md", "taryfa.pdf"):
        batch(paths=[file])
    assert reports() == {"projekt.md.md", "taryfa.pdf.md"}


def test_a_comparison_goes_with_its_run():
    taryfa("compare", ".", "--output-dir", "out", "-f", "json", "-j", "1")
    assert {"comparison.html", "comparison.json"} <= reports()
    batch(format="json")
    assert reports() == {"projekt.md.json", "taryfa.pdf.json"}


def test_a_run_cut_short_leaves_no_old_report(monkeypatch):
    batch()
    check_file = running.check_file

    def interrupted(path, *rest):
        if path.suffix == ".pdf":
            raise KeyboardInterrupt
        return check_file(path, *rest)

    with monkeypatch.context() as patch:
        patch.setattr(running, "check_file", interrupted)
        assert batch().code == 130
    assert {path.name for path in Path("out").iterdir()} == {LEDGER, "projekt.md.md"}
    assert (batch().errors, reports()) == ("", {"projekt.md.md", "taryfa.pdf.md"})


@pytest.mark.parametrize("mark", ["empty", "lost"])
def test_a_folder_without_a_ledger_is_known_by_its_index(mark):
    batch()
    Path("out", LEDGER).write_bytes(b"") if mark == "empty" else Path("out", LEDGER).unlink()
    Path("taryfa.pdf").unlink()
    assert (batch().errors, checked(), reports()) == ("", {"projekt.md"}, {"projekt.md.md"})


def test_a_folder_of_reports_spares_an_input_and_a_stranger():
    batch()
    assert (batch("--baseline", "out/index.json").code, len(checked())) == (2, 2)
    files.write_atomically(Path("strona/index.html"), b"moja")
    assert taryfa("check", "projekt.md", "--output-dir", "strona").code == 2
    assert Path("strona/index.html").read_bytes() == b"moja"


def test_a_ledger_speaks_only_for_its_own_folder():
    files.write_atomically(Path("out", LEDGER), json.dumps({"files": {"../taryfa.pdf": {}}}).encode())
    batch(paths=["projekt.md"])
    assert Path("taryfa.pdf").exists()


def test_reports_of_namesakes_carry_their_folders():
    for folder in ("wnioski/Gazex/2026", "wnioski/Metan/2026"):
        Path(folder).mkdir(parents=True)
        shutil.copy("projekt.md", folder)
    batch(paths=["wnioski"], format="json")
    assert reports() == {"Gazex_2026_projekt.md.json", "Metan_2026_projekt.md.json"}


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX rights")
def test_own_folders_are_closed_to_other_accounts(tmp_path, monkeypatch):
    Cache("shelf", tmp_path / "new").put("key", b"draft")
    assert [folder.stat().st_mode & 0o077 for folder in (tmp_path / "new", tmp_path / "new/shelf")] == [0, 0]
    (tmp_path / "new/shelf").chmod(0o755)
    assert Cache("shelf", tmp_path / "new").get("key") == b"draft"
    assert (tmp_path / "new/shelf").stat().st_mode & 0o077 == 0
    monkeypatch.setattr(os, "geteuid", lambda: tmp_path.stat().st_uid + 1)
    with pytest.raises(PermissionError):
        private_folder(tmp_path / "new", "shelf")
