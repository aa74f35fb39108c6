"""Files that stand for another: a picture for a scanned PDF, a PDF portfolio for the tariff in it."""

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\x00", b"MM\x00*", b"II+\x00", b"GIF8")


def unwrapped(data: bytes, password: str | None = None) -> bytes:
    """The file to which page numbers and boxes refer. For most files that is `data` itself."""
    if is_pdf(data):
        from extract.readers.pdf.portfolio import tariff_in

        data = tariff_in(data, password) or data
    if data.startswith(_PICTURES):
        from extract.readers.images import scan_as_pdf

        return scan_as_pdf(data)
    return data


def is_pdf(data: bytes) -> bool:
    """An archive that stores a PDF unpacked shows its signature too."""
    return b"%PDF-" in data[:1024] and not data.startswith((b"PK\x03\x04", b"Rar!", b"7z", *_PICTURES))
