"""The appendix as a workbook, which an auditor can reperform without Hurdle."""

from io import BytesIO
from typing import TYPE_CHECKING

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from hurdle.export.workbook import styles as look
from hurdle.export.workbook.styles import PERCENT, Styles, heading, height_of, number_format, write_text
from hurdle.peer_study import wording
from hurdle.peer_study.reperformance import BETA, k_formula, write_reperformance
from hurdle.peer_study.sheets import Column, Grid, put
from hurdle.peer_study.verdicts import TESTS
from hurdle.peer_study.wording import rows_of
from hurdle.tear_sheet.quarter import NOT_THE_PUBLISHERS, SIMULATED

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

WIDTHS = (26, 13, 13, 13, 13, 13, 44)
COMPANY_COLUMNS = [
    *("company_id", "name", "currency", "market_cap", "debt", "cash", "accounts_on", "rating", "rating_source"),
    *(
        "thin_trading",
        "twelve_months_to",
        "ev_to_sales",
        "ev_to_ebitda",
        "ev_to_ebit",
        "price_to_earnings",
        "price_to_book",
    ),
]
LONGEST_LINE = 60


def workbook(study: "Study") -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        styles = Styles(book)
        front = book.add_worksheet("Result")
        _Result(front, styles, study, write_reperformance(book, styles, study)).write()
        for name, frame, note in (
            ("Companies", study.peers[COMPANY_COLUMNS], "The latest amounts, and multiples of the last twelve months."),
            ("Grid", study.grid.drop(columns="is_chosen"), "The group's betas under other choices."),
            (
                "Diagnostics",
                study.diagnostics.drop(columns=list(TESTS)),
                "Tests of each OLS regression, by statsmodels.",
            ),
            ("Candidates", study.candidates, "Companies of the peers' industries and size that were not picked."),
            ("Findings", study.findings, "What the quality rules found in the data."),
            ("Files", study.files, "The inputs and seeds, as they were read."),
        ):
            _listing(book.add_worksheet(name), frame).write(styles, name, note if len(frame) else "None.", look.WRAPPED)
        for sheet in book.worksheets():
            look.prepare_to_print(sheet, "SIMULATED" if study.is_simulated else f"Peer study at {study.as_of}")
            if sheet.name in ("Returns", "Grid"):
                sheet.set_portrait()
    return content.getvalue()


def _listing(sheet: Worksheet, frame: pd.DataFrame) -> Grid:
    rows, columns = rows_of(frame), []
    for name in map(str, frame.columns):
        is_number = pd.api.types.is_numeric_dtype(frame[name])
        pattern = look.WHOLE if name in ("debt", "cash", "lags") else number_format(name)
        longest = max(
            (len(f"{row[name]:,.0f}" if is_number else str(row[name])) for row in rows if row[name]), default=0
        )
        width = min(max(longest + 4, *(len(word) + 2 for word in name.split("_"))), LONGEST_LINE)
        columns.append(Column(name, heading(name), pattern if is_number else "General", width=width))
    return Grid(sheet, columns, rows)


