"""Where an instruction is to be carried out: which clause, item, sentence, table or row."""

import re
from dataclasses import replace
from itertools import groupby, product
from typing import cast

from extract.amendments.instructions import Address, Part, Path, Side
from extract.amendments.quotations import BLANK, unquoted
from extract.layout.passage import Passage
from extract.polish.text import Span
from extract.subjects.labels.group_names import runs
from extract.subjects.links.pointers import Level, Pointer, path_of, pointers

_PREPOSITION = re.compile(r"\b(we?|do|ze?|po|pod|przed|na koncu) (?:(?:dotychczasow|obecn|tresci|ostatni)[a-z]* )?$")
_SIDES: dict[str, Side] = {"po": "after", "pod": "after", "przed": "before"}
_BESIDE = re.compile(
    r"\b(po|pod|przed) (?:[a-z]+(?:ym|im|ej) )?(?:wiersz|poz|lp|tabel|zdani|akapi|tiret|definicj|grup|wzor|objasn)"
)
_TABLE_NUMBER = r"(?:\d{1,2}(?:\.\d{1,2})*[a-z]?|[ivx]{1,4}|[a-h])\b"
_TABLE = r"(?:tab(?:el[a-z]{1,3}|lic[a-z]{1,3}|\.)|zestawieni[a-z]{1,3}) "
_NEXT_TABLE = rf"(?:, | i | oraz )(?:(?:w )?{_TABLE})?(?:nr\.? )?(?=\d|[b-h]\b)"
_TABLES = re.compile(rf"\b{_TABLE}(?:nr\.? )?({_TABLE_NUMBER}(?:{_NEXT_TABLE}{_TABLE_NUMBER})*)")
_COUNTED_TABLE = re.compile(r"(?:\w+ )?tabel\w+(?: \w+(?:a|ej|e)\b)?")
_ANNEX = re.compile(r"\bzalacznik[a-z]{0,3} (?:nr\.? )?(\d{1,2}|[a-h])\b(?! do (?:niniejszej )?(?:decyzji|zmiany))")
_ROW_NUMBERS = re.compile(
    r"\b(?:wiersz[a-z]{0,3}|pozycj[a-z]{1,3}|poz|lp)\.? (?:nr )?(\d{1,2}(?:(?:, | i )\d{1,2})*)\b"
)
_LABEL = re.compile(
    rf"\b(?:wiersz|pozycj|definicj|pojeci|objasnieni|symbol|grup)[a-z]*(?: [a-z]+){{0,3}}:? ({BLANK}+)"
    r"|\b(?:symbolu|grupy(?: taryfowej)?) (\S{1,12})"
)
_TITLE = re.compile(r" (?:[-–—] )?[A-ZĄĆĘŁŃÓŚŹŻ].*?(?= otrzym| przyjm| skreśla| uchyla|[,.]|$)")
_ASIDE = re.compile(r"\([^()]*\)")
_OTHER_CLAUSE = re.compile(r"[,;:] | r\. |\btaryf[a-z]* ")
_LAST = re.compile(r"(\d+|[a-z])$")
LONGEST_RANGE = 40


