-- One row for each company, figure and timing: KPMG's trading multiples and finexpert's ratios.
with latest as (
    select
        years.*,
        is_financial,
        tax_rate,
        years.market_cap + debt + lease_liabilities + pension_deficit + minority_interest + preferred_equity - cash
            as enterprise_value,
        {% for amount in ['sales', 'ebitda', 'operating_income', 'net_income', 'book_equity'] %}
            estimates.{{ amount }} * statement_rate as next_{{ amount }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('company_periods') }} as years
    inner join {{ ref('company_profiles') }} using (company_id)
    left join {{ ref('stg_estimates') }} as estimates using (company_id)
    where years_ago = 0 and exclusion_reason is null
),

multiples as (
    select
        company_id,
        multiple,
        if(period = 'ltm', 'ltm', timing) as timing,
        if(multiple = 'price_to_book', balance_sheet_on, period_end) as accounts_on,
        price,
        driver,
        {{ ratio('price', 'driver') }} as value
    from latest
    cross join lateral (
        values
        ('ev_to_sales', 'trailing', enterprise_value, sales),
        ('ev_to_sales', 'forward', enterprise_value, next_sales),
        ('ev_to_ebitda', 'trailing', enterprise_value, ebitda),
        ('ev_to_ebitda', 'forward', enterprise_value, next_ebitda),
        ('ev_to_ebit', 'trailing', enterprise_value, operating_income),
        ('ev_to_ebit', 'forward', enterprise_value, next_operating_income),
        ('price_to_earnings', 'trailing', market_cap, net_income),
        ('price_to_earnings', 'forward', market_cap, next_net_income),
        ('price_to_book', 'trailing', market_cap, book_equity),
        ('price_to_book', 'forward', market_cap, next_book_equity)
    ) as parts (multiple, timing, price, driver)
    where not (is_financial and multiple like 'ev%') and (period, timing) != ('ltm', 'forward')
)

select
    company_id, 'kpmg' as method, multiple as figure, timing, accounts_on,
    price as numerator, driver as denominator, value,
    case
        when price + driver is null then 'missing_input'
        when (value between 0 and {{ var('max_multiple') }}) is not true then 'not_meaningful'
    end as reason
from multiples
where timing != 'forward' or driver is not null
union all
select company_id, 'finexpert', figure, 'trailing', period_end, numerator, denominator, numerator / denominator, null
from latest
cross join lateral (
    values
    ('return_on_equity', net_income, book_equity),
    ('non_cash_return_on_equity', net_income, book_equity - cash),
    ('return_on_capital', operating_income * (1 - tax_rate), book_equity + debt),
    ('non_cash_return_on_capital', operating_income * (1 - tax_rate), book_equity + debt - cash),
    ('capex_to_depreciation', capex, depreciation),
    ('dividend_payout', dividends, net_income)
) as parts (figure, numerator, denominator)
where
    period = 'fiscal_year' and numerator is not null and denominator > 0
    and not (is_financial and regexp_matches(figure, 'non_cash|capital'))
