"""Names of groups that a scanner misread, told by the names beside them."""

import re
import unicodedata
from collections import Counter

from extract.records.groups import Group
from extract.records.rates import Rate

FEWEST_SIBLINGS = 2
_NUMBERED = re.compile(r"([^\W\d_]+?)(-| ?[·•~=] ?|)([\doOlI]+(?![^\W\d_])|\d+)(.*)")
_DIGITS = str.maketrans("oOlI", "0011")


def with_names_mended(groups: tuple[Group, ...], rates: tuple[Rate, ...]) -> tuple[tuple[Group, ...], tuple[Rate, ...]]:
    """K-o or K·0 beside K-1 and K-2 is K-0, KO beside K1 and K2 is K0, and Ż-1 beside Z-2 and Z-3 is Z-1.

    A mended name is not certain.
    """
    names = dict.fromkeys(group.name for group in groups)
    parts = [match for name in names if (match := _NUMBERED.fullmatch(name))]
    sound = [match for match in parts if match[2] in ("-", "") and match[3].isdigit()]
    families = Counter(match[1] + match[2] for match in sound)
    usual = [prefix for prefix, count in families.items() if count >= FEWEST_SIBLINGS]
    longest = max((len(match[3]) for match in sound), default=0)
    mended: dict[str, str] = {}
    for match in parts:
        own, number = match[1] + "-" * bool(match[2]), match[3].translate(_DIGITS)
        alike = [own] if own in usual else [prefix for prefix in usual if _bare(prefix) == _bare(own)]
        is_word = match[3].isalpha() and len(number) > longest
        if len(alike) == 1 and not is_word and (name := f"{alike[0]}{number}{match[4]}") not in names:
            mended[match[0]] = name
            names[name] = None
    return (
        tuple(_renamed(each, mended[each.name]) if each.name in mended else each for each in groups),
        tuple(
            each.model_copy(update={"group": mended[each.group]}) if each.group in mended else each for each in rates
        ),
    )


def _renamed(group: Group, name: str) -> Group:
    return group.model_copy(update={"name": name, "source": group.source.model_copy(update={"certain": False})})


def _bare(letters: str) -> str:
    return unicodedata.normalize("NFD", letters.replace("Ł", "L").replace("ł", "l")).encode("ascii", "ignore").decode()
