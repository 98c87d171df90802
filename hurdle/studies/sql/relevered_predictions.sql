-- What a valuer does: the peers' unlevered beta, relevered at the company's own debt as the method defines it.
-- The peers' levered beta stands beside it. Default variants only, since each further one shrinks the common sample.
with subjects as (
    select
        as_of, company_id, method, variant, figure, beta, debt, equity, tax_rate, debt_beta, cost_of_debt, growth,
        if(debt < 0, net_cash_formula, formula) as own_formula,
        case when not corrects_for_cash then 1 when cash < equity + debt then 1 - cash / (equity + debt) end
            as operating_share
    from peer_betas
    inner join methods using (as_of, method, variant)
    inner join company_screening using (as_of, method, variant, company_id)
    semi join company_profiles on peer_betas.company_id = company_profiles.company_id and not is_financial
    where is_default
),

predictions as (
    select
        as_of,
        company_id,
        if(figure = 'levered', 'industry', 'relevered') as kind,
        method || '/' || variant as predictor,
        case
            when figure = 'levered' then beta
            when debt = 0 then beta * operating_share
            when equity > 0 then relever(
                    beta * operating_share, debt / equity, tax_rate, own_formula, debt_beta, cost_of_debt, growth
                )
        end as beta
    from subjects
)

select * from predictions
where abs(beta) <= getvariable('max_beta')
union all
select as_of, null, 'relevered', method || '/' || variant, null
from methods
where is_default
