-- One row for each company with both OLS betas of the year that a build ends, dated at that year's start.
select
    (select max(valued_on) filter (where years_ago = 1) from valuation_days) as as_of,
    company_id,
    max(beta) filter (where lookback = '1y_daily') as realised_daily,
    max(beta) filter (where lookback = '1y_weekly') as realised_weekly
from company_betas
where estimator = 'ols' and return_basis = 'total'
group by company_betas.as_of, company_id
having realised_daily is not null and realised_weekly is not null
