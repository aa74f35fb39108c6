"""What a writer may need besides the view."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from compliance.results import FailOn


@dataclass(frozen=True)
class RenderOptions:
    template_dir: Path | None = None
    width: int | None = None
    """The width of the terminal that shows the text; None for a file or a pipe, which get no colour."""
    password: str | None = None
    """Opens the tariff again, for pictures of its pages."""
    originals: Mapping[str, Path] = field(default_factory=dict)
    """Where each document lies, by its SHA-256, if not at the path that the report gives."""
    fail_on: FailOn = "violation"
    """The lightest severity that fails a JUnit test."""
