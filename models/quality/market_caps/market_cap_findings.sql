-- One row for each company whose market cap is withheld in some months, because it does not reconcile or its share
-- count has expired, and one for each that has prices but no count.
{{ config(materialized='ephemeral') }}

select
    company_id,
    'market_cap_mismatch' as rule,
    'excluded' as action,
    format(
        'In {} month{} from {} to {}, close times shares {}, as with {:,.0f} in the last. '
        || 'They have no market cap or weight: give the share counts of those months in shares.',
        count(distinct last_day(valued_on)), if(count(distinct last_day(valued_on)) > 1, 's', ''),
        strftime(min(valued_on), '%Y-%m'), strftime(max(valued_on), '%Y-%m'), mismatch, arg_max(candidate, valued_on)
    ) as detail,
    max(valued_on) as last_date,
    bool_or(is_waived) as is_waived
from {{ ref('market_caps') }}
where mismatch is not null
group by company_id, mismatch
union all
select
    company_id,
    'stale_share_count',
    'excluded',
    format(
        'The last share count is over {{ var("max_share_count_age_months") }} months old from {} on, so there is no '
        || 'market cap. Add a recent count to shares.',
        max(date)
    ),
    null,
    false
from {{ ref('clean_share_counts') }}
group by company_id
having arg_max(coalesce(reason, ''), date) = 'stale_share_count'
union all
select
    company_id,
    'no_share_count',
    'warned',
    'It has no share count, so no market cap, weight or unlevered beta. Add one to shares.',
    null,
    false
from {{ ref('price_series') }}
anti join {{ ref('clean_share_counts') }} using (company_id)
-- Where no company has one, the build's summary says so once.
where exists (from {{ ref('clean_share_counts') }})
