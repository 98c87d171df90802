-- One row for each lookback, estimator and levering formula: the group's betas with every other rule unchanged.
select
    cells.lookback,
    cells.estimator,
    cells.formula,
    coalesce(n_companies, 0) as n_peers,
    beta_levered,
    coalesce(n_unlevered, 0) as n_unlevered,
    beta_unlevered,
    (cells.lookback, cells.estimator, cells.formula) = (chosen.lookback, chosen.estimator, chosen.formula)
    and chosen.second_lookback is null as is_chosen
from {{ ref('method_rules') }} as cells
cross join {{ ref('study_rules') }} as chosen
left join {{ ref('industry_betas') }} as betas on cells.method = betas.method and cells.variant = betas.variant
where cells.method = 'peer_grid'
order by cells.variant
