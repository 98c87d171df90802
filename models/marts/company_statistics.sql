with statistics as (
    select
        company_id,
        period,
        statistic,
        {{ ratio('numerator', 'denominator') }} as value,
        numerator,
        denominator,
        case when numerator is null then missing_input when value is null then 'not_meaningful' end as reason,
        accounts_on
    from {{ ref('statistic_parts') }}
    union all
    select company_id, 'latest', figure, value, null, null, reason, null
    from {{ ref('kroll_figures') }}
    where basis = 'company'
)

select {{ as_of() }} as as_of, company_id, period, statistic, value, numerator, denominator, reason, accounts_on
from statistics
