-- One row for each of Damodaran's industries that has enough companies here: his costs of capital and ours.
select
    industry,
    ours.wacc,
    ours.wacc - his.wacc as wacc_gap,
    ours.cost_of_equity - his.cost_of_equity as cost_of_equity_gap,
    ours.cost_of_debt - his.cost_of_debt as cost_of_debt_gap,
    ours.debt_to_equity / (1 + ours.debt_to_equity) - his.debt_weight as debt_weight_gap,
    ours.reason
from method_cost_of_capital as ours
inner join read_csv(getvariable('expected')) as his using (industry)
where
    as_of = getvariable('as_of') and method = 'damodaran' and variant = 'standard' and scheme = 'damodaran'
    and region = 'global' and n_companies >= getvariable('min_companies')
order by wacc_gap, industry
