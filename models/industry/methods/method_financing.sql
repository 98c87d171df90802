-- One row for each row of industry_betas: the market whose rates price it, and what its members' financing costs.
with ratings as (
    select company_id, rating from {{ ref('company_credit') }}
),

latest as (
    select company_id, preferred_equity, preferred_dividends from {{ ref('company_years') }}
    where years_ago = 0
),

companies as (
    select
        method_id,
        company_id,
        currency,
        country,
        risk_free_rate,
        inputs.cost_of_debt,
        case
            when rating is null then 'no_rating'
            when risk_free_rate is null then 'no_risk_free_rate'
            else 'no_bond_yield_or_spread'
        end as no_cost_of_debt,
        -- Interest saves tax at the marginal rate, even where the method unlevers at the effective one.
        if(tax_rule = 'effective', profiles.tax_rate, inputs.tax_rate) as tax_rate,
        -- A lender's debt is its stock in trade, not its capital. The kroll book gives it a WACC all the same.
        method != 'kroll' and inputs.is_financial
        and coalesce(regexp_matches(coalesce(profiles.sic, major_group), '{{ var("lender_sics") }}'), true)
            as is_lender,
        unlevered_reason is null as is_unlevered,
        averaging,
        if(averaging in ('weighted', 'portfolio'), profiles.market_cap * profiles.book_rate, 1) as beta_weight,
        inputs.equity * profiles.book_rate as equity,
        inputs.borrowings / inputs.equity as borrowings_to_equity,
        if(borrowings_to_equity is null, no_leverage, 'no_exchange_rate') as no_amounts,
        -- Only the kroll method has preferred stock as a third kind of capital.
        if(method = 'kroll' and not adds_preferred_equity, latest.preferred_equity, 0) / inputs.equity
            as preferred_to_equity,
        latest.preferred_dividends * profiles.book_rate as preferred_dividends,
        latest.preferred_equity * profiles.book_rate as preferred_equity
    from {{ ref('method_inputs') }} as inputs
    inner join {{ ref('method_screening') }} using (method_id, company_id)
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ source('seeds', 'debt_definitions') }} as definitions on debt_definition = definitions.debt
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    inner join ratings using (company_id)
    left join latest using (company_id)
    where status = 'healthy'
),

industries as (
    select
        row_number() over (order by method, variant, scheme, industry, region) as row_id,
        method, variant, scheme, industry, region, is_financial
    from {{ ref('variant_betas') }}
),

members as (
    -- An average of variants pools the members of its parts.
    select
        row_id,
        companies.*,
        -- The members behind the method's leverage, weighted as they are in it. A financial industry has none, so
        -- its borrowings are summed, and not netted with cash that may be its clients'.
        case
            when is_financial then if(is_lender or borrowings_to_equity is null, null, equity)
            when is_unlevered and averaging = 'shrunk' then 1 / (1 + borrowings_to_equity)
            when is_unlevered then if(averaging in ('mean', 'median'), 1, equity)
        end as weight,
        -- What each adds to the industry's debt. The floor gives one with no borrowings a cost of debt all the same.
        weight * if(averaging = 'median' and not is_financial, 1, greatest(borrowings_to_equity, 1e-12)) as debt_weight
    from industries
    inner join {{ ref('variant_groups') }} using (method, variant, scheme, industry, region)
    inner join {{ ref('group_members') }} using (group_id)
    inner join companies using (method_id, company_id)
),

market_weights as (
    select
        row_id,
        currency,
        country,
        sum(beta_weight) as market_weight,
        sum(market_weight) over (partition by row_id, currency) / sum(market_weight) over (partition by row_id)
            as currency_share
    from members
    group by row_id, currency, country
),

markets as (
    -- The currency that weighs most in the beta, and the country that weighs most in that.
    select row_id, weights.currency, weights.country, currency_share, risk_free_rate, equity_risk_premium
    from market_weights as weights
    left join {{ ref('market_assumptions') }} as rates
        on weights.currency = rates.currency and weights.country is not distinct from rates.country
    qualify row_number() over (
        partition by row_id
        order by round(currency_share, 9) desc, weights.currency asc, market_weight desc, weights.country asc
    ) = 1
),

in_one_currency as (
    -- A member that borrows in another currency brings its spread, never its yield.
    select
        members.* replace (
            cost_of_debt
            + if(members.currency = markets.currency, 0, markets.risk_free_rate - members.risk_free_rate)
                as cost_of_debt
        )
    from members
    inner join markets using (row_id)
),

financing as (
    select
        row_id,
        {{ weighted_mean('is_lender::integer', 'beta_weight') }} > 0.5 as is_lending,
        {{ weighted_mean('borrowings_to_equity', 'weight') }} as summed_debt_to_equity,
        mode(no_amounts order by no_amounts) filter (where not is_lender) as no_amounts,
        {{ weighted_mean('tax_rate', 'weight') }} as tax_rate,
        case
            when
                sum(debt_weight) filter (where cost_of_debt is not null)
                >= {{ var('min_figure_coverage') }} * sum(debt_weight)
                then {{ weighted_mean('cost_of_debt', 'debt_weight') }}
        end as cost_of_debt,
        arg_max(no_cost_of_debt, (debt_weight, company_id)) filter (where cost_of_debt is null and debt_weight > 0)
            as no_cost_of_debt,
        {{ weighted_mean('preferred_to_equity', 'weight') }} as preferred_to_equity,
        {{ ratio_of_sums('nullif(preferred_dividends, 0)', 'if(weight > 0, nullif(preferred_equity, 0), null)') }}
            as preferred_yield
    from in_one_currency
    group by row_id
)

select * exclude (row_id)
from industries
inner join markets using (row_id)
inner join financing using (row_id)
