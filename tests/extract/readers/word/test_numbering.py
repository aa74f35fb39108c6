from support.typesetting import texts
from support.word_files import paragraph, read, run


def level(depth, form, pattern, more=""):
    look = f'<w:start w:val="1"/><w:numFmt w:val="{form}"/><w:lvlText w:val="{pattern}"/>'
    return f'<w:lvl w:ilvl="{depth}">{look}{more}</w:lvl>'


NUMBERING = (
    '<w:abstractNum w:abstractNumId="0">'
    + level(0, "upperRoman", "%1.", '<w:pStyle w:val="Rozdzial"/>')
    + level(1, "decimal", "%1.%2.", '<w:isLgl/><w:pStyle w:val="Punkt"/>')
    + level(2, "lowerLetter", "%3)")
    + level(3, "bullet", "\uf0b7")
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/></w:num>'
    '<w:num w:numId="3"><w:abstractNumId w:val="0"/>'
    '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="9"/></w:lvlOverride></w:num>'
)


def item(depth, content="x", list_id=1, more=""):
    return paragraph(content, f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{list_id}"/></w:numPr>{more}')


def labels(*items, **parts):
    return [text.removesuffix(" x") for text in texts(read("".join(items), numbering=NUMBERING, **parts))]


def test_levels_count_and_restart():
    found = labels(*map(item, (0, 1, 2, 2, 3, 1, 2, 0, 1)))
    assert found == ["I.", "1.1.", "a)", "b)", "–", "1.2.", "a)", "II.", "2.1."]


def test_lists_of_one_definition_count_on_unless_restarted():
    assert labels(item(0), item(0, list_id=2), item(0, list_id=3), item(0, list_id=3)) == ["I.", "II.", "IX.", "X."]


def test_numbers_come_through_styles_and_can_be_switched_off():
    styles = (
        '<w:style w:styleId="Rozdzial"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
        '<w:style w:styleId="Punkt"><w:basedOn w:val="Rozdzial"/></w:style>'
    )
    chapter, point = (paragraph("x", f'<w:pStyle w:val="{name}"/>') for name in ("Rozdzial", "Punkt"))
    plain = item(1, list_id=0, more='<w:pStyle w:val="Punkt"/>')
    assert labels(chapter, point, plain, point, styles=styles) == ["I.", "1.1.", "x", "1.2."]


def test_a_struck_out_clause_takes_no_number():
    struck = item(0, "<w:del><w:r><w:delText>stare</w:delText></w:r></w:del>", more="<w:rPr><w:del/></w:rPr>")
    assert labels(item(0), struck, item(0)) == ["I.", "II."]


def test_a_reference_reads_as_shown_or_else_is_worked_out():
    def field(result):
        marks = [f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")]
        return f"{marks[0]}<w:r><w:instrText> REF _Ref1 \\r \\h </w:instrText></w:r>{marks[1]}{result}{marks[2]}"

    reference = paragraph(run("pkt ") + field(run("1.7")) + run(" i ") + field(""))
    target = item(1, '<w:bookmarkStart w:name="_Ref1"/>' + run("x"))
    assert labels(reference, item(0), target) == ["pkt 1.7 i 1.1", "I.", "1.1."]
