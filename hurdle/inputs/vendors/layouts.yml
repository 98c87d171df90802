# The columns that are read from vendors' files, in the format of ../tables.yml.
# Headers match a name or an alias in any letter case, spacing and punctuation.

quotes:
  columns:
    series: {type: integer}
    ticker: {type: text, aliases: [symbol]}
    date: {type: date, required: true}
    close: {type: number, required: true, drop_if_blank: true, aliases: [close/last, price]}
    adj_close: {type: number}
    dividend: {type: number, aliases: [dividends]}
    split: {type: number, aliases: [stock splits]}
    volume: {type: number}
    short_volume: {type: text}  # 39.48M
    shares_outstanding: {type: number}

fred:
  columns:
    series: {type: text}
    date: {type: date, required: true, aliases: [observation_date]}
    value: {type: number, required: true, drop_if_blank: true}

simfin_companies:
  columns:
    simfin_id: {type: text}
    ticker: {type: text}
    name: {type: text, aliases: [company name]}
    industry_id: {type: text}
    cik: {type: integer}

simfin_industries:
  columns:
    industry_id: {type: text}
    industry: {type: text}
    sector: {type: text}

simfin_statements:
  columns:
    simfin_id: {type: text, required: true}
    ticker: {type: text}
    currency: {type: text, format: currency}
    fiscal_period: {type: text}
    report_date: {type: date, required: true}
    publish_date: {type: date}
    restated_date: {type: date}
    shares_basic: {type: number}
    revenue: {type: number}
    cost_of_revenue: {type: number}
    sga: {type: number, aliases: ["Selling, General & Administrative"]}
    depreciation: {type: number, aliases: [Depreciation & Amortization]}
    operating_income: {type: number, aliases: [Operating Income (Loss)]}
    interest_expense_net: {type: number}
    abnormal_gains: {type: number, aliases: [Abnormal Gains (Losses)]}
    pretax_income: {type: number, aliases: [Pretax Income (Loss)]}
    tax_benefit: {type: number, aliases: ["Income Tax (Expense) Benefit, Net"]}
    net_income: {type: number}
    net_income_common: {type: number}
    cash: {type: number, aliases: ["Cash, Cash Equivalents & Short Term Investments"]}
    total_current_assets: {type: number}
    total_assets: {type: number}
    total_current_liabilities: {type: number}
    short_term_debt: {type: number}
    long_term_debt: {type: number}
    preferred_equity: {type: number}
    minority_interest: {type: number}
    total_equity: {type: number}
    change_in_fixed_assets: {type: number, aliases: [Change in Fixed Assets & Intangibles]}
    dividends_paid: {type: number}
    operating_cash_flow: {type: number, aliases: [Net Cash from Operating Activities]}
    has_debt_column: {type: boolean, has_any_of: [short_term_debt, long_term_debt]}
    has_cash_column: {type: boolean, has_any_of: [cash]}

compustat_annual:
  columns:
    gvkey: {type: integer, required: true}
    datadate: {type: date, required: true}
    pdate: {type: date}
    fdate: {type: date}
    lpermno: {type: integer, aliases: [permno]}
    linkprim: {type: text}
    cik: {type: integer}
    cusip: {type: text}
    tic: {type: text}
    conm: {type: text, aliases: [conml]}
    indfmt: {type: text}
    datafmt: {type: text}
    consol: {type: text}
    curcd: {type: text, format: currency}
    loc: {type: text, aliases: [fic]}
    exchg: {type: integer}
    sic: {type: integer}
    sich: {type: integer}
    gsector: {type: integer}
    ggroup: {type: integer}
    gind: {type: integer}
    gsubind: {type: integer}
    sale: {type: number, aliases: [revt]}
    cogs: {type: number}
    xsga: {type: number}
    dp: {type: number}
    oiadp: {type: number, aliases: [ebit]}
    oibdp: {type: number, aliases: [ebitda]}
    xint: {type: number}
    xintd: {type: number}
    spi: {type: number}
    pi: {type: number}
    txt: {type: number}
    txdi: {type: number}
    ni: {type: number}
    dvp: {type: number}
    dvc: {type: number}
    capx: {type: number}
    ch: {type: number}
    che: {type: number}
    ivst: {type: number}
    act: {type: number}
    total_assets: {type: number, aliases: [at]}
    lct: {type: number}
    dlc: {type: number}
    dltt: {type: number}
    llc: {type: number}
    lllt: {type: number}
    pstk: {type: number}
    mib: {type: number}
    mibt: {type: number}
    ceq: {type: number}
    seq: {type: number}
    csho: {type: number}
    ajex: {type: number, aliases: [adjex_f]}
    prcc_f: {type: number}
    has_debt_column: {type: boolean, has_any_of: [dlc, dltt]}
    has_cash_column: {type: boolean, has_any_of: [ch, che]}

compustat_segments:
  columns:
    gvkey: {type: integer, required: true}
    datadate: {type: date, required: true}
    srcdate: {type: date}
    tic: {type: text}
    stype: {type: text}
    sid: {type: text}
    sics1: {type: integer}
    sales: {type: number}

# The legacy names, then those of the CIZ format. A return may be a letter that says why it is missing.
crsp:
  columns:
    permno: {type: integer}
    permco: {type: integer}
    date: {type: date, required: true, aliases: [dlycaldt, mthcaldt, caldt]}
    prc: {type: number, required: true, drop_if_blank: true, aliases: [dlyprc, mthprc]}
    ret: {type: text, aliases: [dlyret, mthret]}
    vol: {type: number}
    ciz_vol: {type: number, aliases: [dlyvol]}
    mthvol: {type: number}
    cfacpr: {type: number, aliases: [dlycumfacpr, mthcumfacpr]}
    shrout: {type: number, aliases: [dlyshrout]}
    ticker: {type: text, aliases: [tsymbol, tradingsymbol]}
    shrcls: {type: text, aliases: [shareclass]}
    cusip: {type: text, aliases: [hdrcusip, ncusip]}
    comnam: {type: text, aliases: [issuernm, securitynm]}
    siccd: {type: text, aliases: [hsiccd]}
    exchcd: {type: text, aliases: [primaryexch, primexch, hexcd]}
    shrcd: {type: integer}
    sharetype: {type: text}
    usincflg: {type: text}
    vwretd: {type: number}
