-- One row for each industry, lookback and month end: the beta of a cap-weighted portfolio of today's companies in it.
with industries as (
    select company_id, scheme, industry, dense_rank() over (order by scheme, industry)::integer as industry_id
    from {{ ref('company_industries') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    where exclusion_reason is null
),

names as (
    select distinct industry_id, scheme, industry from industries
),

portfolios as (
    select
        industry_id,
        frequency,
        period_end,
        count(*) as n_companies,
        sum(weight * stock_return) / sum(weight) as stock_return,
        sum(weight * market_return) / sum(weight) as market_return
    from {{ ref('stock_returns') }}
    inner join industries using (company_id)
    where frequency in ('monthly', 'weekly') and weight is not null
    group by industry_id, frequency, period_end
    having period_end <= {{ last_whole_month() }}
),

rolling as (
    {% for lookback, frequency, n_periods in [
        ('1y_weekly', 'weekly', 52), ('2y_weekly', 'weekly', 104), ('5y_monthly', 'monthly', 60)
    ] %}
        select '{{ lookback }}' as lookback, *
        from ({{ rolling_betas('portfolios', 'industry_id', frequency, n_periods) }})
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select scheme, industry, lookback, last_day(period_end) as month_end, beta, r_squared, n_obs, n_companies
from rolling
inner join names using (industry_id)
where
    period_end > {{ last_whole_month() }} - to_years({{ var('history_years') }})
    and isfinite(beta) and isfinite(r_squared)
