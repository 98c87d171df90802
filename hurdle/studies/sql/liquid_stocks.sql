-- The most traded of the stocks that traded on every day of the year. The error measure needs a positive beta.
create or replace temporary table liquid_stocks as
with fully_traded as (
    select company_id, n_days, last_quote.beta, monetary_volume, book_rate, turnover is not null as has_share_count
    from thin_measures
    inner join stg_companies using (company_id)
    cross join build_date
    left join exchange_rates on stg_companies.currency = exchange_rates.currency and valued_on = as_of
    where
        n_volumes = n_market_days and last_quote.n_obs = n_market_days and last_quote.beta > 0
        and n_days > 2 * getvariable('most_days')
    -- Where there are share counts, every indicator is to be ranked on the same stocks.
    qualify has_share_count = bool_or(has_share_count) over ()
    order by monetary_volume * book_rate desc nulls last, monetary_volume desc, company_id asc
    limit getvariable('n_stocks')
)

select company_id, n_days, ntile(10) over (order by beta, company_id) as beta_decile
from fully_traded
