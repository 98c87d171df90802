select
    {{ as_of() }} as as_of,
    company_id,
    period,
    period_end,
    balance_sheet_on,
    known_on,
    currency,
    {% for amount in statement_amounts() %}
        {{ amount }},
    {% endfor %}
    debt,
    operating_income_basis,
    nullif(concat_ws(
        ', ',
        debt_reason,
        if(cash is null and debt_reason is distinct from 'no_balance_sheet', 'unknown_cash', null),
        if(len(withheld) > 0, 'withheld_amounts', null)
    ), '') as reason,
    nullif(array_to_string(list_sort(list_distinct(withheld)), ', '), '') as withheld,
    built_from,
    carried_forward,
    sources
from {{ ref('accounts') }}
