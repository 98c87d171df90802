-- One row for each statement that no price of its year reconciles with the share count: it is in another currency or
-- unit than it says, or it is another company's.
with sound_counts as (
    select
        company_id,
        date,
        clean.shares_outstanding * lowest_close * coalesce(factor, 1) as lowest_market_cap,
        clean.shares_outstanding * highest_close * coalesce(factor, 1) as highest_market_cap,
        usual_volume / clean.shares_outstanding as turnover
    from {{ ref('clean_share_counts') }} as clean
    inner join {{ ref('quoted_share_counts') }} using (company_id, date)
    left join {{ ref('price_units') }} using (company_id)
    where lowest_market_cap is not null
),

listings as (
    select company_id, min(month_end) as first_month from {{ ref('price_months') }}
    group by company_id
),

beside_market as (
    select *
    from {{ ref('accounting_values') }}
    inner join sound_counts using (company_id)
    inner join listings using (company_id)
    where abs(date - period_end) <= 731
    qualify
        row_number() over (partition by company_id, series, period_end, months order by abs(date - period_end), date)
        = 1
),

misfits as (
    -- As multiples of their limits, so that above 1 is a fault.
    select
        *,
        -- Where trading is too heavy for the count, the count is at fault and not the statement.
        if(turnover > {{ var('max_usual_turnover') }}, 0, low_value / highest_market_cap)
        / {{ var('max_book_to_market') }} as excess,
        -- Hopes can price a company far above its accounts, if it has no profits or was not yet listed.
        if(period_end + 31 < first_month, 0, lowest_market_cap / highest_value)
        / if(is_profitable, {{ var('max_market_to_assets') }}, {{ var('min_unit_error') }}) as shortfall
    from beside_market
),

verdicts as (
    -- A fault of most years is a fault of those that come near it too.
    select
        *,
        excess * if(median(excess) over company > 1, {{ var('unit_tolerance') }}, 1) > 1 as is_too_large,
        shortfall * if(median(shortfall) over company > 1, {{ var('unit_tolerance') }}, 1) > 1 as is_too_small
    from misfits
    window company as (partition by company_id, series)
)

select
    company_id,
    period_end,
    months,
    is_too_small,
    'market_cap_mismatch' as rule,
    {{ statement_amounts() }} as amounts,
    format(
        'The statement to {} puts the company at {} {:,.0f}, but its market cap in the year to {} was at {} {:,.0f}. '
        || 'The statement is left out: check its currency and unit, and the share count.',
        period_end, if(is_too_small, 'up to', 'no less than'), if(is_too_small, highest_value, low_value), date,
        if(is_too_small, 'least', 'most'), if(is_too_small, lowest_market_cap, highest_market_cap)
    ) as detail
from verdicts
where is_judged and (is_too_large or is_too_small)
