-- One row for each company: the facts that the screens judge. A five-year figure is null unless all five years have it.
with five_years as (
    select
        company_id,
        count(*) as n_fiscal_years,
        bool_and(statement_rate is not null and usd_rate is not null and book_rate is not null) as has_exchange_rates,
        case when count(sales) = 5 then min(sales * usd_rate) end as lowest_sales_usd,
        -- Without depreciation, operating income is a floor for EBITDA.
        case
            when count(coalesce(results.ebitda, results.operating_income)) = 5
                then avg(coalesce(results.ebitda, results.operating_income))
        end as mean_ebitda,
        case when count(results.operating_income) = 5 then avg(results.operating_income) end as mean_operating_income,
        case when count(net_income_to_common) = 5 then avg(net_income_to_common) end as mean_net_income_to_common,
        min(book_equity) as lowest_book_equity,
        max(debt_reason) filter (where years_ago = 0) as debt_reason,
        max(debt / (debt + market_cap)) filter (where years_ago = 0) as debt_to_total_capital
    from {{ ref('company_years') }}
    inner join {{ ref('operating_results') }} as results using (company_id, years_ago)
    where years_ago < 5
    group by company_id
),

price_history as (
    select company_id, ols.n_obs as n_monthly_returns
    from {{ ref('company_regressions') }}
    where lookback = '5y_monthly' and return_basis = 'total'
)

select
    company_id,
    exclusion_reason is not null as is_excluded_by_user,
    country,
    is_adr,
    is_holding_company,
    is_bankrupt,
    is_cpp_recipient,
    major_group,
    coalesce(
        upper(exchange) in (select upper(listed.exchange) from {{ source('seeds', 'major_exchanges') }} as listed),
        false
    ) as is_on_major_exchange,
    company_id in (select pure_plays.company_id from {{ ref('pure_plays') }} as pure_plays) as is_pure_play,
    market_cap is not null as has_market_cap,
    coalesce(n_monthly_returns, 0) as n_monthly_returns,
    coalesce(n_fiscal_years, 0) as n_fiscal_years,
    five_years.* exclude (company_id, n_fiscal_years)
from {{ ref('company_profiles') }}
left join five_years using (company_id)
left join price_history using (company_id)
