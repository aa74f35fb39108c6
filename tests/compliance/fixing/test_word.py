"""Drafts as Word stores them."""

from io import BytesIO
from zipfile import ZipFile

import docx as python_docx
import pytest

import taryfa
from compliance.fixing.word.draft import WordDraft
from compliance.fixing.word.runs import Comment
from extract.records.base import Source
from support.revisions import M, W, accepted, comments, fixed, from_markdown, from_xml, ours, part
from support.word_files import cell, docx, paragraph, run, table

HEAD = "1.1. Za przekroczenie mocy umownej płaci się iloczyn nadwyżki mocy, liczby godzin w okresie rozliczeniowym i "
TAIL = " stawki stałej."
WRONG, RIGHT = f"{HEAD}trzykrotności{TAIL}", f"{HEAD}sześciokrotności{TAIL}"
THEIRS = 'w:author="Anna" w:date="2026-01-05T10:00:00Z"'


def corrected(folder, *blocks, **parts):
    return fixed(from_xml(*blocks, **parts), folder, select="overrun-multiplier")


def field(code, shown):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{run(shown)}{end}"


@pytest.mark.parametrize(
    "middle",
    [
        run("trzy", "<w:b/>") + '<w:proofErr w:type="spellStart"/>' + run("krot") + run("ności", "<w:i/>"),
        run("trzy") + '<w:bookmarkStart w:id="7" w:name="a"/><w:bookmarkEnd w:id="7"/>' + run("krotności"),
        "<w:r><w:t>trzy</w:t><w:softHyphen/><w:t>krot</w:t><w:lastRenderedPageBreak/><w:t>ności</w:t></w:r>",
        run("trzy\u00adkrotnos\u0301ci"),
        f'<w:hyperlink w:anchor="a">{run("trzykrotności")}</w:hyperlink>',
        f"<w:sdt><w:sdtPr/><w:sdtContent>{run('trzykrotności')}</w:sdtContent></w:sdt>",
        field("HYPERLINK a", "trzykrotności"),
        f'<w:del w:id="1" {THEIRS}><w:r><w:delText>dwu</w:delText></w:r></w:del>'
        f'<w:ins w:id="2" {THEIRS}>{run("trzy")}</w:ins>{run("krotności")}',
    ],
    ids=["split", "bookmark", "one run", "decomposed", "link", "control", "link field", "revised"],
)
def test_a_word_is_found_however_it_is_stored(tmp_path, middle):
    result = corrected(tmp_path, paragraph(run(HEAD) + middle + run(TAIL)))
    assert accepted(result.content)[-1] == RIGHT
    assert [each.finding.rule for each in result.corrections] == ["overrun-multiplier"]


def test_the_new_word_takes_the_format_of_the_old(tmp_path):
    result = corrected(tmp_path, paragraph(run(HEAD) + run("trzykrotności", "<w:b/>") + run(TAIL)))
    (insertion,) = ours(part(result.content), "ins")
    assert insertion.find(f"{W}r/{W}rPr/{W}b") is not None


def test_an_insertion_of_the_author_is_cut_around_ours(tmp_path):
    result = corrected(tmp_path, paragraph(f'<w:ins w:id="1" {THEIRS}>{run(WRONG)}</w:ins>'))
    root = part(result.content)
    assert accepted(result.content)[-1] == RIGHT
    assert root.find(f".//{W}ins//{W}ins") is None
    assert ours(root, "del")[0].getparent().get(f"{W}author") == "Anna"


def test_hidden_and_struck_text_is_left_alone(tmp_path):
    middle = run("trzykrotności ", "<w:vanish/>") + run("trzykrotności ", "<w:strike/>") + run("trzykrotności")
    result = corrected(tmp_path, paragraph(run(HEAD) + middle + run(TAIL)))
    assert accepted(result.content)[-1] == f"{HEAD}trzykrotności trzykrotności sześciokrotności{TAIL}"


def test_the_result_of_a_field_gets_a_comment_only(tmp_path):
    result = corrected(tmp_path, paragraph(run(HEAD) + field("DOCPROPERTY mnoznik", "trzykrotności") + run(TAIL)))
    assert (result.corrections, [each.why for each in result.left]) == ((), ["no_fix"])
    assert comments(result.content)[0][1] == WRONG.removeprefix("1.1. ")


def test_both_copies_of_a_text_box_change_and_the_comment_stays_outside(tmp_path):
    box = f"<w:txbxContent>{paragraph(WRONG)}</w:txbxContent>"
    drawing = (
        f'<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing><wp:inline><wps:txbx>{box}</wps:txbx>'
        f"</wp:inline></w:drawing></mc:Choice><mc:Fallback><w:pict><v:textbox>{box}</v:textbox></w:pict></mc:Fallback>"
        "</mc:AlternateContent></w:r>"
    )
    result = corrected(tmp_path, paragraph(drawing))
    assert accepted(result.content)[-2:] == [RIGHT, RIGHT]
    assert part(result.content).find(f".//{W}txbxContent//{W}commentReference") is None
    assert len(comments(result.content)) == 1


