-- One row for each statement that is needed. `withheld` names the amounts that are null for a fault, not blank.
with faults as (
    select company_id, period_end, months, flatten(list(amounts)) as faulty, bool_or(is_dropped) as is_dropped
    from {{ ref('statement_faults') }}
    where not is_waived
    group by company_id, period_end, months
)

select
    statements.* replace (
        {% for amount in statement_amounts() %}
            if(list_contains(faulty, '{{ amount }}'), null, {{ amount }}) as {{ amount }},
        {% endfor %}
        list_concat(withheld, faulty) as withheld
    )
from {{ ref('rescaled_statements') }} as statements
left join faults using (company_id, period_end, months)
where is_dropped is not true
