"""The review page, started by a double click. There is no terminal, so a failure is shown in a window."""

import io
import os
import sys
import webbrowser
from contextlib import redirect_stderr, redirect_stdout

from taryfa.cli import program


def main() -> int:
    os.environ["TARYFA_LAUNCHED"] = "1"
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as errors:
        code = program.main(["serve", *sys.argv[1:]])
    if code not in (0, program.INTERRUPTED):
        _show(errors.getvalue())
    return code


def _show(problem: str) -> None:
    import tempfile
    from pathlib import Path

    # Not in the data folder, which may be the very trouble.
    with tempfile.NamedTemporaryFile("w", encoding="utf-8-sig", prefix="taryfa-", suffix=".txt", delete=False) as file:
        file.write(problem)
    webbrowser.open(Path(file.name).as_uri())


if __name__ == "__main__":
    raise SystemExit(main())
