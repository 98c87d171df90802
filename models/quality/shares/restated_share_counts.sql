-- One row for each share count, from `shares` or from a statement, restated for any split that it missed.
{{ config(materialized='ephemeral') }}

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
)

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
