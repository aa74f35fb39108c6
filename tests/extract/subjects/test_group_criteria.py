import cProfile

import pytest

from compliance.checking.engine import check_tariff
from compliance.settings import Settings
from extract.pipeline import extract_tariff, tariff_from_text
from fixtures.build import Style, typeset_docx, typeset_pdf
from fixtures.lone_clauses import cover
from support.large_tariff import AREAS, large_tariff
from support.sweep import swept

TOPICS = ("groups", "group-rates", "numbering", "references")


def findings(tariff):
    result = check_tariff(tariff, Settings(select=TOPICS))
    return [(each.rule, each.severity, each.found) for each in result.findings]


def defined(words):
    return tariff_from_text(f"{cover('distribution')}\n\n## 2. Grupy taryfowe\n\n2.1. {words}\n")


def bounds(band):
    return band and tuple(bound and float(bound.value) for bound in (band.above, band.up_to))


@pytest.mark.parametrize("form", ["md", *swept(["docx", "pdf"])])
def test_a_national_operator_draws_no_finding(tmp_path, form):
    path, text = tmp_path / f"taryfa.{form}", large_tariff()
    path.write_bytes(
        typeset_docx(text) if form == "docx" else typeset_pdf(text, Style()) if form == "pdf" else text.encode()
    )
    tariff = extract_tariff(path)
    assert findings(tariff) == []
    assert (len(tariff.groups), {group.area for group in tariff.groups}) == (60, set(AREAS.values()))
    assert [group.name for group in tariff.groups if group.prepaid] == [f"W-0_{code}" for code in AREAS]
    last = tariff.groups[-2]
    assert (bounds(last.pressure), bounds(last.unevenness)) == ((0.5, None), (0.9, None))


@pytest.mark.parametrize(
    ("old", "new", "rule", "found"),
    [
        ("W-6A.1_SU | 710", "W-6A.1_SU | 750", "group-gap", "710 < b ≤ 750 kWh/h"),
        ("W-9.1_SU | 16 460", "W-9.1_SU | 17 000", "group-gap", "16460 < b ≤ 17000 kWh/h"),
        ("W-6B.1_SU | 710 < b ≤ 6 580", "W-6B.1_SU | 710 < b ≤ 6 000", "group-gap", "6000 < b ≤ 6580 kWh/h"),
        ("W-2.2_SU | b ≤ 110 | 300", "W-2.2_SU | b ≤ 110 | 400", "group-gap", "b ≤ 110 kWh/h, 300 < a ≤ 400 m³/rok"),
        (
            "W-7B.1_SU | b > 6 580 | – | c > 0,62",
            "W-7B.1_SU | b > 6 580 | – | c > 0,7",
            "group-gap",
            "b > 6580 kWh/h, 0.62 < c ≤ 0.7",
        ),
        (
            "W-7B.1_SU | b > 6 580 | – | c > 0,62",
            "W-7B.1_SU | b > 6 580 | – | c > 0,5",
            "group-overlap",
            "b > 6580 kWh/h, 0.5 < c ≤ 0.62",
        ),
        ("W-9.1_SU | 16 460", "W-9.1_SU | 15 000", "group-overlap", "15000 < b ≤ 16460 kWh/h"),
        ("od 111 do 710", "od 111 do 750", "group-conflict", "111 ≤ b ≤ 750 kWh/h"),
        ("od W-0 do W-4", "od W-0 do W-5.1", "group-conflict", "b ≤ 110 kWh/h"),
        ("się do grupy W-0.", "się do grupy W-2.1.", "group-conflict", "W-2.1_BA"),
    ],
)
def test_one_fault_among_sixty_groups_is_one_warning(old, new, rule, found):
    assert old in large_tariff()
    assert findings(tariff_from_text(large_tariff().replace(old, new))) == [(rule, "warning", found)]


@pytest.mark.parametrize(
    "words",
    [
        "Pierwsza grupa nosi symbol K-1. Obejmuje ona odbiorców o mocy do 110 kWh/h. Druga ma symbol K-2. Należą do "
        "niej odbiorcy o mocy ponad 110 kWh/h.",
        "Odbiorcy o mocy do 110 kWh/h tworzą osobną grupę. Oznacza się ją symbolem K-1. Do grupy K-2 zalicza się "
        "odbiorców o mocy ponad 110 kWh/h.",
        "Ustala się grupę K-1.\n\nDo tej grupy należą gospodarstwa domowe. Ich moc nie przekracza 110 kWh/h.\n\n"
        "Ustala się też grupę K-2. Warunkiem zaliczenia jest moc powyżej 110 kWh/h.",
    ],
)
def test_a_definition_over_several_sentences(words):
    assert [(group.name, bounds(group.capacity)) for group in defined(words).groups] == [
        ("K-1", (None, 110)),
        ("K-2", (110, None)),
    ]


