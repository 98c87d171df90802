-- One row for each company and statement that is added (sign 1) or subtracted (-1) to give its last twelve months.
-- Each statement is a step between two quarter ends. Any walk from the last day to a year before it will do: one
-- twelve-month row, four quarters, two halves, or back over the year to date and the fiscal year and then forward.
{% set quarter_days = 365.25 / 4 %}

with recursive statements as (
    select
        *,
        list_count([{{ flow_amounts() | join(', ') }}]) as n_flows,
        max(period_end) filter (where not is_interim) over (partition by company_id) as clean_year_end
    from {{ ref('clean_fundamentals') }}
    where not is_interim or coalesce(sales, operating_income, net_income) is not null
),

last_days as (
    select distinct company_id, currency, period_end as last_day
    from statements
    where (period_end < clean_year_end) is not true and {{ stands_until('period_end') }} >= {{ as_of() }}
),

placed as (
    -- In quarters before the last day. Those of 12 or 16 weeks stray from the calendar's by under four weeks.
    select
        company_id, currency, last_day, period_end, months, n_flows,
        round((last_day - period_end) / {{ quarter_days }})::integer as ends_at,
        ends_at + months // 3 as starts_at
    from last_days
    inner join statements using (company_id, currency)
    where period_end <= last_day and starts_at <= 8 and abs(last_day - period_end - ends_at * {{ quarter_days }}) < 28
),

steps as (
    select *, 1 as sign, ends_at as from_quarter, starts_at as to_quarter from placed
    union all
    select *, -1, starts_at, ends_at from placed
    where ends_at >= 4
),

walks as (
    select company_id, currency, last_day, to_quarter, n_flows, [struct_pack(period_end, months, sign)] as pieces
    from steps
    where period_end = last_day and sign = 1
    union all
    select
        company_id, currency, last_day, steps.to_quarter, least(walks.n_flows, steps.n_flows),
        list_append(pieces, struct_pack(period_end, months, sign))
    from walks
    inner join steps using (company_id, currency, last_day)
    where walks.to_quarter = from_quarter and steps.sign = sign(4 - from_quarter)
),

best as (
    select company_id, last_day, pieces
    from walks
    where to_quarter = 4
    qualify row_number() over (
        partition by company_id order by last_day desc, len(pieces) = 1 desc, n_flows desc, len(pieces) asc, pieces asc
    ) = 1
)

select company_id, last_day, unnest(pieces, recursive := true) from best
