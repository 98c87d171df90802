-- One row for each company in an SIC code that agencies mostly rate: the average rating of the narrowest such code.
-- Agencies rate the large and the sound, so their average speaks for no other code.
{{ config(materialized='ephemeral') }}

with members as (
    select company_id, pure_plays.sic, currency, notch
    from {{ ref('pure_plays') }} as pure_plays
    inner join {{ ref('stg_companies') }} using (company_id)
    left join {{ ref('stg_ratings') }} using (company_id)
),

averages as (
    select sic, currency, round(avg(notch))::integer as average_notch
    from members
    group by sic, currency
    having count(notch) >= {{ var('min_rated_companies') }} and count(notch) > {{ var('min_rated_share') }} * count(*)
)

select company_id, arg_max(average_notch, length(sic)) as notch
from members
inner join averages using (sic, currency)
group by company_id
