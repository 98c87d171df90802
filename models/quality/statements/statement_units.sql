-- One row for each series and part of a statement, where some part changes its unit from one statement to the next.
-- `unit` counts powers of 1,000 from the part's first year.
{% set witnesses = {
    'income statement': ['sales', 'cogs', 'sga', 'operating_income', 'pretax_income', 'net_income'],
    'cash flow statement': ['depreciation', 'dividends', 'capex'],
    'balance sheet': ['total_assets', 'current_assets', 'current_liabilities', 'book_equity', 'cash']
} %}

with statements as {{ statement_series('stg_statements') }},

parts as (
    {% for part, amounts in witnesses.items() %}
        select
            company_id,
            currency,
            series,
            period_end,
            months,
            is_interim,
            is_judged,
            '{{ part }}' as part,
            [abs({{ amounts | join('), abs(') }})] as lines,
            coalesce({{ if_positive(amounts[0]) ~ ', ' if part != 'income statement' }}list_max(lines)) as size
        from statements
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

growth as (
    select
        *,
        size / lag(size) over years as size_growth,
        lag(lines) over years as previous_lines
    from parts
    where size > 0
    window years as (partition by company_id, currency, series, part order by period_end, months)
),

changes as (
    -- One line can grow a thousandfold for real. A change of unit takes most lines with it, and a clean one all.
    select
        *,
        [
            (pair[1] / pair[2]) ^ sign(ln(size_growth)) for pair in list_zip(lines, previous_lines)
            if pair[1] > 0 and pair[2] > 0
        ] as line_moves,
        len(line_moves) >= 2
        and {{ factor_between('size_growth') }} >= {{ var('min_unit_error') }}
        and list_median(line_moves) >= {{ var('min_unit_error') }} / 2 as is_step,
        if(is_step, round(log10(size_growth) / 3), 0) as step,
        list_min(line_moves) > {{ var('unit_tolerance') }}
        and least(
            {{ factor_between('line_moves[1]', '1000 ^ abs(step)') }},
            {{ factor_between('list_median(line_moves)', '1000 ^ abs(step)') }}
        ) < 1000 / {{ var('min_unit_error') }} as is_clean
    from growth
)

select
    company_id,
    currency,
    series,
    period_end,
    months,
    is_interim,
    is_judged,
    part,
    size,
    sum(step) over (history order by period_end, months) as unit,
    bool_and(is_clean) filter (where is_step) over history as has_clean_steps,
    max(len(line_moves)) filter (where is_step) over history as n_lines_moved
from changes
window history as (partition by company_id, currency, series, part)
qualify bool_or(is_step) over (partition by company_id, currency, series)
