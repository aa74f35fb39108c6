"""The Python API's functions for several tariffs and for bills. They read no taryfa.toml and print nothing."""

import os
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from compliance.billing.results import Bill, Charged, Customer, Excise
from compliance.intake.tariffs import Progress, load_tariff
from compliance.results import Waiver
from compliance.settings import Settings
from extract.errors import InputError, UsageError
from extract.records.identity import Gas
from extract.records.tariff import Tariff
from reports.locale import LANGUAGES, Lang
from reports.peers.wording import in_words
from taryfa.amounts import Amount, calorific_value_of, customers_of, measure_of, number_of, period_from
from taryfa.arguments import DateLike, PathLike, one_of, settings_of

if TYPE_CHECKING:
    from compliance.comparing.results import PeerReport
    from compliance.diffing.results import Diff, Volume


def compare(
    sources: PathLike | Iterable[PathLike | Tariff],
    *,
    customers: PathLike | Iterable[Customer] | None = None,
    calorific_value: Amount | None = None,
    lang: Lang = "pl",
    as_of: DateLike | None = None,
    opened: DateLike | None = None,
    law: PathLike | Iterable[PathLike] | None = None,
    select: str | Iterable[str] | None = None,
    ignore: str | Iterable[str] | None = None,
    waivers: PathLike | Iterable[Waiver] | None = None,
    password: str | None = None,
    cache: bool = True,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> "PeerReport":
    """Check files, folders or records, and set them side by side. The arguments are those of `taryfa compare`.

    A file that cannot be read gives a document with `error`. `jobs=None` uses all cores.
    """
    from compliance.batch.running import check_each
    from compliance.checking.engine import check_tariff
    from compliance.comparing.comparison import Market
    from compliance.intake.paths import find_inputs

    one_of(lang, LANGUAGES, "lang")
    settings = settings_of(
        as_of=as_of, opened=opened, law=law, select=select, ignore=ignore, waivers=waivers,
        password=password, cache=cache, jobs=jobs,
    )  # fmt: skip
    market = Market(settings, customers_of(customers), calorific_value_of(calorific_value))
    given = [sources] if isinstance(sources, str | os.PathLike | Tariff) else list(sources)
    if not given:
        raise UsageError("argument_missing", name="sources", command="taryfa compare")
    files = find_inputs(Path(each) for each in given if not isinstance(each, Tariff))
    for place, result in check_each(files, settings, progress):
        market.add(place, result)
    records = _named_apart([each for each in given if isinstance(each, Tariff)], files)
    for place, tariff in enumerate(records, len(files)):
        market.add(place, check_tariff(tariff, settings))
    return in_words(market.compared(), lang)


def diff(
    old: PathLike | Tariff,
    new: PathLike | Tariff,
    *,
    volumes: "PathLike | Iterable[Volume] | None" = None,
    customers: PathLike | Iterable[Customer] | None = None,
    calorific_value: Amount | None = None,
    lang: Lang = "pl",
    as_of: DateLike | None = None,
    opened: DateLike | None = None,
    law: PathLike | Iterable[PathLike] | None = None,
    select: str | Iterable[str] | None = None,
    ignore: str | Iterable[str] | None = None,
    waivers: PathLike | Iterable[Waiver] | None = None,
    password: str | None = None,
    cache: bool = True,
    progress: Progress | None = None,
) -> "Diff":
    """What changed from one tariff to another. Raises `InputError` if either cannot be read."""
    from compliance.diffing.diff import diff_tariffs
    from compliance.diffing.volumes import load_volumes

    one_of(lang, LANGUAGES, "lang")
    settings = settings_of(
        as_of=as_of, opened=opened, law=law, select=select, ignore=ignore, waivers=waivers,
        password=password, cache=cache,
    )  # fmt: skip
    sold = load_volumes(Path(volumes)) if isinstance(volumes, str | os.PathLike) else tuple(volumes or ())
    buyers, factor = customers_of(customers), calorific_value_of(calorific_value)
    before, after = (_tariff(source, settings, progress) for source in (old, new))
    return in_words(diff_tariffs(before, after, settings, buyers, sold or None, factor), lang)


def bill(
    source: PathLike | Tariff,
    *,
    use: Amount,
    capacity: Amount | None = None,
    yearly_use: Amount | None = None,
    month: str | None = None,
    first_day: DateLike | None = None,
    last_day: DateLike | None = None,
    months: int | None = None,
    hours: int | None = None,
    area: str | None = None,
    gas: Gas | None = None,
    prepaid: bool = False,
    readings: int | None = None,
    group: str | None = None,
    variant: str | None = None,
    activity: Charged | None = None,
    excise: Excise = "none",
    vat: Amount | None = None,
    calorific_value: Amount | None = None,
    lang: Lang = "pl",
    as_of: DateLike | None = None,
    opened: DateLike | None = None,
    law: PathLike | Iterable[PathLike] | None = None,
    password: str | None = None,
    cache: bool = True,
    progress: Progress | None = None,
) -> Bill:
    """One customer's charge. An amount is a number in the tariff's own unit, or text such as `"5000 m3"`.

    Where the charge cannot be worked out, `complete` is false and `missing` says why.
    """
    from compliance.billing.bills import Order, bill_for, billing_unit

    one_of(lang, LANGUAGES, "lang")
    one_of(excise, get_args(Excise), "--excise")
    one_of(activity, get_args(Charged), "--activity")
    one_of(gas, get_args(Gas), "--gas")
    period, factor = period_from(month, first_day, last_day, months, hours), calorific_value_of(calorific_value)
    percent = None if vat is None else number_of(str(vat).removesuffix("%"), "--vat", Decimal(0), Decimal(100))
    settings = settings_of(as_of=as_of, opened=opened, law=law, password=password, cache=cache)
    tariff = _tariff(source, settings, progress)
    used = measure_of(use, billing_unit(tariff), "--use")
    unit = "m3" if used.unit == "m3" else "kWh"
    customer = Customer(
        use=used,
        capacity=None if capacity is None else measure_of(capacity, f"{billing_unit(tariff)}/h", "--capacity"),
        yearly_use=None if yearly_use is None else measure_of(yearly_use, unit, "--yearly-use"),
        area=area, gas=gas, prepaid=prepaid, readings=readings, group=group, variant=variant,
    )  # fmt: skip
    return in_words(bill_for(tariff, Order(customer, period, activity, excise, percent, factor), settings), lang)


def _tariff(source: PathLike | Tariff, settings: Settings, progress: Progress | None) -> Tariff:
    if isinstance(source, Tariff):
        return source
    try:
        return load_tariff(Path(source), settings, progress)
    except InputError as error:
        error.values.setdefault("source", os.fspath(source))
        raise


def _named_apart(tariffs: Sequence[Tariff], files: Sequence[Path]) -> list[Tariff]:
    """A comparison refers to tariffs by their files' names."""
    taken, named = set(map(str, files)), []
    for number, tariff in enumerate(tariffs, 1):
        name = tariff.file if tariff.file and tariff.file not in taken else f"{tariff.file} #{number}".strip()
        taken.add(name)
        named.append(tariff.model_copy(update={"file": name}))
    return named
