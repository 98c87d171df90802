-- One row for each company and fiscal year of stg_statements.
{{ config(materialized='view') }}

select * from {{ ref('stg_statements') }}
where not is_interim
