"""Put recognised downloads together, in order: names identify prices, and prices say whose statements to read."""

from hurdle.errors import HurdleError
from hurdle.inputs.vendors.central_banks import read_central_banks
from hurdle.inputs.vendors.finviz import read_finviz
from hurdle.inputs.vendors.fred import read_fred
from hurdle.inputs.vendors.french import read_french
from hurdle.inputs.vendors.french_sizes import read_size_deciles
from hurdle.inputs.vendors.markets import choose_markets
from hurdle.inputs.vendors.naming import name_histories, standardise_tickers
from hurdle.inputs.vendors.public_rates import read_public_rates
from hurdle.inputs.vendors.quotes import stage_quotes
from hurdle.inputs.vendors.sec import list_priced_filers, read_sec_facts, read_sec_profiles
from hurdle.inputs.vendors.sec_files import Remember
from hurdle.inputs.vendors.workspace import Workspace
from hurdle.inputs.vendors.yahoo import read_yahoo

_TICKER_COLUMNS = {
    "simfin_companies": "ticker",
    "simfin_statements": "ticker",
    "compustat_annual": "tic",
    "compustat_segments": "tic",
}
_SCRIPTS = {
    "compustat": ["compustat_annual", "compustat_segments"],
    "crsp_shares": ["crsp"],
    "simfin": ["simfin_statements", "simfin_companies", "simfin_prices"],
    "simfin_shares": ["simfin_statements", "simfin_prices"],
}


def assemble(space: Workspace, remember: Remember) -> None:
    read_fred(space)
    read_central_banks(space)

    for table in (*_TICKER_COLUMNS, "simfin_industries"):
        space.stage(table)
    standardise_tickers(space, *((f"raw_{table}", column) for table, column in _TICKER_COLUMNS.items()))
    space.run("profiles")
    read_sec_profiles(space, remember)

    stage_quotes(space)
    name_histories(space)
    unusable = [note.detail for note in space.notes if note.rule in ("unnamed_prices", "not_daily_prices")]
    if unusable and not space.rows("select 1 from closes limit 1"):
        raise HurdleError("\n".join(["No prices could be used.", *unusable[:5]]))

    list_priced_filers(space, remember)
    space.run("exchange_rates")
    space.run("links")
    for script, kinds in _SCRIPTS.items():
        if space.downloads(*kinds):
            space.run(script)
    read_sec_facts(space, remember)
    read_yahoo(space)
    space.run("statements")
    space.run("spin_offs")
    space.run("dividends")
    space.run("companies")
    choose_markets(space)
    read_french(space)
    read_size_deciles(space)
    read_public_rates(space)
    read_finviz(space)
