"""PDFs written object by object, for what no typesetting library produces."""

FONT = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"


def shown(text, x=100, y=700, size=10, before=""):
    return f"q {before} BT /F {size} Tf {x} {y} Td ({text}) Tj ET Q "


def stream(content, entries=""):
    return f"<< {entries} /Length {len(content)} >>\nstream\n{content}\nendstream"


def form(content, box="0 0 595 842", entries=""):
    return stream(content, f"/Type /XObject /Subtype /Form /BBox [{box}] /Resources << {FONT} >> {entries}")


def pdf(content, *objects, resources="", page="", catalog="", size="595 842"):
    """One page. Further `objects` are numbered from 5."""
    bodies = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog} >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        f"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {size}] /Contents 4 0 R {page} "
        f"/Resources << {resources if '/Font' in resources else FONT + resources} >> >>",
        stream(content),
        *objects,
    ]
    text, places = "%PDF-1.7\n", ""
    for number, body in enumerate(bodies, 1):
        places += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{body}\nendobj\n"
    count = len(bodies) + 1
    trailer = f"trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{len(text)}\n%%EOF\n"
    return f"{text}xref\n0 {count}\n0000000000 65535 f \n{places}{trailer}".encode("latin-1")
