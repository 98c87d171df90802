-- One row for each company: its market cap in the study's currency, or in its own if the study names none.
select
    company_id,
    coalesce(choices.currency, profiles.currency) as currency,
    case
        when coalesce(choices.currency, profiles.currency) = profiles.currency then 1
        else usd_rate / if(choices.currency = 'USD', 1, usd_per_unit)
    end as conversion,
    market_cap * conversion as market_cap
from {{ ref('company_profiles') }} as profiles
cross join study.choices
left join {{ ref('usd_rates') }} as rates on choices.currency = rates.currency
