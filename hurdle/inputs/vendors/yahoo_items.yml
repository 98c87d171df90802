# The line items of yfinance's statements. They match in any letter case and spacing, so also as TotalRevenue.
# A column takes the first of its items that has a value. A minus turns an outflow into a cost.
# `other` lists the items that debt is worked out from, and those that only show whose layout a file is.

income:
  sales: [Total Revenue, Operating Revenue]
  cogs: [Cost Of Revenue, Reconciled Cost Of Revenue]
  sga: [Selling General And Administration]
  depreciation: [Reconciled Depreciation]
  # Yahoo's EBIT and EBITDA start from pretax income, and so hold interest income and unusual items.
  operating_income: [Operating Income, Total Operating Income As Reported]
  interest_expense: [Interest Expense, Interest Expense Non Operating]
  special_items: [Total Unusual Items]
  pretax_income: [Pretax Income]
  income_tax: [Tax Provision]
  net_income: [Net Income, Net Income Common Stockholders]
  preferred_dividends: [Preferred Stock Dividends]
  other: [Tax Effect Of Unusual Items, Tax Rate For Calcs, Normalized EBITDA, Normalized Income, Net Interest Income]

balance:
  cash: [Cash And Cash Equivalents, Cash Financial]
  short_term_investments: [Other Short Term Investments]
  current_assets: [Current Assets]
  total_assets: [Total Assets]
  current_liabilities: [Current Liabilities]
  pension_deficit: [Non Current Pension And Other Postretirement Benefit Plans]
  preferred_equity: [Preferred Stock Equity, Preferred Stock]
  minority_interest: [Minority Interest]
  book_equity: [Common Stock Equity, Stockholders Equity]
  other:
    - Total Debt
    - Current Debt
    - Long Term Debt
    - Capital Lease Obligations
    - Current Capital Lease Obligation
    - Long Term Capital Lease Obligation
    - Current Debt And Capital Lease Obligation
    - Long Term Debt And Capital Lease Obligation
    - Cash Cash Equivalents And Short Term Investments
    - Ordinary Shares Number
    - Share Issued
    - Treasury Shares Number
    - Tangible Book Value
    - Total Liabilities Net Minority Interest

# Its Deferred Tax is not read: outside the US it is often the whole tax charge.
cash_flow:
  depreciation: [Depreciation And Amortization, Depreciation Amortization Depletion]
  dividends: [-Common Stock Dividend Paid, -Cash Dividends Paid]
  capex: [-Capital Expenditure, -Purchase Of PPE]
  other: [Free Cash Flow, Operating Cash Flow, Financing Cash Flow, End Cash Position, Beginning Cash Position]
