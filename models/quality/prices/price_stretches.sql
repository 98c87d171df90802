-- One row for each company and run of days whose prices are usable, with the factors that repair them.
with faults as (
    select company_id, date, rule, drop_from, drop_to, close_step, price_step
    from {{ ref('price_faults') }}
    where action != 'warned' and not is_waived
    union all by name
    select company_id, date, rule, price_step, right_dividend
    from {{ ref('payout_faults') }}
    where not is_waived
),

starts as (
    select company_id, '-infinity'::date as starts_on from {{ ref('price_series') }}
    union distinct
    select company_id, unnest([date, drop_to + 1]) from faults
),

stretches as (
    select
        company_id,
        starts_on,
        coalesce(lead(starts_on) over (partition by company_id order by starts_on) - 1, 'infinity') as ends_on
    from starts
    where starts_on is not null
),

on_latest_basis as (
    select
        stretches.*,
        max(right_dividend) filter (where date = starts_on) as opening_dividend,
        coalesce(product(close_step) filter (where date > starts_on), 1) as close_factor,
        coalesce(product(price_step) filter (where date > starts_on), 1) as price_factor,
        coalesce(product(close_step) filter (where date > starts_on and rule = 'unapplied_split'), 1) as split_factor,
        round(log10(close_factor / split_factor)) as unit_power
    from stretches
    left join faults using (company_id)
    group by stretches.company_id, starts_on, ends_on
    having not coalesce(bool_or(starts_on between drop_from and drop_to), false)
),

usual_units as (
    select company_id, unit_power as usual_power
    from on_latest_basis
    inner join {{ ref('price_months') }} using (company_id)
    where
        priced_on between starts_on and ends_on
        and company_id in (
            select faults.company_id from faults
            where faults.rule = 'price_unit'
        )
    group by company_id, unit_power
    qualify row_number() over (partition by company_id order by sum(n_closes) desc, max(priced_on) desc) = 1
)

select
    company_id,
    starts_on,
    ends_on,
    uses_adj_close,
    opening_dividend,
    close_factor / 10 ^ coalesce(usual_power, 0) as close_factor,
    price_factor / 10 ^ coalesce(usual_power, 0) as price_factor,
    1 / split_factor as volume_factor
from on_latest_basis
inner join {{ ref('price_series') }} using (company_id)
left join usual_units using (company_id)
