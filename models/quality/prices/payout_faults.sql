-- One row for each day on which close, dividend and adj_close disagree, with the dividend that fits the close and the
-- factor on earlier adj_closes that gives that day its right return.
with days as (
    select
        *,
        coalesce(adjustment - 1, payout) as used_payout,
        -- Yahoo takes the dividend off the close before; others add it to the day's own.
        payout > 0
        and least(abs(used_payout - payout), abs(used_payout / (1 + used_payout) / close_ratio - payout)) < payout / 4
            as is_dividend_used
    from {{ ref('payout_days') }}
),

-- Dividends that fall by a split's ratio across its date, both in money and against the close, were not restated.
missed_splits as (
    select splits.company_id, splits.date, ratio
    from {{ ref('clean_splits') }} as splits
    inner join days on splits.company_id = days.company_id and abs(splits.date - days.date) <= 400
    where dividend > 0 and {{ factor_between('ratio') }} > {{ var('match_tolerance') }}
    group by splits.company_id, splits.date, ratio
    having
        {% for measure in ['dividend', 'payout'] %}
            {{ 'and' if not loop.first }} abs(ln(
                median({{ measure }}) filter (where days.date < splits.date)
                / median({{ measure }}) filter (where days.date >= splits.date) / ratio
            )) < abs(ln(ratio)) / 3
        {% endfor %}
),

-- A large payout is real if the close falls by it, if only on a day nearby: vendors misdate them.
unconfirmed as (
    select company_id, date, ln(1 + used_payout) as size
    from days
    where
        abs(size) > greatest(ln(1 + {{ var('min_payout') }}), {{ var('min_t_statistic') }} * volatility)
        and abs(ln(close_ratio) + size) > {{ var('min_t_statistic') }} * volatility
        and abs(ln(close_ratio)) < abs(size) / 2
        and abs(ln(close_ratio)) < ln({{ var('min_jump') }})
),

nearby_moves as (
    select
        company_id,
        unconfirmed.date,
        size,
        ln(close / lag(close) over (partition by company_id, unconfirmed.date order by prices.date)) as move
    from unconfirmed
    inner join {{ ref('stg_prices') }} as prices using (company_id)
    where abs(prices.date - unconfirmed.date) <= {{ var('misdated_payout_days') }} and {{ if_positive('close') }} > 0
),

false_payouts as (
    select company_id, date
    from nearby_moves
    group by company_id, date
    having max(-move / size) < 2 / 3
),

restated as (
    select days.*, coalesce(product(ratio), 1) as split_factor
    from days
    left join missed_splits on days.company_id = missed_splits.company_id and days.date < missed_splits.date
    group by all
),

evidence as (
    select
        *,
        (company_id, date) in (select (false_payouts.company_id, false_payouts.date) from false_payouts) as is_false,
        payout > 0 and abs(used_payout) < payout / 10 as is_missed,
        -- Some vendors' close is adjusted too, and then does not fall on ex-dates. This slope is 1 if it does.
        sum(payout * (1 - close_ratio) / close_ratio) filter (where is_missed) over company
        / sum(payout * payout) filter (where is_missed) over company as fall,
        fall * sqrt(sum(payout * payout) filter (where is_missed) over company) / volatility as fall_t_statistic
    from restated
    window company as (partition by company_id)
),

named as (
    select
        *,
        case
            when split_factor != 1 and is_dividend_used then 'unrestated_dividend'
            when is_false and is_dividend_used then 'large_dividend'
            when is_false then 'adj_close_jump'
            when is_missed and fall between 0.5 and 2 and fall_t_statistic > {{ var('min_t_statistic') }}
                then 'missed_dividend'
        end as rule,
        case
            when rule = 'unrestated_dividend' then dividend / split_factor
            -- Pence beside pounds, unless that would make it tiny.
            when rule = 'large_dividend' then if(payout > 0.1, dividend / 100, 0)
            when rule = 'adj_close_jump' and payout > {{ var('min_payout') }} then 0
            else dividend
        end as right_dividend
    from evidence
)

select
    company_id,
    date,
    rule,
    if(rule = 'adj_close_jump', used_payout, payout) as payout,
    close_ratio,
    right_dividend,
    coalesce(adjustment / (1 + right_dividend / close), 1) as price_step,
    {{ is_kept('named.company_id', 'named.rule') }} as is_waived
from named
where rule is not null
