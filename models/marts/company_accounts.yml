version: 2

models:
  - name: company_accounts
    description: >
      Which accounts were used? One row for each company, period and period end, after the quality rules, in the
      statement's currency.
    config:
      meta:
        key: [as_of, company_id, period, period_end]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: period
        data_type: varchar
        description: fiscal_year, or ltm for the last twelve months.
      - name: period_end
        data_type: date
        description: The last day of the twelve months.
      - name: balance_sheet_on
        data_type: date
        description: The date of the balance sheet. For ltm it is the latest, which can differ from period_end.
      - name: known_on
        data_type: date
        description: The day from which all of these amounts were known.
      - name: currency
        data_type: varchar
        description: The currency of the statement, and of every amount here.
      - name: sales
        data_type: double
        description: Revenue.
      - name: cogs
        data_type: double
        description: Cost of goods sold.
      - name: sga
        data_type: double
        description: Selling, general and administrative expense.
      - name: depreciation
        data_type: double
        description: Depreciation and amortisation.
      - name: operating_income
        data_type: double
        description: Operating income (EBIT), given or derived.
      - name: ebitda
        data_type: double
        description: As given, else operating income plus depreciation.
      - name: interest_expense
        data_type: double
        description: Interest expense.
      - name: long_term_interest_expense
        data_type: double
        description: Interest expense on long-term debt.
      - name: special_items
        data_type: double
        description: Special items.
      - name: pretax_income
        data_type: double
        description: Income before tax.
      - name: income_tax
        data_type: double
        description: Income tax expense.
      - name: deferred_tax
        data_type: double
        description: Deferred tax.
      - name: net_income
        data_type: double
        description: Net income.
      - name: preferred_dividends
        data_type: double
        description: Dividends on preferred shares.
      - name: dividends
        data_type: double
        description: Dividends paid on common shares.
      - name: capex
        data_type: double
        description: Capital expenditure.
      - name: cash
        data_type: double
        description: Cash and equivalents, without short-term investments.
      - name: short_term_investments
        data_type: double
        description: Short-term investments.
      - name: current_assets
        data_type: double
        description: Current assets.
      - name: total_assets
        data_type: double
        description: Total assets.
      - name: current_liabilities
        data_type: double
        description: Current liabilities.
      - name: short_term_debt
        data_type: double
        description: Borrowings and finance leases due within a year.
      - name: long_term_debt
        data_type: double
        description: Borrowings and finance leases due after a year.
      - name: total_debt
        data_type: double
        description: The total, where the source gave one. `debt` is what is used.
      - name: lease_liabilities
        data_type: double
        description: Lease liabilities that are not in debt.
      - name: pension_deficit
        data_type: double
        description: Unfunded pension obligations.
      - name: preferred_equity
        data_type: double
        description: Book value of preferred shares.
      - name: minority_interest
        data_type: double
        description: Non-controlling interests.
      - name: book_equity
        data_type: double
        description: Book value of common equity.
      - name: debt
        data_type: double
        description: Borrowings and finance leases as used. Null if unknown.
      - name: operating_income_basis
        data_type: varchar
        description: given, pretax_income_plus_interest or parts.
      - name: reason
        data_type: varchar
        description: Why amounts are null, as a list of no_balance_sheet, unknown_debt, unknown_cash and withheld_amounts.
      - name: withheld
        data_type: varchar
        description: The amounts left out for a fault in data_issues, or because one piece of the ltm lacks them.
      - name: built_from
        data_type: varchar
        description: For ltm, the statements that were added and subtracted.
      - name: carried_forward
        data_type: varchar
        description: The amounts that an interim balance sheet omits, and that are the fiscal year's.
      - name: sources
        data_type: varchar
        description: Where the amounts come from. For the SEC, JSON of the tags behind each; by statement, if there are several.
