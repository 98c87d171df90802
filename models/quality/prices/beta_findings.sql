-- One row for each company and kind of doubt about its betas, and for each index whose currency is a guess.
{{ config(materialized='ephemeral') }}

select
    company_id,
    rule,
    'warned' as action,
    arg_max(detail, (severity, detail)) as detail
from {{ ref('beta_caveats') }}
inner join {{ ref('lookbacks') }} using (lookback)
-- Earlier years' betas carry their caveats in company_betas alone.
where years_ago = 0
group by company_id, rule
union all
select
    company_id,
    'unconverted_returns',
    'excluded',
    format(
        'Its prices are in {} and {} is in {}, but fx_rates has too few rates to convert them, so it has no beta '
        || 'for {}. Add daily rates, or name an index in its own currency.',
        currency, index_id, index_currency, string_agg(distinct lookback, ', ' order by lookback)
    )
from {{ ref('company_regressions') }}
inner join {{ ref('stg_companies') }} using (company_id)
inner join {{ ref('index_currencies') }} using (index_id)
where reason = 'no_exchange_rate'
group by company_id, currency, index_id, index_currency
union all
select
    null,
    'blank_index_currency',
    'warned',
    format(
        '{} has no currency, and its companies have several. It is taken as {}, and their returns are converted to '
        || 'that. Give indices a currency column.',
        index_id, index_currency
    )
from {{ ref('index_currencies') }}
where is_in_doubt
