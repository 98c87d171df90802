# Other names for the input tables' columns, and for assumptions. Case, spacing and punctuation do not matter.
# They are tried only where a file lacks the column's own name, and the first that is there wins.
#   names  mean the column.
#   codes  are fields of Bloomberg, Capital IQ and Compustat, which come in millions unless the user asked otherwise.
#   parts  are added up, one from each list.
#   loose  may mean something else. They are read with a warning, and not beside a column listed in `unless`.
# An entry `table.column` replaces the entry `column` in that table.
# Two columns with one such name are ignored, with a warning. So are all other names, if a cell under one is unreadable.

company_id:
  names: [ticker, symbol, ticker symbol, stock symbol, stock code, company code, tic, RIC, instrument, ISIN]
  loose: [security, identifier, id, code, company]
date:
  names: [trade date, trading date, trading day, price date, as of date, as of, dates, datetime, timestamp, datum]
currency:
  names: [ccy, currency code, CRNCY, währung]
country:
  names: [country code, country name, home country, country of headquarters, HQ country, country of domicile, domicile]
sic:
  names: [primary SIC, primary SIC code, SIC industry code, US SIC, US SIC code, SICCD, IQ_PRIMARY_SIC_CODE]

companies.name:
  names: [company common name, long name, security name, issuer name, short name, conm, IQ_COMPANY_NAME]
  loose: [company]
companies.ticker:
  names: [ticker symbol, trading symbol, stock symbol, symbol]
companies.currency:
  names: [price currency, trading currency, quote currency, listing currency, ccy, currency code, CRNCY]
exchange:
  names: [stock exchange, primary exchange, exchange name, listing exchange]
is_adr:
  names: [ADR, ADR flag]

close:
  names: [closing price, close price, price close, PX_LAST, last price, IQ_CLOSEPRICE, TR.PriceClose, schlusskurs]
  loose: [share price, stock price, price, last]
adj_close:
  names: [adjusted closing price, adjusted close price, adj close price, TOT_RETURN_INDEX_GROSS_DVDS, IQ_CLOSEPRICE_ADJ]
volume:
  names: [trading volume, traded volume, shares traded, share volume, PX_VOLUME, TR.Volume]
index_id:
  names: [index name, index code, ticker, symbol, RIC, instrument]
  loose: [index]
level:
  names: [total return index, TOT_RETURN_INDEX_GROSS_DVDS, index level, index value, adj close, adjusted close]
  loose: [close, closing price, PX_LAST, last price, price, value]

period_end:
  names: [period end date, period ending, period ended, fiscal year end, fiscal year end date, fiscal period end,
          fiscal date ending, financial year end, year end, year ended, year ending, FYE, FY end, balance sheet date,
          datadate, IQ_PERIODDATE, bilanzstichtag]
  loose: [as of date, report date, date]
filed_on:
  names: [filing date, filed, date filed, filling date, publish date, publication date, announcement date,
          ANNOUNCEMENT_DT, IQ_FILINGDATE_IS]
fundamentals.currency:
  names: [reporting currency, reported currency, financial currency, statement currency, EQY_FUND_CRNCY, curcd,
          currency code, ccy, währung]
sales:
  names: [total revenue, total revenues, revenue, revenues, net sales, net revenue, net revenues, total sales,
          sales revenue, revenue from operations, revenue from business activities total, operating revenue, turnover,
          TR.Revenue, TR.TotalRevenue, umsatz, umsatzerlöse]
  codes: [SALES_REV_TURN, IQ_TOTAL_REV, IQ_REV, sale, revt]
cogs:
  names: [cost of goods sold, cost of sales, cost of revenue, cost of revenues, cost of revenue total,
          total cost of revenue, cost of goods and services sold]
  codes: [IS_COGS_TO_FE_AND_PP_AND_G, IQ_COGS]
sga:
  names: [SG and A, SG&A expense, SG&A expenses, selling general and administrative, selling general and administration,
          selling general and administrative expense, selling general and administrative expenses,
          selling general & admin exp, selling/general/admin. expenses total]
  codes: [IS_SGA_EXPENSE, IQ_SGA, xsga]
depreciation:
  names: [depreciation and amortization, depreciation and amortisation, D&A, depreciation & amort,
          depreciation amortization depletion, depreciation depletion and amortization, reconciled depreciation,
          abschreibungen]
  codes: [CF_DEPR_AMORT, IQ_DA_CF, IQ_DA, dp]
operating_income:
  names: [operating profit, operating income (loss), operating profit (loss), income from operations,
          profit from operations, operating result, EBIT, earnings before interest and taxes,
          earnings before interest and tax, TR.OperatingIncome, TR.EBIT, betriebsergebnis]
  codes: [IS_OPER_INC, IQ_OPER_INC, IQ_EBIT, oiadp]
