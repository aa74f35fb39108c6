"""What a reviewer enters once for all cases: the office's details, and wages that the program does not know yet."""

from pathlib import Path
from typing import Any

import tomlkit

from extract.folders import private_folder
from reports.letter.details import Office
from rules.law.loading import bundled, parse
from rules.law.overlay import FORMAT_VERSION, overlaid
from taryfa.review.kept import KeptFile, KeptRecord

Wages = dict[str, dict[str, Any]]
"""By the year, as a law overlay gives them."""


class OfficeFolder:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._details_file = KeptRecord(root / "office" / "office.json", Office)
        self._law_file = KeptFile(root / "office" / "law.toml", _checked_overlay)

    @property
    def damaged(self) -> list[KeptFile[Any]]:
        return [file for file in (self._details_file, self._law_file) if file.is_damaged]

    @property
    def overlays(self) -> tuple[Path, ...]:
        return (path,) if (path := self._law_file.readable) else ()

    def details(self) -> Office:
        return self._details_file.load() or Office()

    def save_details(self, office: Office) -> None:
        private_folder(self._root, "office")
        self._details_file.save(office)

    def law(self) -> dict[str, Any]:
        return self._law_file.load() or {}

    def wages(self) -> Wages:
        wages: Wages = self.law().get("wages", {}).get("national", {})
        return wages

    def save_wage(self, year: str, **fields: object) -> None:
        """With no fields, it is taken out. Whatever else was written in the file stays."""
        private_folder(self._root, "office")
        readable = self._law_file.readable
        text = readable.read_text(encoding="utf-8-sig") if readable else f"format_version = {FORMAT_VERSION}\n"
        content = tomlkit.parse(text)
        wages = content.setdefault("wages", {}).setdefault("national", {})
        wages.pop(year, None)
        if fields:
            wages[year] = {name: value for name, value in fields.items() if value is not None}
        self._law_file.write(tomlkit.dumps(content).encode())


def _checked_overlay(path: Path) -> dict[str, Any]:
    overlaid(bundled(), path)
    return parse(path.read_text(encoding="utf-8-sig"))
