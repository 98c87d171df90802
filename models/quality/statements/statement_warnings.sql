-- One row for each finding about a company's statements or share counts as a whole.
{{ config(materialized='ephemeral') }}

with years as (
    select * from {{ ref('accounts') }}
    where period = 'fiscal_year' or is_interim
),

twins as (
    select list(company_id order by company_id) as company_ids
    from {{ ref('stg_fundamentals') }}
    where sales > 0 and total_assets > 0 and net_income is not null
    group by period_end, currency, sales, total_assets, net_income
    having count(*) > 1
),

changes as (
    select
        company_id,
        period_end,
        sales,
        total_assets,
        lag(sales) over history as previous_sales,
        lag(total_assets) over history as previous_assets,
        {{ factor_between('sales', 'previous_sales') }} as sales_change,
        {{ factor_between('total_assets', 'previous_assets') }} as assets_change
    from years
    where sales > 0 and total_assets > 0
    window history as (partition by company_id, currency order by period_end, period)
)

select
    company_id,
    'early_filing_date' as rule,
    'warned' as action,
    format(
        'filed_on is not after the period end, so {{ var("filing_lag_days") }} days after it are assumed: {}.',
        string_agg(format('{} for {}', filed_on, period_end), ', ' order by period_end)
    ) as detail,
    {{ stands_until('max(period_end)') }} as last_date
from {{ source('inputs', 'fundamentals') }}
where filed_on <= period_end and period_end <= {{ as_of() }}
group by company_id
union all
select
    company_id,
    'shared_statement',
    'warned',
    format(
        '{} have the same statement. If they are one business, exclude all but one, or composites count it again.',
        array_to_string(min(company_ids), ', ')
    ),
    null
from twins
cross join unnest(company_ids) as members (company_id)
group by company_id
union all
select
    company_id,
    'statement_jump',
    'warned',
    format(
        'In the year to {}, sales go from {:,.0f} to {:,.0f} and assets from {:,.0f} to {:,.0f}. '
        || 'Check that both statements are this company''s.',
        period_end, previous_sales, sales, previous_assets, total_assets
    ),
    {{ stands_until('period_end') }}
from changes
where
    greatest(sales_change, assets_change) > {{ var('max_lone_change') }}
    and least(sales_change, assets_change) < {{ var('match_tolerance') }}
    -- Sales that are small beside the assets come and go.
    and greatest(sales, previous_sales) > least(total_assets, previous_assets) / 2
union all
select
    company_id,
    'unrestated_share_count',
    'repaired',
    format('The share counts up to {} predate a split, and are multiplied by {:.4g}.', max(date), split_factor),
    null
from {{ ref('quoted_share_counts') }}
where split_factor != 1
group by company_id, split_factor
union all
select
    company_id,
    'unrestated_share_count',
    'warned',
    format(
        'The closes were not adjusted for the split of {}, and every share count is older. '
        || 'Unless the counts are restated for it, each market cap is out by its ratio. Add a later count.',
        max(faults.date)
    ),
    null
from {{ ref('price_faults') }} as faults
inner join {{ ref('quoted_share_counts') }} as counts using (company_id)
where rule = 'unapplied_split' and close_step != 1 and not is_waived
group by company_id
having max(counts.date) < max(faults.date)
union all
select
    company_id,
    'unknown_cash',
    'excluded',
    format(
        'Cash is blank at {}. It is unknown, not zero, so net debt and enterprise value are too.',
        array_to_string(list_sort(list(distinct balance_sheet_on)), ', ')
    ),
    {{ stands_until('max(period_end)') }}
from years
where has_cash_column and cash is null and total_assets is not null and not list_contains(withheld, 'cash')
group by company_id
{% for amount, columns in [('debt', 'short_term_debt and long_term_debt, or total_debt'), ('cash', 'cash')] %}
    union all
    select
        null,
        'unknown_{{ amount }}',
        'excluded',
        format(
            'The statements of {} companies, such as {}, come from a file with no {{ amount }} column, '
            || 'so their {{ amount }} is unknown. Add {{ columns }}.',
            count(distinct company_id), min(company_id)
        ),
        null
    from {{ ref('stg_statements') }}
    where not has_{{ amount }}_column
    having count(*) > 0
{% endfor %}
