-- One row for each subject: its capital structure, size and growth, rolled up as if it were a single company.
with cash_flow_margins as (
    -- Five years, because capital spending is lumpy.
    select
        company_id,
        {{ ratio_of_sums('net_income_to_common + depreciation + coalesce(deferred_tax, 0) - capex', 'sales') }}
            as cash_flow_margin,
        {{ ratio_of_sums('net_income_to_common', 'sales') }} as earnings_margin,
        avg(ebitda) as mean_ebitda,
        avg(net_income_to_common) as mean_net_income
    from {{ ref('company_years') }}
    where years_ago < 5
    group by company_id
),

industry_growth as (
    select pure_plays.sic, median(eps_growth) as growth
    from {{ ref('pure_plays') }} as pure_plays
    inner join {{ ref('company_profiles') }} using (company_id)
    group by all
    having count(eps_growth) >= {{ var('min_companies') }}
),

narrowest_industry_growth as (
    select company_id, arg_max(growth, length(sic)) as industry_growth
    from {{ ref('pure_plays') }}
    inner join industry_growth using (sic)
    group by company_id
),

held as (
    select
        holdings.*,
        profiles.* exclude (company_id, sic),
        latest.* exclude (company_id, market_cap, usd_rate, book_rate),
        credit.* exclude (company_id),
        margins.* exclude (company_id),
        industry_growth,
        -- A single company stays in its own currency.
        case when basis = 'company' then 1 else profiles.book_rate end as rate,
        profiles.market_cap * rate as equity_value,
        coalesce(equity_value, 1) as weight,
        -- A company's own cost of debt is shown even when it has none; a composite's is weighted by debt.
        case when sum(debt) over (partition by subject_id) > 0 then debt * rate else 1 end as debt_weight
    from {{ ref('kroll_holdings') }} as holdings
    inner join {{ ref('company_profiles') }} as profiles on holdings.company_id = profiles.company_id
    inner join {{ ref('company_credit') }} as credit on holdings.company_id = credit.company_id
    left join {{ ref('company_years') }} as latest on holdings.company_id = latest.company_id and latest.years_ago = 0
    left join cash_flow_margins as margins on holdings.company_id = margins.company_id
    left join narrowest_industry_growth on holdings.company_id = narrowest_industry_growth.company_id
)

select
    subject_id,
    sic,
    basis,
    case when basis = 'company' then min(company_id) end as company_id,
    count(*) as n_companies,
    coalesce(sic like '6%', bool_and(is_financial)) as is_financial,
    arg_max(currency, (weight, currency)) as currency,
    {% for rate in ['risk_free_rate', 'equity_risk_premium', 'erp_adjustment', 'long_term_growth'] %}
        arg_max({{ rate }}, (weight, company_id)) as {{ rate }},
    {% endfor %}
    {{ weighted_mean('tax_rate', 'weight') }} as tax_rate,
    sum(equity_value) as market_cap,
    sum(debt * rate) as debt,
    coalesce(min(debt_reason), 'no_balance_sheet') as debt_reason,
    sum(preferred_equity * rate) as preferred_equity,
    {{ weighted_mean('cost_of_debt', 'debt_weight') }} as cost_of_debt,
    {{ weighted_mean('debt_beta', 'debt_weight') }} as debt_beta,
    {{ ratio_of_sums('nullif(preferred_dividends, 0) * rate', 'nullif(preferred_equity, 0) * rate') }}
        as preferred_yield,
    count(eps_growth) as n_with_growth,
    case
        when sum(weight) filter (where eps_growth is not null) >= {{ var('min_figure_coverage') }} * sum(weight)
            then {{ weighted_mean('eps_growth', 'weight') }}
    end as eps_growth,
    {{ weighted_mean('industry_growth', 'weight') }} as industry_growth,
    {{ ratio_of_sums('dividends * rate', 'equity_value') }} as dividend_yield,
    {{ ratio_of_sums('cash_flow_margin * sales * rate', 'equity_value') }} as cash_flow_yield,
    {{ ratio_of_sums('earnings_margin * sales * rate', 'equity_value') }} as earnings_yield,
    -- Size is the average member's: adding up small companies does not make a large one.
    avg(market_cap * usd_rate) as size_market_cap,
    avg((market_cap + debt + preferred_equity) * usd_rate) as size_invested_capital,
    avg(book_equity * usd_rate) as size_book_equity,
    avg(total_assets * usd_rate) as size_total_assets,
    avg(sales * usd_rate) as size_sales,
    avg(mean_ebitda * usd_rate) as size_ebitda,
    avg(mean_net_income * usd_rate) as size_net_income
from held
group by subject_id, sic, basis
