import openpyxl

from fixtures.application import TARIFF, filled_workbook, worked_tariff
from support.command_line import taryfa


def test_an_empty_workbook_accuses_of_nothing(desk):
    assert taryfa("application", TARIFF, "--output", "plan.xlsx").code == 0
    groups = openpyxl.load_workbook("plan.xlsx")["Dystrybucja"]
    assert [cell.value for cell in groups[8][:4]] == ["W-1", 19.38, None, 5.926]
    assert "E8" in {str(each.sqref) for each in groups.data_validations.dataValidation}
    run = taryfa("check", TARIFF, "--application", "plan.xlsx", "--select", "application", "--format", "json")
    assert (run.code, run.findings) == (0, [])


def test_figures_move_to_the_workbook_of_a_revised_draft(desk):
    (desk / "old.xlsx").write_bytes(filled_workbook(worked_tariff()))
    (desk / "new.md").write_text(TARIFF.read_text(encoding="utf-8").replace("NR 7", "NR 8"), encoding="utf-8")
    arguments = ("--select", "application", "--format", "json")
    assert taryfa("check", "new.md", "--application", "old.xlsx", *arguments).code == 4
    assert taryfa("application", "new.md", "--figures", "old.xlsx", "--output", "new.xlsx").code == 0
    run = taryfa("check", "new.md", "--application", "new.xlsx", *arguments)
    assert (run.code, sorted(each["rule"] for each in run.findings)) == (1, ["cost-cap", "fixed-charge-share"])


def test_a_filled_in_workbook_is_not_written_over(desk):
    filled = filled_workbook(worked_tariff())
    (desk / "plan.xlsx").write_bytes(filled)
    assert taryfa("application", TARIFF, "--output", "plan.xlsx").code == 2
    assert (desk / "plan.xlsx").read_bytes() == filled


def test_the_workbook_needs_a_name(desk):
    assert taryfa("application", TARIFF).code == 2
    assert taryfa("application", TARIFF, "--output", "plan.pdf").code == 2
