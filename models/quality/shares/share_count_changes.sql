-- One row for each company and share count: whether it can be real beside the accounts, the trading and the count
-- before it. `basis` multiplies up the changes that cannot, so counts with the same basis agree with each other.
{{ config(materialized='ephemeral') }}

with years as (
    select * from {{ ref('rescaled_statements') }}
    where not is_interim
),

counts as (
    select
        quoted.* replace (close * coalesce(factor, 1) as close),
        total_assets,
        book_equity,
        low_value,
        highest_value
    from {{ ref('quoted_share_counts') }} as quoted
    left join {{ ref('price_units') }} using (company_id)
    asof left join years as statements
        on quoted.company_id = statements.company_id and quoted.date >= statements.period_end
    left join {{ ref('accounting_values') }} as accounts
        on statements.company_id = accounts.company_id and statements.period_end = accounts.period_end and series = 0
),

changes as (
    select
        *,
        shares_outstanding / lag(shares_outstanding) over history as change,
        close / lag(close) over history as price_change,
        {{ if_positive('total_assets') }} / lag({{ if_positive('total_assets') }}) over history as assets_change,
        {{ if_positive('book_equity') }} / lag({{ if_positive('book_equity') }}) over history as equity_change,
        date - lag(date) over history as days_since,
        lead(date) over history as replaced_on
    from counts
    window history as (partition by company_id order by date)
),

breaks as (
    select
        *,
        case
            -- No buyback halves a count in a year or two.
            when change <= 1 / if(days_since <= 731, {{ var('min_jump') }}, {{ var('min_spike') }}) then true
            when change < {{ var('min_jump') }} then false
            -- The way back from such a fall.
            when
                {{ factor_between('change * min(change) over (partition by company_id)') }}
                < {{ var('match_tolerance') }}
                then true
            -- Shares issued for real bring in assets, or dilute the price.
            when
                change >= {{ var('max_share_rise') }} and change * coalesce(price_change, 1)
                >= if(change < {{ var('min_unit_error') }}, {{ var('max_share_rise') }}, 1) * greatest(assets_change, 1)
                then true
            -- A split for which earlier counts were not restated: a whole ratio, while equity and the price hold.
            else
                {{ factor_between('change', 'round(change)') }} < sqrt({{ var('split_tolerance') }})
                and {{ factor_between('equity_change') }} < {{ var('match_tolerance') }} and equity_change != 1
                and price_change > 1 / {{ var('match_tolerance') }}
        end is true as is_break,
        -- The count that this one displaces: the one before, if that was after the listing, or the statement's.
        greatest(
            if(price_change > 0 and (is_break or days_since <= 731), shares_outstanding / change, null),
            if(is_from_statement, null, stated_count)
        ) as rival_count
    from changes
)

select
    company_id,
    date,
    replaced_on,
    is_from_statement,
    shares_outstanding,
    usual_volume,
    change,
    product(if(is_break, change, 1)) over (partition by company_id order by date) as basis,
    (usual_volume > {{ var('max_daily_turnover') }} * shares_outstanding) is true as is_overtraded,
    {{ fits_accounts('shares_outstanding * close') }} is not false as fits_accounts,
    if({{ fits_accounts('rival_count * close') }} is not false, rival_count, null) as rival_count
from breaks
