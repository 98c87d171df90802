-- One row for each trading multiple whose mean is far from its median.
{{ config(materialized='ephemeral') }}

with labelled as (
    select *, replace(replace(replace(multiple, 'ebitda', 'EBITDA'), 'ebit', 'EBIT'), 'ev_', 'EV_') as label
    from {{ ref('industry_multiples') }}
    -- Without interim statements, the last twelve months only repeat the fiscal year.
    qualify
        timing != 'ltm' or round(mean, 9) is distinct from max(round(mean, 9)) filter (where timing = 'trailing')
        over (partition by scheme, industry, region, multiple)
)

select
    scheme,
    industry,
    'kpmg' as method,
    region,
    multiple as figure,
    timing,
    'skewed_multiple' as rule,
    format(
        'The mean {} {} of the {} companies is {:.2f}, against a median of {:.2f}.',
        timing, replace(label, '_to_', ' / '), n_companies, mean, median
    ) as detail
from labelled
where greatest(mean, median) > {{ var('review_max_mean_to_median') }} * least(mean, median)
