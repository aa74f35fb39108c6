"""A pytest plugin that lists the phrases of the vocabulary which the tests of a run never saw match.

    pytest -p support.unmatched_phrases tests/extract tests/conformance tests/test_answer_keys.py

A phrase counts only when a reader asked for its concept. The run fails if any is listed. It needs one process.
"""

from pathlib import Path

import pytest

from extract import vocabulary
from extract.vocabulary import lookup


def _phrases():
    for path in sorted(Path(lookup.__file__).parent.glob("*.toml")):
        for key, entry in vocabulary.load(path.stem).items():
            lists = {f"{key}.{name}": each for name, each in entry.items()} if isinstance(entry, dict) else {key: entry}
            for name, phrases in lists.items():
                if isinstance(phrases, list) and isinstance(phrases[0], str):
                    yield f"{path.stem}.{name}", phrases


PHRASES = dict(_phrases())
unmatched = {concept: dict(enumerate(phrases)) for concept, phrases in PHRASES.items()}


def pytest_configure():
    mentions = vocabulary.mentions

    def noting(words, concept):
        found = mentions(words, concept)
        if found:
            for place in list(unmatched[concept]):
                if lookup._holds(lookup._choices(concept)[place], words):
                    del unmatched[concept][place]
        return found

    vocabulary.mentions = lookup.mentions = noting


def pytest_sessionfinish(session):
    if any(unmatched.values()):
        session.exitstatus = session.exitstatus or pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter):
    lines = [f"{concept}: {phrase}" for concept, phrases in unmatched.items() for phrase in phrases.values()]
    terminalreporter.section(f"{len(lines)} of {sum(map(len, PHRASES.values()))} phrases never matched")
    terminalreporter.line("\n".join(lines))
