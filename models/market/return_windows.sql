-- One row for each lookback and return basis. Excess returns are monthly only, and price returns are taken only where a
-- method asks for them.
with bases as (
    select lookback, 'total' as return_basis from {{ ref('lookbacks') }}
    union distinct
    select lookback, 'excess' from {{ ref('lookbacks') }}
    where frequency = 'monthly'
    union distinct
    select unnest([lookback, second_lookback]), return_basis from {{ source('seeds', 'methods') }}
    where return_basis = 'price'
)

select
    row_number() over (order by lookback, return_basis)::smallint as window_id,
    lookback,
    return_basis,
    -- The floor for days keeps an index of month-end levels from passing as a year of them.
    years * case frequency when 'monthly' then 12 when 'daily' then 220 else 52 end as fewest_periods,
    frequency,
    starts_on,
    ends_on
from {{ ref('lookbacks') }}
inner join bases using (lookback)
