import tomllib
from pathlib import Path

import pytest

from extract import vocabulary
from extract.polish.text import fold
from extract.vocabulary.phrases import Phrase, WordIndex

FILES = sorted(Path(vocabulary.__file__).parent.glob("*.toml"))


@pytest.mark.parametrize(
    ("phrase", "text", "expected"),
    [
        ("przekrocz* ... moc*", "Za PRZEKROCZENIE zamowionej mocy", True),
        ("przekrocz* moc*", "za przekroczenie zamówionej mocy", False),
        ("pobiera*", "opłaty nie pobiera się", False),
        ("niedostosow*", "kto nie dostosował się", True),
        ("~sprawdz*", "nie sprawdzono", True),
        ("^taryfa", "niniejsza taryfa", False),
        ("cena|ceny gazu", "Ceny gazu", True),
    ],
)
def test_phrases(phrase, text, expected):
    assert Phrase(phrase).occurs_in(WordIndex(fold(text))) is expected


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_every_concept_that_a_phrase_names_exists(path):
    entries = tomllib.loads(path.read_text(encoding="utf-8")).values()
    lists = [phrases for entry in entries for phrases in (entry.values() if isinstance(entry, dict) else [entry])]
    phrases = [phrase for each in lists if isinstance(each, list) for phrase in each if isinstance(phrase, str)]
    parts = [part.strip().removeprefix("!") for phrase in phrases for part in phrase.split("&")]
    assert all(parts)
    for name in (part[1:] for part in parts if part.startswith("@")):
        assert name in vocabulary.concepts(name.rpartition(".")[0])
