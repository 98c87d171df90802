-- One row for each SIC, basis, period and statistic of the accounts.
with held as (
    select sic, basis, parts.*, numerator is not null and (kind = 'price_multiple' or denominator > 0) as is_ranked
    from {{ ref('kroll_holdings') }}
    inner join {{ ref('statistic_parts') }} as parts using (company_id)
    where basis != 'company'
),

medians as (
    select
        sic,
        'median' as basis,
        period,
        statistic,
        case
            -- The median of the inverse, inverted, so that a loss ranks as dearest rather than cheapest.
            when kind = 'price_multiple' then {{ ratio('1', 'median(denominator / numerator)') }}
            else median({{ ratio('numerator', 'denominator') }})
        end as value,
        count(*) filter (where is_ranked) as n_companies,
        {{ accounts_dates('if(is_ranked, accounts_on, null)') }}
    from held
    where basis = 'sic_composite'
    group by sic, period, statistic, kind
),

composites as (
    select
        sic,
        basis,
        period,
        statistic,
        case
            when kind = 'amount' then sum(numerator / denominator)
            else {{ ratio('sum(numerator)', 'sum(denominator)') }}
        end as value,
        count(numerator) as n_companies,
        {{ accounts_dates('if(numerator is not null, accounts_on, null)') }}
    from held
    group by sic, basis, period, statistic, kind
),

all_bases as (
    select * from medians
    union all
    select * from composites
)

select
    sic,
    basis,
    period,
    statistic,
    -- Cash can exceed market cap and debt.
    case when statistic not like 'ev%' or all_bases.value > 0 then all_bases.value end as value,
    n_companies,
    case
        when n_companies = 0 then 'no_company_has_the_inputs'
        when all_bases.value is null or (statistic like 'ev%' and all_bases.value <= 0) then 'not_meaningful'
    end as reason,
    oldest_accounts, median_accounts, newest_accounts
from all_bases
