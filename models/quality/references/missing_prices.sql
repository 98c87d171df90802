-- One row for each company that has no prices, or no index to set them against.
{{ config(materialized='ephemeral') }}

select
    company_id,
    'no_prices' as rule,
    'warned' as action,
    format('It has no prices up to {}, so no beta or market cap.', {{ as_of() }}) as detail
from {{ ref('stg_companies') }}
anti join {{ ref('price_months') }} using (company_id)

union all

select
    company_id,
    'no_market_index' as rule,
    'warned' as action,
    if(
        index_id is null,
        'market_index is blank, and indices does not hold exactly one market. It has no beta until one is named.',
        format('Its market_index, {}, has no levels in indices, so it has no beta.', index_id)
    ) as detail
from {{ ref('stg_companies') }}
anti join {{ ref('stg_indices') }} using (index_id)
