create or replace macro cost_of_equity(
    beta, risk_free_rate, equity_risk_premium, size_premium := 0, country_premium := 0
) as
risk_free_rate::double + beta::double * equity_risk_premium::double + size_premium::double + country_premium::double;

-- Without debt, neither its cost nor the tax rate is needed.
create or replace macro wacc(cost_of_equity, cost_of_debt, debt_to_equity, tax_rate) as
case
    when debt_to_equity::double = 0 then cost_of_equity::double
    when tax_rate::double > 1 and isfinite(tax_rate::double)
        then error('Give leverage, tax and rates as decimals: 0.25 for 25%.')
    when debt_to_equity::double > -1 and isfinite(debt_to_equity::double)
        then
            (cost_of_equity::double + cost_of_debt::double * (1 - tax_rate::double) * debt_to_equity::double)
            / (1 + debt_to_equity::double)
end;

-- One row: an industry's unlevered beta, relevered and priced, with every step.
-- An argument hides any column of its name, so each is renamed at once and such columns are always qualified.
create or replace macro industry_wacc(
    industry, debt_to_equity, tax_rate, market_cap_usd := null, size_premium := null, country_premium := 0,
    rating := 'BBB', cost_of_debt := null, debt_beta := null, formula := 'harris_pringle', growth := 0,
    method := 'kroll', variant := null, scheme := 'sic', region := 'global',
    currency := null, country := null, risk_free_rate := null, equity_risk_premium := null, as_of := null
) as table
    with asked as (
        select
            industry::varchar as asked_industry,
            debt_to_equity::double as leverage,
            tax_rate::double as tax,
            market_cap_usd::double as asked_size,
            size_premium::double as asked_size_premium,
            country_premium::double as country_addition,
            upper(rating::varchar) as asked_rating,
            cost_of_debt::double as asked_debt_cost,
            debt_beta::double as asked_debt_beta,
            formula::varchar as asked_formula,
            growth::double as asked_growth,
            method::varchar as asked_method,
            variant::varchar as asked_variant,
            scheme::varchar as asked_scheme,
            region::varchar as asked_region,
            upper(currency::varchar) as asked_currency,
            upper(country::varchar) as asked_country,
            risk_free_rate::double as asked_safe_rate,
            equity_risk_premium::double as asked_market_premium,
            coalesce(as_of::date, (select max(builds.as_of) from builds)) as build_date
    ),

    -- An industry with too few members gives way to a broader one.
    chosen as (
        select
            asked.*,
            is_simulated,
            builds.currency as book_currency,
            coalesce(asked_currency, builds.currency) as rates_currency,
            methods.variant as used_variant,
            broader_industry is not null as is_broader,
            coalesce(broader_scheme, asked_scheme) as used_scheme,
            coalesce(broader_industry, asked_industry) as used_industry,
            coalesce(broader_region, asked_region) as used_region
        from asked
        left join builds on builds.as_of = build_date
        left join methods
            on
                methods.as_of = build_date and methods.method = asked_method
                and coalesce(methods.variant = asked_variant, is_default)
        left join broader_industries as broader
            on
                broader.as_of = build_date and broader.method = asked_method and broader.variant = methods.variant
                and broader.scheme = asked_scheme
                and broader.industry = asked_industry
                and broader.region = asked_region
    ),

    -- Countries that share a currency may differ: then the caller must name one.
    agreed_rates as (
        select name, case when min(value) = max(value) then min(value) end as agreed
        from assumptions_used as used
        inner join chosen on used.as_of = build_date and used.currency = rates_currency
        where asked_country is null or used.country = asked_country
        group by name
    ),

    rates as (
        select
            max(agreed) filter (where name = 'risk_free_rate') as assumed_safe_rate,
            max(agreed) filter (where name = 'equity_risk_premium') as assumed_market_premium
        from agreed_rates
    ),

    -- A yield belongs to one currency. One that the book lacks takes the spreads of the book's own.
    ladder as (
        select
            terms.rating = asked_rating or upper(moodys_rating) = asked_rating as is_asked,
            coalesce(
                case when terms.currency = rates_currency then yield end,
                coalesce(asked_safe_rate, assumed_safe_rate) + spread
            ) as rung_cost,
            terms.debt_beta as rung_beta
        from credit_terms as terms
        inner join chosen on terms.as_of = build_date
        cross join rates
        qualify row_number() over (
                partition by terms.rating
                order by terms.currency = rates_currency desc, terms.currency = book_currency desc, terms.currency asc
            ) = 1
    ),

    credit as (
        select
            coalesce(bool_or(is_asked), false) as is_rating,
            max(rung_cost) filter (where is_asked) as rated_cost,
            max(rung_beta) filter (where is_asked) as rated_beta,
            list({ 'cost': rung_cost, 'beta': rung_beta }) filter (where rung_cost is not null) as rungs
        from ladder
    ),

    -- An average of variants has no rule of its own, and takes its method's default one's.
    convention as (
        select first(debt_beta_rule order by methods.variant = used_variant desc, is_default desc, methods.variant asc)
            as debt_rule
        from methods
        inner join chosen on methods.as_of = build_date and methods.method = asked_method
        where debt_beta_rule is not null
    ),

    band as (
        select
            coalesce(
                arg_max(premium_over_capm, lower_bound) filter (where lower_bound <= asked_size),
                arg_min(premium_over_capm, lower_bound)
            ) as band_premium
        from size_bands
        inner join asked on size_bands.as_of = build_date
        where study = 'crsp_deciles' and measure = 'market_cap'
    ),

    inputs as (
        select
            chosen.*,
            credit.*,
            betas.n_companies,
            beta_unlevered,
            beta_unlevered_low,
            beta_unlevered_high,
            betas.reason as beta_reason,
            coalesce(asked_safe_rate, assumed_safe_rate) as safe_rate,
            coalesce(asked_market_premium, assumed_market_premium) as market_premium,
            coalesce(asked_size_premium, case when asked_size is null then 0 else band_premium end) as size_addition
        from chosen
        cross join rates
        cross join credit
        cross join band
        left join industry_betas as betas
            on
                betas.as_of = build_date and betas.method = asked_method and betas.variant = used_variant
                and betas.scheme = used_scheme and betas.industry = used_industry and betas.region = used_region
    ),

    with_cost as (
        select
            *,
            coalesce(asked_debt_cost, safe_rate + asked_debt_beta * market_premium, rated_cost) as debt_cost,
            -- Debt betas rise by letter grade and spreads by notch. Beyond this slope, a worse rating would lower the WACC.
            0.999 * (
                1 - tax - if(asked_formula = 'miles_ezzell', tax * greatest(beta_unlevered, 0) * market_premium, 0)
            ) / nullif(market_premium, 0) as steepest
        from inputs
    ),

    rated as (
        select
            coalesce(
                min(rung.beta) filter (where rung.cost >= debt_cost), max(rung.beta)
            ) as beta_at_cost,
            min(rung.beta + steepest * (debt_cost - rung.cost)) filter (where rung.cost <= debt_cost) as highest_beta
        from (select debt_cost, steepest, unnest(rungs) as rung from with_cost) as climbed
    ),

    -- The beta is relevered with the debt beta that the method unlevered its members with.
    with_debt as (
        select
            with_cost.*,
            coalesce(
                asked_debt_beta,
                try_cast(debt_rule as double),
                least(if(asked_debt_cost is null, rated_beta, beta_at_cost), highest_beta),
                (debt_cost - safe_rate) / nullif(market_premium, 0)
            ) as debt_risk
        from with_cost
        cross join rated
        cross join convention
    ),

    relevered as (
        select
            *,
            relever_beta(
                beta_unlevered, leverage, tax,
                formula := asked_formula, debt_beta := debt_risk, cost_of_debt := debt_cost, growth := asked_growth
            ) as beta_levered
        from with_debt
    ),

    priced as (
        select
            *,
            cost_of_equity(
                beta_levered,
                safe_rate,
                market_premium,
                size_premium := size_addition,
                country_premium := country_addition
            ) as equity_cost
        from relevered
    )

    select
        build_date as as_of,
        is_simulated,
        asked_method as method,
        used_variant as variant,
        used_scheme as scheme,
        used_industry as industry,
        used_region as region,
        is_broader,
        n_companies,
        beta_unlevered,
        beta_unlevered_low,
        beta_unlevered_high,
        asked_formula as formula,
        debt_risk as debt_beta,
        beta_levered,
        rates_currency as currency,
        safe_rate as risk_free_rate,
        market_premium as equity_risk_premium,
        size_addition as size_premium,
        equity_cost as cost_of_equity,
        debt_cost as cost_of_debt,
        wacc(equity_cost, debt_cost, leverage, tax) as wacc,
        case
            when beta_unlevered is null then beta_reason
            when size_addition is null then 'no_size_premia'
            when debt_cost is null then 'no_cost_of_debt'
            when beta_levered is null then 'cannot_relever'
        end as reason
    from priced
    where case
            when is_simulated is null then error('Nothing is published for that date: see the table builds.')
            when used_variant is null then error('There is no such method or variant: see the table methods.')
            when n_companies is null
                then error(
                        'This method has no beta for that scheme, industry and region: see the table industry_betas.'
                    )
            when
                (tax between 0 and 0.99 and leverage between -0.99 and 10) is not true
                or greatest(abs(safe_rate), abs(market_premium), abs(debt_cost), abs(size_addition)) > 0.75
                or greatest(abs(country_addition), abs(asked_growth)) > 0.75
                then error('Give leverage, tax and rates as decimals: 0.25 for 25%.')
            when safe_rate + market_premium is null
                then error(
                        'assumptions_used has no single rate: give country, or risk_free_rate and equity_risk_premium.'
                    )
            when not is_rating and coalesce(asked_debt_cost, asked_debt_beta) is null
                then error('There is no such rating: see the table credit_terms.')
            else true
        end;
