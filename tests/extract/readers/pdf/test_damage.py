"""A page with corrupt content must not pass as read."""

import re
import zlib

import pytest

from support.typesetting import PROSE, edited, read, saved, typeset

PDF = typeset("\n#pagebreak()\n".join(f"Strona {name}. {PROSE}" for name in ("pierwsza", "druga", "trzecia")))


def with_second_page(change, password=None):
    writer = edited(PDF)
    stream = writer.pages[1]["/Contents"]
    stream._data = change(stream._data)
    if password:
        writer.encrypt(password, algorithm="AES-128")
    return saved(writer)


def overwritten(packed):
    return packed[: len(packed) // 2] + b"\xa5" * 6 + packed[len(packed) // 2 + 6 :]


def flushed(packed):
    packer = zlib.compressobj()
    return packer.compress(zlib.decompress(packed)) + packer.flush(zlib.Z_SYNC_FLUSH)


def unread(data, **options):
    return [page.number for page in read(data, **options).pages if page.unread]


@pytest.mark.parametrize("change", [overwritten, lambda packed: packed[:-60]], ids=["overwritten", "cut"])
@pytest.mark.parametrize("password", [None, "tajne"])
def test_a_corrupt_page_is_unread(change, password):
    assert unread(with_second_page(change, password), password=password) == [2]


def test_what_is_left_of_a_corrupt_page_is_doubtful():
    first, second, _ = read(with_second_page(lambda packed: packed[:-4] + b"zzzz")).pages
    assert "gazomierza," in second.blocks[0].doubtful and not first.blocks[0].doubtful


def test_a_page_whose_content_is_lost_is_unread():
    data = saved(edited(PDF))
    number = re.findall(rb"/Contents (\d+) 0 R", data)[1]
    assert unread(data.replace(b"\n%s 0 obj" % number, b"\n%s 0 xxx" % number)) == [2]


@pytest.mark.parametrize("change", [bytes, flushed, lambda packed: packed[:-4]], ids=["sound", "flushed", "no sum"])
@pytest.mark.parametrize("password", [None, "tajne"])
def test_a_loosely_ended_stream_is_no_damage(change, password):
    assert unread(with_second_page(change, password), password=password) == []


def test_a_blank_page_is_no_damage():
    assert unread(typeset(f"{PROSE}\n#pagebreak()\n#pagebreak()\n{PROSE}")) == []
