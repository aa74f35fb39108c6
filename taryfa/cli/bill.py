"""taryfa bill: one customer's charge under a tariff."""

from typing import Annotated, Literal, get_args

import typer

from taryfa.cli import options, peer_options
from taryfa.cli.output import choose_format
from taryfa.cli.streams import progress_bar

# Spelled out, since importing the records would slow down --help.
Format = Literal["text", "json", "html"]
Gas = Literal["E", "Lw", "Ls", "Ln", "Lm", "nitrogen_rich", "coke_oven", "propane_butane", "other"]
Activity = Literal["sales", "distribution", "transmission"]
Excise = Literal["none", "heating", "engine"]
INCOMPLETE = 4


def bill(
    file: options.FileArgument,
    use: Annotated[str, typer.Option("--use", metavar="AMOUNT", help="help.bill_use")],
    capacity: Annotated[str | None, typer.Option("--capacity", metavar="AMOUNT", help="help.bill_capacity")] = None,
    yearly_use: Annotated[str | None, typer.Option("--yearly-use", metavar="AMOUNT", help="help.bill_yearly")] = None,
    month: Annotated[str | None, typer.Option("--month", metavar="MONTH", help="help.bill_month")] = None,
    first_day: Annotated[str | None, typer.Option("--from", metavar="DATE", help="help.bill_from")] = None,
    last_day: Annotated[str | None, typer.Option("--to", metavar="DATE", help="help.bill_to")] = None,
    months: Annotated[int | None, typer.Option("--months", metavar="N", min=1, help="help.bill_months")] = None,
    hours: Annotated[int | None, typer.Option("--hours", metavar="N", min=1, help="help.bill_hours")] = None,
    area: Annotated[str | None, typer.Option("--area", "--site", metavar="TEXT", help="help.bill_area")] = None,
    gas: Annotated[Gas | None, typer.Option("--gas", help="help.bill_gas")] = None,
    prepaid: Annotated[bool, typer.Option("--prepaid", help="help.bill_prepaid")] = False,
    readings: Annotated[int | None, typer.Option("--readings", metavar="N", min=1, help="help.bill_readings")] = None,
    group: Annotated[str | None, typer.Option("--group", metavar="NAME", help="help.bill_group")] = None,
    variant: Annotated[str | None, typer.Option("--variant", metavar="TEXT", help="help.bill_variant")] = None,
    activity: Annotated[Activity | None, typer.Option("--activity", help="help.bill_activity")] = None,
    excise: Annotated[Excise, typer.Option("--excise", help="help.bill_excise")] = "none",
    vat: Annotated[str | None, typer.Option("--vat", metavar="PERCENT", help="help.bill_vat")] = None,
    calorific_value: peer_options.CalorificOption = None,
    format: Annotated[Format | None, typer.Option("--format", "-f", help="help.format")] = None,
    output: options.OutputOption = None,
    lang: options.LangOption = "pl",
    as_of: options.AsOfOption = None,
    opened: options.OpenedOption = None,
    law: options.LawOption = None,
    template_dir: options.TemplateDirOption = None,
    password: options.PasswordOption = None,
    no_cache: options.NoCacheOption = False,
) -> None:
    from taryfa import comparing

    format = choose_format(format, output, get_args(Format), [file, *(law or ())])
    with peer_options.naming_unread_file(lang), progress_bar("pages", lang) as progress:
        result = comparing.bill(
            file, use=use, capacity=capacity, yearly_use=yearly_use,
            month=month, first_day=first_day, last_day=last_day, months=months, hours=hours,
            area=area, gas=gas, prepaid=prepaid, readings=readings, group=group, variant=variant,
            activity=activity, excise=excise, vat=vat, calorific_value=calorific_value,
            lang=lang, as_of=as_of, opened=opened, law=law, password=password, cache=not no_cache, progress=progress,
        )  # fmt: skip
    peer_options.write_result(result, format, output, template_dir)
    raise typer.Exit(0 if result.complete else INCOMPLETE)
