"""Two drafts of the demo tariff: the second mends some faults, worsens one, renumbers, and changes more unasked."""

import re

from fixtures.build import source

DEPOSIT = "Operator może zażądać od odbiorcy kaucji, której wysokość ustala według własnego uznania."
ACCESS = "Odbiorca utrzymuje w należytym stanie ścieżkę wiodącą do szafki gazomierza."


def first_draft():
    return source("demo").replace("\n## 6. ", f"\n5.5. {DEPOSIT}\n\n5.6. {ACCESS}\n\n## 6. ")


def second_draft():
    """A clause is put in at 3.4, so that 3.7 becomes 3.8, and another at 5.5, so that 5.6 becomes 5.7."""
    text = re.sub(r"^3\.([4-9]|1\d)\. ", lambda number: f"3.{int(number[1]) + 1}. ", first_draft(), flags=re.M)
    for old, new in {
        "\n3.5. ": "\n3.4. Faktury wysyła się wyłącznie pocztą elektroniczną.\n\n3.5. ",
        "i trzykrotności stawki": "i czterokrotności stawki",
        "pkt 6.5": "pkt 6.3",
        "| Dodatkowy odczyt | 39,00 |": "| Dodatkowy odczyt | 59,00 |",
        f"5.6. {ACCESS}": f"5.7. {ACCESS}",
        f"5.5. {DEPOSIT}": "5.5. Ceny usług podano bez podatku.\n\n5.6. "
        + DEPOSIT.replace("według własnego uznania", "w porozumieniu z nim"),
    }.items():
        assert old in text
        text = text.replace(old, new)
    return text
