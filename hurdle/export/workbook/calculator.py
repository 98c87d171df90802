"""The calculator: choose an industry, override any input, and read the beta and WACC by each levering formula."""

from dataclasses import dataclass
from typing import Any

from xlsxwriter.worksheet import Worksheet

from hurdle.export.source import Source
from hurdle.export.workbook import lookups
from hurdle.export.workbook import styles as look
from hurdle.export.workbook.contents import Sheet, query
from hurdle.export.workbook.lookups import Lookups
from hurdle.export.workbook.review import NO_NOTES
from hurdle.export.workbook.styles import PERCENT, RATIO, Styles

NAME = "Calculator"
DESCRIPTION = "Relever an industry's beta at your own leverage, and get the cost of equity and WACC. Live formulas."
MISSING = "n/a"
REVIEW_WIDTH = 95  # Characters.
ENTRY = {"font_color": "#0000FF", "bg_color": "#FFF9E5", "border": 1, "border_color": "#BFBFBF"}


@dataclass(frozen=True)
class Input:
    name: str  # Of the cell in the column Used, which the formulas read.
    label: str
    column: str | None  # In the lookups.
    form: str
    limits: tuple[float, float]
    note: str


INPUTS = [
    Input("asset_beta", "Unlevered beta", "beta_unlevered", RATIO, (-10, 10), "None for a financial industry"),
    Input("debt_to_equity", "Debt to equity", "debt_to_equity", PERCENT, (-0.99, 100), "As the method defines debt"),
    Input("debt_beta", "Debt beta", "debt_beta", RATIO, (-1, 5), "The members' median, by this method"),
    Input("tax_rate", "Tax rate", "marginal_tax_rate", PERCENT, (0, 1), "Marginal"),
    Input("risk_free_rate", "Risk-free rate", "risk_free_rate", PERCENT, (-0.1, 1), ""),
    Input("equity_risk_premium", "Equity risk premium", "equity_risk_premium", PERCENT, (0, 1), ""),
    Input("extra_premium", "Size or other premium", None, PERCENT, (-1, 1), "Added to the cost of equity"),
    Input(
        "cost_of_debt", "Cost of debt, before tax", "credit_spread", PERCENT, (-0.1, 1), "Risk-free + members' spread"
    ),
    Input("growth", "Long-term growth", "long_term_growth", PERCENT, (-1, 1), "For Myers: below the cost of debt"),
]
FACTORS = {
    "hamada": "1-tax_rate",
    "harris_pringle": "1",
    "miles_ezzell": "1-tax_rate*cost_of_debt/(1+cost_of_debt)",
    "myers": "IF(cost_of_debt>growth,1-tax_rate*cost_of_debt/(cost_of_debt-growth),NA())",
}
# Each result's label, format and formula. The fields in braces are the cells of the results above it.
RESULTS = {
    "factor": ("Leverage factor k", "0.000", "{formula}"),
    "beta": (
        "Relevered beta",
        RATIO,
        "IF({factor}*debt_to_equity>-1,asset_beta+(asset_beta-debt_beta)*{factor}*debt_to_equity,NA())",
    ),
    "equity_cost": ("Cost of equity", PERCENT, "risk_free_rate+{beta}*equity_risk_premium+extra_premium"),
    "wacc": (
        "WACC",
        PERCENT,
        "IF(debt_to_equity>-1,({equity_cost}+IF(debt_to_equity=0,0,debt_to_equity*cost_of_debt*(1-tax_rate)))"
        "/(1+debt_to_equity),NA())",
    ),
}
FOOTNOTES = [
    "Relevered beta = unlevered beta + (unlevered beta - debt beta) * k * debt / equity. WACC has no preferred equity.",
    "Relever with the formula and the definition of debt that unlevered the beta. The others are for comparison.",
    f"{MISSING}: an input is missing, or the formula does not hold for it. Type the input under Your value.",
]


