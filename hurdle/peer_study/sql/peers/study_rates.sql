-- One row for each rate behind the study's cost of capital, with its date and source.
select name, value, effective_on, source
from {{ ref('market_rates') }} as rates
semi join {{ ref('study_cost_of_capital') }} as costs
    on rates.currency = costs.currency and rates.country is not distinct from costs.country
where
    name in ('risk_free_rate', 'equity_risk_premium')
    or name = 'marginal_tax_rate' and (select tax_rule in ('marginal', 'effective') from {{ ref('study_rules') }})
union all
select 'credit_spread', avg(costs.credit_spread), min(effective_on), string_agg(distinct source, '; ' order by source)
from {{ ref('company_credit') }}
inner join {{ ref('stg_companies') }} using (company_id)
inner join {{ ref('credit_terms') }} using (currency, rating)
cross join {{ ref('study_cost_of_capital') }} as costs
having avg(costs.credit_spread) is not null
order by name desc
