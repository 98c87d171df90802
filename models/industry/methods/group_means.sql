-- One row for each group as it is (`left_out` is null), and one for each member left out of a global group:
-- its members' summed amounts and weighted means. member_terms says what weights each.
{{ config(materialized='ephemeral') }}

with whole_groups as (
    select group_id, coalesce(sum(columns('^(n|sum|base)_')), 0)::double
    from {{ ref('group_members') }}
    inner join {{ ref('member_terms') }} using (method_id, company_id)
    group by group_id
),

samples as (
    select group_id, method_id, null::varchar as company_id from {{ ref('industry_groups') }}
    union all
    select group_id, method_id, company_id from {{ ref('group_members') }}
    where is_global
)

select
    group_id,
    method_id,
    company_id as left_out,
    {{ sum_of_rest('n_unlevered') }}::bigint as n_unlevered,
    {{ sum_of_rest('n_financial') }} * 2 > {{ sum_of_rest('n_companies') }} as is_financial,
    {{ sum_of_rest('sum_debt') }} as debt,
    {{ sum_of_rest('sum_equity') }} as equity,
    {{ sum_of_rest('sum_cash') }} as cash,
    {{ mean_of_rest('beta_levered') }} as beta_levered,
    {{ mean_of_rest('correlation') }} as correlation,
    {{ mean_of_rest('beta_before_cash') }} as beta_before_cash,
    {{ mean_of_rest('beta_unlevered') }} as beta_unlevered,
    {{ mean_of_rest('debt_to_equity') }} as debt_to_equity,
    {{ mean_of_rest('tax_rate') }} as tax_rate,
    {{ mean_of_rest('growth') }} as growth,
    {{ mean_of_rest('debt_beta') }} as debt_beta,
    {{ mean_of_rest('cost_of_debt') }} as cost_of_debt,
    {{ mean_of_rest('prior_beta') }} as prior_beta,
    {{ mean_of_rest('prior_variance') }} as prior_variance
from samples
inner join whole_groups using (group_id)
left join {{ ref('member_terms') }} as left_out_member using (method_id, company_id)
