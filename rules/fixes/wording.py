"""The Polish that is put into a draft."""

import datetime
import re
from functools import cache
from pathlib import Path
from typing import Any

import tomli

from rules.law import Act, Law


@cache
def wording() -> dict[str, Any]:
    return tomli.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def failure(kind: str, law: Law) -> str:
    """What a credit is paid for."""
    days = law.get(f"credit_notice_days.{kind}") or law.get(f"credit_delay_days.{kind}")
    text: str = wording()["failures"].get(kind, kind)
    return text.format(days=days.value if days else "")


def after(preposition: str, failure: str) -> str:
    """In the case that the preposition takes."""
    case = "accusative" if preposition == "za" else "genitive"
    for opening, forms in wording()["declension"].items():
        if failure.startswith(opening):
            return f"{preposition} {forms[case]}{failure.removeprefix(opening)}"
    return f"{preposition} {re.sub(r'ie ', 'ia ', failure, count=1) if case == 'genitive' else failure}"


def written_date(day: datetime.date, like: str = "") -> str:
    """In digits if the other date is."""
    if digits := re.fullmatch(r"\d{1,2}([-./])\d{1,2}\1\d{4}", like):
        return day.strftime(f"%d{digits[1]}%m{digits[1]}%Y")
    return f"{day.day} {wording()['months'][day.month - 1]} {day.year}"


def written_journal(journal: str) -> str:
    """Dz.U. 2018 poz. 640 is cited as Dz. U. z 2018 r. poz. 640, and an issue's number takes a comma."""
    dated = re.sub(r"^(\S+) (\d{4}) ", r"\1 z \2 r. ", journal).replace("Dz.U.", "Dz. U.")
    return re.sub(r"nr (\d+) ", r"Nr \1, ", dated)


def cited_in_full(act: Act, journal: str, law: Law, *, genitive: bool = False) -> str:
    statute, regulation, amending = wording()["acts"]["genitive" if genitive else "nominative"]
    kind = f"{regulation} {act.by}" if act.by else statute
    title = act.title or f"{amending} {law.acts[str(act.amends)].title}"
    return f"{kind} z dnia {written_date(act.signed)} r. {title} ({written_journal(journal)})"
