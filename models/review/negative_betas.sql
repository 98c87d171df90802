-- One row for each industry whose levered or unlevered beta is below zero.
{{ config(materialized='ephemeral') }}

select
    scheme, industry, method, variant, region,
    if(beta_levered < 0, 'beta_levered', 'beta_unlevered') as figure,
    'negative_beta' as rule,
    format(
        'The {} beta is {:.3f}, which gives a cost of equity below the risk-free rate.',
        if(beta_levered < 0, 'levered', 'unlevered'), if(beta_levered < 0, beta_levered, beta_unlevered)
    ) as detail
from {{ ref('industry_betas') }}
where least(beta_levered, beta_unlevered) < 0