class _Result:
    """The first sheet, written from the top down."""

    def __init__(self, sheet: Worksheet, styles: Styles, study: "Study", peers: Grid) -> None:
        self.sheet, self.styles, self.study, self.peers = sheet, styles, study, peers
        self.row = 0
        self.cells: dict[str, str] = {}

    def write(self) -> None:
        study = self.study
        for column, width in enumerate(WIDTHS):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        write_text(self.sheet, 0, 0, wording.title(study), self.styles(look.TITLE))
        self.row = 1
        for text in [SIMULATED] * study.is_simulated:
            self._paragraph(text, look.WARNING)
        self._paragraph(" ".join(wording.method(study)), {})
        self._paragraph(f"Hurdle's result: {wording.headline(study)}", {"bold": True})
        for warning in study.warnings:
            self._paragraph(warning, {"bg_color": look.AMBER})
        self._group()
        self._cost_of_capital()
        self.row += 1
        self._paragraph(f"Blue figures are typed in, and black ones are formulas. {NOT_THE_PUBLISHERS}", look.NOTE)

    def _paragraph(self, text: str, style: dict) -> None:
        self.sheet.merge_range(self.row, 0, self.row, len(WIDTHS) - 1, "", self.styles(style | look.WRAPPED))
        write_text(self.sheet, self.row, 0, text, self.styles(style | look.WRAPPED))
        self.sheet.set_row(self.row, height_of(text, sum(WIDTHS)))
        self.row += 1

    def _headings(self, *headings: str) -> None:
        self.row += 1
        for column, text in enumerate(headings):
            alignment = "left" if text in (headings[0], "Date", "Source", "") else "right"
            write_text(self.sheet, self.row, column, text, self.styles(look.HEADER, align=alignment))
        self.row += 1

    def _over_peers(self, column: int, function: str, figure: str, value: float, pattern: str) -> None:
        """An array formula over the peers that count in the figure."""
        flags, values = self.peers.cells("in_levered"), self.peers.cells(figure)
        counts = f"({flags}=1)" + f"*({self.peers.cells('in_unlevered')}=1)" * (figure != "beta_levered")
        formula = "{=" + function.format(f"IF({counts}*ISNUMBER({values}),{values})") + "}"
        self.sheet.write_array_formula(
            self.row, column, self.row, column, formula, self.styles(num_format=pattern), value
        )

    def _group(self) -> None:
        statistics = {"n_peers": "COUNT({})", "mean": "AVERAGE({})", "median": "MEDIAN({})"}
        statistics |= {"lower_quartile": "QUARTILE({},1)", "upper_quartile": "QUARTILE({},3)"}
        self._headings("The group", "Peers", "Mean", "Median", "Lower quartile", "Upper quartile")
        for row in rows_of(self.study.summary):
            if row["figure"].startswith("beta") and row["n_peers"]:
                write_text(
                    self.sheet, self.row, 0, f"{row['figure'].removeprefix('beta_').title()} beta", self.styles()
                )
                for column, (name, function) in enumerate(statistics.items(), 1):
                    self._over_peers(column, function, row["figure"], row[name], "0" if name == "n_peers" else BETA)
                self.row += 1

    def _cost_of_capital(self) -> None:
        costs, rules = self.study.cost_of_capital, dict(self.study.rules)
        self._headings(f"Cost of capital in {costs['currency']}", "Value", "Hurdle's", "Date", "Source", "", "")
        beta = "beta_levered" if costs["beta_unlevered"] is None else "beta_unlevered"
        self._averaged(beta, f"{beta.removeprefix('beta_').title()} beta", BETA)
        for name, label, pattern in (
            ("debt_to_equity", "Debt/equity", PERCENT),
            ("debt_beta", "Debt beta", BETA),
            ("credit_spread", "Credit spread", PERCENT),
        ):
            self._averaged(name, label, pattern)
        sources = {rate["name"]: rate for rate in rows_of(self.study.rates)}
        self._step("risk_free_rate", "Risk-free rate", PERCENT, source=sources.get("risk_free_rate"))
        self._step("equity_risk_premium", "Equity risk premium", PERCENT, source=sources.get("equity_risk_premium"))
        self._step("tax_rate", "Tax rate", PERCENT, source=sources.get("marginal_tax_rate"))
        if "myers" in (rules["formula"], rules["net_cash_formula"]):
            self._step("long_term_growth", "Growth", PERCENT)
        k = (
            k_formula(rules)
            .replace("{cost_of_debt}", "({risk_free_rate}+{credit_spread})")
            .replace("{growth}", "{long_term_growth}")
        )
        relevered = f"{{beta_unlevered}}+({{beta_unlevered}}-{{debt_beta}})*({k})*{{debt_to_equity}}"
        self._step("beta_relevered", "Relevered beta", BETA, relevered)
        priced = "{beta_levered}" if beta == "beta_levered" else "{beta_relevered}"
        self._step("cost_of_equity", "Cost of equity", PERCENT, f"{{risk_free_rate}}+{priced}*{{equity_risk_premium}}")
        self._step("cost_of_debt", "Cost of debt", PERCENT, "{risk_free_rate}+IF({debt_to_equity}<0,0,{credit_spread})")
        wacc = "({cost_of_equity}+{debt_to_equity}*{cost_of_debt}*(1-{tax_rate}))/(1+{debt_to_equity})"
        self._step("wacc", "WACC", PERCENT, wacc)

    def _averaged(self, name: str, label: str, pattern: str) -> None:
        averaging, value = self.study.rules["averaging"], self.study.cost_of_capital[name]
        if value is not None:
            self._over_peers(1, "MEDIAN({})" if averaging == "median" else "AVERAGE({})", name, value, pattern)
            advice = ". Type your subject's over it" * (name == "debt_to_equity")
            self._finish_row(name, label, pattern, {"source": f"The peers' {averaging}{advice}"})

    def _step(self, name: str, label: str, pattern: str, formula: str = "", source: dict | None = None) -> None:
        """An input is written even if it is missing, so that it can be typed in and the formulas work."""
        value = self.study.cost_of_capital[name]
        try:
            filled = formula.format(**self.cells)
        except KeyError:
            if value is None:
                return
            filled = ""  # No debt needs no price for it.
        if filled and value is None:
            inputs = [cell for key, cell in self.cells.items() if f"{{{key}}}" in formula]
            filled = f'IF(COUNT({",".join(inputs)})={len(inputs)},{filled},"")'
        put(self.sheet, self.styles, self.row, 1, value, {"num_format": pattern}, filled and f"={filled}")
        missing = {"source": "Missing: type it in"} if value is None and not formula else {}
        self._finish_row(name, label, pattern, source or missing)

    def _finish_row(self, name: str, label: str, pattern: str, source: dict) -> None:
        self.cells[name] = f"B{self.row + 1}"
        write_text(self.sheet, self.row, 0, label, self.styles(bold=name == "wacc"))
        put(self.sheet, self.styles, self.row, 2, self.study.cost_of_capital[name], {"num_format": pattern})
        put(self.sheet, self.styles, self.row, 3, source.get("effective_on"), {"indent": 1})
        put(self.sheet, self.styles, self.row, 4, source.get("source"), {})
        self.row += 1