def test_a_sentence_that_divides_a_band_holds_for_those_after_it():
    groups = defined(
        "Odbiorców o mocy do 110 kWh/h dzieli się według zużycia. Do grupy K-1 należą pobierający do 900 m³ rocznie. "
        "Do grupy K-2 należą pobierający ponad 900 m³ rocznie. Pozostałych odbiorców zalicza się do grupy K-3."
    ).groups
    assert [(bounds(group.capacity), bounds(group.annual)) for group in groups] == [
        ((None, 110), (None, 900)),
        ((None, 110), (900, None)),
        (None, None),
    ]


TWO_LADDERS = {
    "sites in rows": "Grupy:\nGrupa\tOpis\nK-1\tw miejscowości Lipno, moc do 110 kWh/h\nK-2\tw miejscowości Lipno, "
    "moc ponad {} kWh/h\nM-2\tw miejscowości Dębe, moc ponad 50 kWh/h",
    "sites in banners": "Grupy:\nGrupa\tMoc [kWh/h]\nZakład Lipno\t\nK-1\tdo 110\nK-2\tponad {}\nZakład Dębe\t\n"
    "M-2\tponad 50",
    "sites in prose": "W Zakładzie Lipno do grupy K-1 zalicza się odbiorców o mocy do 110 kWh/h. W Zakładzie Lipno "
    "do grupy K-2 zalicza się odbiorców o mocy ponad {} kWh/h. W Zakładzie Dębe do grupy M-2 zalicza się odbiorców o "
    "mocy ponad 50 kWh/h.",
    "sites after the table": "Grupy:\nGrupa\tMoc [kWh/h]\nK-1\tdo 110\nK-2\tponad {}\nM-2\tponad 50\n\n2.2. Grupy "
    "K-1 i K-2 obejmują odbiorców w gminie Lipno. Grupa M-2 obejmuje odbiorców w gminie Dębe.",
    "pressure in a column": "Grupy:\nGrupa\tCiśnienie [kPa]\tMoc [kWh/h]\nK-1\tdo 500\tdo 110\nK-2\tdo 500\t{} < b ≤ "
    "900\nM-2\tpowyżej 500\tponad 50",
    "pressure by name": "Grupy:\nGrupa\tSieć\tMoc [kWh/h]\nK-1\tniskiego ciśnienia\tdo 110\nK-2\tniskiego "
    "ciśnienia\t{} < b ≤ 900\nM-2\twysokiego ciśnienia\tponad 50",
    "pressure in a list": "Ustala się grupy:\na) w sieci o ciśnieniu do 0,5 MPa:\n- K-1 – moc do 110 kWh/h,\n- K-2 – "
    "moc ponad {} kWh/h,\nb) w sieci o ciśnieniu powyżej 0,5 MPa:\n- M-2 – moc ponad 50 kWh/h.",
    "pressure in captions": "Grupy przy ciśnieniu do 0,5 MPa:\nGrupa\tMoc [kWh/h]\nK-1\tdo 110\nK-2\tponad {}\n\n"
    "2.2. Grupy przy ciśnieniu ponad 0,5 MPa:\nGrupa\tMoc [kWh/h]\nM-2\tponad 50",
    "pressure after the table": "Grupy:\nGrupa\tMoc [kWh/h]\nK-1\tdo 110\nK-2\tponad {}\nM-2\tponad 50\n\n2.2. Do "
    "grupy M-2 zalicza się odbiorców zasilanych z sieci o ciśnieniu wyższym niż 0,5 MPa.",
}


@pytest.mark.parametrize("shape", TWO_LADDERS)
def test_a_further_criterion_parts_two_ladders_and_hides_no_gap(shape):
    assert findings(defined(TWO_LADDERS[shape].format(110))) == []
    assert findings(defined(TWO_LADDERS[shape].format(200))) == [("group-gap", "warning", "110 < b ≤ 200 kWh/h")]


