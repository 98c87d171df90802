-- One row for each company, period end and length: the last version of the statement that was known on the build date.
with dated as (
    select
        * replace (coalesce(months, 12) as months),
        months is not null as states_months,
        case when filed_on > period_end then filed_on else period_end + {{ var('filing_lag_days') }} end as known_on
    from {{ source('inputs', 'fundamentals') }}
),

known as (
    select
        *,
        -- A 52/53-week year can end a few days into the next month.
        month(period_end - 7) as end_month,
        sales / nullif(arg_min(sales, known_on) over versions, 0) - 1 as sales_restated_by
    from dated
    where known_on <= {{ as_of() }}
    window versions as (partition by company_id, period_end, months)
    qualify row_number() over (versions order by known_on desc, filed_on desc nulls last, states_months asc) = 1
),

year_ends as (
    -- Where twelve-month rows overlap, the fiscal year ends in the only month whose rows leave `months` blank,
    -- else in the month with most rows. December wins a near tie.
    select
        company_id,
        end_month,
        not bool_and(states_months) as has_blank,
        has_blank and count_if(has_blank) over (partition by company_id) = 1 as is_only_blank,
        (is_only_blank, count(*) + if(end_month = 12 and count(*) > 1, 1.5, 0), max(period_end)) as claim
    from known
    where months = 12
    group by company_id, end_month
),

twelve_months as (
    select company_id, period_end, states_months, is_only_blank, claim
    from known
    inner join year_ends using (company_id, end_month)
    where months = 12
),

rolling as (
    select distinct own.company_id, own.period_end
    from twelve_months as own
    inner join twelve_months as rival on own.company_id = rival.company_id
    where
        own.states_months and (rival.states_months or rival.is_only_blank)
        and abs(own.period_end - rival.period_end) between 32 and 333 and own.claim < rival.claim
),

periods as (
    select
        known.*,
        months < 12 or rolling.company_id is not null as is_interim,
        max(period_end) over company as latest_end,
        max(period_end) filter (where not is_interim) over company as latest_year_end,
        -- Only interim statements that can be part of the last twelve months are checked and used.
        not is_interim or (latest_end = latest_year_end) is not true
        and period_end > greatest(latest_year_end, latest_end - 366) - 366 as is_needed
    from known
    left join rolling using (company_id, period_end)
    window company as (partition by company_id)
)

select
    company_id,
    period_end,
    months,
    states_months,
    is_interim,
    is_needed,
    latest_year_end,
    list(distinct months) filter (where is_interim and is_needed) over (partition by company_id) as interim_lengths,
    filed_on,
    known_on,
    coalesce({{ major_currency('periods.currency') }}, companies.currency) as currency,
    {% for amount in statement_amounts() %}
        {{ amount }} / (case when periods.currency != {{ major_currency('periods.currency') }} then 100 else 1 end)
        {% if amount in cost_amounts() %} / {{ divisor('fundamentals', amount) }} {% endif %}
            as {{ amount }},
    {% endfor %}
    sales_restated_by,
    shares_outstanding,
    sources,
    debt_doubt,
    has_debt_column,
    has_cash_column,
    {{ possible_tax_rate('marginal_tax_rate') }} as marginal_tax_rate,
    marginal_tax_rate as given_tax_rate
from periods
inner join {{ ref('stg_companies') }} as companies using (company_id)
