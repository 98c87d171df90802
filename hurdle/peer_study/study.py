"""A finished study: its tables as pandas DataFrames, and the files that it writes."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from hurdle.defaults import shipped_defaults
from hurdle.peer_study.doubts import doubts_about, recorded_result
from hurdle.peer_study.files import write_html, write_request, write_workbook
from hurdle.peer_study.request import Request
from hurdle.peer_study.run import refuse_impossible, running, silent

MODELS = {
    name: f"study_{name}"
    for name in ("peers", "summary", "grid", "rates", "findings", "windows", "returns", "leverage", "rolling_betas")
}


@dataclass(frozen=True, repr=False, eq=False)
class Study:
    """docs/peers.md describes each table."""

    request: Request
    method: str
    rules: Mapping[str, Any]
    settings: Mapping[str, Any]
    is_simulated: bool
    warnings: list[str]
    cost_of_capital: Mapping[str, Any]
    peers: pd.DataFrame
    betas: pd.DataFrame
    summary: pd.DataFrame
    grid: pd.DataFrame
    diagnostics: pd.DataFrame
    candidates: pd.DataFrame
    findings: pd.DataFrame
    rates: pd.DataFrame
    windows: pd.DataFrame
    returns: pd.DataFrame
    leverage: pd.DataFrame
    rolling_betas: pd.DataFrame
    files: pd.DataFrame

    @property
    def as_of(self) -> date:
        assert self.request.as_of
        return self.request.as_of

    @property
    def changed_settings(self) -> dict[str, Any]:
        defaults = shipped_defaults()["settings"] | {"as_of": self.as_of}
        return {name: value for name, value in self.settings.items() if value != defaults.get(name)}

    def to_excel(self, path: str | PathLike[str]) -> None:
        """A workbook whose formulas lead from the returns to the WACC."""
        from hurdle.peer_study.workbook import workbook

        write_workbook(Path(path), workbook(self))

    def to_html(self, path: str | PathLike[str]) -> None:
        """One printable page that needs no other file."""
        from hurdle.peer_study.page import page

        write_html(Path(path), page(self))

    def save(self, path: str | PathLike[str]) -> None:
        """A short YAML file that `hurdle.peers(path)` runs again."""
        write_request(Path(path), self.request)

    def __repr__(self) -> str:
        from hurdle.peer_study.text import render

        return render(self)


def run_study(request: Request, warehouse: str | PathLike[str] | None, say: Callable[[str], None] = silent) -> Study:
    with ThreadPoolExecutor() as pool, running(request, warehouse, say) as run, run.finding_candidates() as candidates:
        verdicts = pool.submit(import_module, "hurdle.peer_study.verdicts")  # statsmodels takes seconds to import.
        run.make(*MODELS.values(), "study_cost_of_capital", "study_missing_rates", "company_betas", "build_inputs")
        refuse_impossible(run)
        tables = {name: run.connection.sql(f"from {model}").df() for name, model in MODELS.items()}
        [rules], [costs] = run.rows("from study_rules"), run.rows("from study_cost_of_capital")
        return Study(
            request=run.market.request.model_copy(update={"result": recorded_result(run)}),
            method=str(run.market.method),
            rules=rules,
            settings=run.market.settings,
            is_simulated=run.market.is_simulated,
            warnings=doubts_about(run),
            cost_of_capital=costs,
            betas=run.connection.sql("from company_betas order by company_id, lookback, return_basis, estimator").df(),
            diagnostics=verdicts.result().diagnostics_of(tables["windows"], tables["returns"]),
            candidates=run.connection.from_arrow(candidates()).df(),
            files=run.connection.sql("select distinct file, sha256 from build_inputs order by kind, file").df(),
            **tables,
        )
