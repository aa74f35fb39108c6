"""What most peers have and one lacks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from compliance.comparing.contents import ITEMS, Item
from compliance.comparing.profiles import Profile, latest_of_each
from compliance.comparing.results import Matrix, MatrixRow
from compliance.results import Finding
from rules.verdicts import Breach, Value

FEWEST_HAVING = 3
LEAST_SHARE = 0.75


def matrices_of(profiles: Sequence[Profile]) -> list[Matrix]:
    states: dict[str | None, list[Profile]] = defaultdict(list)
    for profile in sorted(profiles, key=lambda each: each.day, reverse=True):
        states[profile.peer.state].append(profile)
    order = {profile: place for place, profile in enumerate(profiles)}
    cohorts = {state: sorted(latest_of_each(own), key=order.__getitem__) for state, own in states.items()}
    return [
        Matrix(
            state=state,
            files=tuple(profile.file for profile in cohort),
            rows=tuple(filter(None, (_row(item, cohort) for item in ITEMS))),
        )
        for state, cohort in cohorts.items()
        if len(cohort) > 1
    ]


def omissions(matrices: Sequence[Matrix], profiles: Sequence[Profile]) -> Iterator[Finding]:
    by_file = {profile.file: profile for profile in profiles}
    for matrix in matrices:
        lacks: dict[str, list[tuple[MatrixRow, list[Profile]]]] = defaultdict(list)
        for row in (row for row in matrix.rows if row.lacking):
            cells = zip(matrix.files, row.cells, strict=True)
            having = [by_file[file] for file, cell in cells if cell and cell.presence == "present"]
            for file in row.lacking:
                lacks[file].append((row, having))
        for file, rows in lacks.items():
            items: list[Value] = [
                {"subject": row.subject, "name": row.name, "having": len(having)} for row, having in rows
            ]
            breach = Breach("missing", values={"lacks": items}, subject=" ".join(row.name for row, _ in rows))
            yield by_file[file].finding("peer-clause-missing", "note", breach, rows[0][1], doubt=False)


def _row(item: Item, cohort: Sequence[Profile]) -> MatrixRow | None:
    cells = {profile: profile.contents.get(item) for profile in cohort}
    having = {profile.operator for profile, cell in cells.items() if cell and cell.presence == "present"}
    without = [profile for profile, cell in cells.items() if cell and cell.presence == "absent"]
    if not having:
        return None
    others = len(having) + len({profile.operator for profile in without}) - 1
    usual = len(having) >= max(FEWEST_HAVING, LEAST_SHARE * others)
    lacking = tuple(profile.file for profile in without) if usual else ()
    return MatrixRow(subject=item[0], name=item[1], cells=tuple(cells.values()), lacking=lacking)
