-- One row for each statement that is needed, in whole currency units. `withheld` names the amounts left out.
{% set parts = statement_parts() %}

with factors as (
    select
        company_id,
        period_end,
        months,
    {% for part in parts %}
        if(bool_or(part = '{{ part }}'), max(factor) filter (where part = '{{ part }}'), 1)
            as {{ part.split()[0] }}_factor{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('statement_scale_faults') }}
    where not is_waived
    group by company_id, period_end, months
)

select
    statements.* replace (
        {% for part, amounts in parts.items() %}
            {% for amount in amounts %}
                {{ amount }} * if(factors.company_id is null, 1, {{ part.split()[0] }}_factor) as {{ amount }},
            {% endfor %}
        {% endfor %}
        -- If its two sources were in different units, EBITDA is derived again from them.
        case
            when factors.company_id is null then ebitda
            when income_factor = cash_factor then ebitda * income_factor
            when income_factor = 1 and ebitda between operating_income and sales and cash_factor < 1 then ebitda
        end as ebitda
    ),
    flatten([
        {% for part, amounts in parts.items() %}
            if(factors.company_id is not null and {{ part.split()[0] }}_factor is null, {{ amounts }}, [])
            {{- ',' if not loop.last }}
        {% endfor %}
    ]) as withheld
from {{ ref('stg_statements') }} as statements
left join factors using (company_id, period_end, months)
where is_needed
