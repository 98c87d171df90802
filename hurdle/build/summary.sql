-- One row: what a build computed, and why where it computed nothing. Only figures that exist are counted.
with company_counts as (
    select count(*) as companies, count(market_cap) as market_caps from main.companies
),

company_beta_counts as (
    select
        count(distinct company_id) filter (where beta is not null) as company_betas,
        mode(reason order by reason) filter (where estimator = 'ols' and return_basis = 'total') as no_beta
    from main.company_betas
),

industry_beta_counts as (
    select
        count(distinct scheme || ':' || industry) filter (where beta_levered is not null) as levered,
        count(distinct scheme || ':' || industry) filter (where beta_unlevered is not null) as unlevered
    from main.industry_betas
),

method_costs as (
    select count(distinct scheme || ':' || industry) as method_waccs
    from main.method_cost_of_capital
    where wacc is not null
),

company_costs as (
    select
        count(coalesce(*columns('^cost_of_equity_'))) as company_costs,
        count(coalesce(*columns('^wacc_'))) as company_waccs
    from main.company_cost_of_capital
),

bases as (
    select sic, coalesce(*columns('^cost_of_equity_')) as any_cost, coalesce(*columns('^wacc_')) as any_wacc
    from main.industry_cost_of_capital
),

industry_costs as (
    select
        count(distinct sic) filter (where any_cost is not null) as industry_costs,
        count(distinct sic) filter (where any_wacc is not null) as industry_waccs
    from bases
),

wacc_reasons as (
    select mode(reason order by reason) as no_wacc
    from main.company_statistics
    where statistic = 'wacc_capm'
),

screens as (
    select
        count(*) filter (where status = 'healthy') as healthy,
        count(*) filter (where status = 'high_financial_risk') as high_financial_risk,
        count(*) filter (where status = 'excluded') as excluded,
        count(*) filter (where reason like '%no_recent_statement%') as without_statement,
        mode(reason order by reason) filter (where status = 'excluded') as why_excluded
    from main.company_screening
    where method = 'kroll'
),

given as (
    select
        (select count(distinct company_id) from main.company_classifications) as classified,
        min(period_end) as first_statement,
        max(period_end) as last_statement
    from inputs.fundamentals
)

select *
from company_counts
cross join company_beta_counts
cross join industry_beta_counts
cross join method_costs
cross join company_costs
cross join industry_costs
cross join wacc_reasons
cross join screens
cross join given
