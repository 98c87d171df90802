-- One row for each published industry figure and member: its share of the weight, and what is known of its leverage.
-- A figure is a row of industry_betas or, where there is a basis, a composite of the kroll book.
with method_members as (
    select
        method_id,
        company_id,
        averaging in ('weighted', 'portfolio') as is_cap_weighted,
        if(is_cap_weighted, market_cap * book_rate, 1) as weight,
        unlevered_reason,
        leverage_years,
        leverage_years_used
    from {{ ref('method_screening') }}
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('method_inputs') }} using (method_id, company_id)
    inner join {{ ref('company_profiles') }} using (company_id)
    where status = 'healthy'
),

shares as (
    select group_id, method_members.* replace (weight / sum(weight) over (partition by group_id) as weight)
    from {{ ref('group_members') }}
    inner join method_members using (method_id, company_id)
),

members as (
    -- In an average of variants, a company counts in each part that it is in.
    select
        scheme, industry, method, variant, region,
        company_id,
        sum(weight / n_parts) as weight,
        bool_and(is_cap_weighted) as is_cap_weighted,
        case when count(unlevered_reason) = count(*) then min(unlevered_reason) end as unlevered_reason,
        max(leverage_years) as leverage_years,
        min(leverage_years_used) filter (where leverage_years_used < leverage_years) as fewer_years
    from shares
    inner join {{ ref('variant_groups') }} using (group_id)
    where (method, variant, scheme, region) != ('kroll', 'standard', 'sic', 'global')
    group by all
    union all by name
    select
        'sic' as scheme,
        holdings.sic as industry,
        'kroll' as method,
        'standard' as variant,
        'global' as region,
        basis,
        company_id,
        profiles.market_cap * profiles.book_rate
        / sum(profiles.market_cap * profiles.book_rate) over (partition by subject_id) as weight,
        true as is_cap_weighted,
        case when debt is null then 'unknown_debt' end as unlevered_reason
    from {{ ref('kroll_holdings') }} as holdings
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    inner join {{ ref('company_years') }} using (company_id)
    where basis != 'company' and years_ago = 0
)

select *, count(*) over (partition by scheme, industry, method, variant, region, basis) as n_members
from members
-- A region with so few members gives way to a broader group.
qualify region = 'global' or n_members >= {{ var('min_companies') }}
