-- One row for each currency and country of a company.
{{ config(materialized='ephemeral') }}

select distinct currency, country from {{ ref('stg_companies') }}
