-- One row for each company and month with a price: the month's last.
select
    company_id,
    last_day(date) as month_end,
    {{ last_traded_on() }} as traded_on,
    count(*) as n_prices,
    count(*) filter (where volume is distinct from 0) as n_trades,
    arg_max(close, date) as close,
    arg_max(price, date) as price,
    product(reinvestment) as reinvestment,
    sum(close * volume) as traded_value
from {{ ref('clean_prices') }}
group by company_id, month_end