def address_in(words: Passage, printed: str, verb: Span, outer: Address) -> Address:
    """`words` has its quotations blanked, and `printed` is the same text with those that describe the place."""
    chains = _chains(words)
    within = [paths for role, paths, _ in chains if role == "within"]
    objects = [(paths, span) for role, paths, span in chains if role == "object"]
    beside = [(paths, role) for role, paths, _ in chains if role in ("after", "before")]
    scope = _nested([list(outer.paths), *within])
    # A place named afresh is no longer in the table or the row that the outer instruction named.
    inherited = Address() if any("." in path[0][1] for _, paths, _ in chains for path in paths) else outer
    part = cast(Part | None, next(iter(words.kinds("amendments.parts")), None))
    near = _BESIDE.search(words.folded)
    # In "po wierszu G-2 dodaje się wiersz G-3" only the first row is there yet.
    start, end = (near.start(), verb[0] if near.start() < verb[0] else len(printed)) if near else (0, len(printed))
    naming = words.part(start, end)
    table, annex = _TABLES.search(words.folded), _ANNEX.search(words.folded)
    counted = _COUNTED_TABLE.search(words.folded)
    which = [int(each) for each in Passage(counted[0] if counted else "").kinds("amendments.ordinals")]
    positions = [int(each) for each in naming.kinds("amendments.ordinals")]
    return Address(
        paths=_nested([list(scope), _listed(words, objects)]) if objects else scope,
        scope=scope,
        anchors=_nested([list(scope), beside[0][0]]) if beside else (),
        side=cast(Side, beside[0][1]) if beside else _SIDES[near[1]] if near else None,
        part=part or inherited.part,
        positions=tuple(each for each in positions if each not in which) or inherited.positions,
        annex=annex[1] if annex else outer.annex,
        tables=tuple(re.split(_NEXT_TABLE, table[1])) if table else inherited.tables,
        table_position=which[0] if which else inherited.table_position,
        rows=_rows(naming, printed[start:end].strip()) or inherited.rows,
        description=f"{inherited.description} {printed}".strip(),
        exact=_is_exact(words, verb, chains, outer),
    )


def numbers_in(text: str) -> tuple[Path, ...]:
    """The new numbers of a renumbering, which may stand without "pkt"."""
    start = re.search(r"\d|\b[a-z]\b\)|\blit\b|§|\b[IVX]+\b", text)
    if start is None:
        return ()
    rest = text[start.start() :]
    keyword = "" if rest.startswith(("lit", "§")) else "lit. " if rest[0].islower() else "pkt "
    return tuple(path for _, paths, _ in _chains(Passage(keyword + rest))[:1] for path in paths)


def paths_in(words: Passage) -> list[Path]:
    return [path for _, paths, _ in _chains(words) for path in paths]


def names_a_place(words: Passage) -> bool:
    return bool(_chains(words) or words.kinds("amendments.parts") or _ANNEX.search(words.folded))


def names_only_an_act(words: Passage) -> bool:
    """What is changed in "pkt 2 decyzji" is not to be looked for in the tariff."""
    is_in_an_act = any(words.part(each.span[1], each.span[1] + 20).has("amendments.act") for each in pointers(words))
    return is_in_an_act and not names_a_place(words)


def numbered(label: str, outer: Address) -> Address:
    return replace(outer, paths=_nested([list(outer.paths), [((Level.POINT, label),)]]))


_Chain = tuple[str, list[Path], Span]
"""Its role (within, object, after, before), its paths and where it stands."""


def _chains(words: Passage) -> list[_Chain]:
    chains: list[_Chain] = []
    for span, chain in groupby(pointers(words), lambda pointer: pointer.span):
        found = list(chain)
        if Level.ARTICLE in found[0].labels or words.part(span[1], span[1] + 20).has("amendments.act"):
            continue
        preposition = _PREPOSITION.search(words.folded, 0, span[0])
        role = _SIDES.get(preposition[1], "within") if preposition else "object"
        chains.append((role, _paths(found), span))
    return chains


def _paths(chain: list[Pointer]) -> list[Path]:
    paths: list[Path] = []
    for pointer in chain:
        path = tuple(sorted(pointer.labels.items()))
        if paths and (not pointer.joint or _is_inside(path, paths[-1])):
            paths[-1] = _joined(paths[-1], path)
        elif paths and pointer.joint in ("-", "do"):
            paths += _up_to(paths[-1], path)
        else:
            paths.append(path)
    return paths


def _is_inside(inner: Path, outer: Path) -> bool:
    return len(outer) == 1 and inner[0][1].startswith(f"{outer[0][1]}.") and inner[0][1][-1].isdigit()


