-- One row for each company and date with a share count, beside the prices and trading of the year to that date.
-- On the same date, `shares` wins over `fundamentals`. `stated_count` is the latest statement's.
with given as (
    select company_id, date, shares_outstanding, 1 as preference from {{ ref('stg_shares') }}
    union all
    select company_id, period_end, arg_max({{ if_positive('shares_outstanding') }}, months), 2
    from {{ ref('stg_statements') }}
    group by company_id, period_end
),

counts as (
    select * from given
    where {{ if_positive('shares_outstanding') }} is not null
),

around_splits as (
    select
        counts.company_id,
        preference,
        splits.date as split_on,
        splits.ratio,
        arg_max(shares_outstanding, counts.date) filter (where counts.date < splits.date) as count_before,
        arg_min(shares_outstanding, counts.date) filter (where counts.date >= splits.date) as count_after
    from counts
    inner join {{ ref('clean_splits') }} as splits on counts.company_id = splits.company_id
    where
        {{ factor_between(if_positive('splits.ratio')) }} > {{ var('match_tolerance') }}
        and not {{ is_kept('counts.company_id', "'unrestated_share_count'") }}
    group by all
),

-- Counts that jump by a listed split's ratio, across its date, were not restated for it.
-- A table with no count since the split is held against the other's.
missed_splits as (
    select company_id, preference, split_on, ratio
    from around_splits
    qualify
        abs(ln(coalesce(count_after, max(count_after) over (partition by company_id, split_on)) / count_before / ratio))
        < least(ln({{ var('match_tolerance') }}), abs(ln(ratio)) / 3)
),

restated as (
    select
        counts.company_id,
        date,
        coalesce(product(ratio), 1) as split_factor,
        shares_outstanding * split_factor as shares_outstanding,
        counts.preference = 2 as is_from_statement
    from counts
    left join missed_splits
        on
            counts.company_id = missed_splits.company_id
            and counts.preference = missed_splits.preference
            and counts.date < missed_splits.split_on
    group by counts.company_id, date, counts.preference, counts.shares_outstanding
),

preferred as (
    select
        *,
        arg_max(shares_outstanding, date) filter (where is_from_statement) over (
            partition by company_id order by date
            range interval {{ var('max_statement_age_months') }} month preceding
        ) as stated_count
    from restated
    qualify row_number() over (partition by company_id, date order by is_from_statement) = 1
),

quotes as (
    select company_id, month_end, last_close * close_factor as close, mean_volume * volume_factor as volume
    from {{ ref('price_months') }}
    inner join {{ ref('price_stretches') }} using (company_id)
    where priced_on between starts_on and ends_on
)

select
    preferred.*,
    arg_max(close, month_end) as close,
    min(close) as lowest_close,
    max(close) as highest_close,
    median(volume) as usual_volume
from preferred
left join quotes
    on preferred.company_id = quotes.company_id and last_day(preferred.date) - quotes.month_end between 0 and 366
group by all
