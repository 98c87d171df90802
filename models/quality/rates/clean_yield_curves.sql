-- One row for each currency and day up to the build date: Svensson parameters, in decimals.
-- The betas offset each other and can have any size, so the unit is judged from the yields that they give.
{% set betas = ['beta0', 'beta1', 'beta2', 'beta3'] %}

with yields as (
    select
        date, currency, {{ betas | join(', ') }}, tau1, tau2,
        coalesce(is_continuous, {{ var('curves_are_continuous') }}) as is_continuous,
        beta0 + (beta1 + beta2) * (1 - exp(-years / tau1)) * tau1 / years - beta2 * exp(-years / tau1)
        + beta3 * ((1 - exp(-years / tau2)) * tau2 / years - exp(-years / tau2)) as yield
    from {{ source('inputs', 'yield_curves') }}
    cross join (values (1), (10), (30)) as maturities (years)
    where date <= {{ as_of() }} and tau1 > 0 and tau2 > 0
),

sized as (
    select * exclude (yield), max(abs(yield)) as largest_yield, min(yield) as lowest_yield
    from yields
    group by all
),

curve_units as (
    select
        *,
        -- No government borrows at minus 5%, but several have at minus 0.05%.
        largest_yield > {{ var('max_rate') }} or lowest_yield < -{{ var('max_usual_rate') }} / 4 as is_impossible,
        is_impossible or (
            largest_yield > {{ var('max_usual_rate') }} / 4
            and avg(is_impossible::integer) over (partition by currency) > 0.5
        ) as was_in_percent
    from sized
)

select
    date,
    currency,
    {% for beta in betas %}
        {{ beta }} / if(was_in_percent, 100, 1) as {{ beta }},
    {% endfor %}
    tau1,
    tau2,
    is_continuous,
    largest_yield,
    was_in_percent
from curve_units
