-- One row for each amount of a statement other than zero, beside the yardsticks that amount_faults holds it against.
-- Flows are at a yearly rate.
{{ config(materialized='ephemeral') }}

with statements as (
    select
        company_id, period_end, months, is_judged, sales, cogs, operating_income, ebitda, total_assets, book_equity,
        {{ var('match_tolerance') }} * total_assets as asset_ceiling,
        len([part for part in [{{ amounts_within_assets() | join(', ') }}] if part > asset_ceiling])
            as n_parts_above_assets,
        -- The third largest amount, which one or two wild ones do not move.
        list_reverse_sort([abs({{ statement_amounts() | join('), abs(') }})])[3] as statement_size,
        least(lag(sales) over years, lead(sales) over years) as lowest_nearby_sales,
        [{{ statement_amounts() | join(', ') }}] as amounts,
        lag(amounts) over years as previous_amounts,
        lead(amounts) over years as next_amounts
    from {{ statement_series('rescaled_statements') }}
    window years as (partition by company_id, currency, series order by period_end, months)
),

lines as (
    select
        * exclude (amounts, previous_amounts, next_amounts),
        unnest({{ statement_amounts() }}) as line,
        unnest(amounts) as amount,
        -- The larger of the same line in the year before and the year after.
        greatest(abs(unnest(previous_amounts)), abs(unnest(next_amounts))) as nearby_amount
    from statements
    where is_judged
)

select * from lines
where amount != 0
