"""A user's module may have the name of one of the program's packages."""

import subprocess
import sys
from pathlib import Path

import pytest

from compliance.stored.files import write_atomically
from support.command_line import process

pytestmark = pytest.mark.usefixtures("desk")
SCRIPT = """from taryfa import check
if __name__ == "__main__":
    print(*(each.verdict for each in check(".", select="overrun-multiplier", jobs=2).documents))
"""


def run_script(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return subprocess.run([sys.executable, "-X", "utf8", name], capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("own", "first"), [("reports.py", ""), ("rules/__init__.py", ""), ("extract.py", "import extract\n")]
)
def test_the_file_and_the_mend_are_named(own, first):
    write_atomically(Path(own), b"")
    errors = run_script("job.py", first + SCRIPT).stderr
    name = Path(own).parts[0]
    assert f"ImportError: {Path(name).resolve()} hides" in errors and f"my_{name}" in errors


def test_a_script_may_itself_have_such_a_name_and_so_may_a_plain_folder():
    Path("reports").mkdir()
    assert run_script("extract.py", SCRIPT).stdout == "violation violation\n"


def test_the_command_line_works_beside_any_of_them():
    for name in ("rules", "extract"):
        Path(f"{name}.py").write_text("raise SystemExit(77)", encoding="utf-8")
    run = process("check", ".", "-j", "2", "--select", "overrun-multiplier")
    assert (run.code, run.errors) == (1, "")
