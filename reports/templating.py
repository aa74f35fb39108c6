"""Jinja, with the catalogue at hand and an office's own templates ahead of the built-in ones."""

import base64
import mimetypes
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from functools import cache, partial
from pathlib import Path

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined, TemplateSyntaxError
from jinja2.bccache import Bucket, BytecodeCache
from markupsafe import Markup, escape

from compliance.remarks import error_line
from extract.errors import TaryfaError, UsageError
from reports.catalogue import Catalogue, catalogue
from reports.locale import Lang
from reports.plain import capitalised, one_line, printable, runs, shortened
from reports.views.page import cell_of

FOLDER = Path(__file__).parent / "templates"
PAPER = "letter.docx"
"""An office may give it, though there is no built-in one."""
SOURCES = (".j2", ".typ", ".css", ".js")
NEVER_TEMPLATES = (".pdf", ".json", ".xlsx", ".xml", ".png", ".jpg", ".svg")


def environment(lang: Lang, template_dir: Path | None = None) -> Environment:
    """Templates named *.html.j2, *.svg.j2 or *.xml.j2 escape what they print. `builtin/NAME` is never overridden."""
    words = catalogue(lang)
    folders = template_folders(template_dir)
    # Notepad starts a file with a byte-order mark.
    loaders = [_OwnFolderLoader(folders, encoding="utf-8-sig"), PrefixLoader({"builtin": FileSystemLoader(FOLDER)})]
    jinja = Environment(
        loader=ChoiceLoader(loaders),
        autoescape=lambda name: (name or "").endswith((".html.j2", ".svg.j2", ".xml.j2")),
        bytecode_cache=_compiled(lang),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.filters.update(
        words.filters,
        value=words.value,
        scripts=scripts,
        capitalised=capitalised,
        data_uri=data_uri,
        shortened=shortened,
    )
    jinja.globals.update(cell_of=cell_of, t=words.say, lang=lang, embed=partial(_embed, folders))
    return jinja


def render_template(name: str, lang: Lang, template_dir: Path | None = None, /, **context: object) -> str:
    with blaming(template_dir):
        return printable(environment(lang, template_dir).get_template(name).render(context))


def template_folders(template_dir: Path | None) -> list[Path]:
    if template_dir and not template_dir.is_dir():
        raise UsageError("template_dir_missing", path=template_dir)
    return [template_dir, FOLDER] if template_dir else [FOLDER]


@contextmanager
def blaming(template_dir: Path | None) -> Iterator[None]:
    """Turn a failure into a usage error that names the line of the office's template."""
    try:
        yield
    except TaryfaError:
        raise
    except Exception as error:
        if template_dir is None:
            raise
        own = [place for place in _places(error) if Path(place[0]).resolve().is_relative_to(template_dir.resolve())]
        path, line = own[-1] if own else (template_dir, "")
        detail = error.message if isinstance(error, TemplateSyntaxError) else error_line(error)
        raise UsageError("template_faulty", path=path, line=line, detail=detail) from error


def _places(error: Exception) -> Iterator[tuple[str, int]]:
    """The files and lines of templates on the way to an error, outermost first."""
    for frame, line in traceback.walk_tb(error.__traceback__):
        # Jinja turns the lines of its compiled code into the template's own only within `render`.
        if template := frame.f_globals.get("__jinja_template__"):
            yield frame.f_code.co_filename, template.get_corresponding_lineno(line)
        elif "__jinja_exception__" in frame.f_globals:
            yield frame.f_code.co_filename, line
    if isinstance(error, TemplateSyntaxError) and error.filename:
        yield error.filename, error.lineno


class _Compiled(BytecodeCache):
    """Compiling a template takes longer than filling it. Jinja compiles it again once its text has changed."""

    def __init__(self) -> None:
        self._kept: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._kept.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._kept[bucket.key] = bucket.bytecode_to_string()


@cache
def _compiled(lang: Lang) -> _Compiled:
    """One for each language, since a filter on a constant is applied as the template is compiled."""
    return _Compiled()


class _OwnFolderLoader(FileSystemLoader):
    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        try:
            return super().get_source(environment, template)
        except UnicodeDecodeError as error:
            line = error.object[: error.start].count(b"\n") + 1
            raise UsageError("template_not_utf8", path=Path(self.searchpath[0], template), line=line) from error


def scripts(text: str) -> Markup:
    """Escaped HTML, with subscripts and superscripts set as such."""
    tagged = Markup("<{0}>{1}</{0}>")
    return Markup("").join(tagged.format(level, piece) if level else escape(piece) for piece, level in runs(text))


def data_uri(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _embed(folders: list[Path], name: str) -> str:
    return data_uri((folders[0] / name).read_bytes(), mimetypes.guess_type(name)[0] or "application/octet-stream")


class TemplateWarning(UserWarning):
    """A file of the template folder looks like a template, and is not used."""


def warn_of_unused(folder: Path, words: Catalogue) -> None:
    """No error, since a folder may hold anything else besides."""
    for path, meant in unused_templates(folder):
        message = words.say("errors.template_misspelt" if meant else "errors.template_unused", path=path, meant=meant)
        warnings.warn(one_line(message), TemplateWarning, stacklevel=3)


def unused_templates(folder: Path) -> Iterator[tuple[Path, str]]:
    """Each with the name that was probably meant, if there is one."""
    known = {path.name: path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.*")} | {PAPER: PAPER}
    files = [path for pattern in ("*", "peers/*") for path in sorted(folder.glob(pattern)) if path.is_file()]
    sources = b"".join(path.read_bytes() for path in files if path.suffix in SOURCES)
    for path in files:
        name = path.name
        is_named = any(f"{start}{name}{end}".encode() in sources for start, end in ('""', "''", '/"', "/'"))
        if is_named or path.suffix.lower() in NEVER_TEMPLATES or name.startswith((".", "~$")):
            continue
        near = get_close_matches(name.lower(), known, n=1, cutoff=0.8)
        meant = known[near[0]] if near else ""
        # Beside the template itself, a like name is a spare copy.
        if meant and not (folder / meant).is_file():
            yield path, meant
        elif not meant and path.suffix in (".j2", ".typ"):
            yield path, ""
