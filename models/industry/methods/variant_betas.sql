-- One row for each published method, variant, industry and region: its betas and their standard errors.
with member_counts as (
    select method, variant, scheme, industry, region, count(distinct company_id) as n_companies
    from {{ ref('variant_groups') }}
    inner join {{ ref('group_members') }} using (group_id)
    where n_parts > 1
    group by all
),

missing_inputs as (
    -- What most members lack, in a group that has no beta.
    select group_id, mode(no_beta order by no_beta) as no_beta, mode(lacking order by lacking) as no_unlevered_beta
    from (
        select group_id, no_beta, nullif(coalesce(unlevered_reason, no_unlevered_beta), 'financial_company') as lacking
        from {{ ref('group_estimates') }}
        inner join {{ ref('group_members') }} using (group_id)
        inner join {{ ref('method_screening') }} using (method_id, company_id)
        where left_out is null and beta_unlevered is null
    )
    group by group_id
),

averaged as (
    select
        method,
        variant,
        scheme,
        industry,
        region,
        max(n_companies) as n_companies,
        max(n_unlevered) as n_unlevered,
        bool_or(is_financial) as is_financial,
        min(no_beta) as no_beta,
        min(no_unlevered_beta) as no_unlevered_beta,
        {% for figure in [
            'beta_levered', 'beta_unlevered', 'beta_before_cash', 'debt_to_equity', 'cash_to_firm_value', 'correlation',
            'r_squared'
        ] %}
            {{ mean_of_all(figure) }} as {{ figure }},
        {% endfor %}
        -- The errors of separate periods are independent.
        sqrt({{ mean_of_all('std_error ^ 2') }} / count(*)) as std_error,
        sqrt({{ mean_of_all('unlevered_std_error ^ 2') }} / count(*)) as unlevered_std_error,
        t_quantile(0.975, sum(degrees_of_freedom)) as t_95
    from {{ ref('variant_groups') }}
    inner join {{ ref('industry_groups') }} using (group_id, scheme, industry, region)
    inner join {{ ref('group_estimates') }} using (group_id)
    left join {{ ref('group_intervals') }} using (group_id)
    left join missing_inputs using (group_id)
    where left_out is null
    group by method, variant, scheme, industry, region
)

select averaged.* replace (coalesce(member_counts.n_companies, averaged.n_companies) as n_companies)
from averaged
left join member_counts using (method, variant, scheme, industry, region)
