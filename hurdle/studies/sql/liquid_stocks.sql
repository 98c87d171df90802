-- Of the stocks that traded on every day of the year, the most traded in each third by market cap.
-- The error measure needs a positive beta.
create or replace temporary table liquid_stocks as
with fully_traded as (
    select
        company_id,
        n_days,
        last_quote.beta,
        monetary_volume,
        book_rate,
        market_cap * book_rate as size,
        turnover is not null as has_share_count
    from thin_measures
    inner join company_profiles using (company_id)
    where
        n_volumes = n_market_days and last_quote.n_obs = n_market_days and last_quote.beta > 0
        and n_days > 2 * getvariable('most_days')
    -- Where there are share counts, every indicator is to be ranked on the same stocks.
    qualify has_share_count = bool_or(has_share_count) over ()
),

segmented as (
    select
        *,
        if(size is null, null, ntile(3) over (partition by size is null order by size desc, company_id asc))
            as size_segment
    from fully_traded
),

chosen as (
    select
        *,
        row_number() over (
            partition by size_segment
            order by monetary_volume * book_rate desc nulls last, monetary_volume desc, company_id asc
        ) as place
    from segmented
    order by size is null asc, place asc, size_segment asc
    limit getvariable('n_stocks')
)

select company_id, n_days, size_segment, ntile(10) over (order by beta, company_id) as beta_decile
from chosen
