"""What most peers have and one lacks."""

from collections.abc import Iterator, Mapping, Sequence

from compliance.comparing.contents import ITEMS, Item
from compliance.comparing.profiles import Profile, latest_of_each
from compliance.comparing.results import Matrix, MatrixRow
from extract.collecting import grouped
from rules.peers.market import UsualButAbsent
from rules.peers.outliers import is_usual


def matrices_of(profiles: Sequence[Profile]) -> list[Matrix]:
    states = grouped(sorted(profiles, key=lambda each: each.day, reverse=True), lambda each: each.peer.state)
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


def omissions(matrices: Sequence[Matrix], by_file: Mapping[str, Profile]) -> Iterator[UsualButAbsent]:
    for matrix in matrices:
        for row in (row for row in matrix.rows if row.lacking):
            cells = zip(matrix.files, row.cells, strict=True)
            having = [by_file[file] for file, cell in cells if cell and cell.presence == "present"]
            yield from (UsualButAbsent(by_file[file], row.subject, row.name, having) for file in row.lacking)


def _row(item: Item, cohort: Sequence[Profile]) -> MatrixRow | None:
    cells = {profile: profile.contents.get(item) for profile in cohort}
    having = {profile.operator for profile, cell in cells.items() if cell and cell.presence == "present"}
    without = [profile for profile, cell in cells.items() if cell and cell.presence == "absent"]
    if not having:
        return None
    usual = is_usual(len(having), len({profile.operator for profile in without}))
    lacking = tuple(profile.file for profile in without) if usual else ()
    return MatrixRow(subject=item[0], name=item[1], cells=tuple(cells.values()), lacking=lacking)