ebitda:
  names: [operating income before depreciation, OIBDA, TR.EBITDA]
  codes: [IQ_EBITDA, oibdp]
interest_expense:
  names: [interest expenses, total interest expense, interest expense total, interest cost, interest costs,
          interest expense non operating, finance costs, finance cost, finance expense, finance expenses,
          TR.InterestExpense, zinsaufwand]
  codes: [IS_INT_EXPENSE, IQ_INTEREST_EXP, xint]
  loose: [interest paid, interest]
special_items:
  names: [total unusual items, unusual items, exceptional items, non-recurring items]
  codes: [spi]
pretax_income:
  names: [pretax profit, pretax income (loss), income before tax, income before taxes, income before income taxes,
          profit before tax, profit before taxation, earnings before tax, earnings before taxes,
          net income before taxes, EBT incl. unusual items, EBT, PBT]
  codes: [PRETAX_INC, IQ_EBT, pi]
income_tax:
  names: [income tax expense, income taxes, income tax expense (benefit), provision for income taxes, tax provision,
          tax expense, taxation]
  codes: [IS_INC_TAX_EXP, IQ_INC_TAX, txt]
  loose: [tax, taxes]
deferred_tax:
  names: [deferred tax expense, deferred income tax expense]
  codes: [txdi]
net_income:
  names: [net income (loss), net profit, net earnings, profit for the year, profit after tax, net income after taxes,
          PAT, TR.NetIncome, jahresüberschuss]
  codes: [IQ_NI, ni]
preferred_dividends:
  names: [preferred stock dividends, preference dividends, pref. dividends]
  codes: [IS_TOT_CASH_PFD_DVD, dvp]
dividends:
  names: [common dividends paid, common stock dividend paid, common dividends, dividends paid, cash dividends paid,
          total dividends paid]
  codes: [CF_DVD_PAID, IQ_COMMON_DIV_CF, dvc]
capex:
  names: [capital expenditure, capital expenditures, capital expenditures total, purchase of PPE,
          purchases of property plant and equipment, purchase of property plant and equipment]
  codes: [CF_CAP_EXPEND_PRPTY_ADD, IQ_CAPEX, capx]
cash:
  names: [cash and cash equivalents, cash and equivalents, cash and cash equivalents total, cash & equiv,
          cash and near cash items, cash and bank, cash and bank balances, cash at bank, cash at bank and in hand,
          TR.CashAndEquivalents, liquide mittel, zahlungsmittel]
  codes: [BS_CASH_NEAR_CASH_ITEM, IQ_CASH_EQUIV, ch]
  loose: [cash and short-term investments, cash cash equivalents and short-term investments,
          total cash & ST investments, cash and ST investments, cash and marketable securities, total cash,
          TR.CashAndSTInvestments, IQ_CASH_ST_INVEST, che]
  unless: [short_term_investments]
short_term_investments:
  names: [ST investments, other short-term investments, current investments, marketable securities]
  codes: [BS_MKT_SEC_OTHER_ST_INVEST, IQ_ST_INVEST, ivst]
current_assets:
  names: [total current assets]
  codes: [BS_CUR_ASSET_REPORT, IQ_TOTAL_CA, act]
total_assets:
  names: [assets total, total assets reported, assets, balance sheet total, TR.TotalAssets, bilanzsumme]
  codes: [BS_TOT_ASSET, IQ_TOTAL_ASSETS, at]
current_liabilities:
  names: [total current liabilities]
  codes: [BS_CUR_LIAB, IQ_TOTAL_CL, lct]
short_term_debt:
  names: [ST debt, current debt, debt current, total short-term debt, debt in current liabilities,
          short-term debt and current portion of long-term debt, debt due within one year, current borrowings,
          borrowings current, current loans and borrowings, short-term financial debt, current financial debt,
          kurzfristige finanzverbindlichkeiten]
  codes: [BS_ST_BORROW, dlc]
  parts:
    - [short-term borrowings, short-term borrowing, ST borrowings, short-term loans, notes payable/short term debt,
       IQ_ST_DEBT]
    - [current portion of long-term debt, current portion of LT debt, current maturities of long-term debt,
       current portion of long-term borrowings, long-term debt current, curr. port. of LT debt,
       current port. of LT debt/capital leases, CPLTD, IQ_CURRENT_PORT_DEBT]
long_term_debt:
  names: [LT debt, long-term borrowings, long-term borrowing, LT borrowings, non-current debt, debt non-current,
          long-term debt non-current, non-current borrowings, borrowings non-current, non-current loans and borrowings,
          total long-term debt, long-term debt total, debt long-term total, long-term debt net of current portion,
          long-term debt less current portion, long-term financial debt, non-current financial debt, long-term loans,
          TR.TotalLongTermDebt, langfristige finanzverbindlichkeiten]
  codes: [BS_LT_BORROW, IQ_LT_DEBT, dltt]
