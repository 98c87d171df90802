-- One row for each figure: its spread over the peers that count in it. A beta has the 95% intervals of the book.
with counted as (
    select
        case when in_levered then beta_levered end as beta_levered,
        case when in_unlevered then beta_unlevered end as beta_unlevered,
        case when in_unlevered then debt_to_equity end as debt_to_equity,
        ev_to_sales, ev_to_ebitda, ev_to_ebit, price_to_earnings, price_to_book
    from {{ ref('study_peers') }}
),

spreads as (
    select
        figure,
        count(value) as n_peers,
        avg(value) as mean,
        median(value) as median,
        min(value) as lowest,
        quantile_cont(value, 0.25) as lower_quartile,
        quantile_cont(value, 0.75) as upper_quartile,
        max(value) as highest
    from counted
    unpivot include nulls (value for figure in (columns(*)))
    group by figure
),

intervals as (
    select variant, figure, low, high
    from {{ ref('industry_betas') }}
    cross join lateral (
        values
        ('beta_levered', beta_levered_low, beta_levered_high),
        ('beta_unlevered', beta_unlevered_low, beta_unlevered_high)
    ) as bounds (figure, low, high)
    where method = 'peer_study'
)

select spreads.*, means.low as mean_low, means.high as mean_high, medians.low as median_low, medians.high as median_high
from spreads
left join intervals as means on spreads.figure = means.figure and means.variant = 'mean'
left join intervals as medians on spreads.figure = medians.figure and medians.variant = 'median'
order by spreads.figure not like 'beta%', spreads.figure