def _up_to(first: Path, last: Path) -> list[Path]:
    level, label = last[-1]
    low, high = _LAST.search(first[-1][1]), _LAST.search(label)
    is_alike = low and high and low[1].isdigit() == high[1].isdigit()
    if not (low and high and is_alike) or first[-1][1][: low.start()] != label[: high.start()]:
        # An empty label is in no tariff, so a range that cannot be spelled out is reported and not halved.
        return [((level, ""),)]
    if low[1].isdigit():
        ends = map(str, range(int(low[1]) + 1, min(int(high[1]), int(low[1]) + LONGEST_RANGE) + 1))
    else:
        ends = map(chr, range(ord(low[1]) + 1, ord(high[1]) + 1))
    return [(*last[:-1], (level, label[: high.start()] + end)) for end in ends]


def _joined(one: Path, other: Path) -> Path:
    """Polish names the inner unit first or last: "lit. b w pkt 4.1". Of one level, the longer number is the outer."""

    def depth(step: tuple[Level, str]) -> tuple[Level, bool, int]:
        return step[0], "." not in step[1] and not is_chapter(step[1]), len(path_of(step[1]))

    def is_chapter(label: str) -> bool:
        return any(inner.startswith(f"{label}.") for _, inner in (*one, *other))

    # In "w lit. b kropkę zastępuje się średnikiem i dodaje się lit. c" the one letter is not inside the other.
    outer = one[:-1] if one and other and one[-1][0] == other[0][0] == Level.LETTER else one
    return tuple(sorted(dict.fromkeys((*outer, *other)), key=depth))


def _nested(levels: list[list[Path]]) -> tuple[Path, ...]:
    paths: list[Path] = [()]
    for level in levels:
        paths = [_joined(outer, inner) for outer, inner in product(paths, level)]
    return tuple(paths)


def _listed(words: Passage, objects: list[tuple[list[Path], Span]]) -> list[Path]:
    """Two chains are two places if "i" or "oraz" stands between them, and otherwise one lies in the other."""
    paths, (_, end) = objects[0]
    for more, span in objects[1:]:
        is_another = {"i", "oraz"} & set(words.part(end, span[0]).words.words)
        paths, end = [*paths, *more] if is_another else list(_nested([paths, more])), span[1]
    return paths


def _rows(words: Passage, printed: str) -> tuple[str, ...]:
    if numbers := _ROW_NUMBERS.search(words.folded):
        return tuple(re.findall(r"\d+", numbers[1]))
    if groups := [name for names, _ in runs(words.text) for name in names]:
        return tuple(groups)
    labels = (printed[slice(*found.span(found.lastindex or 1))] for found in _LABEL.finditer(words.folded))
    return tuple(unquoted(label).strip(",:") for label in labels if label[0] != BLANK and not label[0].islower())


def _is_exact(words: Passage, verb: Span, chains: list[_Chain], outer: Address) -> bool:
    """ "W pkt 4.1 końcówka otrzymuje brzmienie" must never rewrite all of 4.1."""
    named = [span for role, paths, span in chains if role == "object" or (role == "within" and len(paths[0]) > 1)]
    if not named:
        is_bare = not chains and all(Passage(word).has("amendments.filler") for word in _others(words, [verb]))
        return (is_bare and outer.exact) or bool(_ANNEX.search(words.folded))
    opening = min(verb[0], chains[0][2][0])
    start = max((found.end() for found in _OTHER_CLAUSE.finditer(words.folded, 0, opening)), default=0)
    spans = [(0, start), verb, *(span for _, _, span in chains)]
    spans += [found.span() for found in _ASIDE.finditer(words.text)]
    spans += [(at, verb[0] if at < verb[0] else len(words.text)) for at, _ in words.find("amendments.describes")]
    spans += [title.span() for _, end in named if (title := _TITLE.match(words.text, end))]
    is_partial = words.has("amendments.partial")
    return not is_partial and all(Passage(word).has("amendments.filler") for word in _others(words, spans))


def _others(words: Passage, spans: list[Span]) -> list[str]:
    places = zip(words.words.words, words.words.spans, strict=True)
    return [word for word, (at, _) in places if word.isalpha() and not any(start <= at < end for start, end in spans)]
