-- One row for each debt definition, basis, span of years and company: its average debt, equity and tax rate.
select
    debt_definition,
    leverage_basis,
    first_year,
    n_years,
    company_id,
    {% for amount in ['borrowings', 'debt', 'equity', 'cash'] %}
        avg({{ amount }}) filter (where debt + equity is not null) as {{ amount }},
    {% endfor %}
    count(debt + equity) as n_years_used,
    if(n_years_used = 0, arg_min(missing_input, years_ago), null) as reason,
    {{ ratio_of_sums('income_tax', 'pretax_income') }} as effective_tax_rate
from {{ ref('yearly_leverage') }}
group by debt_definition, leverage_basis, first_year, n_years, company_id
