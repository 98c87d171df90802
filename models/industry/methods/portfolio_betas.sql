-- One row for each portfolio as it is (`left_out` is null), and one for each member left out of it: the OLS fit.
with whole as (
    select
        portfolio_id,
        period_end,
        n_held,
        total_weight,
        market_return as x,
        stock_return as y
    from {{ ref('portfolio_returns') }}
    -- With a filter DuckDB expects fewer rows here than holdings, and keeps these in memory rather than those.
    where isfinite(stock_return + market_return)
),

whole_sums as (
    select portfolio_id, count(*) as n, sum(x) as x, sum(y) as y, sum(x * x) as xx, sum(x * y) as xy, sum(y * y) as yy
    from whole
    group by portfolio_id
),

without_member as (
    select
        portfolio_id,
        company_id,
        n_held,
        x,
        y,
        if(n_held > 1, (x * total_weight - market_return * weight) / (total_weight - weight), 0) as new_x,
        if(n_held > 1, (y * total_weight - stock_return * weight) / (total_weight - weight), 0) as new_y
    from {{ ref('portfolio_holdings') }}
    inner join whole using (portfolio_id, period_end)
),

changes as (
    -- Leaving a member out changes only the periods in which it has a return.
    select
        portfolio_id,
        company_id as left_out,
        -count(*) filter (where n_held = 1) as n,
        sum(new_x - x) as x,
        sum(new_y - y) as y,
        sum(new_x * new_x - x * x) as xx,
        sum(new_x * new_y - x * y) as xy,
        sum(new_y * new_y - y * y) as yy
    from without_member
    group by portfolio_id, company_id
    union all
    select portfolio_id, null, 0, 0, 0, 0, 0, 0 from whole_sums
),

centred as (
    select
        portfolio_id,
        left_out,
        nullif(whole_sums.n + changes.n, 0) as n_obs,
        whole_sums.x + changes.x as sum_x,
        whole_sums.y + changes.y as sum_y,
        whole_sums.xx + changes.xx - sum_x * sum_x / n_obs as sxx,
        whole_sums.xy + changes.xy - sum_x * sum_y / n_obs as sxy,
        whole_sums.yy + changes.yy - sum_y * sum_y / n_obs as syy
    from changes
    inner join whole_sums using (portfolio_id)
)

select
    portfolio_id,
    left_out,
    n_obs,
    sxy / sxx as ols_beta,
    sqrt(greatest(syy - sxy * sxy / sxx, 0) / (n_obs - 2) / sxx) as ols_std_error,
    sxy * sxy / (sxx * syy) as r_squared
from centred
where n_obs > 2 and sxx > 0 and syy > 0
