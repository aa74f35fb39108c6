import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from extract import readers
from extract.errors import InputError
from extract.readers import limits, office
from extract.readers.opening import open_document
from extract.readers.options import ReadOptions
from reports.catalogue import catalogue
from support.typesetting import drawn, edited, saved, texts
from support.word_files import docx, paragraph

PDF = drawn("BT /F 11 Tf 70 500 Td (Taryfa) Tj ET")
WORD = docx(paragraph("Taryfa"))
COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
RTF = rb"{\rtf1\ansi Taryfa\par}"


def zipped(name):
    with ZipFile(buffer := BytesIO(), "w") as archive:
        archive.writestr(name, "x")
    return buffer.getvalue()


def locked(password):
    writer = edited(PDF)
    writer.encrypt(password, "właściciel", algorithm="RC4-128")
    return saved(writer)


@pytest.fixture
def opened(tmp_path):
    def open_bytes(data, name="żółta taryfa.pdf", **options):
        (tmp_path / name).write_bytes(data)
        return open_document(tmp_path / name, ReadOptions(**options))

    return open_bytes


def cause(action, *arguments, **options):
    with pytest.raises(InputError) as error:
        action(*arguments, **options)
    assert catalogue("pl").say(f"errors.{error.value.cause}", **error.value.values)
    return error.value.cause


@pytest.mark.parametrize(
    ("data", "name", "form"),
    [(PDF, "a.txt", "pdf"), (WORD, "a.pdf", "word"), (b"Taryfa", "a.docx", "text")],
    ids=["pdf", "word", "text"],
)
def test_the_content_tells_the_form(opened, data, name, form):
    document = opened(data, name)
    assert (document.pages[0].form, texts(document)) == (form, ["Taryfa"])


BAD = {
    "file_empty": b"",
    "pdf_damaged": PDF[: len(PDF) // 2],
    "pdf_locked": locked("tajne"),
    "no_text": drawn(""),
    "word_damaged": WORD[:-40],
    "word_locked": COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "picture_damaged": b"\x89PNG\r\n",
    "file_is_archive": zipped("taryfa.pdf"),
    "file_is_spreadsheet": zipped("xl/workbook.xml"),
    "file_is_web_page": b"<!DOCTYPE html><title>404</title>",
    "table_too_wide": docx('<w:tbl><w:tr><w:tc><w:tcPr><w:gridSpan w:val="999999"/></w:tcPr></w:tc></w:tr></w:tbl>'),
}


@pytest.mark.parametrize("expected", BAD)
def test_a_bad_file_is_refused_with_its_cause(opened, expected):
    assert cause(opened, BAD[expected]) == expected


def test_a_missing_file_and_a_folder(tmp_path):
    assert (cause(open_document, tmp_path / "x"), cause(open_document, tmp_path)) == ("file_missing", "path_is_folder")


def test_passwords(opened):
    assert texts(opened(locked(""))) == texts(opened(locked("tajne"), password="tajne")) == ["Taryfa"]
    assert cause(opened, locked("tajne"), password="inne") == "pdf_wrong_password"


@pytest.mark.parametrize(
    ("limit", "data", "expected"),
    [
        ("FILE_BYTES", PDF, "file_too_large"),
        ("TEXT_BYTES", b"Taryfa", "file_too_large"),
        ("PAGES", PDF, "too_many_pages"),
        ("PAGE_CHARACTERS", PDF, "page_too_dense"),
        ("PDF_CHARACTERS", PDF, "pdf_too_long"),
        ("PAGE_SECONDS", PDF, "pdf_page_too_slow"),
        ("UNPACKED_BYTES", WORD, "unpacked_too_large"),
        ("WORD_XML_TAGS", WORD, "word_too_long"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_limit_is_enforced(opened, monkeypatch, limit, data, expected):
    monkeypatch.setattr(limits, limit, -1)
    assert cause(opened, data) == expected


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_oversized_files_are_refused_under_a_memory_cap(tmp_path):
    with (tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(5 * limits.FILE_BYTES)
    with (
        ZipFile(tmp_path / "packed.docx", "w", ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("word/document.xml", "w") as part,
    ):
        for _ in range(limits.UNPACKED_BYTES // limits.MEGABYTE + 1):
            part.write(bytes(limits.MEGABYTE))
    script = (
        "import resource, sys\n"
        "resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))\n"
        "from extract.errors import InputError\n"
        "from extract.readers.opening import open_document\n"
        "for path in sys.argv[1:]:\n"
        "    try: open_document(path)\n"
        "    except InputError as error: print(error.cause)\n"
    )
    done = subprocess.run([sys.executable, "-c", script, *sorted(tmp_path.iterdir())], capture_output=True, text=True)
    assert done.stdout.split() == ["file_too_large", "unpacked_too_large"]


def test_without_libreoffice_the_user_is_told_how_to_save(opened, monkeypatch):
    monkeypatch.setattr(office, "find_libreoffice", lambda: None)
    assert cause(opened, RTF) == "needs_libreoffice"


@pytest.mark.skipif(office.find_libreoffice() is None, reason="LibreOffice is not installed")
def test_older_formats_go_through_libreoffice(opened):
    assert texts(opened(RTF)) == ["Taryfa"]


def test_every_cause_is_worded():
    code = "".join(path.read_text(encoding="utf-8") for path in Path(readers.__file__).parent.rglob("*.py"))
    causes = set(re.findall(r'InputError\(\s*"(\w+)"', code))
    assert causes
    assert [name for name in causes if not catalogue("en").has(f"errors.{name}")] == []
