"""`hurdle export`."""

from datetime import date
from pathlib import Path

import click

from hurdle.cli.options import Date, warehouse_option

FORMATS = ("parquet", "csv", "excel", "postgres")


# Both arguments are checked here and not by click, whose messages would repeat a misplaced password.
@click.command()
@click.argument("form", metavar="|".join(FORMATS))
@click.argument("target", nargs=-1, metavar="[TARGET]")
@click.option("--as-of", type=Date(), help="One published date. Default: every date; for excel, the newest.")
@click.option("--schema", help="For postgres. Default: hurdle, or hurdle_demo for simulated figures.")
@click.option("--bi-keys", is_flag=True, help="For parquet and csv: add single-column keys, as Power BI needs.")
@warehouse_option
def export(
    form: str, target: tuple[str, ...], as_of: date | None, schema: str | None, bi_keys: bool, warehouse: Path | None
) -> None:
    """Export to Parquet, CSV, Excel or PostgreSQL.

    \b
    TARGET for parquet and csv is a folder, and for excel a file. Default: in exports/ beside the published file.
    TARGET for postgres is postgresql://user@host:5432/database, with the password in PGPASSWORD.
    It may also be key=value pairs. Default: the database of PGHOST, PGDATABASE and so on.
    """
    from hurdle.export.source import Source
    from hurdle.warehouse import open_published, published_path, resolve_as_of

    _check_usage(form, target, schema, bi_keys)
    with open_published(warehouse) as connection:
        source = Source.read(connection, resolve_as_of(connection, as_of) if form == "excel" else as_of)
        name = "demo" if source.is_simulated else "hurdle"
        name += f"-{source.dates[0]}" if as_of or form == "excel" else ""
        exports = published_path(warehouse).parent / "exports"
        given = Path(target[0]).expanduser() if target and form != "postgres" else None
        place: Path | str
        if form == "postgres":
            from hurdle.export.postgres.load import export_postgres

            place = export_postgres(source, " ".join(target), schema)
        elif form == "excel":
            from hurdle.export.workbook.book import export_workbook

            place = given or exports
            if place.suffix.lower() != ".xlsx":
                if place.suffix and not place.is_dir():
                    raise click.UsageError("The TARGET for excel is a folder, or a file whose name ends in .xlsx.")
                place /= f"{name}.xlsx"
            export_workbook(source, place)
        else:
            from hurdle.export.files import export_files

            place = given or exports / f"{name}-{form}"
            export_files(source, place, form, with_bi_keys=bi_keys)
    click.echo(f"Exported {source.summary} to {place}")


def _check_usage(form: str, target: tuple[str, ...], schema: str | None, bi_keys: bool) -> None:
    if form not in FORMATS:
        raise click.UsageError(f"Give the format first: {', '.join(FORMATS)}.")
    if form != "postgres" and (len(target) > 1 or any("://" in word or "password=" in word for word in target)):
        raise click.UsageError(f"The TARGET for {form} is one local path, in quotes if it has spaces.")
    if schema is not None and form != "postgres":
        raise click.UsageError("--schema is for postgres.")
    if bi_keys and form not in ("parquet", "csv"):
        raise click.UsageError("--bi-keys is for parquet and csv. PostgreSQL always has them, in the views bi_<table>.")
