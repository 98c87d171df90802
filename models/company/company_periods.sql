-- One row for each company and fiscal year, and for its last twelve months, beside the market cap on the matching
-- anniversary of the build date.
-- Amounts are in the currency of the company's prices; without an exchange rate they are null.
with periods as (
    select * from {{ ref('fiscal_years') }}
    union all by name
    select *, 0 as years_ago from {{ ref('accounts') }}
    where period = 'ltm'
),

dated as (
    select *, {{ years_before(as_of(), 'years_ago') }} as valued_on
    from periods
),

rated as (
    select
        dated.*,
        price_rates.usd_rate,
        price_rates.book_rate,
        case
            when dated.currency = companies.currency then 1
            else statement_rates.usd_rate / price_rates.usd_rate
        end as statement_rate
    from dated
    inner join {{ ref('stg_companies') }} as companies on dated.company_id = companies.company_id
    left join {{ ref('exchange_rates') }} as statement_rates
        on dated.currency = statement_rates.currency and dated.valued_on = statement_rates.valued_on
    left join {{ ref('exchange_rates') }} as price_rates
        on companies.currency = price_rates.currency and dated.valued_on = price_rates.valued_on
),

converted as (
    select
        * replace (
            {% for amount in statement_amounts() + ['debt'] %}
                {{ amount }} * statement_rate as {{ amount }},
            {% endfor %}
            if(statement_rate is null, 'no_exchange_rate', debt_reason) as debt_reason
        )
    from rated
)

select
    company_id,
    period,
    years_ago,
    period_end,
    balance_sheet_on,
    valued_on,
    statement_rate,
    years.usd_rate,
    years.book_rate,
    market_cap,
    sales,
    depreciation,
    operating_income,
    ebitda,
    interest_expense,
    long_term_interest_expense,
    special_items,
    pretax_income,
    income_tax,
    deferred_tax,
    net_income,
    preferred_dividends,
    net_income - {{ blank_as('preferred_dividends', '0') }} as net_income_to_common,
    dividends,
    capex,
    cash + short_term_investments as cash,
    current_assets,
    total_assets,
    current_liabilities,
    debt,
    debt_reason,
    lease_liabilities,
    pension_deficit,
    has_lease_or_pension_column,
    preferred_equity,
    minority_interest,
    book_equity,
    marginal_tax_rate
from converted as years
left join {{ ref('market_caps') }} using (company_id, valued_on)
