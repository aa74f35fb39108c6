"""Pages whose content is corrupt. PDFium draws what it can of them and says nothing, but the checksums tell."""

import logging
import re
import zlib
from collections.abc import Collection, Iterator
from io import BytesIO
from typing import Any

from extract.errors import InputError

_STREAM = re.compile(rb"stream\r?\n")
_DEFLATED = re.compile(rb"/Filter\s*\[?\s*/FlateDecode")
_PICTURE_OR_FONT = re.compile(rb"/Image\b|/Length1\b")
_SHOWS_TEXT = re.compile(rb"[^(<][)>]\s*(?:\]\s*TJ|Tj)")
_LONGEST_DICTIONARY = 2000
_CHUNK = 4096
_MOST_UNPACKED = 32 * 2**20
_FLUSH = b"\x00\x00\xff\xff"


def damaged_pages(data: bytes, password: str | None, blank: Collection[int]) -> set[int]:
    """`blank` are the pages on which PDFium found no text. The file is parsed again only if something may be amiss."""
    encrypted = b"/Encrypt" in data
    corrupt = not encrypted and not all(map(_is_sound, _deflated_streams(data)))
    if not (encrypted or corrupt or blank):
        return set()
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        pages = PdfReader(BytesIO(data), password=password if encrypted else None).pages
        return {number for number, page in enumerate(pages, 1) if _is_damaged(page, number in blank)}
    except Exception:
        # pypdf fails in any number of ways, also on sound files that PDFium reads.
        if corrupt:
            raise InputError("pdf_damaged") from None
        return set()


def _deflated_streams(data: bytes) -> Iterator[bytes]:
    place = 0
    while (found := _STREAM.search(data, place)) and (end := data.find(b"endstream", found.end())) > 0:
        dictionary = data[max(place, found.start() - _LONGEST_DICTIONARY) : found.start()].rpartition(b" obj")[2]
        if _DEFLATED.search(dictionary) and not _PICTURE_OR_FONT.search(dictionary):
            yield data[found.end() : end]
        place = end + len(b"endstream")


def _is_damaged(page: Any, seems_blank: bool) -> bool:
    if "/Contents" not in page:
        return False
    contents = page.raw_get("/Contents").get_object()
    own = [each.get_object() for each in contents] if isinstance(contents, list) else [contents]
    objects = _under(_under(page, "/Resources"), "/XObject").values()
    forms = [each for each in (each.get_object() for each in objects) if each and each.get("/Subtype") == "/Form"]
    if not all(map(_is_whole, [*own, *forms])):
        return True
    return seems_blank and any(_SHOWS_TEXT.search(stream.get_data()) for stream in own)


def _under(dictionary: Any, key: str) -> Any:
    found = dictionary.raw_get(key).get_object() if key in dictionary else None
    return found if isinstance(found, dict) else {}


def _is_whole(stream: Any) -> bool:
    if not hasattr(stream, "get_data"):
        return False
    return stream.get("/Filter") not in ("/FlateDecode", ["/FlateDecode"]) or _is_sound(stream._data)


def _is_sound(packed: bytes) -> bool:
    """Some programs leave out the checksum, or end with a flush, and neither loses anything."""
    unpacker, checksum, length = zlib.decompressobj(-zlib.MAX_WBITS), 1, 0
    for start in range(2, len(packed), _CHUNK):
        try:
            piece = unpacker.decompress(packed[start : start + _CHUNK])
        except zlib.error:
            return False
        checksum, length = zlib.adler32(piece, checksum), length + len(piece)
        if length > _MOST_UNPACKED:
            return True
    if not unpacker.eof:
        return packed.rstrip().endswith(_FLUSH) or not packed.strip()
    stated = unpacker.unused_data
    return len(stated) < 4 or stated[:4] == checksum.to_bytes(4)
