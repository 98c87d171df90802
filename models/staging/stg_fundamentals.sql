-- One row for each company and fiscal year: the last version of the statement that was known on the build date.
with dated as (
    select
        *,
        case when filed_on > period_end then filed_on else period_end + {{ var('filing_lag_days') }} end as known_on
    from {{ source('inputs', 'fundamentals') }}
    where coalesce(months, 12) = 12
)

select
    company_id,
    period_end,
    filed_on,
    known_on,
    coalesce({{ major_currency('dated.currency') }}, companies.currency) as currency,
    {% for amount in statement_amounts() %}
        {{ amount }} / (case when dated.currency != {{ major_currency('dated.currency') }} then 100 else 1 end)
        {% if amount in cost_amounts() %} / {{ divisor('fundamentals', amount) }} {% endif %}
            as {{ amount }},
    {% endfor %}
    shares_outstanding,
    sources,
    debt_doubt,
    has_debt_column,
    has_cash_column,
    {{ possible_tax_rate('marginal_tax_rate') }} as marginal_tax_rate,
    marginal_tax_rate as given_tax_rate
from dated
inner join {{ ref('stg_companies') }} as companies using (company_id)
where known_on <= {{ as_of() }}
qualify row_number() over (partition by company_id, period_end order by known_on desc, filed_on desc nulls last) = 1
