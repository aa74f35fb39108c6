"""A name means one thing, so that one search finds one thing."""

import ast
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for marker in ROOT.glob("*/py.typed"):
        for path in marker.parent.rglob("*.py"):
            for node in ast.parse(path.read_text(encoding="utf-8")).body:
                if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                    homes[node.name].append(path.relative_to(ROOT).as_posix())
    assert "Tariff" in homes
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}
