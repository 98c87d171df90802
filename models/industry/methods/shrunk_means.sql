-- One row for each group of a method that shrinks, each figure, and each member left out (null for none).
-- The members' mean is pulled towards the parent's shrunk mean, which counts as `parent_weight` more members.
with recursive members as (
    select
        group_id,
        company_id,
        is_global,
        parent_weight,
        beta_levered,
        beta_before_cash,
        beta_unlevered,
        -- Unlike debt over equity, debt over capital has no huge values to swamp a mean.
        {{ ratio('debt_to_equity', '1 + debt_to_equity') }} as debt_to_capital
    from {{ ref('group_members') }}
    inner join {{ ref('member_terms') }} using (method_id, company_id)
    inner join {{ ref('method_rules') }} using (method_id)
    where averaging = 'shrunk'
),

member_figures as (
    select * from members
    unpivot include nulls (value for figure in (beta_levered, beta_before_cash, beta_unlevered, debt_to_capital))
),

whole_groups as (
    select group_id, figure, parent_weight, count(value) as n, sum(value) as total, var_samp(value) as member_variance
    from member_figures
    group by group_id, figure, parent_weight
),

samples as (
    select group_id, figure, null::varchar as left_out, parent_weight, n, total, member_variance from whole_groups
    union all
    select
        group_id, figure, company_id, parent_weight, n - (value is not null)::integer, total - coalesce(value, 0), null
    from member_figures
    inner join whole_groups using (group_id, figure, parent_weight)
    where is_global
),

own_means as materialized (
    select
        group_id, figure, left_out, parent_id, n, member_variance,
        {{ ratio('total', 'n') }} as own_mean,
        if(parent_id is null, 1, n / (n + parent_weight)) as own_weight
    from samples
    left join {{ ref('group_parents') }} using (group_id)
),

-- From the whole market down. A member that is left out of an industry is left out of its parents too.
shrunk as (
    select *, null::double as parent_mean, own_mean as shrunk_mean
    from own_means
    where parent_id is null
    union all
    select child.*, parent.shrunk_mean, child.own_weight * child.own_mean + (1 - child.own_weight) * parent.shrunk_mean
    from own_means as child
    inner join shrunk as parent
        on
            child.parent_id = parent.group_id and child.figure = parent.figure
            and child.left_out is not distinct from parent.left_out
)

select * from shrunk
