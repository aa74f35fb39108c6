import re
from importlib.metadata import version
from pathlib import Path

import pytest

from compliance.batch import running
from extract.readers.cores import cores
from support.command_line import ROOT, process, start, taryfa
from taryfa.cli.program import COMMANDS

pytestmark = pytest.mark.usefixtures("desk")

READERS = {"pdfplumber", "pdfminer", "pypdf", "pypdfium2", "rapidocr", "onnxruntime", "cv2", "numpy", "docx", "typst"}


def imported(*arguments):
    lines = process(*arguments, python=("-X", "importtime")).errors.splitlines()
    return {line.rpartition("|")[2].strip() for line in lines}


def test_version():
    assert process("--version").text.split() == ["taryfa", version("taryfa")]


def test_help_loads_no_reader():
    modules = imported("--help")
    assert "typer" in modules
    assert not modules & (READERS | {"flask"})


def test_a_check_of_one_text_pdf_loads_only_what_it_needs():
    modules = imported("check", "taryfa.pdf", "--no-cache", "--jobs", "1")
    assert "pypdfium2" in modules
    assert not modules & {"rapidocr", "onnxruntime", "cv2", "docx", "flask", "typst", "rich", "multiprocessing"}


@pytest.mark.skipif(cores() < 2, reason="there is no other core")
def test_the_pdf_of_a_check_is_read_on_another_core():
    modules = imported("check", "taryfa.pdf", "--no-cache")
    assert "reports.views.prose" in modules
    assert not modules & {"extract.subjects", "rapidfuzz", "reports.views.charts"}


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_worded_in_both_languages(command):
    polish, english = taryfa(*command.split(), "--help"), taryfa("--lang=en", *command.split(), "-h")
    assert (polish.text.split()[0], english.text.split()[0]) == ("Użycie:", "Usage:")
    assert not re.search(r"help\.[a-z]", polish.text + english.text)


def test_completion_offers_commands_and_rules():
    def offered(*words):
        line = {"COMP_WORDS": " ".join(["taryfa", *words]), "COMP_CWORD": str(len(words))}
        return process(_TARYFA_COMPLETE="complete_bash", **line).text.split()

    assert offered("ch") == ["check"]
    assert "overrun-multiplier" in offered("check", "--select", "overrun")


@pytest.mark.parametrize(
    ("line", "code", "polish", "english"),
    [
        ("chekc", 2, "Czy chodzi o „taryfa check”?", "Did you mean: taryfa check"),
        ("taryfa.pdf", 2, "taryfa check taryfa.pdf", "taryfa check taryfa.pdf"),
        ("check", 2, "Brakuje argumentu", "is missing"),
        ("check a.pdf --fromat json", 2, "Czy chodzi o --format", "Did you mean --format"),
        ("check a.pdf --format", 2, "brakuje wartości", "lacks its value"),
        ("check a.pdf --format xml", 2, "Dozwolone: text, json", "Choose from: text, json"),
        ("check a.pdf --jobs 0", 2, "nie mniejszą niż 1", "at least 1"),
        ("bill a.pdf --use 1 --months pół", 2, "liczbę całkowitą", "whole number"),
        ("extract moja taryfa.pdf", 2, "Zbędny argument: taryfa.pdf", "too many: taryfa.pdf"),
        ("check a.pdf --as-of 02/03/2025", 2, "nie jest datą", "not a date"),
        ("check a.pdf --as-of 1.2.2025 --opened 2025-03-01", 2, "późniejsza", "later than"),
        ("check a.pdf --select overun-multiplier", 2, "„overrun-multiplier”", "'overrun-multiplier'"),
        ("check a.pdf --ignore *", 2, "żadnej reguły", "no rule"),
        ("check a.pdf --waivers brak.toml", 2, "Nie ma pliku", "no file"),
        ("check a.pdf --law brak.toml", 2, "brak.toml", "brak.toml"),
        ("check a.pdf --baseline projekt.md", 2, "nie jest raportem", "not a report"),
        ("check a.pdf -o a.json --output-dir b", 2, "albo", "either"),
        ("check a.pdf -o a.csv", 2, "nie zapisuje", "does not write"),
        ("check a.pdf -o .", 2, "jest folderem", "is a folder"),
        ("check taryfa.pdf -o projekt.md/a.json", 2, "Nie można zapisać", "Cannot write"),
        ("check . --output-dir .", 2, "osobny folder", "folder of their own"),
        ("check a.pdf", 3, "a.pdf", "a.pdf"),
        ("extract", 2, "FILE", "FILE"),
        ("read taryfa.pdf --pages 3-1", 2, "zakresem", "range of pages"),
        ("read taryfa.pdf --pages 90", 2, "nie ma strony 90", "no page 90"),
        ("read projekt.md --pages 1", 2, "podziału na strony", "has no pages"),
        ("rules grup-gap", 2, "group-gap", "group-gap"),
    ],
)
def test_an_error_is_one_line_in_the_chosen_language(line, code, polish, english):
    for lang, words in (("pl", polish), ("en", english)):
        run = taryfa("--lang", lang, *line.split())
        assert (run.code, run.output, run.errors.count("\n")) == (code, b"", 1)
        assert words in run.errors


@pytest.mark.parametrize(("error", "code"), [(ValueError("first\nsecond"), 5), (KeyboardInterrupt(), 130)])
def test_no_traceback_reaches_the_user(monkeypatch, error, code):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(running, "check_paths", fail)
    run = taryfa("check", "projekt.md")
    assert (run.code, run.errors.count("\n")) == (code, 1)


@pytest.mark.parametrize(("encoding", "word"), [("cp852", "Bród"), ("ascii", "Brod")])
def test_a_console_that_is_not_utf8(encoding, word):
    run = process("read", Path("projekt.md").resolve(), PYTHONIOENCODING=encoding)
    assert (run.code, run.errors) == (0, "")
    assert word in run.output.decode(encoding)
    assert "b <= 110" in run.output.decode(encoding)


def test_json_is_utf8_whatever_the_console():
    assert "Bród" in process("extract", "projekt.md", PYTHONIOENCODING="cp852").json["operator"]["value"]


def test_a_closed_pipe_keeps_the_exit_code():
    with start("check", "projekt.md") as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 1)


def test_the_check_of_a_lawful_tariff_loads_no_template_engine():
    run = process("check", str(ROOT / "fixtures/tariffs/compliant-2026.md"), PYTHONPROFILEIMPORTTIME="1")
    assert run.code == 0 and "reports.wording" in run.errors and "jinja2" not in run.errors
