with betas as (
    select *, case when beta_unlevered is not null then unlevered_std_error end as std_error_unlevered
    from {{ ref('variant_betas') }}
)

select
    {{ as_of() }} as as_of,
    method,
    variant,
    scheme,
    industry,
    region,
    n_companies,
    beta_levered,
    std_error,
    beta_levered - t_95 * std_error as beta_levered_low,
    beta_levered + t_95 * std_error as beta_levered_high,
    case when beta_unlevered is null then 0 else n_unlevered end as n_unlevered,
    beta_unlevered,
    std_error_unlevered,
    beta_unlevered - t_95 * std_error_unlevered as beta_unlevered_low,
    beta_unlevered + t_95 * std_error_unlevered as beta_unlevered_high,
    beta_before_cash as beta_unlevered_before_cash,
    debt_to_equity,
    cash_to_firm_value,
    r_squared,
    correlation,
    {{ ratio('beta_levered', 'correlation') }} as total_beta_levered,
    {{ ratio('beta_unlevered', 'correlation') }} as total_beta_unlevered,
    case when n_companies < {{ var('min_companies') }} then (1 + 2 * beta_levered) / 3 end as beta_levered_blume,
    case when n_companies < {{ var('min_companies') }} then (1 + 2 * beta_unlevered) / 3 end as beta_unlevered_blume,
    case
        when beta_levered is null then coalesce(no_beta, 'too_few_returns')
        when beta_unlevered is not null then null
        when is_financial then 'financial_industry'
        when beta_before_cash is not null then 'not_meaningful'
        else coalesce(no_unlevered_beta, 'not_meaningful')
    end as reason
from betas
