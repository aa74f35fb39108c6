"""What Windows does differently, as far as another system can play it."""

import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from compliance.intake import tariffs
from compliance.stored import files
from extract.readers.office import find_libreoffice
from extract.readers.scan.programs import tesseract_path
from reports.wording import explain
from support.command_line import taryfa
from support.sweep import swept

pytestmark = pytest.mark.usefixtures("desk")
EXE = ".exe" if os.name == "nt" else ""


def program(path):
    files.write_atomically(path := Path(f"{path}{EXE}").absolute(), b"")
    path.chmod(0o755)
    return str(path)


def test_wildcards_stand_for_files_and_never_for_a_value():
    Path("2026 [nowe]").mkdir()
    for name in ("2026 [nowe]/a.md", "2026 [nowe]/b.md", "2026 [nowe]/~$a.md", "group-notes"):
        shutil.copy("projekt.md", name)
    run = taryfa("check", "2026 [nowe]/*.md", "projek?.md", "--select", "group-*", "-f", "json", "-j", "1")
    assert [Path(each["file"]).name for each in run.json["documents"]] == ["a.md", "b.md", "projekt.md"]
    assert taryfa("diff", "**/?.md").code in (0, 1)
    assert taryfa("rules", "group-*", "-f", "json").json
    assert "*.docx" in taryfa("check", "*.docx").errors


@pytest.mark.parametrize("root", ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"])
def test_programs_are_found_where_installers_put_them_and_never_here(monkeypatch, root):
    monkeypatch.setenv("PATH", os.pathsep.join(["", ".", "bin"]))
    monkeypatch.delenv("TARYFA_OCR", raising=False)
    monkeypatch.setenv(root, str(Path("C").absolute()))
    sent = {program(name) for name in ("tesseract", "soffice", "bin/tesseract")}
    assert not {tesseract_path(), find_libreoffice()} & sent
    below = "C/Programs" if root == "LOCALAPPDATA" else "C"
    installed = [program(f"{below}/Tesseract-OCR/tesseract"), program(f"{below}/LibreOffice/program/soffice")]
    assert [tesseract_path(), find_libreoffice()] == installed


def test_a_missing_runtime_is_named_with_its_mend(monkeypatch):
    def unloadable(*_):
        try:
            raise ImportError("DLL load failed while importing onnxruntime_pybind11_state: Nie można odnaleźć modułu.")
        except ImportError as error:
            raise RuntimeError("no engine") from error

    monkeypatch.setattr(tariffs, "records_key", unloadable)
    for command in ("check", "extract"):
        assert "Visual C++ Redistributable" in taryfa(command, "taryfa.pdf").errors
    assert "Visual C++" not in explain(ImportError("No module named x"), "en")


@pytest.mark.parametrize(("refusals", "code", "start"), [(2, 0, b"["), (99, 2, b"old")])
def test_a_file_held_open_is_tried_again(monkeypatch, refusals, code, start):
    replace, tries = Path.replace, []

    def held(draft, target):
        tries.append(target)
        if len(tries) <= refusals:
            raise PermissionError(13, "Odmowa dostępu")
        return replace(draft, target)

    Path("a.json").write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(files, "PAUSES", (0, 0, 0))
    run = taryfa("rules", "group-gap", "-o", "a.json")
    assert (run.code, "w Wordzie" in run.errors, list(Path().glob(files.DRAFTS))) == (code, bool(code), [])
    assert Path("a.json").read_bytes().startswith(start)


@pytest.mark.skipif(os.name == "nt", reason="needs a process group")
@pytest.mark.parametrize("awaited", [".taryfa-reports", *swept(["*.md.html"])])
def test_ctrl_c_reaches_every_process_and_ends_a_batch_in_one_line(awaited):
    for number in range(40):
        shutil.copy("projekt.md", f"{number}.md")
    command = [sys.executable, "-m", "taryfa", "check", ".", "--output-dir", "out", "-j", "2", "--no-cache"]

    def as_from_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        os.setsid()

    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=as_from_a_terminal) as run:
        while not any(Path("out").glob(awaited)) and run.poll() is None:
            time.sleep(0.02)
        # Long enough for the first workers to be in the middle of their imports.
        time.sleep(0.2)
        os.killpg(run.pid, signal.SIGINT)
        errors = run.communicate(timeout=60)[1]
    assert (run.returncode, errors.count("\n"), list(Path("out").glob(files.DRAFTS))) == (130, 1, [])
