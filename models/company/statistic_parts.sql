-- One row for each company, period and statistic: its numerator and denominator, in the currency of the build.
-- A five-year figure needs both in all five years. An amount's denominator is the number of years.
{% set statistics = [
    ('sales', 'amount', 'sales', '1'),
    ('total_assets', 'amount', 'total_assets', '1'),
    ('market_cap', 'amount', 'market_cap', '1'),
    ('current_ratio', 'ratio', 'current_assets', 'current_liabilities'),
    ('operating_margin', 'ratio', 'operating_income', 'sales'),
    ('net_margin', 'ratio', 'net_income', 'sales'),
    ('return_on_assets', 'ratio', 'net_income', 'total_assets'),
    ('return_on_equity', 'ratio', 'net_income_to_common', 'book_equity'),
    ('dividend_yield', 'ratio', 'dividends', 'market_cap'),
    ('debt_to_equity', 'ratio', 'debt', 'market_cap'),
    ('debt_to_total_capital', 'ratio', 'debt', 'debt + market_cap'),
    ('adjusted_debt_to_equity', 'ratio', 'adjusted_debt', 'market_cap'),
    ('adjusted_debt_to_total_capital', 'ratio', 'adjusted_debt', 'adjusted_debt + market_cap'),
    ('price_to_sales', 'price_multiple', 'market_cap', 'sales'),
    ('price_to_earnings', 'price_multiple', 'market_cap', 'net_income_to_common'),
    ('price_to_book', 'price_multiple', 'market_cap', 'book_equity'),
    ('ev_to_sales', 'ratio', 'enterprise_value', 'sales'),
    ('ev_to_ebitda', 'ratio', 'enterprise_value', 'ebitda')
] %}
{# Why an amount is null, where that is not `no_` and its name. #}
{% set reasons = {
    'debt': 'debt_reason',
    'adjusted_debt': "coalesce(debt_reason, 'no_leases_or_pensions')",
    'debt + market_cap': "'no_market_cap'",
    'adjusted_debt + market_cap': "'no_market_cap'",
    'net_income_to_common': "'no_net_income'",
    'enterprise_value': 'no_enterprise_value'
} %}

with years as (
    select
        company_years.* exclude (operating_income, ebitda),
        results.operating_income,
        results.ebitda,
        case when has_lease_or_pension_column then debt + lease_liabilities + pension_deficit end as adjusted_debt,
        -- A lender's or an insurer's cash and debt are its stock in trade.
        case
            when coalesce(major_group in ('60', '61', '62', '63'), is_financial) then 'financial_company'
            when company_years.market_cap is null then 'no_market_cap'
            when debt + preferred_equity + minority_interest is null then coalesce(debt_reason, 'unknown_debt')
            when cash is null then 'unknown_cash'
        end as no_enterprise_value,
        case
            when no_enterprise_value is null
                then company_years.market_cap + debt + preferred_equity + minority_interest - cash
        end as enterprise_value
    from {{ ref('company_years') }} as company_years
    inner join {{ ref('operating_results') }} as results using (company_id, years_ago)
    inner join {{ ref('company_profiles') }} using (company_id)
    where years_ago < 5
),

parts as (
    select
        company_id,
        years_ago,
        period_end,
        book_rate,
        if(statement_rate + book_rate is null, 'no_exchange_rate', null) as no_rate,
        unnest([
            {% for statistic, kind, numerator, denominator in statistics %}
                (
                    '{{ statistic }}', '{{ kind }}', {{ numerator }}, {{ denominator }},
                    case
                        {% for amount in [numerator, denominator] if amount != '1' %}
                            when {{ amount }} is null then {{ reasons.get(amount, "'no_" ~ amount ~ "'") }}
                        {% endfor %}
                    end
                ){{ ',' if not loop.last }}
            {% endfor %}
        ]::struct(statistic varchar, kind varchar, numerator double, denominator double, reason varchar)[]) as part
    from years
),

yearly_parts as (
    select
        company_id,
        years_ago,
        period_end,
        part.statistic,
        part.kind,
        part.numerator * book_rate as numerator,
        case when part.kind = 'amount' then 1 else part.denominator * book_rate end as denominator,
        coalesce(no_rate, part.reason) as reason
    from parts
)

select
    company_id,
    period,
    statistic,
    kind,
    if(statistic = 'market_cap', null, max(period_end)) as accounts_on,
    case when count(numerator + denominator) = n_years then sum(numerator) end as numerator,
    case when count(numerator + denominator) = n_years then sum(denominator) end as denominator,
    coalesce(min(reason), 'short_statement_history') as missing_input
from yearly_parts
inner join (values ('latest', 1), ('five_year', 5)) as periods (period, n_years) on years_ago < n_years
group by company_id, period, statistic, kind, n_years
