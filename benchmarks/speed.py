"""Times the product against its peers, as whole processes and uncached: `python -m benchmarks.speed`."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from multiprocessing import get_context
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from benchmarks.processes import Command, Cost, in_turn, run

_PLUMBER = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as pdf:
    for page in pdf.pages:
        page.extract_text(), page.extract_tables(), page.close()
"""
_HEAVY = {"pypdfium2", "pdfplumber", "pdfminer", "pypdf", "cv2", "numpy", "onnx", "onnxruntime", "rapidocr"}
_TEXT_MEGABYTES, _SCAN_MEGABYTES = 300, 1500
_FOLD, _MOST_GROWTH = 10, 12
_GROUPS = 40
_ACTION_SECONDS = 1


@dataclass(frozen=True)
class Row:
    work: str
    product: Cost
    peer: Cost
    most_ratio: float
    most_megabytes: int

    def __str__(self) -> str:
        ratio, megabytes = self.product.seconds / self.peer.seconds, self.product.megabytes
        met = ratio <= self.most_ratio and (megabytes or 0) <= self.most_megabytes
        memory = f"{megabytes:.0f} MB" if megabytes else "not measured"
        times = f"{self.product.seconds:.2f} s | {self.peer.seconds:.2f} s"
        return (
            f"| {self.work} | {times} | {ratio:.3g} | {self.most_ratio:g} | {memory} | {'met' if met else 'MISSED'} |"
        )


class Bench:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self._options, self._folder = options, folder
        # An installed package is compiled once, so the checkout is too, whatever the environment says.
        unset = ("PYTHONDONTWRITEBYTECODE", "TARYFA_OCR")
        self._environment = {name: value for name, value in os.environ.items() if name not in unset}
        self._environment |= {
            "PYTHONPYCACHEPREFIX": str(folder / "compiled"),
            "TARYFA_CACHE_DIR": str(folder / "cache"),
        }

    def text(self) -> Iterator[Row | str]:
        yield self._against_pdfplumber("Text PDF", self._text_pdf, 0.45)

    def large(self) -> Iterator[Row | str]:
        yield self._against_pdfplumber("Large tariff", self._large_pdf, 0.5)

    def groups(self) -> Iterator[Row | str]:
        many, few = (self._built("large", f"groups-{count}.pdf", count) for count in (_GROUPS * _FOLD, _GROUPS))
        yield self._growth("Ten times the groups", self._check(many), self._check(few))

    def review(self) -> Iterator[Row | str]:
        arguments = self._folder / "review", self._large_pdf, self._options.rounds
        for action, seconds in _apart("review_actions", "action_seconds", *arguments).items():
            verdict = "met" if seconds < _ACTION_SECONDS else "MISSED"
            yield f"A {action} on the review page takes {seconds:.2f} s, against {_ACTION_SECONDS} s: {verdict}."

    def scan(self) -> Iterator[Row | str]:
        if not (shutil.which("ocrmypdf") and shutil.which("tesseract")):
            yield "Scans were not timed: they need ocrmypdf and Tesseract on the PATH."
            return
        settings = ["-l", "pol", "--deskew", "--output-type", "pdf", "-O0"]
        peer = Command(["ocrmypdf", *settings, self._scan, self._folder / "ocr.pdf"], self._environment)
        commands = [self._check(self._scan), self._check(self._scan, TARYFA_OCR="rapidocr"), peer]
        self._warm_up_scans(peer)
        with_tesseract, embedded, ocrmypdf = in_turn(commands, self._options.scan_rounds)
        yield Row("Scan with Tesseract, against OCRmyPDF", with_tesseract, ocrmypdf, 0.65, _SCAN_MEGABYTES)
        yield Row("Scan with pip packages only, against OCRmyPDF", embedded, ocrmypdf, 1.0, _SCAN_MEGABYTES)

    def cached(self) -> Iterator[Row | str]:
        command = self._taryfa(["check", self._scan])
        self._warm_up_scans()
        first, second = run(command), run(command)
        yield Row("Second check of the scan, against the first", second, first, 0.05, _TEXT_MEGABYTES)

    def help(self) -> Iterator[Row | str]:
        command = self._taryfa(["--help"])
        run(command)
        traced = dict(command.environment, PYTHONPROFILEIMPORTTIME="1")
        trace = subprocess.run(command.arguments, env=traced, capture_output=True, check=True).stderr.decode()
        heavy = _HEAVY & {line.rpartition("|")[2].strip() for line in trace.splitlines()}
        loads = f"{', '.join(sorted(heavy))}: MISSED" if heavy else "no PDF or OCR library: met"
        yield f"`taryfa --help` takes {in_turn([command], self._options.rounds)[0].seconds:.2f} s and loads {loads}."

    def pages(self) -> Iterator[Row | str]:
        long = self._built("repeated", "long.pdf", self._text_pdf, _FOLD)
        yield self._growth("Ten times the text pages", self._check(long), self._check(self._text_pdf))

    def scan_pages(self) -> Iterator[Row | str]:
        long = self._built("repeated", "long.scan.pdf", self._scan, _FOLD)
        self._warm_up_scans()
        many, few = run(self._check(long)), run(self._check(self._scan))
        yield Row("Ten times the scanned pages", many, few, _MOST_GROWTH, _SCAN_MEGABYTES)

    def tariffs(self) -> Iterator[Row | str]:
        counts = self._options.tariffs * _FOLD, self._options.tariffs
        folders = [self._built("market", f"market-{count}", count) for count in counts]
        for name in ("check", "compare"):
            many, few = (self._taryfa([name, folder, "--no-cache"]) for folder in folders)
            yield self._growth(f"`{name}` of {counts[0]} tariffs, against {counts[1]}", many, few)

    def _against_pdfplumber(self, work: str, pdf: Path, ratio: float) -> Row:
        commands = [self._check(pdf), Command([sys.executable, "-c", _PLUMBER, pdf], self._environment)]
        in_turn(commands, 1)
        ours, theirs = in_turn(commands, self._options.rounds)
        return Row(f"{work}, against pdfplumber", ours, theirs, ratio, _TEXT_MEGABYTES)

    def _growth(self, work: str, many: Command, few: Command) -> Row:
        run(few)
        return Row(work, run(many), in_turn([few], 3)[0], _MOST_GROWTH, _TEXT_MEGABYTES)

    def _warm_up_scans(self, peer: Command | None = None) -> None:
        """Compile what a scan's check imports, without reading one."""
        run(self._check(self._text_pdf))
        run(Command([sys.executable, "-c", "import extract.readers.scan.pool"], self._environment))
        if peer:
            run(Command([peer.arguments[0], "--version"], self._environment))

    def _check(self, path: Path, **environment: str) -> Command:
        return self._taryfa(["check", path, "--no-cache"], **environment)

    def _taryfa(self, arguments: list[str | Path], **environment: str) -> Command:
        return Command([sys.executable, "-m", "taryfa", *arguments], self._environment | environment, (0, 1, 4))

    @cached_property
    def _text_pdf(self) -> Path:
        return self._options.pdf or self._built("text_pdf", "text.pdf", self._options.pages)

    @cached_property
    def _large_pdf(self) -> Path:
        return self._options.large or self._built("large", "large.pdf", _GROUPS)

    @cached_property
    def _scan(self) -> Path:
        return self._options.scan or self._built("scan", "scan.pdf", self._text_pdf)

    def _built(self, builder: str, name: str, *arguments: object) -> Path:
        _apart("speed_inputs", builder, self._folder / name, *arguments)
        return self._folder / name


