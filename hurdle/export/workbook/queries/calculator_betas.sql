-- One row for each industry and method: what the calculator starts from.
with credit as (
    -- A spread and not a yield, because members borrow in different currencies.
    select
        method,
        variant,
        scheme,
        industry,
        median(costs.cost_of_debt - costs.risk_free_rate) as credit_spread,
        median(screening.debt_beta) as debt_beta
    from industry_members
    inner join company_screening as screening using (as_of, company_id, method, variant)
    inner join company_cost_of_capital as costs using (as_of, company_id)
    where as_of = getvariable('as_of') and industry_members.status = 'healthy'
    group by all
)

select
    scheme || ': ' || industry || if(title = industry, '', ' ' || title) as choice,
    method,
    formula,
    industry_betas.n_companies,
    beta_levered,
    beta_unlevered,
    debt_to_equity,
    credit_spread,
    debt_beta,
    scheme,
    industry
from industry_betas
inner join methods using (as_of, method, variant)
inner join industries using (as_of, scheme, industry)
left join credit using (method, variant, scheme, industry)
where as_of = getvariable('as_of') and is_default and region = 'global'
order by scheme != 'sic', scheme, industry, method
