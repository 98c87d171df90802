-- One row if companies lack a tax rate for want of a country, while others have a statutory one.
select count(*) as n_companies
from main.company_profiles
where
    country is null and tax_rate is null
    and exists (
        select 1 from main.market_rates
        where name = 'marginal_tax_rate' and origin = 'public'
    )
having n_companies > 0
