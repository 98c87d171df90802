{# What the regressions see: one row for each company and period in each of `windows`, rows of return_windows. #}
{% macro window_returns(windows) -%}
    select
        window_id,
        company_id,
        period_end,
        frequency = 'monthly' as is_monthly,
        weight,
        case return_basis
            when 'total' then stock_return
            when 'excess' then stock_return - risk_free
            when 'price' then price_return
        end as stock_return,
        market_return - if(return_basis = 'excess', risk_free, 0) as market_return,
        previous_market_return - if(return_basis = 'excess', previous_risk_free, 0) as previous_market_return
    from {{ ref('stock_returns') }}
    inner join {{ windows }} using (frequency)
    where
        period_end between starts_on and ends_on
        and case return_basis when 'excess' then risk_free when 'price' then price_return else 0 end is not null
{%- endmacro %}
