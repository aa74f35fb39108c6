"""One state of a draft: what edits come to in it, and the file with them tracked."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy

from compliance.fixing.word import runs
from compliance.fixing.word.changes import Addition, Patch, add, entries_after, patches_between
from compliance.fixing.word.file import WordFile
from compliance.fixing.word.locating import Locator, Stretch
from compliance.fixing.word.runs import Comment
from compliance.fixing.word.text import Paragraphs, RunCharacter
from extract.readers.word.drawings import FALLBACK
from extract.readers.word.package import Element, W
from extract.records.outline import Clause
from rules.edits import AddEntries, Edit, Insert, NoSafeFix

Change = Patch | Addition


class WordDraft:
    def __init__(self, content: bytes, clauses: Sequence[Clause]) -> None:
        self.content = content
        file = WordFile(content)
        self._paragraphs = Paragraphs(file)
        self._signatures = runs.signatures(file)
        self.locator = Locator(self._paragraphs, clauses)

    def changes(self, edit: Edit) -> Iterator[Change]:
        """Raises `NoSafeFix` if its place is not found, or is not one to edit."""
        found = self.locator.find(edit.source)
        if not found and (edit.source.quote or isinstance(edit, Insert | AddEntries)):
            raise NoSafeFix
        if isinstance(edit, Insert):
            yield Addition(found[-1].paragraph, "paragraphs", tuple((text,) for text in edit.paragraphs))
        elif isinstance(edit, AddEntries):
            yield from entries_after(found[-1].paragraph, edit, self._paragraphs)
        elif found:
            old = [self.locator.texts[place][start:end] for place, start, end in found]
            new = edit.change("\n".join(old)).split("\n")
            if len(new) != len(old):
                raise NoSafeFix
            for before, after, where in zip(old, new, found, strict=True):
                yield from map(self._checked, patches_between(before, after, where) if before != after else ())

    def marked(self, changes: Iterable[Change] = (), notes: Iterable[Comment] = ()) -> bytes:
        """The very same bytes if there is nothing to add."""
        changes = list(dict.fromkeys(changes))
        notes = [note for note in notes if note.lines[-1] not in self._signatures]
        if not changes and not notes:
            return self.content
        file = WordFile(self.content)
        paragraphs = Paragraphs(file)
        patches = [change for change in changes if isinstance(change, Patch)]
        texts = _cut([patch.where for patch in patches] + [note.where for note in notes], paragraphs, file)
        for addition in (change for change in reversed(changes) if isinstance(change, Addition)):
            add(addition, paragraphs, file)
        for note in sorted(notes, key=lambda note: note.where):
            covered = _runs(texts[note.where.paragraph][note.where.start : note.where.end])
            if not covered:
                paragraphs.elements[note.where.paragraph].extend(covered := [runs.new_run("", None)])
            runs.write_comment(note.lines, covered[0], covered[-1], file)
        for patch in patches:
            _track(patch, texts[patch.where.paragraph], file)
        places = {each.after if isinstance(each, Addition) else each.where.paragraph for each in changes}
        _mirror_boxes([paragraphs.elements[place] for place in sorted(places)], file)
        return file.saved()

    def _checked(self, patch: Patch) -> Patch:
        place, start, end = patch.where
        touched = self._paragraphs.characters(place)[start if end > start else max(start - 1, 0) : max(end, 1)]
        if any(each.computed for each in touched) or not _runs(touched):
            raise NoSafeFix
        return patch


def _cut(stretches: list[Stretch], paragraphs: Paragraphs, file: WordFile) -> dict[int, list[RunCharacter]]:
    """Make each stretch whole runs. Returns the characters of their paragraphs."""
    texts = {}
    for place in sorted({stretch.paragraph for stretch in stretches}):
        characters = paragraphs.characters(place)
        own = [stretch for stretch in stretches if stretch.paragraph == place]
        for offset in sorted({end for stretch in own for end in stretch[1:] if end < len(characters)}, reverse=True):
            runs.cut_before(characters[offset], file)
        texts[place] = paragraphs.characters(place)
    return texts


def _runs(characters: Sequence[RunCharacter]) -> list[Element]:
    return list(dict.fromkeys(each.run for each in characters if each.element is not None))


def _track(patch: Patch, characters: list[RunCharacter], file: WordFile) -> None:
    _, start, end = patch.where
    if struck := _runs(characters[start:end]):
        inserted, last = runs.new_run(patch.new, struck[0]), runs.delete(struck, file)
    elif before := _runs(characters[:start]):
        inserted, last = runs.new_run(patch.new, before[-1]), before[-1]
    else:
        first = _runs(characters)[0]
        first.addprevious(last := runs.new_run("", first))
        inserted = runs.new_run(patch.new, first)
    if patch.new:
        runs.insert_after(last, inserted, file)


def _mirror_boxes(changed: list[Element], file: WordFile) -> None:
    """Word stores a text box twice, for newer and older programs, and both copies must say the same."""
    for box in dict.fromkeys(box for each in changed for box in each.iterancestors(f"{W}txbxContent")):
        choice = next((each for each in box.iterancestors() if each.find(f"../{FALLBACK}") is not None), None)
        if choice is not None:
            twins = choice.find(f"../{FALLBACK}").iter(f"{W}txbxContent")
            for own, twin in zip(choice.iter(f"{W}txbxContent"), list(twins), strict=False):
                if own is box:
                    twin[:] = map(deepcopy, box)
                    runs.renumber(twin, file)
