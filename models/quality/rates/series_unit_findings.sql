-- One row for each whole series that has the wrong unit or sign, and for each latest yield curve that may have.
{{ config(materialized='ephemeral') }}

select
    case divisor when 100 then 'rate_in_percent' when -1 then 'negative_amount' else 'yearly_risk_free' end as rule,
    'repaired' as action,
    format(
        '{}.{}{} is {} throughout, and is divided by {}.',
        table_name, column_name, if(series = '', '', ' for ' || series),
        case divisor when 100 then 'in percent' when -1 then 'negative' when 12 then 'yearly' else 'yearly percent' end,
        divisor
    ) as detail
from {{ ref('column_divisors') }}

union all

select
    'rate_in_percent' as rule,
    'repaired' as action,
    format('The Svensson parameters of {} {} curves are in percent, and are divided by 100.', count(*), currency)
        as detail
from {{ ref('clean_yield_curves') }}
where was_in_percent
group by currency

union all

select
    'rate_in_percent' as rule,
    'warned' as action,
    format(
        'The {} curve of {} is read as yields of up to {:.1f}%. If its betas are in percent, divide them by 100.',
        currency, max(date), arg_max(largest_yield, date) * 100
    ) as detail
from {{ ref('clean_yield_curves') }}
group by currency
having arg_max(not was_in_percent and largest_yield > {{ var('max_usual_rate') }}, date)
