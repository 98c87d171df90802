-- One row for each group as it is (`left_out` is null), and one for each member left out of a global group: its betas.
with unlevered_as_a_whole as (
    -- Only the averagings aggregate and portfolio have summed amounts. The others unlevered each member first.
    select
        averages.*,
        corrects_for_cash,
        {{ unlever_by_method('beta_levered') }} as whole_beta,
        {{ unlever_by_method('(beta_levered + 1)') }} as next_whole_beta
    from {{ ref('group_averages') }} as averages
    inner join {{ ref('method_rules') }} using (method_id)
),

corrected_for_cash as (
    select
        *,
        {{ meaningful('whole_beta / ' ~ operating_share()) }} as whole_operating_beta,
        -- Unlevering is linear: this is what it multiplies an error in the beta by.
        (next_whole_beta - whole_beta) / {{ operating_share() }} as unlevering_slope
    from unlevered_as_a_whole
)

-- A financial industry has a levered beta only.
select
    group_id,
    left_out,
    beta_levered,
    if(is_financial, null, coalesce(beta_before_cash, whole_beta)) as beta_before_cash,
    if(is_financial, null, coalesce(beta_unlevered, whole_operating_beta)) as beta_unlevered,
    if(is_financial, null, coalesce(debt_to_equity, {{ ratio('debt', 'equity') }})) as debt_to_equity,
    if(is_financial or not corrects_for_cash, null, {{ ratio('cash', 'equity + debt') }}) as cash_to_firm_value,
    is_financial,
    n_unlevered,
    correlation,
    r_squared,
    own_weight,
    unlevering_slope
from corrected_for_cash
