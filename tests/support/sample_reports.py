"""Hand-built results that hold one of everything that a report can show."""

import datetime
import hashlib
from decimal import Decimal
from pathlib import Path

from compliance.remarks import remark
from compliance.results import DocumentResult, Finding, LawApplied, Outcome, Remark, Report, Waiver
from extract.records.base import Quantity, Source, Stated
from extract.records.rates import Rate
from extract.records.tariff import Tariff
from reports.wording import worded
from rules.verdicts import Comparison, Provision

DEMO = Path(__file__).parents[2] / "fixtures" / "demo.pdf"
LAW = Provision(act="Ustawa próbna", place="§ 42 ust. 1", journal="Dz.U. 2099 poz. 1", url="https://example.org/akt")


def finding(name="krotnosc", severity="violation", **fields):
    return Finding(
        **{"id": f"{name}-0a1b2c3d", "rule": name, "severity": severity, "message": f"Opis {name}."} | fields
    )


def rate(group, value, **source):
    amount = Quantity(value=Decimal(value), unit="gr/kWh", source=Source(**source))
    return Rate(group=group, kind="distribution_variable", amount=amount)


def result(*findings, path=DEMO, **fields):
    sha256 = hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else "0" * 64
    rates = (rate("G-1", "7.0500"), rate("G-2", "1234.5", certain=False), rate("G-3", "5.10", corrected=True))
    day = datetime.date(2026, 5, 12)
    defaults = {
        "file": str(path),
        "sha256": sha256,
        "operator": "Gazownia Żółty Łęg sp. z o.o.",
        "law": LawApplied(state="próbny", as_of=day, as_of_origin="decision", verified_until=day, data_version="v-9"),
        "findings": findings,
        "outcomes": tuple(Outcome(rule=rule, status="failed") for rule in {each.rule: 0 for each in findings}),
        "tariff": Tariff(file=path.name, sha256=sha256, number=Stated(value="3"), rates=rates),
    }
    return DocumentResult(**defaults | fields)


def report(*documents, lang="pl", **fields):
    return worded(Report(program_version="9.8.7", documents=documents, **fields), lang)


def full_result():
    rows = (
        Comparison(label="repair_delay", found=Decimal("545.45"), expected=Decimal("593.57"), unit="zł"),
        Comparison(label="failure_report", found=Decimal("163.63"), expected=Decimal("178.07"), unit="zł"),
    )
    findings = (
        finding(
            clause="3.7",
            item="b",
            page=2,
            box=(70, 300, 520, 330),
            quote="Opłata to trzykrotność stawki S_{s} za m^{3}.",
            found=Decimal(3),
            expected=Decimal(6),
            provisions=(LAW,),
            earlier_law=LAW.model_copy(update={"journal": "Dz.U. 2088 poz. 7"}),
            remedy="Wpisz sześciokrotność.",
            since_baseline="new",
        ),
        finding("odstapione", clause="5.1", waived="Uzgodniono na spotkaniu"),
        finding("bonifikaty", clause="4.1", page=2, box=(70, 500, 520, 520), rows=rows, corrected=True),
        finding("luka", "warning", clause="2.1", page=1, since_baseline="open"),
        finding("niepewne", "review", clause="6.2", lowered="uncertain_reading"),
        finding("ciekawostka", "note"),
    )
    others = (
        Outcome(rule="zaliczona", status="passed"),
        Outcome(rule="obca", status="not_applicable", reason=remark("not_in_force")),
        Outcome(rule="zepsuta", status="undetermined", crashed=True, reason=remark("rule_crashed", detail="KeyError")),
    )
    return result(
        *findings,
        outcomes=(*result(*findings).outcomes, *others),
        gaps=(remark("pages_unread", pages=[17]),),
        notices=(remark("only_an_extract"), remark("no_findings_is_not_approval")),
        stale_waivers=(Waiver(id="dawne-11112222", reason="Stara sprawa"),),
        mended=(finding("naprawione", clause="7.7"),),
    )


def unreadable_result():
    return DocumentResult(file="zepsuty.pdf", error=Remark(key="not_text"))