class Calculator:
    """Writes from the top down, as the workbook keeps only one row in memory."""

    def __init__(self, sheet: Worksheet, styles: Styles, source: Source, data: Lookups) -> None:
        self.sheet, self.styles, self.source, self.data = sheet, styles, source, data
        self.first = data.first_choice()
        self.row = 0

    def write(self, label: str) -> None:
        self.sheet.hide_gridlines(2)
        self.sheet.set_column(0, 0, 28)
        self.sheet.set_column(1, 4, 18)
        self.sheet.set_column(5, 5, 16)
        look.prepare_to_print(self.sheet, label)
        self._line("Relevering and WACC", look.TITLE)
        self._line(label, look.WARNING if self.source.is_simulated else look.NOTE)
        self._choices()
        self._review_notes()
        self._results(self._inputs())
        self._sources()
        self.row += 1
        for note in FOOTNOTES:
            self._line(note, look.NOTE)
        self._positions()

    def _choices(self) -> None:
        self._header("1. Choose", "", "", "", "")
        lists = [
            ("industry", self.first["choice"], lookups.cells(self.data.choices, "industry", filled_only=True)),
            ("method", self.first["method"], lookups.cells(self.data.choices, "method", filled_only=True)),
            ("market", self.first["market"], lookups.cells(self.data.markets, "market")),
        ]
        style = self.styles(ENTRY, num_format="@", shrink=True)  # Text, so that no choice is entered as a formula.
        for name, chosen, choices in lists:
            self.sheet.merge_range(self.row, 1, self.row, 4, "", style)
            look.write_text(self.sheet, self.row, 1, chosen or "", style)
            self.sheet.data_validation(self.row, 1, self.row, 1, {"validate": "list", "source": f"={choices}"})
            self._name(f"chosen_{name}", "B")
            self._line(name.capitalize())
        for label, column, form in [
            ("Members", "n_companies", look.WHOLE),
            ("Their levered beta", "beta_levered", RATIO),
            ("Unlevered by", "formula", "General"),
        ]:
            self._formula(1, self._published(column), self.first[column], num_format=form, align="left")
            self._line(label)

    def _review_notes(self) -> None:
        """They follow the choices."""
        for label, sheet, row_name, column in [
            ("Review notes on the beta", self.data.betas, "beta_row", "notes_on_beta"),
            ("Review notes on the rates", self.data.markets, "market_row", "notes_on_rates"),
        ]:
            self._looked_up(sheet, column, row_name)
            amber = self.styles.workbook.add_format({"bg_color": look.AMBER})
            has_notes = f'=AND($B${self.row + 1}<>"{NO_NOTES}",$B${self.row + 1}<>"{MISSING}")'
            self.sheet.conditional_format(
                self.row, 1, self.row, 5, {"type": "formula", "criteria": has_notes, "format": amber}
            )
            self._line(label, look.WRAPPED)

    def _inputs(self) -> dict[str, Any]:
        self._header("2. Adjust", "Published", "Your value", "Used", "")
        values: dict[str, Any] = {}
        for entry in INPUTS:
            formula, value = (self._published(entry.column), self.first[entry.column]) if entry.column else ("0", 0)
            if entry.name == "cost_of_debt":
                formula = f'IFERROR(risk_free_rate+{formula},"{MISSING}")'
                value = None if None in (value, values["risk_free_rate"]) else value + values["risk_free_rate"]
            values[entry.name] = value
            published, own = f"B{self.row + 1}", f"C{self.row + 1}"
            self._formula(1, formula, value, num_format=entry.form)
            self.sheet.write_blank(self.row, 2, None, self.styles(ENTRY, num_format=entry.form))
            low, high = entry.limits
            limits = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
            self.sheet.data_validation(
                self.row, 2, self.row, 2, limits | {"error_message": f"Enter a number from {low} to {high}."}
            )
            used = f'IF(ISBLANK({own}),{published},IF(ISNUMBER({own}),{own},"{MISSING}"))'
            self._formula(3, used, value, num_format=entry.form, bold=True)
            self.sheet.write(self.row, 4, entry.note, self.styles(look.NOTE, indent=1))
            self._name(entry.name, "D")
            self._line(entry.label)
        return values

    def _results(self, inputs: dict[str, Any]) -> None:
        self._header("3. Read", *(name.replace("_", "-").title() for name in FACTORS))
        results = {row["name"]: row for row in query(self.source, "calculator_results", **inputs).to_pylist()}
        rows = {result: self.row + offset for offset, result in enumerate(RESULTS, 1)}
        for result, (label, form, template) in RESULTS.items():
            emphasis = {"bold": True, "bg_color": look.PALE} if result == "wacc" else {}
            for column, (name, factor) in enumerate(FACTORS.items(), 1):
                above = {other: f"{'ABCDE'[column]}{row}" for other, row in rows.items()}
                formula = f'IFERROR({template.format(formula=factor, **above)},"{MISSING}")'
                self._formula(column, formula, results[name][result], num_format=form, **emphasis)
            self._line(label, emphasis)

    def _sources(self) -> None:
        self._header("4. Cite the published rates", "", "", "", "")
        for entry in INPUTS:
            if entry.column in lookups.SOURCED_RATES:
                self._looked_up(self.data.markets, f"{entry.column}_source", "market_row")
                self._line(f"{entry.label}: source", look.WRAPPED)
        self._line("Credit terms has the date and source of each rating's spread.", look.NOTE)

    def _looked_up(self, sheet: Sheet, column: str, row_name: str) -> None:
        """A cell does not grow with its formula's text, so it has room for the longest."""
        texts = [text or MISSING for text in [None, *sheet.rows[column].to_pylist()]]
        self.sheet.set_row(self.row, max(look.height_of(text, REVIEW_WIDTH) for text in texts))
        self.sheet.merge_range(self.row, 1, self.row, 5, "", self.styles(look.WRAPPED))
        formula = lookups.value(sheet, column, row_name, MISSING)
        self._formula(1, formula, self.first[column], align="left", **look.WRAPPED)

    def _positions(self) -> None:
        self.row += 1
        for name, sheet, chosen in [
            ("beta_row", self.data.betas, {"choice": "chosen_industry", "method": "chosen_method"}),
            ("market_row", self.data.markets, {"market": "chosen_market"}),
        ]:
            matches = [all(row[column] == self.first[column] for column in chosen) for row in sheet.rows.to_pylist()]
            found = matches.index(True) + 1 if any(matches) else 0
            self._formula(1, lookups.position(sheet, chosen), found, align="left", **look.NOTE)
            self._name(name, "B")
            self._line(f"Entry in {sheet.name}", look.NOTE)

    def _published(self, column: str) -> str:
        if column in self.data.betas.rows.column_names:
            return lookups.value(self.data.betas, column, "beta_row", MISSING)
        return lookups.value(self.data.markets, column, "market_row", MISSING)

    def _formula(self, column: int, formula: str, value: Any, **style: Any) -> None:
        shown = MISSING if value is None else value
        self.sheet.write_formula(self.row, column, f"={formula}", self.styles({"align": "right"}, **style), shown)

    def _name(self, name: str, column: str) -> None:
        self.styles.workbook.define_name(name, f"={NAME}!${column}${self.row + 1}")

    def _header(self, *titles: str) -> None:
        self.row += 1
        for column, title in enumerate(titles):
            self.sheet.write(self.row, column, title, self.styles(look.HEADER, align="right" if column else "left"))
        self.row += 1

    def _line(self, text: str, style: dict[str, Any] | None = None) -> None:
        """Ends the row, with `text` in its first cell."""
        self.sheet.write_string(self.row, 0, text, self.styles(style))
        self.row += 1
