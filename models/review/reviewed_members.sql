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

group_weights as (
    select group_id, sum(weight) as group_weight
    from {{ ref('group_members') }}
    inner join method_members using (method_id, company_id)
    group by group_id
),

-- A number for each figure is much cheaper to group by than its five names.
figure_groups as (
    select *, dense_rank() over (order by scheme, industry, method, variant, region) as figure_id
    from {{ ref('variant_groups') }}
    inner join group_weights using (group_id)
    where (method, variant, scheme, region) != ('kroll', 'standard', 'sic', 'global')
),

-- In an average of variants, a company counts in each part that it is in.
figure_members as (
    select
        figure_id,
        company_id,
        sum(weight / group_weight / n_parts) as weight,
        bool_and(is_cap_weighted) as is_cap_weighted,
        case when count(unlevered_reason) = count(*) then min(unlevered_reason) end as unlevered_reason,
        max(leverage_years) as leverage_years,
        min(case when leverage_years_used < leverage_years then leverage_years_used end) as fewer_years
    from {{ ref('group_members') }}
    inner join method_members using (method_id, company_id)
    inner join figure_groups using (group_id)
    group by figure_id, company_id
),

figure_sizes as (
    select figure_id, count(*) as n_members
    from figure_members
    group by figure_id
),

figures as (
    select distinct figure_id, scheme, industry, method, variant, region, n_members
    from figure_groups
    inner join figure_sizes using (figure_id)
    -- A region with so few members gives way to a broader group.
    where region = 'global' or n_members >= {{ var('min_companies') }}
)

select * exclude (figure_id)
from figures
inner join figure_members using (figure_id)

union all by name

select
    'sic' as scheme, holdings.sic as industry, 'kroll' as method, 'standard' as variant, 'global' as region,
    basis,
    count(*) over subject as n_members,
    company_id,
    profiles.market_cap * profiles.book_rate / sum(profiles.market_cap * profiles.book_rate) over subject as weight,
    true as is_cap_weighted,
    case when debt is null then 'unknown_debt' end as unlevered_reason
from {{ ref('kroll_holdings') }} as holdings
inner join {{ ref('company_profiles') }} as profiles using (company_id)
inner join {{ ref('company_years') }} using (company_id)
where basis != 'company' and years_ago = 0
window subject as (partition by subject_id)
