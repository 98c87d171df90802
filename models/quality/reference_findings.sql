-- One row for each name that matches nothing, and for each company that lacks something that it refers to.
{{ config(materialized='ephemeral') }}
{% set company_tables = [
    'prices', 'fundamentals', 'shares', 'splits', 'segments', 'classifications', 'ratings', 'estimates'
] %}

with mentions as (
    {% for table in company_tables %}
        select distinct company_id, '{{ table }}' as table_name from {{ source('inputs', table) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

rated_currencies as (
    select currency
    from {{ source('inputs', 'fx_rates') }}
    where usd_per_unit > 0 and date between {{ as_of() }} - {{ var('max_rate_age_days') }} and {{ as_of() }}
    union distinct
    select 'USD'
),

conversions as (
    select company_id, currency, (select book.currency from {{ ref('build_date') }} as book) as wanted
    from {{ ref('stg_companies') }}
    union distinct
    select company_id, statements.currency, companies.currency as wanted
    from {{ ref('stg_statements') }} as statements
    inner join {{ ref('stg_companies') }} as companies using (company_id)
),

given_ratings as (
    select company_id, arg_max(rating, date) as rating, 'ratings' as table_name
    from {{ source('inputs', 'ratings') }}
    where date <= {{ as_of() }}
    group by company_id
    union distinct
    select null, rating, 'bond_yields' from {{ source('inputs', 'bond_yields') }}
    where date <= {{ as_of() }}
)

select
    company_id,
    'unknown_company' as rule,
    'warned' as action,
    format('It is not in companies, so its rows in {} are unused.', string_agg(table_name, ', ' order by table_name))
        as detail
from mentions
anti join {{ ref('stg_companies') }} using (company_id)
group by company_id
union all
select company_id, 'no_prices', 'warned', format('It has no prices up to {}, so no beta or market cap.', {{ as_of() }})
from {{ ref('stg_companies') }}
anti join {{ ref('price_months') }} using (company_id)
union all
select
    company_id,
    'no_market_index',
    'warned',
    if(
        index_id is null,
        'market_index is blank, and indices does not hold exactly one market. It has no beta until one is named.',
        format('Its market_index, {}, has no levels in indices, so it has no beta.', index_id)
    )
from {{ ref('stg_companies') }}
anti join {{ ref('stg_indices') }} using (index_id)
union all
select company_id, 'blank_currency', 'warned', format('Its currency is blank, and is taken as {}.', companies.currency)
from {{ source('inputs', 'companies') }} as given
inner join {{ ref('stg_companies') }} as companies using (company_id)
where given.currency is null and (select count(stated.currency) from {{ source('inputs', 'companies') }} as stated) > 0
union all
select null, 'blank_currency', 'warned', 'No company has a currency, so all prices are taken to be in USD.'
from {{ source('inputs', 'companies') }}
having count(currency) = 0
union all
select
    company_id,
    'no_exchange_rate',
    'warned',
    format('fx_rates has no recent rate from {} to {}. Figures that need one are left out.', currency, wanted)
from conversions
where currency != wanted and not (currency in (from rated_currencies) and wanted in (from rated_currencies))
union all
select
    company_id,
    'unknown_rating',
    'warned',
    format('"{}" in {} is not on the S&P or Moody''s scale, and is unused.', rating, table_name)
from given_ratings
anti join {{ ref('rating_spellings') }} on upper(rating) = spelling
where upper(rating) not in ('NR', 'WR', 'WD')
union all
select
    null,
    'unknown_assumption',
    'warned',
    format(
        'The assumption "{}" for {} is unknown, and is unused. {}.',
        name, currency,
        coalesce(
            'The nearest known name is ' || arg_min(known_name, (levenshtein(name, known_name), known_name))
            filter (where contains(known_name, name) or 3 * levenshtein(name, known_name) <= length(known_name)),
            'The known names are ' || string_agg(distinct known_name, ', ' order by known_name)
        )
    )
from {{ ref('stg_assumptions') }}
cross join unnest({{ assumption_names() }}) as known (known_name)
group by name, currency
having not bool_or(name = known_name)
