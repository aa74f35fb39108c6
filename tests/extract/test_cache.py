import pytest

from extract.cache import Cache, cache_key


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TARYFA_CACHE_DIR", str(tmp_path / "pamięć podręczna"))
    return tmp_path / "pamięć podręczna"


def test_what_was_put_comes_back_from_its_own_shelf(folder):
    Cache("pages").put("k", b"value")
    assert Cache("pages").get("k") == b"value"
    assert Cache("other").get("k") is None
    assert [path.name for path in (folder / "pages").iterdir()] == ["k"]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-3], lambda data: data[:5] + b"?" + data[6:]])
def test_a_damaged_entry_is_a_miss(folder, damage):
    Cache("pages").put("k", b"some value")
    entry = folder / "pages" / "k"
    entry.write_bytes(damage(entry.read_bytes()))
    assert Cache("pages").get("k") is None


def test_a_folder_that_cannot_be_made_stores_nothing(folder):
    folder.write_text("a file in the way")
    Cache("pages").put("k", b"value")
    assert Cache("pages").get("k") is None


def test_keys_tell_where_one_part_ends():
    assert cache_key("ab", b"c") != cache_key("a", b"bc")
    assert cache_key("ab") == cache_key(b"ab")
