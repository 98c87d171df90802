-- One row for each currency and country of a company: the rates in force on the build date.
select
    markets.currency,
    markets.country,
    max(value) filter (where name = 'risk_free_rate') as risk_free_rate,
    max(value) filter (where name = 'equity_risk_premium') as equity_risk_premium,
    max(value) filter (where name = 'marginal_tax_rate') as marginal_tax_rate,
    coalesce(max(value) filter (where name = 'erp_adjustment'), 0) as erp_adjustment,
    max(value) filter (where name = 'long_term_growth') as long_term_growth
from {{ ref('home_markets') }} as markets
left join {{ ref('market_rates') }} as rates
    on markets.currency = rates.currency and markets.country is not distinct from rates.country
group by markets.currency, markets.country
