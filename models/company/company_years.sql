-- One row for each company and fiscal year of company_periods.
{{ config(materialized='view') }}

select * exclude (period, balance_sheet_on)
from {{ ref('company_periods') }}
where period = 'fiscal_year'
