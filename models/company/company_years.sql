-- One row for each company and fiscal year, beside the market cap on the matching anniversary of the build date.
-- Amounts are in the currency of the company's prices; without an exchange rate they are null.
with dated as (
    select *, last_day({{ as_of() }} - to_years(years_ago::integer)) as month_end
    from {{ ref('fiscal_years') }}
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
        on dated.currency = statement_rates.currency and dated.month_end = statement_rates.month_end
    left join {{ ref('exchange_rates') }} as price_rates
        on companies.currency = price_rates.currency and dated.month_end = price_rates.month_end
),

converted as (
    select
        company_id,
        years_ago,
        period_end,
        month_end,
        statement_rate,
        usd_rate,
        book_rate,
        {% for amount in statement_amounts() %}
            {{ amount }} * statement_rate as {{ amount }},
        {% endfor %}
        marginal_tax_rate,
        has_debt_column,
        withheld
    from rated
),

dividend_years as (
    -- The fiscal years in which the prices show a dividend, given or as a step in the adjustment of the price.
    select company_id, years_ago
    from converted
    inner join {{ ref('monthly_prices') }} as prices using (company_id)
    where dividends is null and prices.month_end between period_end - 365 and period_end
    group by company_id, years_ago
    having max(reinvestment) > 1 or max(price / close) / min(price / close) > 1.002
),

with_blanks_read as (
    select
        *,
        coalesce(operating_income, sales - cogs - sga - depreciation, ebitda - depreciation) as full_operating_income,
        -- On a balance sheet, a blank liability is zero unless a quality rule has found otherwise. Cash never is.
        case when coalesce(total_assets, book_equity, {{ stated_debt() }}) is not null then 0 end as blank,
        case
            when statement_rate is null then 'no_exchange_rate'
            when blank is null then 'no_balance_sheet'
            when list_has_any(withheld, ['short_term_debt', 'long_term_debt', 'total_debt']) then 'unknown_debt'
            when not has_debt_column and not {{ is_kept('converted.company_id', "'unknown_debt'") }} then 'unknown_debt'
        end as debt_reason,
        -- A column that no company fills is unknown rather than zero.
        count(dividends) over () > 0 and net_income is not null
        and (company_id, years_ago) not in (select (company_id, years_ago) from dividend_years) as shows_no_dividend,
        count(coalesce(lease_liabilities, pension_deficit)) over () > 0 as has_lease_or_pension_column
    from converted
)

select
    company_id,
    years_ago,
    period_end,
    month_end,
    statement_rate,
    years.usd_rate,
    years.book_rate,
    market_cap,
    sales,
    depreciation,
    full_operating_income as operating_income,
    coalesce(ebitda, full_operating_income + depreciation, sales - cogs - sga) as ebitda,
    interest_expense,
    long_term_interest_expense,
    special_items,
    pretax_income,
    income_tax,
    deferred_tax,
    net_income,
    preferred_dividends,
    net_income - {{ blank_as('preferred_dividends', '0') }} as net_income_to_common,
    {{ blank_as('dividends', 'case when shows_no_dividend then 0 end') }} as dividends,
    capex,
    cash + {{ blank_as('short_term_investments', '0') }} as cash,
    current_assets,
    total_assets,
    current_liabilities,
    if(debt_reason is null, coalesce({{ stated_debt() }}, 0), null) as debt,
    debt_reason,
    {{ blank_as('lease_liabilities', 'blank') }} as lease_liabilities,
    {{ blank_as('pension_deficit', 'blank') }} as pension_deficit,
    has_lease_or_pension_column,
    {{ blank_as('preferred_equity', 'blank') }} as preferred_equity,
    {{ blank_as('minority_interest', 'blank') }} as minority_interest,
    book_equity,
    marginal_tax_rate
from with_blanks_read as years
left join {{ ref('market_caps') }} using (company_id, month_end)
