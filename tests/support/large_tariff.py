"""The groups and rates of an invented national distributor: three areas, two pressures, dozens of groups."""

AREAS = {"BA": "bałtyckiego", "SU": "sudeckiego", "PO": "podlaskiego"}
HEADER = (
    "| Grupa taryfowa | Moc umowna b [kWh/h] | Roczna ilość odbieranego paliwa gazowego a [m³/rok] "
    "| Wskaźnik nierównomierności poboru c | Liczba odczytów w roku |\n|---|---|---|---|---|"
)
LOW = [
    ("W-0", "b ≤ 110", "–", "–", "–"),
    ("W-1.1", "b ≤ 110", "a ≤ 300", "–", "1"),
    ("W-1.2", "b ≤ 110", "a ≤ 300", "–", "2"),
    ("W-1.12T", "b ≤ 110", "a ≤ 300", "–", "12"),
    ("W-2.1", "b ≤ 110", "300 < a ≤ 1 200", "–", "1"),
    ("W-2.2", "b ≤ 110", "300 < a ≤ 1 200", "–", "2"),
    ("W-2.12T", "b ≤ 110", "300 < a ≤ 1 200", "–", "12"),
    ("W-3.6", "b ≤ 110", "1 200 < a ≤ 8 000", "–", "6"),
    ("W-3.9", "b ≤ 110", "1 200 < a ≤ 8 000", "–", "9"),
    ("W-4", "b ≤ 110", "a > 8 000", "–", "12"),
    ("W-5.1", "110 < b ≤ 710", "–", "–", "12"),
    ("W-6A.1", "710 < b ≤ 6 580", "–", "c ≤ 0,571", "12"),
    ("W-6B.1", "710 < b ≤ 6 580", "–", "c > 0,571", "12"),
    ("W-7A.1", "b > 6 580", "–", "c ≤ 0,62", "12"),
    ("W-7B.1", "b > 6 580", "–", "c > 0,62", "12"),
]
HIGH = [
    ("W-8s.1", "b ≤ 16 460", "–", "–", "12"),
    ("W-9.1", "16 460 < b ≤ 36 210", "–", "–", "12"),
    ("W-10A.1", "36 210 < b ≤ 109 720", "–", "c ≤ 0,9", "12"),
    ("W-10B.1", "36 210 < b ≤ 109 720", "–", "c > 0,9", "12"),
    ("W-11.1", "b > 109 720", "–", "–", "12"),
]


def _groups(code):
    def rows(ladder):
        return "\n".join(f"| {name}_{code} | {' | '.join(rest)} |" for name, *rest in ladder)

    return (
        f"{HEADER}\n| Ciśnienie paliwa gazowego w miejscu odbioru nie wyższe niż 0,5 MPa | | | | |\n{rows(LOW)}\n"
        f"| Ciśnienie paliwa gazowego w miejscu odbioru wyższe niż 0,5 MPa | | | | |\n{rows(HIGH)}"
    )


def _rates(code):
    lines = [
        "| Grupa taryfowa | Stawka opłaty stałej [zł/m-c] | Stawka opłaty stałej [gr/(kWh/h) za h] "
        "| Stawka opłaty zmiennej [gr/kWh] |\n|---|---|---|---|"
    ]
    for place, (name, capacity, *_) in enumerate([*LOW, *HIGH]):
        is_small = capacity == "b ≤ 110"
        monthly = f"{4 + 5 * place},20" if is_small and place else "–"
        hourly = "–" if is_small else f"0,{900 - 20 * place}"
        lines.append(f"| {name}_{code} | {monthly} | {hourly} | {7 - place // 4},{990 - 30 * place} |")
    return "\n".join(lines)


def large_tariff():
    groups = "\n\n".join(
        f"2.2.{place}. Dla obszaru taryfowego {name}:\n\na) gaz ziemny wysokometanowy E\n\n{_groups(code)}"
        for place, (code, name) in enumerate(AREAS.items(), 1)
    )
    rates = "\n\n".join(
        f"3.{place}. Stawki opłat dystrybucyjnych dla obszaru taryfowego {name}:\n\n{_rates(code)}"
        for place, (code, name) in enumerate(AREAS.items(), 1)
    )
    return f"""Załącznik do decyzji Prezesa URE z dnia 9 lutego 2026 r.

# Krajowe Sieci Jodłowe S.A.

# Taryfa nr 9 dla usług dystrybucji gazu ziemnego wysokometanowego

## 1. Informacje ogólne

1.1. Taryfę ustaliły Krajowe Sieci Jodłowe S.A., które w jej treści występują pod nazwą Operator.

1.2. Wnioski przyjmuje Centrum Obsługi Klienta. Umowy zawarte według pkt 9.4 poprzedniej taryfy zachowują moc.

## 2. Kwalifikacja odbiorców do grup taryfowych

2.1. Operator dzieli odbiorców według ciśnienia, mocy umownej, rocznej ilości gazu i liczby odczytów.

2.2. Ustala się następujące grupy taryfowe:

{groups}

2.3. Do grup taryfowych z indeksem 0 kwalifikuje się odbiorców z przedpłatowym układem pomiarowym.

2.3a. Odbiorcę z grupy W-1.1, u którego zainstalowano układ przedpłatowy, kwalifikuje się do grupy W-0.

2.4. Odbiorców o mocy umownej nie większej niż 110 kWh/h kwalifikuje się do grup od W-0 do W-4.

2.5. Nowego odbiorcę, który zadeklarował do 2 000 m³ rocznie, zalicza się do grupy W-2.1.

2.6. Po demontażu układu przedpłatowego odbiorcę kwalifikuje się do grupy W-1.1.

2.7. Do grupy W-5.1 zalicza się odbiorców o mocy umownej od 111 do 710 kWh/h.

2.8. Odbiorca zaliczony do grupy W-5.1, który zamówił ponad 500 kWh/h, składa nominacje.

## 3. Stawki opłat

{rates}
"""
