with screened as (
    select
        inputs.*,
        method,
        variant,
        status,
        reason,
        coalesce(screening.unlevered_reason, if(status = 'healthy', no_unlevered_beta, null)) as unlevered_reason,
        status = 'healthy' and screening.unlevered_reason is null as is_unlevered,
        market_cap,
        book_rate
    from {{ ref('method_screening') }} as screening
    inner join {{ ref('method_inputs') }} as inputs using (method_id, company_id)
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('company_profiles') }} using (company_id)
),

averages as (
    -- A company is in an average of variants if it is in any of them.
    select
        company_id,
        rules.method,
        rules.variant,
        case when bool_or(status = 'healthy') then 'healthy' else max(status) end as status,
        case when not bool_or(screened.status = 'healthy') then min(reason) end as reason
    from {{ ref('method_rules') }} as rules
    inner join screened
        on rules.method = screened.method and list_contains(string_split(average_of, ' '), screened.variant)
    group by company_id, rules.method, rules.variant
),

all_variants as (
    select * from screened
    union all by name
    select * from averages
)

select
    {{ as_of() }} as as_of,
    company_id,
    method,
    variant,
    status,
    reason,
    beta_levered,
    beta_unlevered,
    is_unlevered,
    unlevered_reason,
    market_cap,
    equity,
    debt,
    borrowings,
    cash,
    book_rate,
    tax_rate,
    debt_beta,
    cost_of_debt,
    growth
from all_variants
