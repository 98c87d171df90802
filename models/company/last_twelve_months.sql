-- One row for each company: the flows of its last twelve months, and its latest balance sheet in the same currency.
{% set balances = statement_parts()['balance sheet'] %}
{% set yearly_notes = ['lease_liabilities', 'pension_deficit'] %}

with pieces as (
    select *, {{ period_label() }} as label
    from {{ ref('ltm_pieces') }}
    inner join {{ ref('clean_fundamentals') }} using (company_id, period_end, months)
),

flows as (
    select
        company_id,
        last_day as period_end,
        currency,
        max(known_on) as known_on,
        bool_or(is_interim) as is_interim,
        {% for amount in flow_amounts() %}
            if(
                count({{ amount }}) = count(*), sum(sign * {{ amount }} order by pieces.period_end, months), null
            ) as {{ amount }},
        {% endfor %}
        -- An amount that only some pieces give is not a blank, which could be read as zero.
        list_intersect(flatten(list(withheld)), {{ flow_amounts() }}) || flatten([
            {% for amount in flow_amounts() %}
                if(count({{ amount }}) between 1 and count(*) - 1, ['{{ amount }}'], []){{ ',' if not loop.last }}
            {% endfor %}
        ]) as withheld,
        ltrim(string_agg(if(sign = 1, ' + ', ' - ') || label, '' order by sign desc, pieces.period_end asc), ' +')
            as built_from,
        list(struct_pack(label, sources)) as origins
    from pieces
    group by company_id, last_day, currency
),

summed as (
    select
        *,
        flatten([
            {% for amount in flow_amounts() if amount in never_negative_amounts() + ['depreciation'] %}
                if({{ amount }} < 0, ['{{ amount }}'], []){{ ',' if not loop.last }}
            {% endfor %}
        ]) as below_zero,
        is_interim and not {{ is_kept('flows.company_id', "'negative_amount'") }} as is_checked
    from flows
),

since_year_end as (
    select
        *,
        {{ period_label() }} as label,
        -- Interim statements often leave out what the yearly notes disclose.
        {% for amount in yearly_notes %}
            case
                when is_interim and not list_contains(withheld, '{{ amount }}')
                    then arg_max_null({{ amount }}, period_end) filter (where not is_interim) over history
            end as yearly_{{ amount }},
        {% endfor %}
        max(period_end) filter (where not is_interim) over (partition by company_id) as clean_year_end
    from {{ ref('clean_fundamentals') }}
    window history as (partition by company_id, currency)
),

balance_sheets as (
    select *
    from since_year_end
    where
        (period_end < clean_year_end) is not true and {{ stands_until('period_end') }} >= {{ as_of() }}
        and (not is_interim or {{ has_balance_sheet() }})
    qualify row_number() over (
        partition by company_id, currency
        order by period_end desc, list_count([{{ balances | join(', ') }}]) desc, months desc
    ) = 1
),

joined as (
    select
        summed.* exclude (origins) replace (
            greatest(summed.known_on, sheets.known_on) as known_on,
            summed.is_interim or sheets.is_interim is true as is_interim,
            summed.withheld || list_intersect(coalesce(sheets.withheld, []), {{ balances }}) as withheld,
            if(is_checked, below_zero, []) as below_zero
        ),
        sheets.period_end as balance_sheet_on,
        {% for amount in balances %}
            {{ 'coalesce(%s, yearly_%s) as' % (amount, amount) if amount in yearly_notes }} {{ amount }},
        {% endfor %}
        nullif(concat_ws(
            ', ',
            {% for amount in yearly_notes %}
                if({{ amount }} is null and yearly_{{ amount }} > 0, '{{ amount }}', null){{ ',' if not loop.last }}
            {% endfor %}
        ), '') as carried_forward,
        has_debt_column,
        has_cash_column,
        list_sort(list_distinct([
            origin for origin in list_append(origins, struct_pack(label, sources))
            if origin.sources is not null
        ])) as sourced
    from summed
    left join balance_sheets as sheets using (company_id, currency)
)

select
    * exclude (sourced, is_checked) replace (
        {% for amount in flow_amounts() %}
            if(list_contains(below_zero, '{{ amount }}'), null, {{ amount }}) as {{ amount }},
        {% endfor %}
        withheld || below_zero as withheld
    ),
    case
        when len(sourced) <= 1 then sourced[1].sources
        else to_json(map_from_entries([
            (origin.label, coalesce(try_cast(origin.sources as json), to_json(origin.sources))) for origin in sourced
        ]))::varchar
    end as sources
from joined
