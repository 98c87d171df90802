-- One row for each company: Gleissner and Ernst's discount rate from the swings of its own earnings, and their
-- mini-rating. As in their case study, the share of risk that an owner bears is the stock's market correlation.
-- A grade applies from its three-year default rate in Regulation (EU) 2016/1799, Annex I.
{% set grades = {'CCC': 0.265, 'B': 0.11, 'BB': 0.024, 'BBB': 0.0055, 'A': 0.0017, 'AA': 0} %}

with history as (
    -- In the statements' currency, so that exchange rates add no swings.
    select
        company_id,
        years_ago,
        currency,
        total_assets,
        -- The calendar year that holds most of it, with leeway for 52/53-week years that end near 30 June.
        year(period_end - 170) as calendar_year,
        net_income - {{ blank_as('preferred_dividends', '0') }} as earnings
    from {{ ref('fiscal_years') }}
    where years_ago < {{ var('max_earnings_years') }} and earnings is not null
    qualify currency is not distinct from first(currency) over (partition by company_id order by years_ago)
),

swings as (
    select
        company_id,
        count(*) as n_years,
        avg(earnings) as mean_earnings,
        regr_syy(earnings, years_ago) - regr_slope(earnings, years_ago) * regr_sxy(earnings, years_ago) as around_trend,
        max(earnings) filter (where years_ago = 0) as latest_earnings,
        max(total_assets) filter (where years_ago = 0) as latest_assets
    from history
    group by company_id
    having count(*) >= greatest({{ var('min_earnings_years') }}, 3)
),

changes as (
    select
        history.company_id, index_id, history.currency, history.calendar_year,
        history.earnings - earlier.earnings as change
    from history
    inner join history as earlier
        on history.company_id = earlier.company_id and history.years_ago + 1 = earlier.years_ago
    inner join {{ ref('company_profiles') }} as profiles on history.company_id = profiles.company_id
    where index_id is not null
),

-- The market is the other companies of the index that report in the same currency.
market_changes as (
    select company_id, change, sum(change) over market - change as market_change
    from changes
    window market as (partition by index_id, currency, calendar_year)
    qualify count(*) over market > {{ var('min_companies') }}
),

earnings_correlations as (
    select company_id, corr(change, market_change) as earnings_correlation
    from market_changes
    group by company_id
    having count(*) >= greatest({{ var('min_earnings_years') }} - 1, 3) and isfinite(earnings_correlation)
),

market_volatilities as (
    select index_id, stddev_samp(market_return) * sqrt(12) as market_volatility
    from {{ ref('market_returns') }}
    where frequency = 'monthly' and period_end > {{ years_before(last_whole_month(), 5) }}
    group by index_id
    having count(market_return) >= 60 * {{ var('min_window_share') }}
),

correlations as (
    select company_id, sign(beta) * sqrt(r_squared) as diversification
    from {{ ref('beta_estimates') }}
    where lookback = '5y_monthly' and return_basis = 'total' and estimator = 'ols'
),

latest_years as (
    select * from {{ ref('company_years') }}
    where years_ago = 0
),

inputs as (
    select
        company_id,
        is_financial,
        n_years,
        risk_free_rate,
        equity_risk_premium,
        market_volatility,
        diversification,
        earnings_correlation,
        sqrt(abs(around_trend) / (n_years - 2)) as earnings_std_dev,
        {{ ratio('earnings_std_dev', 'mean_earnings') }} as coefficient_of_variation,
        {{ ratio('equity_risk_premium', 'market_volatility') }} as price_of_risk,
        price_of_risk * coefficient_of_variation * diversification as risk_discount,
        {{ ratio('1 + risk_free_rate', '1 - risk_discount') }} - 1 as rate,
        {{ ratio('book_equity', 'total_assets') }} as equity_ratio,
        {{ ratio('operating_income', 'total_assets') }} as return_on_capital,
        -- In a bad year, earnings and operating income fall by the same amount. A loss comes out of the equity.
        {{ var('stress_deviations') }} * {{ ratio('earnings_std_dev', 'latest_assets') }} as shock,
        least({{ ratio('latest_earnings', 'latest_assets') }} - shock, 0) as stress_loss
    from {{ ref('company_profiles') }}
    left join swings using (company_id)
    left join market_volatilities using (index_id)
    left join correlations using (company_id)
    left join earnings_correlations using (company_id)
    left join latest_years using (company_id)
)

select
    *,
    -- The rate grows without limit as the discount nears the whole of the earnings.
    case when rate <= {{ var('max_rate') }} then rate end as cost_of_equity_earnings,
    {{ ratio('cost_of_equity_earnings - risk_free_rate', 'equity_risk_premium') }} as implied_beta,
    case
        when cost_of_equity_earnings is not null then null
        when n_years is null then 'too_few_years'
        when coefficient_of_variation is null then 'mean_earnings_not_positive'
        when diversification + market_volatility is null then 'no_beta'
        when risk_free_rate is null then 'no_risk_free_rate'
        when equity_risk_premium is null then 'no_equity_risk_premium'
        else 'earnings_too_risky'
    end as reason,
    case
        when not is_financial then 0.265 / (1 + exp(-0.41 + 7.42 * equity_ratio + 11.2 * return_on_capital))
    end as insolvency_probability,
    case
        when is_financial then 'financial_company'
        when equity_ratio is null then 'no_balance_sheet'
        when return_on_capital is null then 'no_operating_income'
    end as insolvency_reason,
    case
        when not is_financial
            then 0.265 / (1 + exp(-0.41 + 7.42 * (equity_ratio + stress_loss) + 11.2 * (return_on_capital - shock)))
    end as stress_insolvency_probability,
    case
        {% for grade, lowest in grades.items() %}
            when 1 - pow(1 - stress_insolvency_probability, 3) >= {{ lowest }} then '{{ grade }}'
        {% endfor %}
    end as stress_rating
from inputs
