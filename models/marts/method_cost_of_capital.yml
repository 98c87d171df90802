version: 2

models:
  - name: method_cost_of_capital
    description: >
      What does this industry's capital cost, by the CAPM on each method's beta? One row for each row of industry_betas.
    config:
      meta:
        key: [as_of, method, variant, scheme, industry, region]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: variant
        data_type: varchar
        description: '{{ doc("variant") }}'
      - name: scheme
        data_type: varchar
        description: '{{ doc("scheme") }}'
      - name: industry
        data_type: varchar
        description: '{{ doc("industry") }}'
      - name: region
        data_type: varchar
        description: '{{ doc("region") }}'
      - name: n_companies
        data_type: bigint
        description: The number of members.
      - name: currency
        data_type: varchar
        description: The currency of every rate in the row, which is the one that weighs most among the members.
      - name: country
        data_type: varchar
        description: The country that weighs most in that currency. With it, the key to the rates' dates and sources in assumptions_used.
      - name: currency_share
        data_type: double
        description: The share of the members, weighted as in the beta, that are priced in that currency.
      - name: risk_free_rate
        data_type: double
        description: The risk-free rate of that currency and country.
      - name: equity_risk_premium
        data_type: double
        description: The equity risk premium of that currency and country.
      - name: beta_levered
        data_type: double
        description: The industry's equity beta, as in industry_betas.
      - name: cost_of_equity
        data_type: double
        description: The risk-free rate plus the levered beta times the premium. It has no size premium.
      - name: debt_to_equity
        data_type: double
        description: Leverage as in industry_betas; for a financial industry, summed borrowings over summed equity. Net cash makes it negative.
      - name: preferred_to_equity
        data_type: double
        description: Preferred stock over market cap for the kroll method; zero for the others.
      - name: credit_spread
        data_type: double
        description: The members' cost of debt over the risk-free rate, weighted by what each adds to the industry's borrowings.
      - name: cost_of_debt
        data_type: double
        description: Before tax, the risk-free rate plus the spread; for an industry with net cash, the risk-free rate alone.
      - name: tax_rate
        data_type: double
        description: The members' marginal tax rate, or the method's fixed one.
      - name: wacc
        data_type: double
        description: The costs of equity, preferred stock and debt after tax, weighted at the industry's own leverage.
      - name: reason
        data_type: varchar
        description: Why a figure is null, such as the input that is missing.
