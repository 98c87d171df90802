-- One row for each start year and series: the US market's premium over bonds, or a size decile's over the CAPM.
with history as (
    select series, month_end, value
    from {{ ref('stg_market_history') }}
    where value is not null
),

bond_income as (
    -- A month earns the yield of the month before.
    select last_day(month_end + 1) as month_end, value / 12 as income
    from history
    where series = 'bond_yield'
),

months as (
    select
        stocks.series,
        year(stocks.month_end) as calendar_year,
        stocks.value as stock_return,
        market.value as market_return,
        bills.value as bill_return,
        income
    from history as stocks
    inner join history as market on stocks.month_end = market.month_end and market.series = 'market'
    inner join history as bills on stocks.month_end = bills.month_end and bills.series = 'bills'
    inner join bond_income on stocks.month_end = bond_income.month_end
    where stocks.series = 'market' or stocks.series like 'decile%'
    qualify count(*) over (partition by stocks.series, calendar_year) = 12
),

years as (
    select
        series,
        calendar_year,
        product(1 + stock_return) - product(1 + income) as excess_return,
        product(1 + market_return) - product(1 + income) as market_excess_return
    from months
    group by all
),

betas as (
    select
        months.series,
        starts.calendar_year as first_year,
        regr_slope(stock_return - bill_return, market_return - bill_return) as beta
    from years as starts
    inner join months on starts.series = months.series and starts.calendar_year <= months.calendar_year
    group by all
),

yearly_premia as (
    select
        betas.*,
        calendar_year,
        excess_return - if(betas.series = 'market', 0, beta * market_excess_return) as premium
    from betas
    inner join years on betas.series = years.series and first_year <= calendar_year
),

premia as (
    select
        series,
        first_year::integer as first_year,
        max(calendar_year)::integer as last_year,
        count(*)::integer as n_years,
        beta,
        avg(premium) as value,
        stddev_samp(premium) / sqrt(n_years) as std_error
    from yearly_premia
    group by series, first_year, beta
    having n_years >= {{ var('min_premium_years') }}
)

select
    *,
    min(first_year) filter (where first_year >= {{ var('premium_start_year') }}) over (partition by series)
        as chosen_year,
    coalesce(first_year = chosen_year, false) as is_chosen,
    make_date(last_year, 12, 31) as effective_on,
    format(
        '{} to {}{}', first_year, last_year,
        if(n_years = last_year - first_year + 1, '', format(' ({} of those years)', n_years))
    ) as period
from premia
