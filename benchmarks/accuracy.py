"""Score every document of some folders against the keys beside it, and sum the scores by file form.

python -m benchmarks.accuracy FOLDER...
"""

import argparse
from collections import defaultdict
from pathlib import Path

from fixtures.keys import Score, scored

FORMS = {".scan.pdf": "scan", ".pdf": "text PDF", ".docx": "Word", ".txt": "transcript", ".md": "transcript"}
COLUMNS = (
    "Form",
    "Files",
    "Facts read",
    "Wrong and certain",
    "Findings raised",
    "False violations",
    "Other warnings",
    "Bills right",
    "Wholly right",
)


def keyed_documents(folder: Path) -> list[Path]:
    paths = (path for path in sorted(folder.rglob("*")) if path.suffix in FORMS)
    return [path for path in paths if path.with_name(f"{_name(path)}.facts.csv").exists()]


def _name(path: Path) -> str:
    return path.name.partition(".")[0]


def _row(form: str, scores: list[Score]) -> str:
    facts, findings = sum(s.facts for s in scores), sum(s.findings for s in scores)
    bills = sum(s.bills for s in scores)
    read = facts - sum(len(s.missed_facts) for s in scores)
    cells = (
        form,
        len(scores),
        f"{read} of {facts} ({read / facts:.1%})",
        sum(len(s.wrong_facts) for s in scores),
        f"{findings - sum(len(s.missed_findings) for s in scores)} of {findings}",
        sum(len(s.false_violations) for s in scores),
        sum(len(s.other_warnings) for s in scores),
        f"{bills - sum(len(s.wrong_bills) for s in scores)} of {bills}",
        sum(s.is_wholly_right for s in scores),
    )
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    by_form: dict[str, list[Score]] = defaultdict(list)
    for path in (path for folder in parser.parse_args().folders for path in keyed_documents(folder)):
        result = scored(path)
        by_form[next(form for ending, form in FORMS.items() if path.name.endswith(ending))].append(result)
        for kind, faults in vars(result).items():
            if isinstance(faults, list) and faults:
                print(f"{path.name}: {kind.replace('_', ' ')} ({len(faults)}), such as {faults[:3]}")
    print(f"| {' | '.join(COLUMNS)} |\n|{'---|' * len(COLUMNS)}")
    for form, scores in by_form.items():
        print(_row(form, scores))
    print(_row("all", [one for scores in by_form.values() for one in scores]))


if __name__ == "__main__":
    main()
