-- One row for each company, rating or assumption that the inputs name, and that matches nothing.
{{ config(materialized='ephemeral') }}
{% set company_tables = [
    'prices', 'fundamentals', 'shares', 'splits', 'segments', 'classifications', 'ratings', 'estimates'
] %}

with mentioned_companies as (
    {% for table in company_tables %}
        select distinct company_id, '{{ table }}' as table_name from {{ source('inputs', table) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

given_ratings as (
    select company_id, arg_max(rating, date) as rating, 'ratings' as table_name
    from {{ source('inputs', 'ratings') }}
    where date <= {{ as_of() }}
    group by company_id
    union distinct
    select null, rating, 'bond_yields' from {{ source('inputs', 'bond_yields') }}
    where date <= {{ as_of() }}
),

unknown_assumptions as (
    select
        name,
        currency,
        arg_min(known_name, (levenshtein(name, known_name), known_name))
        filter (where contains(known_name, name) or 3 * levenshtein(name, known_name) <= length(known_name))
            as nearest_name,
        string_agg(distinct known_name, ', ' order by known_name) as known_names
    from {{ ref('stg_assumptions') }}
    cross join unnest({{ assumption_names() }}) as known (known_name)
    group by name, currency
    having not bool_or(name = known_name)
)

select
    company_id,
    'unknown_company' as rule,
    'warned' as action,
    format('It is not in companies, so its rows in {} are unused.', string_agg(table_name, ', ' order by table_name))
        as detail
from mentioned_companies
anti join {{ ref('stg_companies') }} using (company_id)
group by company_id

union all

select
    company_id,
    'unknown_rating' as rule,
    'warned' as action,
    format('"{}" in {} is not on the S&P or Moody''s scale, and is unused.', rating, table_name) as detail
from given_ratings
anti join {{ ref('rating_spellings') }} on upper(rating) = spelling
-- Not rated, or withdrawn.
where upper(rating) not in ('NR', 'WR', 'WD')

union all

select
    null as company_id,
    'unknown_assumption' as rule,
    'warned' as action,
    format(
        'The assumption "{}" for {} is unknown, and is unused. {}.',
        name, currency, coalesce('The nearest known name is ' || nearest_name, 'The known names are ' || known_names)
    ) as detail
from unknown_assumptions

union all

select
    null as company_id,
    'unknown_assumption' as rule,
    'warned' as action,
    format('The assumption {} for {} has no country, and is unused. Give it one.', name, currency) as detail
from {{ ref('stg_assumptions') }}
where name in ('country_premium', 'default_spread') and country is null
