-- One row for each published cost of equity of an industry, beside the rates and the financing that go with it.
{{ config(materialized='ephemeral') }}

with kroll_book as (
    select 'sic' as scheme, sic as industry, 'kroll' as method, 'standard' as variant, 'global' as region, *
    from {{ ref('industry_cost_of_capital') }}
)

select scheme, industry, method, variant, region, basis, figure, label, cost_of_equity, risk_free_rate, cost_of_debt
from kroll_book
cross join lateral (
    values
    ('cost_of_equity_capm', 'CAPM', cost_of_equity_capm),
    ('cost_of_equity_capm_size', 'CAPM + size', cost_of_equity_capm_size),
    ('cost_of_equity_build_up', 'build-up', cost_of_equity_build_up),
    ('cost_of_equity_rpr_capm_size', 'CAPM + size (RPR)', cost_of_equity_rpr_capm_size),
    ('cost_of_equity_rpr_build_up', 'build-up (RPR)', cost_of_equity_rpr_build_up),
    ('cost_of_equity_dcf_one_stage', 'one-stage DCF', cost_of_equity_dcf_one_stage),
    ('cost_of_equity_dcf_three_stage', 'three-stage DCF', cost_of_equity_dcf_three_stage),
    ('cost_of_equity_fama_french', 'Fama-French', cost_of_equity_fama_french)
) as costs (figure, label, cost_of_equity)

union all by name

select
    scheme, industry, method, variant, region,
    'cost_of_equity' as figure,
    'CAPM' as label,
    cost_of_equity, risk_free_rate, cost_of_debt, wacc, debt_to_equity, currency, currency_share
from {{ ref('method_cost_of_capital') }}
anti join kroll_book using (scheme, industry, method, variant, region)
-- A region with so few members gives way to a broader group.
where region = 'global' or n_companies >= {{ var('min_companies') }}
