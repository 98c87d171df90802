-- One row for each group of a method that takes medians (`left_out` is null), and one for each member left out of it.
{{ config(materialized='ephemeral') }}

with members as (
    select group_id, company_id, beta_levered, beta_before_cash, beta_unlevered, debt_to_equity
    from {{ ref('group_members') }}
    inner join {{ ref('member_terms') }} using (method_id, company_id)
    inner join {{ ref('method_rules') }} using (method_id)
    where averaging = 'median'
)

select
    group_id,
    null::varchar as left_out,
    median(beta_levered) as beta_levered,
    median(beta_before_cash) as beta_before_cash,
    median(beta_unlevered) as beta_unlevered,
    median(debt_to_equity) as debt_to_equity
from members
group by group_id
union all
select
    group_id,
    company_id,
    median(beta_levered) over other_members,
    median(beta_before_cash) over other_members,
    median(beta_unlevered) over other_members,
    median(debt_to_equity) over other_members
from members
window other_members as (
    partition by group_id rows between unbounded preceding and unbounded following exclude current row
)
