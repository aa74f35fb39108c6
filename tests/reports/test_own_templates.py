"""--template-dir: an office's own letterhead and wording."""

import io
import re
from pathlib import Path

import docx
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from PIL import Image

from extract.errors import UsageError
from reports.render import render
from reports.templating import TemplateWarning, unused_templates
from reports.wording import explain
from support.report_text import shown
from support.sample_reports import full_result, report

EXTENDING = (
    '{% extends "builtin/report.html.j2" %}{% block rates %}Urząd {{ document.findings[0].number }}{% endblock %}'
)


def rendered(folder, format):
    return render(report(full_result()), format, template_dir=folder)


@pytest.mark.parametrize(
    ("format", "name", "text"),
    [
        ("html", "letterhead.html.j2", '\ufeff<img src="{{ embed("logo.png") }}"> Urząd 1'),
        ("html", "report.html.j2", EXTENDING),
        ("md", "report.md.j2", "Urząd 1 {{ documents[0].findings[0].message|md }}"),
        ("pdf", "letterhead.typ", '#image("logo.png", width: 1cm) Urząd 1'),
        ("docx", "letter.txt.j2", "{% set sender %}Urząd 1{% endset %}"),
    ],
)
def test_one_file_overrides_one_part(tmp_path, format, name, text):
    Image.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    (tmp_path / name).write_text(text, encoding="utf-8")
    result = shown(rendered(tmp_path, format), format)
    assert "Urząd 1" in result and "Opis krotnosc." in result


def test_the_letter_is_written_on_the_office_paper_even_if_that_never_held_a_list(tmp_path):
    paper = docx.Document()
    paper.sections[0].header.paragraphs[0].text = "Urząd Próbny"
    links = paper.part.rels
    del links[next(key for key, link in links.items() if link.reltype == RELATIONSHIP_TYPE.NUMBERING)]
    paper.save(tmp_path / "letter.docx")
    content = rendered(tmp_path, "docx")
    assert shown(content, "docx").startswith("Urząd Próbny PROJEKT")
    assert len(docx.Document(io.BytesIO(content)).part.numbering_part.element.num_lst) == 1


@pytest.mark.parametrize(
    ("format", "name", "content", "told"),
    [
        ("html", "letterhead.html.j2", b"\n{% if %}", "letterhead.html.j2, line 2"),
        ("html", "report.html.j2", b"\n\n{{ nic.takiego }}", "report.html.j2, line 3: UndefinedError: 'nic'"),
        ("html", "letterhead.html.j2", b"{{ embed('brak.png') }}", "brak.png"),
        ("html", "letterhead.html.j2", "\nUrząd".encode("cp1250"), "letterhead.html.j2 is not in UTF-8 (line 2)"),
        ("md", "report.md.j2", b"{{ 1 / 0 }}", "report.md.j2, line 1"),
        ("docx", "letter.txt.j2", b"{% set sender %}", "letter.txt.j2, line 1"),
        ("docx", "letter.txt.j2", b"{% set sender %}\n{{ nic.takiego }}\n{% endset %}", "letter.txt.j2, line 2"),
        ("html", "parts.html.j2", b"\n{% set a = 1 / 0 %}", "parts.html.j2, line 2"),
        ("docx", "letter.docx", b"not a Word file", "letter.docx"),
        ("pdf", "letterhead.typ", b"\n#nic", "letterhead.typ, line 2: unknown variable: nic"),
        ("pdf", "letterhead.typ", "Urząd".encode("cp1250"), "UTF-8"),
    ],
)
def test_a_faulty_template_is_a_usage_error_that_says_where(tmp_path, format, name, content, told):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(UsageError) as caught:
        rendered(tmp_path, format)
    assert told in explain(caught.value, "en")


def test_the_examples_in_the_docs_work(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "reports.md").read_text(encoding="utf-8")
    Image.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    for text, name in re.findall(r"```jinja\n(\{# ([\w.]+).*?)```", page, re.DOTALL):
        (tmp_path / name).write_text(text, encoding="utf-8")
    html = shown(rendered(tmp_path, "html"), "html")
    assert "Departament Taryf" in html and "Odczytane ceny i stawki" not in html
    assert "Departament Taryf" in shown(rendered(tmp_path, "docx"), "docx")


def test_a_missing_folder_is_a_usage_error(tmp_path):
    with pytest.raises(UsageError, match="template_dir_missing"):
        rendered(tmp_path / "brak", "html")


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ("raport.html.j2", "report.html.j2"),
        ("letterhead.html", "letterhead.html.j2"),
        ("letter.txt.j2.txt", "letter.txt.j2"),
        ("leter.docx", "letter.docx"),
        ("page.html.j2", "peers/page.html.j2"),
        ("pismo.j2", "no template has that name or includes it"),
    ],
)
def test_a_misspelt_name_is_pointed_out(tmp_path, name, meant):
    (tmp_path / name).touch()
    with pytest.warns(TemplateWarning, match=f"{name} was not used.*{meant}"):
        render(report(full_result(), lang="en"), "md", template_dir=tmp_path)


def test_spare_copies_pictures_and_included_files_are_not_pointed_out(tmp_path):
    (tmp_path / "letterhead.html.j2").write_text('{% include "adres.html.j2" %}')
    for name in ("adres.html.j2", "letterhead.html.j2.bak", "logo.png", "report.pdf", "~$letter.docx", "notatki.txt"):
        (tmp_path / name).touch()
    assert list(unused_templates(tmp_path)) == []
