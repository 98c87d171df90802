-- One row for each company whose `close` seems to be a copy of `adj_close`, so that it has no price returns.
-- The two are also equal where no dividend is paid. The company's dividends tell which it is, or else whether any
-- company of its index has two different columns.
{{ config(materialized='ephemeral') }}

with series as (
    select
        company_id,
        index_id,
        min(month_end) as first_month,
        coalesce(max(greatest(abs(lowest_adj_factor - 1), abs(highest_adj_factor - 1))) > 1e-6, false) as has_both,
        coalesce(max(highest_payout) > 0, false) as lists_dividends,
        bool_or(has_both) over (partition by index_id) as index_has_both
    from {{ ref('price_months') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    group by company_id, index_id
    having sum(n_adj_closes) > 0
),

years as (
    select company_id, period_end, dividends - coalesce(preferred_dividends, 0) as common_dividends
    from {{ ref('accounts') }}
    where period = 'fiscal_year'
),

payers as (
    -- An amount is often paid to minorities, or before the listing. So it takes most years, or every year where other
    -- companies show that the source has true closes.
    select
        company_id,
        if(index_has_both, min(common_dividends), median(common_dividends)) > 0 as pays_dividends
    from years
    inner join series using (company_id)
    where period_end > first_month
    group by company_id, index_has_both
)

select company_id
from series
left join payers using (company_id)
where
    not has_both and (lists_dividends or coalesce(pays_dividends, not index_has_both))
    -- There it is `adj_close` that is the copy.
    and company_id not in (
        select faults.company_id from {{ ref('payout_faults') }} as faults
        where rule = 'missed_dividend'
    )