@pytest.mark.parametrize(
    "factor",
    ["<m:r><m:t>=3·</m:t></m:r>", f'<m:r><w:ins w:id="1" {THEIRS}><m:t>=3·</m:t></w:ins></m:r>'],
    ids=["plain", "revised"],
)
def test_a_multiplier_changes_in_words_and_in_the_equation(tmp_path, factor):
    equation = f"<m:oMath><m:r><m:t>O</m:t></m:r>{factor}<m:r><m:t>S·M·T/100</m:t></m:r></m:oMath>"
    legend = [
        "gdzie:",
        "O – opłata za przekroczenie mocy umownej [zł];",
        "S – stawka opłaty stałej [gr/(kWh/h) za h];",
        "M – nadwyżka mocy ponad moc umowną [kWh/h];",
        "T – liczba godzin w okresie rozliczeniowym.",
    ]
    result = corrected(tmp_path, paragraph(WRONG), paragraph(equation), *map(paragraph, legend))
    assert accepted(result.content)[3:5] == [RIGHT, "O=6·S·M·T/100"]
    assert part(result.content).find(f".//{M}oMath/{W}ins/{M}r") is not None


def test_the_authors_comments_and_every_other_part_survive(tmp_path):
    document = python_docx.Document(BytesIO(from_markdown(f"1. Opłaty\n\n{WRONG}")))
    document.add_comment(document.paragraphs[-1].runs, "Sprawdzić z prawnikiem", author="Anna")
    document.save(saved := BytesIO())
    result = fixed(saved.getvalue(), tmp_path, select="overrun-multiplier")
    reopened = python_docx.Document(BytesIO(result.content))
    assert [each.author for each in reopened.comments] == ["Anna", "taryfa"]
    assert len({each.comment_id for each in reopened.comments}) == 2
    before, after = ZipFile(saved), ZipFile(BytesIO(result.content))
    changed = {name for name in after.namelist() if before.read(name) != after.read(name)}
    assert changed == {"word/document.xml", "word/comments.xml"}


def test_a_first_comment_is_entered_in_the_package(tmp_path):
    result = fixed(from_markdown(f"1. Opłaty\n\n{WRONG}"), tmp_path, select="overrun-multiplier", lang="en")
    (comment,) = python_docx.Document(BytesIO(result.content)).comments
    assert comment.text.startswith("Violation: ")
    assert "§ 42 ust. 1" in comment.text
    assert comment.text.endswith(result.corrections[0].finding.id)


def test_the_strict_format_stays_strict(tmp_path):
    strict = b"http://purl.oclc.org/ooxml/wordprocessingml/main"
    with ZipFile(BytesIO(from_xml(paragraph(WRONG)))) as source, ZipFile(tmp_path / "a.docx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(W[1:-1].encode(), strict))
    result = taryfa.fix(tmp_path / "a.docx", select="overrun-multiplier", as_of="2026-05-12", cache=False)
    assert result.corrections
    for name in ("word/document.xml", "word/comments.xml"):
        assert strict.decode() in part(result.content, name).tag


def test_the_same_words_are_told_apart_by_their_clause(tmp_path):
    answer = "odpowiada w terminie 30 dni od dnia złożenia."
    clauses = [f"1.1. Na wniosek o zmianę mocy Operator {answer}", f"1.2. Na reklamację Operator {answer}"]
    result = fixed(from_xml(*map(paragraph, clauses)), tmp_path, select="complaint-deadline")
    assert accepted(result.content)[3:] == [clauses[0], clauses[1].replace("30", "14")]


def test_a_new_row_follows_merged_cells_and_the_numbering(tmp_path):
    start, go_on = '<w:vMerge w:val="restart"/>', "<w:vMerge/>"
    wide = '<w:gridSpan w:val="2"/>'
    rows = [
        cell("Lp.") + cell("Uchybienie", wide) + cell("Część wynagrodzenia") + cell("Bonifikata [zł]"),
        cell("1)") + cell("Za nieprzyjęcie zgłoszenia awarii", wide) + cell("1/50", start) + cell("143,11"),
        cell("2)") + cell("Za nieudzielenie informacji o zasadach rozliczeń", wide) + cell("", go_on) + cell("143,11"),
    ]
    lead = paragraph("1.1. Za niedotrzymanie standardów jakościowych obsługi przysługują bonifikaty:")
    result = fixed(from_xml(lead, table(*rows)), tmp_path, select="service-credit-*")
    texts = accepted(result.content)
    assert texts[-4:] == ["13)", "Za niepowiadomienie odbiorcy o wymianie gazomierza", "1/50", "178,07"]
    assert "143,11" not in texts
    last = part(result.content).findall(f".//{W}tr")[-1]
    assert last.find(f".//{W}gridSpan") is not None
    assert last.find(f".//{W}vMerge") is None


def test_a_draft_without_text_still_takes_a_comment():
    draft = WordDraft(docx("<w:p/>"), ())
    note = Comment(draft.locator.anchor(Source(clause="1.1", quote="ze skanu")), ["Uwaga", "id"])
    assert [text for text, _ in comments(draft.marked(notes=[note]))] == ["Uwaga\nid"]
