"""The report for the case file, set by Typst with the fonts that it carries.

The results reach the template as JSON, so nothing from a document is ever read as Typst's markup.
"""

import json
import re
from collections.abc import Callable
from dataclasses import is_dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from compliance.results import AlignedWords
from extract.errors import UsageError
from reports.options import RenderOptions
from reports.originals import crops_for
from reports.plain import one_line
from reports.templating import render_template, template_folders
from reports.views.charts import Chart
from reports.views.check.view import ReportView
from reports.views.documents import DocumentView, tally

MAIN = "report.typ"
ASSETS = (".typ", ".png", ".jpg", ".jpeg", ".svg")
LABELS = (
    "number weight finding findings cross_findings place quote found expected basis remedy also files file "
    "result gaps notices mended corrections scope rates group account.reading steps cells"
)
PARTS = (
    "title subtitle name file error law limits tone verdict facts provenance counts findings mended gaps notices "
    "corrections outcomes rates rates_legend account reading reading_intro sections"
)
_PLACE = re.compile(r"┌─ (?:.*[/\\])?(.+):(\d+):\d+")


def write(view: ReportView, options: RenderOptions) -> bytes:
    files = {
        path.name: path.read_bytes()
        for folder in reversed(template_folders(options.template_dir))
        for path in folder.iterdir()
        if path.suffix.lower() in ASSETS and path.is_file()
    }
    documents = []
    for place, document in enumerate(view.documents):
        crops = crops_for(document.record, options)
        names = {key: f"crop-{place}-{count}.jpg" for count, key in enumerate(crops)}
        files |= {names[key]: crop.jpeg for key, crop in crops.items()}
        documents.append(_document(document, {key: {"file": names[key], "width": crops[key].width} for key in crops}))
    labels = {key: view.words.say(f"report.{key}") for key in LABELS.split()}
    data = view.context() | {"lang": view.lang, "labels": labels, "documents": documents}

    def filed(chart: Chart) -> str:
        name = f"chart-{len(files)}.svg"
        files[name] = render_template("peers/chart.svg.j2", view.lang, options.template_dir, chart=chart).encode()
        return name

    files["report.json"] = json.dumps(_plain(data, filed)).encode()
    try:
        return _compile(files, own_fonts=options.template_dir is not None)
    except RuntimeError as error:
        if options.template_dir is None:
            raise
        places = _PLACE.findall(getattr(error, "diagnostic", ""))
        own = ((path, line) for name, line in places if (path := options.template_dir / name).is_file())
        path, line = next(own, (options.template_dir, ""))
        raise UsageError("template_faulty", path=path, line=line, detail=one_line(str(error))) from error


def _compile(files: dict[str, bytes], *, own_fonts: bool) -> bytes:
    """Typst takes pictures only from a folder. Finding the system's fonts is slow, so it is done only on need."""
    with TemporaryDirectory(prefix="taryfa-") as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        return typst.compile(str(Path(folder, MAIN)), root=folder, ignore_system_fonts=not own_fonts)


def _document(document: DocumentView, crops: dict[str, object]) -> dict[str, object]:
    return {name: getattr(document, name) for name in PARTS.split()} | {"crops": crops, "tally": tally(document.counts)}


def _plain(view: Any, filed: Callable[[Chart], str]) -> Any:
    """Views as tables of their fields, without the records that they were made from. A chart is its file's name."""
    if isinstance(view, Chart):
        return filed(view)
    if hasattr(view, "_asdict"):
        view = view._asdict()
    elif is_dataclass(view) or isinstance(view, AlignedWords):
        view = vars(view) | ({"kind": view.kind} if hasattr(view, "kind") else {})
    if isinstance(view, dict):
        return {name: _plain(part, filed) for name, part in view.items() if name != "record"}
    return [_plain(part, filed) for part in view] if isinstance(view, tuple | list | range) else view
