import os
import shutil
import sys
from pathlib import Path

import pytest

from compliance.batch import running, workers
from compliance.intake.paths import find_inputs
from compliance.settings import Settings
from compliance.stored.files import write_atomically
from extract import pipeline
from extract.errors import UsageError
from support.dying import name_or_die

DEMO = Path(__file__).parents[3] / "fixtures" / "tariffs" / "demo.md"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "cache"))
    folder = tmp_path / "taryfy łódzkie"
    folder.mkdir()
    shutil.copy(DEMO, folder / "a.md")
    (folder / "b.pdf").write_bytes(b"%PDF-1.7 cut short")
    shutil.copy(DEMO, folder / "c.md")
    return folder


def test_a_folder_stands_for_its_documents(tmp_path):
    names = ["b.PDF", "a.docx", "~$a.docx", ".~lock.a.docx#", "Thumbs.db", "sub/c.txt", ".git/d.txt"]
    for name in names:
        write_atomically(tmp_path / name, b"")
    found = find_inputs([tmp_path / "b.PDF", tmp_path, tmp_path / "sub" / ".." / "a.docx"])
    assert [path.relative_to(tmp_path).as_posix() for path in found] == ["b.PDF", "a.docx", "sub/c.txt"]


@pytest.mark.skipif(sys.platform != "linux", reason="needs pipes, links and names that are not Unicode")
def test_odd_entries_neither_hang_nor_crash_a_batch(tmp_path):
    os.mkfifo(tmp_path / "a.pdf")
    (tmp_path / "b.pdf").symlink_to("nowhere")
    shutil.copy(DEMO, tmp_path / os.fsdecode("żółć.md".encode("cp1250")))
    link, foreign = running.check_paths([tmp_path], Settings()).documents
    assert (link.error.key, foreign.error) == ("file_missing", None)
    assert "????.md" in foreign.model_dump_json()


def test_an_empty_folder_does_not_pass(tmp_path):
    report = running.check_paths([tmp_path], Settings())
    assert (report.documents[0].error.key, report.exit_code()) == ("folder_without_documents", 3)


def test_a_bad_file_costs_only_itself_and_processes_change_nothing(folder):
    told = []
    pooled = running.check_paths(
        [folder], Settings(jobs=2, cache=False), lambda *step: told.append(step), keep_records=False
    )
    assert [(bool(each.error), bool(each.findings)) for each in pooled.documents] == [(0, 1), (1, 0), (0, 1)]
    assert (pooled.exit_code(), told) == (3, [(0, 3), (1, 3), (2, 3), (3, 3)])
    assert [each.tariff for each in pooled.documents] == [None] * 3
    assert pooled.model_dump_json() == running.check_paths([folder], Settings(jobs=1)).model_dump_json()


def test_a_dead_worker_costs_only_its_file():
    paths = [Path(name) for name in ("a", "fatal", "b", "fatal", "c")]
    assert dict(workers.run_each(name_or_die, paths, 2)) == {0: "a", 1: None, 2: "b", 3: None, 4: "c"}


def test_a_single_file_starts_no_process(monkeypatch):
    monkeypatch.delattr(workers, "run_each")
    assert running.check_paths([DEMO], Settings()).documents[0].findings


def test_a_fault_of_the_program_is_not_blamed_on_the_file(monkeypatch):
    monkeypatch.setattr(running, "load_tariff", lambda *_: 1 / 0)
    assert running.check_paths([DEMO], Settings()).exit_code() == 5


def test_a_second_run_reads_only_what_changed(folder, monkeypatch):
    read, extract = [], pipeline.extract_tariff
    monkeypatch.setattr(
        pipeline, "extract_tariff", lambda path, options: read.append(path.name) or extract(path, options)
    )

    def names_read(**settings):
        read.clear()
        report = running.check_paths([folder / "a.md", folder / "c.md"], Settings(jobs=1, **settings))
        assert [each.tariff.file for each in report.documents] == ["a.md", "c.md"]
        return read

    assert names_read(cache=False) == ["a.md", "c.md"]
    assert names_read(password="tajne") == ["a.md", "c.md"]
    assert names_read() == ["a.md"]
    assert names_read() == []
    (folder / "c.md").write_bytes(DEMO.read_bytes() + b"\n")
    assert names_read() == ["c.md"]
    monkeypatch.setattr("extract.kept._reader_fingerprint", lambda: "another release")
    assert names_read() == ["a.md", "c.md"]


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "in use")

    path = tmp_path / "raport.html"
    path.write_bytes(b"old")
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(UsageError, match="cannot_write"):
        write_atomically(path, b"new")
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("raport.html", b"old")]
