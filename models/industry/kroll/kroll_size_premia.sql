-- One row for each subject with a size premium. A study with several measures of size gives their average.
with sizes as (
    unpivot (select subject_id, columns('^size_(.*)') as "\1" from {{ ref('kroll_subjects') }})
    on columns(* exclude (subject_id))
    into name measure value size
),

bands as (
    -- Anything below the smallest band belongs to it.
    select subject_id, study, premium_over_capm, premium_over_risk_free
    from sizes
    inner join {{ ref('size_studies') }} using (measure)
    qualify row_number() over (
        partition by subject_id, study, measure order by lower_bound <= size desc, abs(size - lower_bound) asc
    ) = 1
)

select
    subject_id,
    avg(premium_over_capm) filter (where study in ('crsp_deciles', 'french_deciles')) as decile_premium,
    avg(premium_over_capm) filter (where study = 'risk_premium_report') as report_premium_over_capm,
    avg(premium_over_risk_free) filter (where study = 'risk_premium_report') as report_premium_over_risk_free
from bands
group by subject_id
