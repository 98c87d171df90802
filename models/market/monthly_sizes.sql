-- One row for each company and month: its last size, for portfolio weights and size limits only. The nearest exchange
-- rate stands in for a missing one, so that a company is weighted, and judged, in every month.
with rates as (
    select
        currency,
        month_end,
        {% for rate in ['usd_rate', 'book_rate'] %}
            coalesce({{ rate }}, lag({{ rate }} ignore nulls) over months, lead({{ rate }} ignore nulls) over months)
                as {{ rate }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('exchange_rates') }}
    where month_end is not null
    window months as (partition by currency order by month_end)
)

select company_id, month_end, size, rates.usd_rate, rates.book_rate
from {{ ref('market_caps') }}
inner join {{ ref('stg_companies') }} using (company_id)
left join rates using (currency, month_end)
where size is not null and month_end is not null