total_debt:
  names: [debt total, total borrowings, gross debt, total financial debt, total debt outstanding,
          interest-bearing debt, total interest-bearing debt, interest-bearing liabilities, TR.TotalDebt,
          TR.TotalDebtOutstanding]
  codes: [SHORT_AND_LONG_TERM_DEBT, IQ_TOTAL_DEBT]
  loose: [debt, borrowings, loans and borrowings, financial debt, finanzverbindlichkeiten]
  unless: [short_term_debt, long_term_debt]
lease_liabilities:
  names: [operating lease liabilities, operating lease liability, total operating lease liabilities,
          total lease liabilities, lease liability, leasingverbindlichkeiten]
  parts:
    - [current operating lease liabilities, operating lease liabilities current, current lease liabilities,
       lease liabilities current, short-term lease liabilities]
    - [non-current operating lease liabilities, operating lease liabilities non-current, non-current lease liabilities,
       lease liabilities non-current, long-term lease liabilities]
pension_deficit:
  names: [unfunded pension obligations, unfunded pension liabilities, net pension liability, pension provisions,
          pensionsrückstellungen]
preferred_equity:
  names: [preferred stock, preferred stock equity, total pref. equity]
  codes: [BS_PFD_EQY, IQ_PREF_EQUITY, pstk]
minority_interest:
  names: [minority interests, non-controlling interest, non-controlling interests, NCI]
  codes: [MINORITY_NONCONTROLLING_INTEREST, IQ_MINORITY_INTEREST, mibt, mib]
book_equity:
  names: [common equity, total common equity, common stock equity, common equity total, book value of equity,
          equity attributable to owners of the parent, equity attributable to shareholders]
  codes: [TOT_COMMON_EQY, IQ_TOTAL_COMMON_EQUITY, ceq]
  loose: [shareholders' equity, stockholders' equity, total shareholders' equity, total stockholders' equity,
          total equity, equity, eigenkapital]
shares_outstanding:
  names: [common shares outstanding, total common shares outstanding, total shares outstanding, outstanding shares,
          ordinary shares number, ordinary shares outstanding, number of shares, no. of shares, share count, shares out,
          shares in issue, TR.SharesOutstanding]
  codes: [BS_SH_OUT, EQY_SH_OUT, IQ_SHARESOUTSTANDING, csho]
  loose: [shares]
marginal_tax_rate:
  names: [statutory tax rate]

splits.date:
  names: [split date, ex-date, effective date]
ratio:
  names: [split ratio, stock splits]
industry:
  names: [industry name, peer group]
rf:
  names: [risk-free, risk-free return]
mkt_rf:
  names: [market excess return, excess market return, Rm-Rf]
effective_on:
  names: [effective date, effective from, valid from, as of date, as of, date]
assumptions.name:
  names: [assumption, parameter]
rating:
  names: [credit rating, issuer rating, long-term rating, S&P rating, Moody's rating, RTG_SP_LT_LC_ISSUER_CREDIT,
          splticrm]
ratings.date:
  names: [rating date, as of date, as of]
yield:
  names: [yield to maturity, YTM, effective yield, bond yield]
long_term_growth:
  names: [LTG, LT growth, long-term growth rate, long-term EPS growth]
usd_per_unit:
  names: [dollars per unit, US dollars per unit]
deal_id:
  names: [transaction id, deal number]
transactions.date:
  names: [deal date, transaction date, announcement date, announced date, date announced]
enterprise_value:
  names: [EV, TEV, total enterprise value, implied enterprise value]
transactions.sales:
  names: [revenue, revenues, LTM revenue, LTM sales, target revenue]
transactions.ebitda:
  names: [LTM EBITDA, target EBITDA]
ebit:
  names: [LTM EBIT, target EBIT, operating income]

assumptions.name.risk_free_rate:
  names: [risk-free, rf, rfr, rf rate, riskless rate, risk-free interest rate, basiszins, basiszinssatz]
assumptions.name.equity_risk_premium:
  names: [ERP, MRP, EMRP, market risk premium, equity market risk premium, equity premium, market premium,
          marktrisikoprämie]
assumptions.name.marginal_tax_rate:
  names: [tax rate, tax, marginal tax, corporate tax rate, corporate tax, corporation tax rate, corporate income tax rate,
          statutory tax rate, income tax rate, steuersatz]
assumptions.name.long_term_growth:
  names: [long-term growth rate, LT growth, LT growth rate, LTG, terminal growth, terminal growth rate,
          perpetual growth, perpetual growth rate, perpetuity growth rate]
assumptions.name.real_gdp_growth:
  names: [real GDP growth rate]
