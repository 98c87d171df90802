-- One row for each company and kind of fault in its dividends or adj_close, and for each split that is not used.
{{ config(materialized='ephemeral') }}

with payouts as (
    select
        company_id,
        rule,
        is_waived,
        count(*) as n_days,
        max(date) as last_date,
        arg_max(
            format(
                '{:.1f}% of the close on {}, when the close moves by {:+.1f}%',
                payout * 100, date, (close_ratio - 1) * 100
            ),
            (abs(payout), date)
        ) as largest
    from {{ ref('payout_faults') }}
    group by all
)

select
    company_id,
    rule,
    'repaired' as action,
    case rule
        when 'unrestated_dividend' then 'Dividends were not restated for a later split, and are divided by its ratio.'
        when 'missed_dividend' then 'adj_close leaves out dividends by which the close falls. They are added.'
        when 'large_dividend'
            then
                format('A dividend is {}. One above a tenth of the close is divided by 100, ', largest)
                || 'as pence beside pounds; a smaller one is left out.'
        else format('adj_close implies a payout of {}. The return is taken from close instead.', largest)
    end || format(' Days: {}, the last {}.', n_days, last_date) as detail,
    is_waived,
    last_date
from payouts
union all
select
    company_id,
    if({{ if_positive('ratio') }} is null, 'invalid_split', 'repeated_split') as rule,
    'excluded',
    format(
        'The split of {}, with the ratio {:g}, is left out: {}.', date, ratio,
        if(
            rule = 'invalid_split',
            'a ratio must be above zero. If there was a split, give the new shares for each old one',
            'the same ratio is listed again within {{ var("repeated_split_days") }} days, and counts once'
        )
    ),
    false,
    date
from {{ source('inputs', 'splits') }}
anti join {{ ref('clean_splits') }} using (company_id, date)
