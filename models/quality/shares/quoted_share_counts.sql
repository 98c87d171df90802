-- One row for each company and date with a share count, beside the prices and trading of the year to that date.
-- On the same date, `shares` wins over `fundamentals`. `stated_count` is the latest statement's.
with counts as (
    select
        *,
        arg_max(shares_outstanding, date) filter (where is_from_statement) over (
            partition by company_id order by date
            range interval {{ var('max_statement_age_months') }} month preceding
        ) as stated_count
    from {{ ref('restated_share_counts') }}
    qualify row_number() over (partition by company_id, date order by is_from_statement) = 1
),

quotes as (
    select company_id, month_end, last_close * close_factor as close, mean_volume * volume_factor as volume
    from {{ ref('price_months') }}
    inner join {{ ref('price_stretches') }} using (company_id)
    where priced_on between starts_on and ends_on
)

select
    counts.*,
    arg_max(close, month_end) as close,
    min(close) as lowest_close,
    max(close) as highest_close,
    median(volume) as usual_volume
from counts
left join quotes
    on counts.company_id = quotes.company_id and last_day(counts.date) - quotes.month_end between 0 and 366
group by all
