-- One row for each company and each term of the rating model that is known for it.
-- Each is on an absolute scale, so that a rating does not depend on which other companies are in the build.
with risks as (
    -- Weekly standard deviations, from the first window that has a beta.
    select
        company_id,
        if(lookback = '5y_monthly', sqrt(12 / 52), 1) as to_weekly,
        ols.total_risk * to_weekly as stock_risk,
        ols.systematic_risk / abs(ols.beta) * to_weekly as index_risk
    from {{ ref('company_regressions') }}
    where reason is null and return_basis = 'total' and lookback in ('2y_weekly', '1y_weekly', '5y_monthly')
    qualify row_number() over (
        partition by company_id order by list_position(['2y_weekly', '1y_weekly', '5y_monthly'], lookback)
    ) = 1
),

accounts as (
    select
        company_id,
        profiles.market_cap * profiles.usd_rate as market_cap_usd,
        debt,
        total_assets,
        coalesce(results.ebitda, results.operating_income) as earnings,
        -- Interest may be blank, netted or capitalised, and a lender's is mostly on deposits.
        greatest(
            if(coalesce(major_group in ('60', '61', '62'), is_financial), long_term_interest_expense, interest_expense),
            {{ var('min_interest_rate') }} * debt
        ) as interest
    from {{ ref('company_years') }}
    inner join {{ ref('operating_results') }} as results using (company_id, years_ago)
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    where years_ago = 0
),

terms as (
    select
        company_id,
        1.0::double as constant,
        ln({{ if_positive('market_cap_usd') }} / 1e9) as size,
        -- Most of a rise in the whole market's volatility says nothing about one borrower.
        ln({{ if_positive('stock_risk') }})
        - {{ var('market_volatility_weight') }} * ln({{ if_positive('index_risk') }}) as volatility,
        case when total_assets > 0 and debt is not null then least(debt / total_assets, 1) end as debt_to_assets,
        case
            when interest <= 0 then ln({{ var('max_coverage') }})
            when earnings / interest is not null
                then ln(least(greatest(earnings / interest, 1), {{ var('max_coverage') }}))
        end as coverage
    from accounts
    left join risks using (company_id)
)

unpivot terms on columns(* exclude (company_id)) into name term value value
