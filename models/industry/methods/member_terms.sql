-- One row for each method and member: what it adds to each of an industry's sums, in the currency of the build.
-- An industry's mean of something is its `sum_` over its `base_`.
with members as (
    select
        inputs.*,
        unlevered_reason is null as is_unlevered,
        market_cap * book_rate as size,
        case when averaging = 'weighted' then size else 1 end as weight,
        -- A method unlevers either each company or the industry as a whole.
        case when is_unlevered and averaging not in ('aggregate', 'portfolio') then weight end as company_weight,
        case when is_unlevered and averaging in ('aggregate', 'portfolio') then book_rate end as whole_rate,
        equity * whole_rate as equity_weight,
        -- The floor gives an industry with no borrowings a cost of debt all the same.
        greatest(borrowings, equity * 1e-12) * whole_rate as debt_weight,
        prior_beta,
        prior_variance
    from {{ ref('method_inputs') }} as inputs
    inner join {{ ref('method_screening') }} using (method_id, company_id)
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('company_profiles') }} using (company_id)
    inner join {{ ref('peer_group_betas') }} using (company_id, lookback, return_basis)
    where status = 'healthy'
)

select
    method_id,
    company_id,
    weight,
    company_weight,
    unlevering_slope,
    beta_levered,
    case when is_unlevered then beta_before_cash end as beta_before_cash,
    case when is_unlevered then beta_unlevered end as beta_unlevered,
    case when is_unlevered then debt / equity end as debt_to_equity,
    1 as n_companies,
    is_unlevered::integer as n_unlevered,
    is_financial::integer as n_financial,
    debt * whole_rate as sum_debt,
    equity * whole_rate as sum_equity,
    cash * whole_rate as sum_cash,
    {{ weighted_term('beta_levered', 'weight') }},
    {{ weighted_term('correlation', '1') }},
    {{ weighted_term('beta_before_cash', 'company_weight') }},
    {{ weighted_term('beta_unlevered', 'company_weight') }},
    {{ weighted_term('debt_to_equity', 'company_weight') }},
    {{ weighted_term('tax_rate', 'equity_weight') }},
    {{ weighted_term('growth', 'equity_weight') }},
    {{ weighted_term('debt_beta', 'debt_weight') }},
    {{ weighted_term('cost_of_debt', 'debt_weight') }},
    {{ weighted_term('prior_beta', 'size') }},
    {{ weighted_term('prior_variance', 'size') }}
from members
