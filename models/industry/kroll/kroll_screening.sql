-- One row for each company: healthy, high financial risk or excluded, and each screen that it fails.
with failures as (
    select
        company_id,
        concat_ws(
            ', ',
            case when is_excluded_by_user then 'excluded_by_user' end,
            case when country is distinct from 'US' then 'not_us_company' end,
            case when is_adr then 'adr' end,
            case when is_holding_company then 'holding_company' end,
            case when not is_on_major_exchange then 'not_on_major_exchange' end,
            case when major_group is null then 'no_sic' end,
            case when major_group like '9%' then 'public_administration' end,
            case when n_monthly_returns < 60 then 'short_price_history' end,
            -- Each of these can only be judged once those before it pass.
            case
                when n_fiscal_years = 0 then 'no_recent_statement'
                when n_fiscal_years < 5 then 'short_statement_history'
                when not has_exchange_rates then 'no_exchange_rate'
                when lowest_sales_usd is null then 'missing_sales'
                when lowest_sales_usd < {{ var('kroll_min_sales_usd') }} then 'low_sales'
                when mean_ebitda < 0 then 'negative_ebitda'
                when not has_market_cap then 'no_market_cap'
                when debt_reason = 'unknown_debt' then debt_reason
                when
                    mean_ebitda + mean_operating_income + mean_net_income_to_common + lowest_book_equity
                    + debt_to_total_capital is null
                    then 'incomplete_statements'
            end,
            case when major_group is not null and not is_pure_play then 'not_a_pure_play' end
        ) as exclusions,
        concat_ws(
            ', ',
            case when is_bankrupt then 'bankrupt' end,
            case when mean_net_income_to_common < 0 then 'negative_net_income' end,
            case when lowest_book_equity < 0 then 'negative_book_equity' end,
            case when mean_operating_income < 0 then 'negative_operating_income' end,
            case
                when major_group in ('60', '61', '65')
                    then case
                        when debt_to_total_capital > {{ var('kroll_max_lender_leverage') }} and not is_cpp_recipient
                            then 'high_leverage'
                    end
                when debt_to_total_capital > {{ var('kroll_max_leverage') }} then 'high_leverage'
            end
        ) as risks
    from {{ ref('kroll_screen_facts') }}
)

select
    company_id,
    case when exclusions != '' then 'excluded' when risks != '' then 'high_financial_risk' else 'healthy' end as status,
    coalesce(nullif(exclusions, ''), nullif(risks, '')) as reason
from failures
