"""The program's packages have common names, and Python looks beside a script first.

Two modules cannot share a name in one process, so a user's own is stepped around only where nothing can want it.
"""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from pathlib import Path

PACKAGES = ("extract", "rules", "compliance", "reports")
ROOT = Path(__file__).resolve().parents[1]


def secure_packages() -> None:
    for name in PACKAGES:
        if not (stranger := _stranger(name)):
            continue
        if name not in sys.modules and _is_run_as_module():
            # No code of the user's will run. Workers are given this path too.
            sys.path.insert(0, str(ROOT))
        elif name not in sys.modules and stranger in _scripts():
            _import_own(name)
        else:
            raise ImportError(_message(name, stranger), name=name, path=str(stranger))


def _stranger(name: str) -> Path | None:
    """The file or folder that this name leads to, unless it is the program's."""
    if name in sys.modules:
        origin = getattr(sys.modules[name], "__file__", None)
    else:
        origin = spec.origin if (spec := find_spec(name)) else None
    if origin is None:
        return None
    found = Path(origin).resolve()
    if found == (ROOT / name / "__init__.py").resolve():
        return None
    return found.parent if found.stem == "__init__" else found


def _is_run_as_module() -> bool:
    """As `python -m taryfa`. While Python looks for that module, the arguments start with -m in its place."""
    return sys.argv[:1] == ["-m"] and sys.orig_argv[-len(sys.argv)].removeprefix("-m").partition(".")[0] == "taryfa"


def _scripts() -> list[Path]:
    """A script called extract.py runs as __main__, and in a worker as __mp_main__, so it has no need of its name."""
    files = (getattr(sys.modules.get(name), "__file__", None) for name in ("__main__", "__mp_main__"))
    return [Path(file).resolve() for file in files if file]


def _import_own(name: str) -> None:
    if (spec := PathFinder.find_spec(name, [str(ROOT)])) and spec.loader:
        sys.modules[name] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules[name])


def _message(name: str, stranger: Path) -> str:
    import tomllib

    entries = tomllib.loads((ROOT / "reports/catalogue/errors/imports.toml").read_text(encoding="utf-8"))
    text = "\n".join(entries["module_shadowed"][lang] for lang in ("en", "pl"))
    for blank, value in {"name": name, "file": stranger.name, "path": stranger}.items():
        text = text.replace(f"{{{{ {blank} }}}}", str(value))
    return text
