#!/usr/bin/env python3
"""Run taryfa from a checkout, on a machine that has only Python.

    python run.py check fixtures/demo.pdf --fail-on never    any taryfa command
    python run.py test                                       the tests; further arguments go to pytest
    python run.py test -m sweep                              the same tests on many more documents

The first run makes .venv beside this file and installs the project there.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)
SETUP_FAILED = 5
INTERRUPTED = 130


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        stop(f"taryfa needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if arguments[:1] != ["test"]:
        install("")
        # -P keeps a folder of the user's, such as "reports", from standing in for one of the project's packages.
        return subprocess.call([str(PYTHON), "-P", "-m", "taryfa", *arguments])
    install("[test]")
    environment = dict(os.environ, PATH=f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}")
    # Work stealing keeps neighbouring tests, which read the same documents, in one process.
    pytest = [str(PYTHON), "-m", "pytest", "-n", "auto", "--dist", "worksteal", "-m", "not sweep"]
    return subprocess.call([*pytest, *arguments[1:]], cwd=ROOT, env=environment)


def install(extra: str) -> None:
    """Install again only when the dependencies have changed or the checkout has moved."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / f"installed{extra}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(
        "Installing taryfa and its libraries into .venv. This happens once, and takes a minute or two.", file=sys.stderr
    )
    has_pip = PYTHON.exists() and not subprocess.run([str(PYTHON), "-c", "import pip"], capture_output=True).returncode
    if not has_pip and subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)], stdout=sys.stderr):
        stop("Could not make .venv. On Debian and Ubuntu, install the package python3-venv first.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extra}"]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        stop("Could not install the libraries; pip's message is above. The first run needs the network.")
    # pip compiles what it copies, but not a checkout, and some machines forbid Python to do so as it goes.
    packages = [str(marker.parent) for marker in ROOT.glob("*/py.typed")]
    subprocess.call([str(PYTHON), "-m", "compileall", "-q", *packages], stdout=sys.stderr)
    for done in {stamp, VENV / "installed"}:
        done.write_text(wanted, encoding="ascii")


def stop(message: str) -> None:
    print(message, file=sys.stderr)
    sys.exit(SETUP_FAILED)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
