-- One row for each method whose default variant passes too few companies for any industry beta, or can unlever none.
-- `reasons` are those that hold for most companies, or else the commonest.
with screened as (
    select
        method,
        variant,
        company_id,
        status = 'healthy' as is_member,
        is_unlevered,
        coalesce(reason, unlevered_reason) as reason,
        count_if(is_member) over (partition by method) as n_members,
        n_members < greatest(min_companies, 1) as lacks_members,
        lacks_members or not bool_or(is_unlevered) filter (where is_member) over (partition by method) as is_unfit,
        count(*) over (partition by method) as n_companies
    from {{ ref('company_screening') }}
    inner join {{ ref('method_rules') }} using (method, variant)
    where is_default
),

codes as (
    select *, unnest(string_split(reason, ', ')) as code
    from screened
    where is_unfit and is_member != lacks_members
),

counted as (
    select method, variant, lacks_members, n_companies, code, count(distinct company_id) as n_failing
    from codes
    group by method, variant, lacks_members, n_companies, code
    qualify 2 * n_failing > n_companies or n_failing = max(n_failing) over (partition by method)
)

select
    method,
    variant,
    if(lacks_members, 'industry betas', 'unlevered betas') as lacking,
    n_companies,
    list({ 'code': code, 'n_failing': n_failing } order by n_failing desc, code asc) as reasons
from counted
group by all