def test_words_that_were_not_understood_may_be_a_criterion():
    table = (
        "Grupy:\nGrupa\tOpis\nK-1\todbiorcy o mocy do 110 kWh/h\nK-2\todbiorcy o mocy ponad 110 kWh/h\n"
        "K-3\tstacje tankowania o mocy ponad 500 kWh/h"
    )
    assert [severity for _, severity, _ in findings(defined(table))] == ["review"]


def test_groups_for_all_areas_leave_room_for_those_of_each():
    table = (
        "Grupy:\nGrupa\tObszar\tMoc [kWh/h]\nK-1\t–\tdo 110\nK-2\tLipno\t110 < b ≤ 700\n"
        "M-2\tDębe\t110 < b ≤ 700\nK-3\t–\tponad 700"
    )
    assert findings(defined(table)) == []


def test_an_area_is_named_by_the_key_to_its_letters():
    groups = defined("Są obszary: leśny (LE) i polny (PL).\nGrupa\tMoc [kWh/h]\nK-1_LE\tdo 110\nK-1_PL\tdo 110").groups
    assert [(group.area, group.area_code) for group in groups] == [("leśny", "LE"), ("polny", "PL")]


def test_a_second_ladder_may_leave_out_a_whole_step():
    rows = ["K-1.1\tdo 110\tjeden", "K-2.1\t110 < b ≤ 700\tjeden", "K-3.1\tponad 700\tjeden", "K-3.2\tponad 700\tkilka"]
    table = "\n".join(["Grupy:\nGrupa\tMoc [kWh/h]\tUkłady pomiarowe", *rows, "K-1.2\tdo {}\tkilka"])
    assert findings(defined(table.format(110))) == []
    assert findings(defined(table.format(100))) == [("group-gap", "warning", "100 < b ≤ 700 kWh/h")]


def test_ten_times_the_groups_take_no_more_than_twelve_times_the_work():
    def calls(count):
        bands = [f"G-{n}\tdo 110\t{10 * n} < a ≤ {10 * n + 10}" for n in range(count)]
        rates = [f"G-{n}\t12,00\t4,100" for n in range(count)]
        lines = ["Grupy:\nGrupa\tMoc [kWh/h]\tZużycie [m³/rok]", *bands, "\n2.2. Stawki dystrybucyjne:"]
        with cProfile.Profile() as profile:
            tariff = defined("\n".join([*lines, "Grupa\tStała [zł/m-c]\tZmienna [gr/kWh]", *rates]))
            assert (findings(tariff), len(tariff.rates)) == ([], 2 * count)
        return sum(entry.callcount for entry in profile.getstats())

    calls(2)
    assert calls(300) <= 12 * calls(30)


SMALL = (
    "Grupy:\nGrupa\tMoc [kWh/h]\tZużycie [m³/rok]\nK-0{}\tdo 110\t–\nK-1\tdo 110\tdo 300\nK-2\tdo 110\tponad 300\n\n{}"
)


@pytest.mark.parametrize(
    ("mark", "words"),
    [
        ("*", "* dla odbiorców z układem przedpłatowym"),
        ("", "2.2. Grupę K-0 stosuje się tylko przy układzie przedpłatowym."),
        ("", "2.2. Grupy oznaczone cyfrą 0 mają liczniki przedpłatowe."),
    ],
)
def test_prepayment_told_outside_the_row(mark, words):
    tariff = defined(SMALL.format(mark, words))
    assert ([group.name for group in tariff.groups if group.prepaid], findings(tariff)) == (["K-0"], [])


@pytest.mark.parametrize(
    ("words", "count"),
    [
        ("Odbiorcę, u którego nie zainstalowano układu przedpłatowego, zalicza się do grupy K-1.", 0),
        ("Odbiorcę, któremu układ przedpłatowy zastąpiono zwykłym, zalicza się do grupy K-1.", 0),
        ("Odbiorcę z grupy K-1 o zużyciu do 300 m³, który zaczął ogrzewać dom, zalicza się do grupy K-2.", 0),
        ("Odbiorcy grupy K-1 (zużycie do 300 m³ rocznie) dostają jedną fakturę.", 0),
        ("Odbiorcy grupy K-1 (zużycie do 500 m³ rocznie) dostają jedną fakturę.", 1),
    ],
)
def test_only_what_defines_a_group_can_contradict_the_table(words, count):
    found = findings(defined(SMALL.format(" (przedpłatowa)", f"2.2. {words}")))
    assert [rule for rule, _, _ in found] == ["group-conflict"] * count
