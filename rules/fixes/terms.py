"""Terms in words: the hours of a penalty, the reach of a correction, and credits without a request."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from extract.polish.numbers import counts
from extract.records.tariff import Tariff
from rules.edits import Edit, NoSafeFix, Rewrite
from rules.fixes.breaches import places
from rules.fixes.figures import DAYS_IN, spliced
from rules.fixes.wording import wording
from rules.law import Law
from rules.registry import fixes
from rules.statutory import credits, penalties, periods
from rules.verdicts import Breach

_EVENT = r"(?:(?:tego|danego|wprowadzonego) )?(?:ogranicz|przekrocz)eni\w+(?: mocy(?: umownej)?)?"
_AFTER_HOURS = r"(?:(?<=godzin)|(?<=godzin[ęya]))"
_HOURS_OF_EVENT = (
    rf"{_AFTER_HOURS}(?: (?:(?:w )?(?:okresie|okresu|czasie|czasu) )?(?:trwania |obowiązywania )?{_EVENT}"
    # The comma that closes a relative clause goes with it.
    r"|, w (?:czasie )?któr\w+ [^,;.\n]+(?:,(?= (?:i|oraz) ))?)"
)
_HOURS_OF_PERIOD = rf"{_AFTER_HOURS} (?:w (?:danym )?okresie rozliczeniowym|okresu rozliczeniowego)"
_TIME_OF_EVENT = (
    rf"(?i)\b(?:okres|czas)(u|em|) (?:trwania|obowiązywania) {_EVENT}(?: (?:wyrażon\w+ )?\(?w godzinach\)?)?"
)

_ONLY = r"(?:(?:tylko|wyłącznie|jedynie) )?"
_REACHES = {
    "last_period": rf"{_ONLY}ostatni(ego)? okresu? rozliczeniow(?:y|ego)",
    "whole_period": (
        r"(?:cał(?:y|ego) )?okres(u)?(?: rozliczeniow\w+ lub okresu?)?"
        r"(?:, w którym [^,;.\n]+| (?:występowania |trwania )?(?:błęd|nieprawidłow)\w+(?: lub \w+)?)"
    ),
}

_REQUEST = r"(?:\w+(?:ny|ego|nym) ){0,2}(?:wnios|żądani)\w+"
_ON_REQUEST = (
    rf"{_ONLY}\b(?:[Nn]a(?: podstawie)?|[Pp]o złożeniu) (?:jego |swój |swoje )?{_REQUEST}\b"
    r"(?!(?: \w+)?,? (?:złożon|zgłoszon|skierowan|przesłan|który|w którym)| (?:lub|albo|o) )"
)
_FILING = r"(?:złożenia|otrzymania|wpływu|wpłynięcia|doręczenia|zgłoszenia)"
_FROM_REQUEST = (
    rf"(?<= od )(?:dnia |daty )?(?:jego {_FILING}|{_FILING} (?:przez \w+ )?(?:tego )?{_REQUEST})"
    r"(?: (?:przez |w |do |u )?\w+(?: [A-ZŚŁŻ]\w+)?)?(?=[.,;]|$)"
)
_OR_REFUSES = r" (?:lub|albo) (?:(?:jej|ich) odmawia|odmawia (?:jej|ich)(?: udzielenia)?|odmawia udzielenia)"
_CLAUSE = r"(?:(?:(?:pkt|ust|§)\.? ?)?\d+(?:\.\d+)*|lit\.? ?[a-z]\b|[a-z](?=\)))\)?(?:\.(?= ?[a-z,–-]))?"
_POINTED = (
    rf",? o któr(?P<plural>ych)?\w* mowa w (?=pkt|ust|§){_CLAUSE}(?:(?: i |, | ?[-–] ?| (?=ust|lit|pkt)){_CLAUSE})*"
)
_NAMED = r" (?:za|z tytułu) .+?(?=,| (?:jest|udziel|przyzna|przysługuj|wypłac|w terminie|w ciągu)|\.$)"
_CREDIT = rf"(?i)\b(?:bonifikat|upust)\w*(?:(?P<pointed>{_POINTED})|(?P<named>{_NAMED}))?"
_MORE_THAN_PROCEDURE = r"(?i)\d ?(?:zł|%)|jeżeli|jeśli|(?<!wtedy, )gdy\b|w przypadku|w razie|chyba|wyjątk|;|\n"
_OTHER_REQUESTS = r"(?i)bada[ćn ]|sprawdz|ekspertyz|informac|wypłat|zwrot"
"""What else a customer may ask for, which rightly waits for a request."""
_LONGEST_PROCEDURE = 260
SINCE_EVENT = "dnia zdarzenia"


@fixes(penalties.overrun_hours, penalties.restriction_hours)
def hours(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    yield from (Rewrite(place, partial(_with_hours, due=str(breach.expected))) for place in places(breach))


@fixes(periods.underbilling_correction_period, periods.overbilling_correction_period)
def reach_for_everyone(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    """Right where all the customers whom the sentence is for have the same reach, which the check then shows."""
    change = partial(_with_reach, old=str(breach.found), new=f"{{{breach.expected}}}")
    yield from (Rewrite(place, change) for place in places(breach))


@fixes(periods.underbilling_correction_period)
def reach_by_size(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    small, large = (law[f"underbilling_correction.{size}"].value for size in ("small", "large"))
    if small != large and (threshold := law.get("small_customer_capacity.kwh")):
        those, above = "dla odbiorców o mocy umownej", f"większej niż {threshold.number} kWh/h"
        new = f"{{{small}}} {those} nie {above}, a {those} {above} – {{{large}}}"
        yield from (Rewrite(place, partial(_with_reach, old=str(breach.found), new=new)) for place in places(breach))


@fixes(credits.service_credit_on_request)
def without_request(breach: Breach, tariff: Tariff, law: Law) -> Iterator[Edit]:
    days = law["credit_days_to_grant"].number
    yield from (Rewrite(place, partial(_unasked, most_days=days)) for place in places(breach))


def _with_hours(text: str, due: str) -> str:
    if due == "duration":
        return re.sub(_HOURS_OF_PERIOD, " trwania ograniczenia", text)
    changed, cases = re.sub(_HOURS_OF_EVENT, " w okresie rozliczeniowym", text), {"u": "y", "em": "ą", "": "a"}
    times = re.finditer(_TIME_OF_EVENT, changed)
    return spliced(changed, [(each.span(), f"liczb{cases[each[1]]} godzin w okresie rozliczeniowym") for each in times])


def _with_reach(text: str, old: str, new: str) -> str:
    """`new` names each reach in braces. The old words must end their sentence, or the rest would hang on the new."""
    found = list(re.finditer(_REACHES.get(old, "(?!)"), text, re.IGNORECASE))
    if len(found) != 1 or not re.match(r"[.,;]?$", text[found[0].end() :]):
        raise NoSafeFix
    forms = wording()["reach"]["genitive" if found[0][1] else "accusative"]
    return spliced(text, [(found[0].span(), new.format(**forms))])


def _unasked(text: str, most_days: Decimal) -> str:
    """A sentence that grants the credit keeps its words. One about the request alone is written anew."""
    if not re.search(_CREDIT, text) or re.search(_OTHER_REQUESTS, text):
        raise NoSafeFix
    granted = re.sub(_FROM_REQUEST, SINCE_EVENT, re.sub(_OR_REFUSES, "", text))
    granted = spliced(granted, [(each.span(), "bez wniosku") for each in re.finditer(_ON_REQUEST, granted)])
    if granted != text and not re.search(r"(?i)(?<!bez )\bwnios|żądani|odmawia|odmow[aiy]|rozpatr", granted):
        return granted
    credit, periods_named = re.search(_CREDIT, text), [each for each in counts(text) if each.unit in DAYS_IN]
    is_sentence = len(text) <= _LONGEST_PROCEDURE and text[0].isupper() and text.endswith(".")
    if not credit or not is_sentence or periods_named[1:] or re.search(_MORE_THAN_PROCEDURE, text):
        raise NoSafeFix
    if len(re.findall(r"\d+", text)) > len(re.findall(r"\d+", credit[0])) + len(periods_named):
        # It names a clause or a group that the new sentence would lose.
        raise NoSafeFix
    which = f", {credit['pointed'].strip(', ')}," if credit["pointed"] else credit["named"] or ""
    deadline = f", w terminie {most_days} dni od {SINCE_EVENT}" if periods_named else ""
    return f"{'Bonifikat' if credit['plural'] else 'Bonifikaty'}{which} udziela się bez wniosku odbiorcy{deadline}."
