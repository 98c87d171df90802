-- One row for each method and company: whether it is a member, and whether its beta counts as unlevered too.
with liquidities as (
    select company_id, indicator as liquidity_indicator, value as liquidity from {{ ref('thin_indicators') }}
),

failures as (
    select
        method_id,
        company_id,
        screens,
        no_beta,
        kroll.status as kroll_status,
        kroll.reason as kroll_reason,
        averaging in ('weighted', 'portfolio') or coalesce(min_market_cap, min_traded_share) is not null
            as needs_market_cap,
        concat_ws(
            ', ',
            case when exclusion_reason is not null then 'excluded_by_user' end,
            case when not has_recent_price then 'no_recent_price' end,
            -- A portfolio is regressed as a whole, so a member needs returns but no usable beta of its own.
            case
                when
                    averaging != 'portfolio'
                    or no_beta in ('no_market_index', 'no_exchange_rate', 'too_few_returns', 'adjusted_close_only')
                    then no_beta
            end,
            case when beta_levered < min_beta or beta_levered > max_beta then 'beta_outside_limits' end,
            case
                when not needs_market_cap then null
                when market_cap is null then 'no_market_cap'
                when averaging in ('weighted', 'portfolio') and book_rate is null then 'no_exchange_rate'
                when min_market_cap is not null and lowest_market_cap is null then 'no_exchange_rate'
                when lowest_market_cap < min_market_cap then 'low_market_cap'
                when min_traded_share is not null and traded_share is null then 'no_volume'
                when traded_share < min_traded_share then 'low_traded_value'
            end,
            case
                when liquidity_indicator is not null and liquidity is null then 'no_liquidity_indicator'
                when liquidity < min_liquidity or liquidity > max_liquidity then 'liquidity_outside_limits'
            end,
            case
                when inputs.is_financial or (max_debt_to_equity is null and not excludes_net_cash) then null
                when market_cap is null and needs_market_cap then null
                when filter_debt_to_equity is null then no_filter_leverage
                when filter_debt_to_equity > max_debt_to_equity then 'high_leverage'
                when excludes_net_cash and debt < 0 then 'net_cash'
            end,
            case
                when coalesce(min_tax_rate, max_tax_rate) is null then null
                when filter_tax_rate is null then 'no_effective_tax_rate'
                when filter_tax_rate < min_tax_rate or filter_tax_rate > max_tax_rate then 'tax_rate_outside_limits'
            end
        ) as exclusions,
        case
            when inputs.is_financial then 'financial_company'
            when market_cap is null then 'no_market_cap'
            when debt is null then no_leverage
            when cash is null and inputs.corrects_for_cash then 'unknown_cash'
        end as no_amounts,
        case
            when beta_unlevered is not null then null
            else coalesce(no_amounts, no_beta, {{ missing_unlevering_rate('inputs.') }})
        end as no_unlevered_beta,
        case
            when no_amounts is not null then no_amounts
            -- Where the industry is unlevered as a whole, only the company's amounts matter.
            when averaging in ('aggregate', 'portfolio') then case when book_rate is null then 'no_exchange_rate' end
            when beta_unlevered is null then no_unlevered_beta
            when beta_unlevered < min_unlevered_beta or beta_unlevered > max_unlevered_beta then 'beta_outside_limits'
        end as not_unlevered
    from {{ ref('method_inputs') }} as inputs
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('company_profiles') }} using (company_id)
    inner join {{ ref('kroll_screening') }} as kroll using (company_id)
    left join {{ ref('method_sizes') }} using (filter_years, market_cap_currency, company_id)
    left join liquidities using (company_id, liquidity_indicator)
)

select
    method_id,
    company_id,
    case
        when screens = 'kroll' and kroll_status != 'healthy' then kroll_status
        when exclusions != '' then 'excluded'
        else 'healthy'
    end as status,
    coalesce(case when screens = 'kroll' then kroll_reason end, nullif(exclusions, '')) as reason,
    -- A missing exchange rate costs a company both its returns and its amounts.
    case when status = 'healthy' or not_unlevered = 'no_exchange_rate' and reason = not_unlevered then not_unlevered end
        as unlevered_reason,
    no_beta,
    no_unlevered_beta
from failures
