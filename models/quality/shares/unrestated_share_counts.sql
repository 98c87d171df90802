-- One row for each company whose share counts were not restated for a split, or may not have been.
{{ config(materialized='ephemeral') }}

select
    company_id,
    'unrestated_share_count' as rule,
    'repaired' as action,
    format('The share counts up to {} predate a split, and are multiplied by {:.4g}.', max(date), split_factor)
        as detail
from {{ ref('quoted_share_counts') }}
where split_factor != 1
group by company_id, split_factor

union all

select
    company_id,
    'unrestated_share_count' as rule,
    'warned' as action,
    format(
        'The closes were not adjusted for the split of {}, and every share count is older. '
        || 'Unless the counts are restated for it, each market cap is out by its ratio. Add a later count.',
        max(splits.date)
    ) as detail
from {{ ref('price_faults') }} as splits
inner join {{ ref('quoted_share_counts') }} as counts using (company_id)
where splits.rule = 'unapplied_split' and close_step != 1 and not is_waived
group by company_id
having max(counts.date) < max(splits.date)
