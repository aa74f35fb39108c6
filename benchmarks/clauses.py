"""Check keyed single clauses, and count what became of the faults and of the lawful ones.

python -m benchmarks.clauses FILE...
"""

import argparse
from collections import Counter
from pathlib import Path

from fixtures.lone_clauses import OUTCOMES, clauses_in


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    counts: Counter[str] = Counter()
    for clause in (clause for path in parser.parse_args().files for clause in clauses_in(path)):
        counts[outcome := clause.outcome()] += 1
        if outcome != OUTCOMES[clause.kind][0]:
            print(f"{outcome}, {clause.rule}: {clause.text}")
    for kind, outcomes in OUTCOMES.items():
        print(f"{kind}: {', '.join(f'{counts[outcome]} {outcome}' for outcome in outcomes)}")


if __name__ == "__main__":
    main()
