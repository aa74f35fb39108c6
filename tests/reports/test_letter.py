"""The letter: what the Code of Administrative Procedure requires of it, and how it cites and quotes."""

import datetime
import io
from typing import get_args

import docx
import pytest

from reports.formats.letter import write
from reports.letter.citations import Citations
from reports.letter.composing import Letter, quoted, typeset
from reports.letter.details import LetterDetails, Particulars, Purpose
from reports.options import RenderOptions
from reports.views.check.view import ReportView
from rules.law import law_for
from rules.verdicts import Provision
from support.report_text import shown
from support.sample_reports import DEMO
from taryfa import check, render

DAY = datetime.date(2026, 6, 1)


@pytest.fixture(scope="module")
def report():
    return check(DEMO)


@pytest.fixture(scope="module")
def act_names(report):
    return Letter(ReportView(report).documents[0], LetterDetails()).wording["act_names"]


def written(report, **particulars):
    details = LetterDetails(particulars=Particulars(**particulars))
    return shown(write(ReportView(report), RenderOptions(), details), "docx")


def changed(report, rule, **changes):
    (document,) = report.documents
    findings = tuple(each.model_copy(update=changes) if each.rule == rule else each for each in document.findings)
    return report.model_copy(update={"documents": (document.model_copy(update={"findings": findings}),)})


def test_the_command_lines_letter_is_complete_and_brackets_what_is_not_verified(report):
    letter = shown(render(report, "docx"), "docx")
    for part in (
        "na podstawie art. 50 § 1 k.p.a. w związku z art. 30 ust. 1 Prawa energetycznego",
        "jako stronę postępowania",
        "w terminie [14] dni od dnia doręczenia",
        "osobiste stawiennictwo nie jest wymagane",
        "odmową zatwierdzenia Taryfy (art. 47 ust. 2",
        "[informacja z art. 13 RODO",
        "Podstawa prawna: § 42 ust. 1 rozporządzenia taryfowego.",
        "„rozporządzenie taryfowe” – rozporządzenie Ministra Energii z dnia 15 marca 2018 r. w sprawie",
        "(Dz. U. z 2021 r. poz. 280, z późn. zm.)",
        "Dokument nosi datę zatwierdzenia",
    ):
        assert part in letter
    assert "|" not in letter and "Oczekiwana zmiana" not in letter and "zażalenie" not in letter


@pytest.mark.parametrize("purpose", get_args(Purpose))
def test_each_purpose_has_its_own_basis_and_consequence(report, purpose):
    expected = {
        "explanations": ("art. 50 § 1", "odmową zatwierdzenia"),
        "defects": ("art. 64 § 2", "bez rozpoznania"),
        "information": ("art. 28 ust. 1", "karze pieniężnej"),
        "notice": ("art. 10 § 1 i art. 79a", "ZAWIADOMIENIE"),
        "change": ("art. 47 ust. 1", "[skutki"),
    }[purpose]
    letter = written(report, purpose=purpose, days=21, no_appeal=True, privacy_given=True)
    assert f"na podstawie {expected[0]}" in letter and expected[1] in letter
    assert "21 dni" in letter and "zażalenie" in letter and "RODO" not in letter


def test_upholding_settles_a_doubt_and_brings_a_note_in(report):
    doubtful = changed(report, "group-gap", lowered="uncertain_reading", severity="review")
    assert "Do sprawdzenia" in written(doubtful)
    assert "Do sprawdzenia" not in written(changed(doubtful, "group-gap", upheld=True))
    note = changed(report, "group-gap", severity="note")
    assert "Luka" not in written(note) and "Pozostałe uwagi Luka" in written(changed(note, "group-gap", upheld=True))


def test_a_symbol_gets_a_true_subscript(report):
    content = render(changed(report, "group-gap", quote="O_NPG=5*C"), "docx")
    runs = [run for paragraph in docx.Document(io.BytesIO(content)).paragraphs for run in paragraph.runs]
    assert [run.text for run in runs if run.font.subscript] == ["NPG"]


@pytest.mark.parametrize(
    ("read", "set_as"),
    [
        ("O_NPG=5*C*Q_NPG", "O_{NPG} = 5 · C · Q_{NPG}"),
        ("O_{d}=S_{z} * Q/100+S_a*k", "O_{d} = S_{z} · Q/100 + S_{a} · k"),
        ("600 < b ≤ 1000 | 9 900 + 12*(b-600) | 75", "600 < b ≤ 1000; 9 900 + 12 · (b − 600); 75"),
        ("Grupa W-5_GR (W-1) = stawka* netto, plik a_b.txt", "Grupa W-5_GR (W-1) = stawka* netto, plik a_b.txt"),
        ("od 5 do 10 (m-c), C+ i e-mail", "od 5 do 10 (m-c), C+ i e-mail"),
    ],
)
def test_formulas_are_typeset_and_names_left_alone(read, set_as):
    assert typeset(read) == set_as


@pytest.mark.parametrize(
    ("quote", "cited"),
    [
        ("5. | Plomba | 48,00", "„Plomba; 48,00”."),
        ("Za awarię sieci dystrybucyjnej. | 1 szt. | 9,00", "„Za awarię sieci dystrybucyjnej; 1 szt.; 9,00”."),
        ("Zwana „Ustawą” … obowiązuje.", "„Zwana «Ustawą» (…) obowiązuje”."),
        ("Należą się bonifikaty:", "„Należą się bonifikaty”."),
    ],
)
def test_a_quote_is_closed_as_polish_closes_it(quote, cited):
    assert quoted(quote) == cited


def test_every_act_of_the_law_data_has_its_title():
    assert all(act.title or (act.by and act.amends) for act in law_for(DAY).acts.values())


def test_an_amending_regulation_is_named_after_the_one_that_it_amends(act_names):
    cite = Citations(act_names, [], DAY).cite
    assert "zmieniającego rozporządzenie w sprawie szczegółowych zasad" in cite(
        [Provision(act="tariff_2023", place="§ 2")]
    )
    assert "zmieniające rozporządzenie w sprawie szczegółowych warunków" in cite(
        [Provision(act="system_2022", place="")]
    )


def test_of_two_acts_with_one_short_name_the_older_is_cited_in_full(act_names):
    citations = Citations(act_names, ["tariff_2018", "tariff_2008"], DAY)
    provisions = [Provision(act="tariff_2018", place=f"§ 41 ust. 1 pkt {number}") for number in (1, 2, 5)]
    cited = citations.cite([*provisions, Provision(act="tariff_2008", place="§ 44")]).replace("\N{NO-BREAK SPACE}", " ")
    assert cited.startswith("§ 41 ust. 1 pkt 1–2, 5 rozporządzenia taryfowego oraz § 44 rozporządzenia Ministra Gosp")
    assert cited.endswith("(Dz. U. z 2008 r. Nr 28, poz. 165)")
