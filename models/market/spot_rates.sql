-- One row for each currency and maturity: Svensson spot rates, and the single rate that values a growing perpetuity
-- as the curve's three-month average does.
{% set growth = var('risk_free_growth') %}

with daily_rates as (
    select
        currency,
        date,
        is_continuous,
        maturity_years,
        (1 - exp(-maturity_years / tau1)) / (maturity_years / tau1) as first_decay,
        (1 - exp(-maturity_years / tau2)) / (maturity_years / tau2) as second_decay,
        beta0 + beta1 * first_decay
        + beta2 * (first_decay - exp(-maturity_years / tau1))
        + beta3 * (second_decay - exp(-maturity_years / tau2)) as rate
    from {{ ref('clean_yield_curves') }}
    cross join range(1, 31) as maturities (maturity_years)
    where date > {{ months_before(as_of(), 3) }} and tau1 > 0 and tau2 > 0
),

averaged as (
    select
        currency,
        maturity_years,
        max(date) as curve_date,
        arg_max(rate, date) as spot_rate,
        avg(rate) as average_rate,
        count(*) as n_days,
        if(arg_max(is_continuous, date), exp(average_rate) - 1, average_rate) as average_annual_rate
    from daily_rates
    group by currency, maturity_years
),

perpetuities as (
    -- Beyond 30 years the curve is flat. The value is only finite if that rate exceeds growth.
    select
        currency,
        sum(
            (1 + {{ growth }}) ^ (maturity_years - 1) / (1 + average_annual_rate) ^ maturity_years
            * if(maturity_years = 30, (1 + average_annual_rate) / (average_annual_rate - {{ growth }}), 1)
        ) as present_value
    from averaged
    group by currency
    having arg_max(average_annual_rate, maturity_years) > {{ growth }}
)

select averaged.*, {{ growth }} + 1 / present_value as equivalent_rate
from averaged
left join perpetuities using (currency)
