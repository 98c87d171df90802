with book as (
    -- The kroll book's composites keep their own inputs, so that the two tables cannot disagree.
    select
        'kroll' as method,
        'standard' as variant,
        'sic' as scheme,
        sic as industry,
        'global' as region,
        debt / market_cap as debt_to_equity,
        preferred_equity / market_cap as preferred_to_equity,
        preferred_yield,
        cost_of_debt as borrowing_cost,
        tax_rate,
        {{ missing_leverage_input() }} as no_financing
    from {{ ref('kroll_subjects') }}
    where basis = 'sic_composite'
),

others as (
    select
        method, variant, scheme, industry, region,
        is_financial and is_lending as has_no_wacc,
        case when not has_no_wacc then if(is_financial, summed_debt_to_equity, betas.debt_to_equity) end as leverage,
        case when leverage is not null then preferred_to_equity end as preferred_to_equity,
        preferred_yield,
        case when not has_no_wacc then cost_of_debt end as borrowing_cost,
        case when not has_no_wacc then tax_rate end as tax_rate,
        case
            when has_no_wacc then 'financial_industry'
            when leverage is null then if(is_financial, no_amounts, betas.reason)
            when leverage <= -1 then 'cash_exceeds_market_cap'
            when leverage < {{ var('min_wacc_debt_to_equity') }} then 'mostly_net_cash'
            when cost_of_debt is null then no_cost_of_debt
            when tax_rate is null then 'no_tax_rate'
        end as no_financing
    from {{ ref('method_financing') }}
    inner join {{ ref('industry_betas') }} as betas using (method, variant, scheme, industry, region)
    anti join book using (method, variant, scheme, industry, region)
),

financing as (
    select * from book
    union all by name
    select * exclude (has_no_wacc) rename (leverage as debt_to_equity) from others
),

markets as (
    select * exclude (cost_of_debt) from {{ ref('method_financing') }}
),

costs as (
    select
        financing.*,
        as_of,
        n_companies,
        currency,
        country,
        currency_share,
        risk_free_rate,
        equity_risk_premium,
        beta_levered,
        {{ capm('beta_levered') }} as cost_of_equity,
        coalesce({{ missing_capm_rate() }}, case when beta_levered is null then betas.reason end) as no_cost_of_equity,
        -- Net cash earns the risk-free rate, not what the members would pay to borrow.
        if(financing.debt_to_equity < 0, risk_free_rate, borrowing_cost) as cost_of_debt
    from financing
    inner join {{ ref('industry_betas') }} as betas using (method, variant, scheme, industry, region)
    inner join markets using (method, variant, scheme, industry, region)
)

select
    as_of,
    method,
    variant,
    scheme,
    industry,
    region,
    n_companies,
    currency,
    coalesce(country, 'unknown') as country,
    currency_share,
    risk_free_rate,
    equity_risk_premium,
    beta_levered,
    cost_of_equity,
    debt_to_equity,
    preferred_to_equity,
    borrowing_cost - risk_free_rate as credit_spread,
    cost_of_debt,
    tax_rate,
    if(
        no_financing = 'mostly_net_cash', null, {{ weighted_cost('1', 'preferred_to_equity', 'debt_to_equity') }}
    ) as wacc,
    coalesce(no_cost_of_equity, no_financing) as reason
from costs