def _apart(module: str, function: str, *arguments: object) -> Any:
    """A child starts with its parent's peak of memory on record, so this process must stay small."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_call, f"benchmarks.{module}:{function}", *arguments).result()


def _call(function: str, *arguments: object) -> Any:
    return resolve_name(function)(*arguments)


_PARTS: dict[str, Callable[[Bench], Iterator[Row | str]]] = {
    "text": Bench.text,
    "large": Bench.large,
    "scan": Bench.scan,
    "cached": Bench.cached,
    "groups": Bench.groups,
    "pages": Bench.pages,
    "scan-pages": Bench.scan_pages,
    "tariffs": Bench.tariffs,
    "review": Bench.review,
    "help": Bench.help,
}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description="Time taryfa against its peers.")
    parser.add_argument("parts", metavar="PART", nargs="*", help=f"any of {', '.join(_PARTS)} (default: all)")
    parser.add_argument("--pdf", type=Path, help="a gas tariff with a text layer (default: a fixture)")
    parser.add_argument("--large", type=Path, help="one of some 24 pages and dozens of groups (default: a fixture)")
    parser.add_argument("--scan", type=Path, help="a scanned one (default: a simulated scan of the PDF)")
    parser.add_argument("--pages", type=int, default=16, help="of the fixture (default: 16)")
    parser.add_argument("--tariffs", type=int, default=30, help="in the smaller batch (default: 30)")
    parser.add_argument(
        "--rounds", type=int, default=5, help="for text PDFs and actions; the median counts (default: 5)"
    )
    parser.add_argument("--scan-rounds", type=int, default=1, help="the same for scans (default: 1)")
    options = parser.parse_args(arguments)
    if unknown := [part for part in options.parts if part not in _PARTS]:
        parser.error(f"there is no part {', '.join(unknown)}; choose from {', '.join(_PARTS)}")
    print("| Work | Time | Against | Ratio | Target | Memory | |\n|---|---|---|---|---|---|---|", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, Path(folder))
        for part in options.parts or _PARTS:
            for row in _PARTS[part](bench):
                print(row if isinstance(row, Row) else f"\n{row}", flush=True)


if __name__ == "__main__":
    main()
