-- One row for each size band in use: the user's studies, and French's deciles if the user has no deciles.
with sizes as (
    select series, month_end, average_size, lower_bound, replace(series, 'decile_', '')::integer as decile
    from {{ ref('stg_market_history') }}
    where series like 'decile%'
),

midpoints as (
    select *, sqrt(average_size * lead(average_size) over (partition by month_end order by decile)) as midpoint
    from sizes
),

bounds as (
    select
        series,
        month_end,
        count(lower_bound) over (partition by month_end) >= 9 as has_breakpoints,
        case
            when decile = 10 then 0
            when has_breakpoints then lower_bound
            -- Giants lift the top decile's average, so its bound mirrors the next about decile 2's average.
            when decile = 1 then lead(average_size ^ 2 / midpoint) over (partition by month_end order by decile)
            else midpoint
        end as bound
    from midpoints
),

whole_months as (
    select * from bounds
    qualify count(bound) over (partition by month_end) = 10
),

latest_bounds as (
    select * from whole_months
    qualify month_end = max(month_end) over ()
),

given as (
    select * from {{ ref('stg_size_premia') }}
)

select *, null::double as std_error, 'Your size_premia' as source
from given
union all by name
select
    effective_on,
    'french_deciles' as study,
    'market_cap' as measure,
    bound as lower_bound,
    value as premium_over_capm,
    std_error,
    format(
        'Hurdle''s estimate, not Kroll''s: French''s US {}, {}; bounds from {} of {}',
        replace(series, '_', ' '), period,
        if(has_breakpoints, 'NYSE breakpoints', 'average sizes'), strftime(month_end, '%B %Y')
    ) as source
from {{ ref('historical_premia') }}
inner join latest_bounds using (series)
where is_chosen and 'crsp_deciles' not in (select given.study from given)
qualify count(*) over () = 10
