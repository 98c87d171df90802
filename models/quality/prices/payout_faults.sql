-- One row for each day on which close, dividend and adj_close disagree, with the dividend that fits the close and the
-- factor on earlier adj_closes that gives that day its right return.
with payouts as (
    select
        days.*,
        coalesce(product(splits.ratio), 1) as split_factor,
        false_payouts.date is not null as is_false,
        payout > 0 and abs(used_payout) < payout / 10 as is_missing_from_adj_close
    from {{ ref('payout_days') }} as days
    left join {{ ref('false_payouts') }} as false_payouts
        on days.company_id = false_payouts.company_id and days.date = false_payouts.date
    left join {{ ref('unrestated_dividend_splits') }} as splits
        on days.company_id = splits.company_id and days.date < splits.date
    group by all
),

-- Some vendors' close is adjusted too, and then does not fall on ex-dates. The slope of its fall on the dividend is 1
-- if it does.
ex_date_falls as (
    select
        company_id,
        sum(payout * (1 - close_ratio) / close_ratio) / sum(payout * payout) as slope,
        slope * sqrt(sum(payout * payout)) / volatility as t_statistic,
        slope between 0.5 and 2 and t_statistic > {{ var('min_t_statistic') }} as falls_on_ex_dates
    from payouts
    where is_missing_from_adj_close
    group by company_id, volatility
),

diagnoses as (
    select
        *,
        case
            when split_factor != 1 and is_dividend_used then 'unrestated_dividend'
            when is_false and is_dividend_used then 'large_dividend'
            when is_false then 'adj_close_jump'
            when is_missing_from_adj_close and falls_on_ex_dates then 'missed_dividend'
        end as rule,
        case
            when rule = 'unrestated_dividend' then dividend / split_factor
            -- Pence beside pounds, unless that would make it tiny.
            when rule = 'large_dividend' then if(payout > {{ var('min_pence_payout') }}, dividend / 100, 0)
            when rule = 'adj_close_jump' and payout > {{ var('min_payout') }} then 0
            else dividend
        end as right_dividend
    from payouts
    left join ex_date_falls using (company_id)
)

select
    company_id,
    date,
    rule,
    if(rule = 'adj_close_jump', used_payout, payout) as payout,
    close_ratio,
    right_dividend,
    coalesce(adjustment / (1 + right_dividend / close), 1) as price_step,
    {{ is_kept('diagnoses.company_id', 'diagnoses.rule') }} as is_waived
from diagnoses
where rule is not null
