-- One row for each method and company: its beta and everything that unlevers it, as that method defines them.
-- Amounts are in the currency of the company's prices.
with betas as (
    select
        method_id,
        company_id,
        max(reason) as no_beta,
        case when no_beta is null then sum(weight * beta) end as beta_levered,
        case when no_beta is null then sum(weight * correlation) end as correlation
    from {{ ref('method_beta_parts') }}
    group by method_id, company_id
),

inputs as (
    select
        betas.*,
        formula,
        net_cash_formula,
        corrects_for_cash,
        is_financial,
        leverage.borrowings,
        leverage.debt,
        leverage.equity,
        leverage.cash,
        leverage.n_years_used as leverage_years_used,
        coalesce(leverage.reason, 'no_balance_sheet') as no_leverage,
        coalesce(filters.reason, 'no_balance_sheet') as no_filter_leverage,
        case tax_rule
            when 'marginal' then profiles.tax_rate
            when 'effective'
                then case
                    when leverage.effective_tax_rate between 0 and 1 then leverage.effective_tax_rate
                    when filters.effective_tax_rate between 0 and 1 then filters.effective_tax_rate
                end
            else try_cast(tax_rule as double)
        end as tax_rate,
        if(debt_beta_rule = 'rating', credit.debt_beta, try_cast(debt_beta_rule as double)) as debt_beta,
        cost_of_debt,
        long_term_growth as growth,
        {{ ratio('filters.debt', 'filters.equity') }} as filter_debt_to_equity,
        filters.effective_tax_rate as filter_tax_rate
    from betas
    inner join {{ ref('method_rules') }} as rules using (method_id)
    inner join {{ ref('lookbacks') }} using (lookback)
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    inner join {{ ref('company_credit') }} as credit using (company_id)
    left join {{ ref('method_leverage') }} as leverage
        on
            betas.company_id = leverage.company_id and rules.debt_definition = leverage.debt_definition
            and years_ago = leverage.first_year and leverage_years = leverage.n_years
            and rules.leverage_basis = leverage.leverage_basis
    left join {{ ref('method_leverage') }} as filters
        on
            betas.company_id = filters.company_id and rules.debt_definition = filters.debt_definition
            and years_ago = filters.first_year and filter_years = filters.n_years
            and rules.leverage_basis = filters.leverage_basis
),

unlevered as (
    select
        *,
        case when not is_financial then {{ unlever_by_method('beta_levered') }} end as beta_before_cash,
        {{ unlever_by_method('(beta_levered + 1)') }} as next_beta_before_cash
    from inputs
)

select
    * exclude (next_beta_before_cash),
    {{ meaningful('beta_before_cash / ' ~ operating_share()) }} as beta_unlevered,
    -- Unlevering is linear: this is what it multiplies an error in the beta by.
    (next_beta_before_cash - beta_before_cash) / {{ operating_share() }} as unlevering_slope
from unlevered
