-- One row for each company and listed SIC code, at any of the four levels, with its share of the company's sales.
with statements as (
    select company_id, period_end, arg_max(known_on, months) as known_on
    from {{ ref('stg_statements') }}
    group by company_id, period_end
),

latest_segments as (
    select company_id, segments.sic, segments.sales
    from {{ source('inputs', 'segments') }} as segments
    left join statements using (company_id, period_end)
    where
        -- Segments are known with their statement. Negative ones are eliminations.
        segments.sales > 0
        and case
            when known_on is not null then true
            when (company_id, period_end) in (
                select (company_id, period_end) from {{ source('inputs', 'fundamentals') }}
            ) then false
            else period_end + {{ var('filing_lag_days') }} <= {{ as_of() }}
        end
        and {{ stands_until('period_end') }} >= {{ as_of() }}
    qualify period_end = max(period_end) over (partition by company_id)
),

shares as (
    select company_id, sic as full_code, sales / sum(sales) over (partition by company_id) as sales_share
    from latest_segments
    union all
    select company_id, sic, 1
    from {{ ref('stg_companies') }}
    anti join latest_segments using (company_id)
),

prefixes as (
    select company_id, left(full_code, digits) as sic, sales_share
    from shares
    cross join range(1, 5) as levels (digits)
    where length(full_code) >= digits
)

-- Rounded, so that shares which add up to a limit are not left just short of it.
select company_id, sic, round(sum(sales_share), 12) as sales_share
from prefixes
semi join {{ source('seeds', 'sic_titles') }} using (sic)
group by company_id, sic
