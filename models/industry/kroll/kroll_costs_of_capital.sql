-- One row for each subject and cost-of-equity model: the cost of equity and its WACC, or why there is none.
with betas as (
    select
        subject_id,
        max(beta_levered) filter (where estimator = 'vasicek') as beta,
        max(levered_reason) filter (where estimator = 'vasicek') as no_beta,
        max(beta_levered) filter (where estimator = 'peer_group') as peer_beta
    from {{ ref('kroll_betas') }}
    group by subject_id
),

inputs as (
    select
        *,
        {{ capm('beta') }} as capm,
        three_stage_cost_of_equity(1, cash_flow_yield, earnings_yield, eps_growth, industry_growth, long_term_growth)
            as three_stage_rate,
        {{ missing_capm_rate() }} as no_rates,
        case
            when market_cap is null then 'no_market_cap'
            when size_market_cap is null then 'no_exchange_rate'
            else 'no_size_premia'
        end as no_size,
        case when is_financial then 'financial_company' end as outside_report,
        case when eps_growth is null then 'no_growth_estimate' end as no_growth
    from {{ ref('kroll_subjects') }}
    inner join betas using (subject_id)
    left join {{ ref('kroll_size_premia') }} using (subject_id)
    left join {{ ref('kroll_factor_loadings') }} using (subject_id)
    left join {{ ref('factor_premia') }} using (currency)
),

costs_of_equity as (
    select inputs.*, models.*
    from inputs
    cross join lateral (
        values
        ('capm', capm, coalesce(no_rates, no_beta)),
        ('capm_size', capm + decile_premium, coalesce(no_rates, no_beta, no_size)),
        (
            'build_up',
            risk_free_rate + equity_risk_premium + equity_risk_premium * (peer_beta - 1) + decile_premium,
            coalesce(no_rates, case when peer_beta is null then 'no_peer_group' end, no_size)
        ),
        (
            'rpr_capm_size',
            case when not is_financial then capm + report_premium_over_capm end,
            coalesce(outside_report, no_rates, no_beta, no_size)
        ),
        (
            'rpr_build_up',
            case when not is_financial then risk_free_rate + report_premium_over_risk_free + erp_adjustment end,
            coalesce(outside_report, no_rates, no_size)
        ),
        (
            'dcf_one_stage',
            nullif(dividend_yield, 0) * (1 + eps_growth) + eps_growth,
            coalesce(no_growth, 'no_dividend_yield')
        ),
        (
            'dcf_three_stage',
            three_stage_rate,
            case
                when no_growth is not null then no_growth
                when industry_growth is null then 'no_industry_growth'
                when long_term_growth is null then 'no_long_term_growth'
                when cash_flow_yield + earnings_yield is null then 'no_cash_flow'
                else 'no_rate_prices_the_cash_flows'
            end
        ),
        (
            'fama_french',
            risk_free_rate + market_loading * equity_risk_premium + smb_loading * smb_premium
            + hml_loading * hml_premium + rmw_loading * rmw_premium + cma_loading * cma_premium,
            coalesce(no_rates, case when smb_premium is null then 'no_factors' end, no_beta, 'not_meaningful')
        )
    ) as models (model, cost_of_equity, reason)
)

select
    subject_id,
    model,
    cost_of_equity,
    case when cost_of_equity is null then reason end as equity_reason,
    {{ weighted_cost('market_cap', 'preferred_equity', 'debt') }} as wacc,
    case when wacc is null then coalesce(equity_reason, {{ missing_leverage_input() }}) end as wacc_reason
from costs_of_equity
