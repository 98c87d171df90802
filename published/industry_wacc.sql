-- One row: an industry's unlevered beta, relevered and priced, with every step. It mirrors hurdle/value.
-- An argument hides any column of its name, so each is renamed at once and such columns are always qualified.
-- It has no if(): DuckDB 2 stores that as a function, which 1.2 lacks.
create or replace macro industry_wacc(
    industry, debt_to_equity, tax_rate, market_cap_usd := null, size_premium := null, country_premium := null,
    rating := 'BBB', cost_of_debt := null, debt_beta := null, formula := 'harris_pringle', growth := 0,
    method := 'kroll', variant := null, scheme := 'sic', region := 'global',
    currency := null, country := null, risk_free_rate := null, equity_risk_premium := null, as_of := null,
    beta_basis := 'composite', company_premium := null, company_premium_reason := null, country_spread := null,
    inflation := null, base_currency := null, base_inflation := null, cash_flow := null, unit := null, usd_rate := null
) as table
    with asked as (
        select
            industry::varchar as asked_industry,
            debt_to_equity::double as leverage,
            tax_rate::double as asked_tax,
            market_cap_usd::double as asked_size,
            size_premium::double as asked_size_premium,
            country_premium::double as asked_country_premium,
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
            beta_basis::varchar as asked_basis,
            company_premium::double as asked_company_premium,
            nullif(trim(company_premium_reason::varchar), '') as asked_reason,
            country_spread::double as asked_country_spread,
            inflation::double as asked_inflation,
            upper(base_currency::varchar) as asked_base,
            base_inflation::double as asked_base_inflation,
            cash_flow::double as asked_flow,
            case unit::varchar
                when 'ones' then 1 when 'thousands' then 1e3 when 'millions' then 1e6 when 'billions' then 1e9
            end as flow_scale,
            usd_rate::double as asked_usd_rate,
            coalesce(as_of::date, (select max(builds.as_of) from builds)) as build_date
    ),

    -- An industry with too few members gives way to a broader one.
    chosen as (
        select
            asked.*,
            is_simulated,
            builds.currency as book_currency,
            coalesce(asked_currency, builds.currency) as flow_currency,
            asked_inflation is not null or asked_base is not null as is_converted,
            coalesce(case when is_converted then asked_base else asked_currency end, builds.currency) as rates_currency,
            -- A currency's code starts with its country's. The euro's risk-free rate is Germany's.
            case when rates_currency = 'EUR' then 'DE' else left(rates_currency, 2) end as rates_home,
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

    -- Beside a local yield, the build's equity risk premium serves as a mature market's.
    offered as (
        select
            case
                when name = 'expected_inflation' and used.currency = flow_currency then 'flow_inflation' else name
            end as role,
            used.currency = rates_currency and used.country = asked_country as is_listed,
            case when used.currency = 'EUR' then 'DE' else left(used.currency, 2) end as home,
            used.country as rate_country,
            asked_country,
            value,
            concat_ws(', ', coalesce(used.source, 'source not recorded'), used.effective_on) as cited
        from assumptions_used as used
        inner join chosen on used.as_of = build_date
        where
            used.currency = rates_currency
            or (name = 'expected_inflation' and used.currency = flow_currency)
            or (name = 'equity_risk_premium' and used.currency = book_currency and asked_country is not null)
        qualify rank() over (partition by role order by used.currency = rates_currency desc) = 1
    ),

    currency_wide as (
        select
            *,
            coalesce(
                max(case when rate_country = home and asked_country is not null then value end)
                    over (partition by role),
                case when min(value) over (partition by role) = max(value) over (partition by role) then value end
            ) as general_value
        from offered
    ),

    -- The country's own rate, else its currency's. `holder` is the country whose risk the rate holds.
    applicable as (
        select
            role,
            coalesce(rate_country = asked_country and value is distinct from general_value, false) as is_own,
            row_number() over (partition by role order by is_own desc, rate_country = home desc, rate_country asc) = 1
                as is_first,
            is_listed,
            { 'value': value, 'cited': cited, 'holder': case when is_own then rate_country else home end } as rate
        from currency_wide
        where value = general_value or rate_country = asked_country
    ),

    rates as (
        select
            first(rate) filter (where is_first and role = 'risk_free_rate') as assumed_safe,
            first(rate) filter (where is_first and role = 'equity_risk_premium') as assumed_premium,
            first(rate) filter (where is_first and role = 'marginal_tax_rate') as assumed_tax,
            first(rate) filter (where is_listed and role = 'marginal_tax_rate') as listed_tax,
            first(rate) filter (where is_first and role = 'flow_inflation') as assumed_inflation,
            first(rate) filter (where is_first and role = 'expected_inflation') as assumed_base_inflation,
            count(*) filter (where is_listed) > 0 as is_listed_country
        from applicable
    ),

    market as (
        select
            chosen.*,
            rates.*,
            case when asked_safe_rate is null then assumed_safe.holder else rates_home end as safe_holder,
            case when asked_market_premium is null then assumed_premium.holder else rates_home end as premium_holder,
            coalesce(asked_inflation, assumed_inflation.value) as flow_inflation,
            coalesce(asked_base_inflation, assumed_base_inflation.value) as rates_inflation,
            case when is_converted then (1 + flow_inflation) / (1 + rates_inflation) else 1 end as factor
        from chosen
        cross join rates
    ),

    -- Only the risk beyond that of the premium's own country is added. A local yield gives up the spread it holds.
    abroad as (
        select
            market.*,
            coalesce(asked_country_premium is null and asked_country != premium_holder, false) as needs_country_risk,
            needs_country_risk and own.country_premium + own.default_spread is not null as has_country_risk,
            case when has_country_risk then own.country_premium - coalesce(held.country_premium, 0) end as more_premium,
            case when has_country_risk then own.default_spread - coalesce(held.default_spread, 0) end as more_spread,
            coalesce(asked_country_premium, greatest(more_premium, 0)) as base_country_premium,
            coalesce(asked_country_spread, greatest(more_spread, 0)) as base_spread,
            coalesce(asked_safe_rate, assumed_safe.value)
            - case when safe_holder = asked_country then base_spread else 0 end as base_safe_rate,
            concat_ws(', ', own.country_premium_source, own.country_premium_on) as country_premium_cited,
            concat_ws(', ', own.default_spread_source, own.default_spread_on) as country_spread_cited,
            case
                when asked_country is null then assumed_tax
                when listed_tax is not null and (asked_country = rates_home or rates_currency = 'EUR') then listed_tax
                else {
                        'value': own.tax_rate,
                        'cited': concat_ws(', ', own.tax_rate_source, own.tax_rate_on),
                        'holder': asked_country
                    }
            end as country_tax
        from market
        left join country_risk as own on own.as_of = build_date and own.country = asked_country
        left join country_risk as held on held.as_of = build_date and held.country = premium_holder
    ),

    -- From here on, every rate is in the currency of the cash flows.
    converted as (
        select
            *,
            coalesce(asked_tax, country_tax.value) as tax,
            base_safe_rate * factor + (factor - 1) as safe_rate,
            coalesce(asked_market_premium, assumed_premium.value) * factor as market_premium,
            base_country_premium * factor as country_addition,
            base_spread * factor as spread_addition,
            coalesce(asked_company_premium, 0) * factor as company_addition
        from abroad
    ),

    -- A yield belongs to one currency. One that the book lacks takes the spreads of the book's own.
    ladder as (
        select
            terms.rating = asked_rating or upper(moodys_rating) = asked_rating as is_asked,
            coalesce(
                case
                    when terms.currency = rates_currency
                        then yield + case when asked_country = rates_home then 0 else base_spread end
                end,
                base_safe_rate + spread + base_spread
            ) * factor + (factor - 1) as rung_cost,
            terms.debt_beta as rung_beta,
            concat_ws(', ', terms.rating, coalesce(terms.source, 'source not recorded'), terms.effective_on) as cited
        from credit_terms as terms
        inner join abroad on terms.as_of = build_date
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
            max(cited) filter (where is_asked) as rating_cited,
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

    -- Members are listed for the region global only.
    middle as (
        select median(screened.beta_unlevered) as median_beta
        from chosen
        inner join industry_members as members
            on
                members.as_of = build_date and members.method = asked_method and members.variant = used_variant
                and members.scheme = used_scheme and members.industry = used_industry
        inner join company_screening as screened
            on
                screened.as_of = build_date and screened.method = asked_method and screened.variant = used_variant
                and members.company_id = screened.company_id
        where asked_basis = 'median' and used_region = 'global' and members.status = 'healthy' and is_unlevered
    ),

    inputs as (
        select
            converted.*,
            credit.*,
            debt_rule,
            betas.n_companies,
            case
                when asked_basis = 'composite' then 1
                when asked_basis = 'total' and correlation > 0 then correlation
            end as beta_divisor,
            case
                when asked_basis = 'median' and beta_unlevered is not null then median_beta else
                    beta_unlevered / beta_divisor
            end
                as asset_beta,
            beta_unlevered_low / beta_divisor as asset_beta_low,
            beta_unlevered_high / beta_divisor as asset_beta_high,
            coalesce(betas.reason, 'no_' || asked_basis || '_beta') as beta_reason,
            coalesce(asked_debt_cost, safe_rate + spread_addition + asked_debt_beta * market_premium, rated_cost)
                as debt_cost,
            -- Debt betas rise by grade and spreads by notch. Beyond this slope, a worse rating would lower the WACC.
            0.999 * (
                1
                - tax
                - case
                    when asked_formula = 'miles_ezzell' then tax * greatest(asset_beta, 0) * market_premium else 0
                end
            ) / nullif(market_premium, 0) as steepest
        from converted
        cross join credit
        cross join convention
        cross join middle
        left join industry_betas as betas
            on
                betas.as_of = build_date and betas.method = asked_method and betas.variant = used_variant
                and betas.scheme = used_scheme and betas.industry = used_industry and betas.region = used_region
    ),

    -- The beta is relevered with the debt beta that the method unlevered its members with.
    with_debt as (
        select
            *,
            coalesce(list_min([rung for rung in rungs if rung.cost >= debt_cost]), list_max(rungs)) as rung_at_cost,
            list_min([rung.beta + steepest * (debt_cost - rung.cost) for rung in rungs if rung.cost <= debt_cost])
                as highest_beta
        from inputs
    ),

    relevered as (
        select
            *,
            coalesce(
                asked_debt_beta,
                try_cast(debt_rule as double),
                least(case when asked_debt_cost is null then rated_beta else rung_at_cost.beta end, highest_beta),
                (debt_cost - spread_addition - safe_rate) / nullif(market_premium, 0)
            ) as debt_risk,
            relever_beta(
                asset_beta, leverage, tax,
                formula := asked_formula, debt_beta := debt_risk, cost_of_debt := debt_cost, growth := asked_growth
            ) as beta_levered
        from with_debt
    ),

    -- The user's own deciles, else Hurdle's estimates.
    bands as (
        select size_bands.as_of as band_date, lower_bound, premium_over_capm, source, effective_on
        from size_bands
        where study in ('crsp_deciles', 'french_deciles') and measure = 'market_cap' and premium_over_capm is not null
        qualify rank() over (partition by size_bands.as_of order by study = 'crsp_deciles' desc) = 1
    ),

    -- One row for each band: the rates at its premium, and the equity value at those rates.
    by_band as (
        select
            relevered.*,
            lower_bound,
            concat_ws(', ', coalesce(bands.source, 'source not recorded'), bands.effective_on) as band_cited,
            coalesce(
                asked_size_premium, case when coalesce(asked_size, asked_flow) is null then 0 else premium_over_capm end
            ) * factor as size_addition,
            safe_rate + beta_levered * market_premium + size_addition + country_addition + company_addition
                as equity_cost,
            wacc(equity_cost, debt_cost, leverage, tax) as capital_cost,
            case when flow_currency = 'USD' then 1 else coalesce(asked_usd_rate, usd_per_unit) end as dollars
        from relevered
        left join bands on band_date = build_date
        left join usd_rates on usd_rates.as_of = build_date and usd_rates.currency = flow_currency
    ),

    -- The largest band that the company reaches at that band's own premium, or else the smallest.
    priced as (
        select
            *,
            case
                when capital_cost > asked_growth
                    then asked_flow * flow_scale * dollars / (capital_cost - asked_growth) / (1 + leverage)
            end as own_size,
            coalesce(asked_size, own_size) as company_size,
            lead(lower_bound) over (order by lower_bound) as next_bound
        from by_band
        qualify row_number() over (
                order by case when company_size >= lower_bound then lower_bound end desc nulls last, lower_bound asc
            ) = 1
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
        asset_beta as beta_unlevered,
        asset_beta_low as beta_unlevered_low,
        asset_beta_high as beta_unlevered_high,
        asked_formula as formula,
        debt_risk as debt_beta,
        beta_levered,
        flow_currency as currency,
        safe_rate as risk_free_rate,
        market_premium as equity_risk_premium,
        size_addition as size_premium,
        equity_cost as cost_of_equity,
        debt_cost as cost_of_debt,
        capital_cost as wacc,
        case
            when asset_beta is null then beta_reason
            when size_addition is null then 'no_size_premia'
            when debt_cost is null then 'no_cost_of_debt'
            when beta_levered is null then 'cannot_relever'
        end as reason,
        asked_basis as beta_basis,
        tax as tax_rate,
        company_addition as company_premium,
        country_addition as country_premium,
        spread_addition as country_spread,
        own_size as equity_value_usd,
        nullif(concat_ws(
            ' ',
            case
                when needs_country_risk and not has_country_risk
                    then 'No country risk is added: give country_premium and country_spread.'
                when
                    asked_country_premium is null and asked_country = premium_holder
                    and asked_country not in ('US', 'DE', left(book_currency, 2))
                    then 'No country premium is added: the equity risk premium is taken to hold it.'
                when has_country_risk and country_addition > 0 and asked_market_premium is not null
                    then 'The country premium is added to your equity_risk_premium.'
                when asked_country is not null and asked_country_premium != 0 and asked_country_spread is null
                    then 'country_premium is given without country_spread.'
                when has_country_risk and asked_safe_rate is not null and asked_currency is null
                    then 'If risk_free_rate is a local yield, give currency, so that the spread counts once.'
            end,
            case
                when asked_basis = 'total' and greatest(size_addition, company_addition) > 0
                    then 'A total beta prices the company''s own risk already, so a premium may count it twice.'
                when asked_basis != 'total' and size_addition <= 0 and company_size < 2e9
                    then 'The subject is small, but gets no size premium.'
            end,
            case
                when asked_size_premium is null and own_size >= next_bound
                    then 'The equity value flips between size bands.'
            end,
            case
                when is_converted and asked_flow is not null and asked_growth < flow_inflation
                    then 'growth is below inflation.'
            end
        ), '') as warning,
        concat_ws(
            chr(10),
            'risk_free_rate: ' || case when asked_safe_rate is null then assumed_safe.cited end,
            'equity_risk_premium: ' || case when asked_market_premium is null then assumed_premium.cited end,
            'tax_rate: ' || case when asked_tax is null then country_tax.cited end,
            'size_premium: ' || case when asked_size_premium is null and company_size is not null then band_cited end,
            'company_premium: ' || asked_reason,
            'country_premium: ' || case when has_country_risk then country_premium_cited end,
            'country_spread: '
            || case when has_country_risk and asked_country_spread is null then country_spread_cited end,
            'inflation: ' || case when is_converted and asked_inflation is null then assumed_inflation.cited end,
            'base_inflation: '
            || case when is_converted and asked_base_inflation is null then assumed_base_inflation.cited end,
            'cost_of_debt: ' || case when coalesce(asked_debt_cost, asked_debt_beta) is null then rating_cited end
        ) as sources
    from priced
    where case
            when is_simulated is null then error('Nothing is published for that date: see the table builds.')
            when used_variant is null then error('There is no such method or variant: see the table methods.')
            when n_companies is null
                then error(
                        'This method has no beta for that scheme, industry and region: see the table industry_betas.'
                    )
            when (asked_basis in ('composite', 'median', 'total')) is not true
                then error('beta_basis is composite, median or total.')
            when (asked_company_premium is null) != (asked_reason is null)
                then error('company_premium and company_premium_reason go together.')
            when
                (is_converted and (asked_country is null or rates_currency = flow_currency))
                or (not is_converted and asked_base_inflation is not null)
                then error(
                    'To convert the rates, give inflation, country, and a currency other than the base currency.'
                )
            when is_converted and asked_safe_rate is not null and asked_base is null
                then error('inflation would convert risk_free_rate: give its currency as base_currency.')
            when factor is null
                then error('assumptions_used has no expected_inflation: give inflation and base_inflation.')
            when safe_rate + market_premium is null
                then error(
                        'assumptions_used has no single rate: give country, or risk_free_rate and equity_risk_premium.'
                    )
            when needs_country_risk and not (has_country_risk or is_listed_country) and asked_market_premium is null
                then error('country_risk lacks that two-letter code: give country_premium and country_spread.')
            when asked_flow is not null and (flow_scale is null or asked_size is not null)
                then error('cash_flow replaces market_cap_usd, and needs unit: ones, thousands, millions or billions.')
            when tax is null then error('There is no single tax rate for that country: give tax_rate.')
            when
                (tax between 0 and 0.99 and leverage between -0.99 and 10) is not true
                or greatest(abs(base_safe_rate), abs(market_premium), abs(asked_debt_cost), abs(size_addition)) > 0.75
                or greatest(abs(country_addition), abs(asked_growth), abs(company_addition), abs(base_spread)) > 0.75
                or greatest(abs(asked_inflation), abs(asked_base_inflation), abs(asked_debt_beta * market_premium))
                > 0.75
                then error('Give leverage, tax and rates as decimals: 0.25 for 25%.')
            when not is_rating and coalesce(asked_debt_cost, asked_debt_beta) is null
                then error('There is no such rating: see the table credit_terms.')
            when asked_flow is not null and (dollars > 0) is not true
                then error('usd_rates has no rate for that currency: give usd_rate, the dollars for one unit of it.')
            when asked_flow is not null and capital_cost <= asked_growth
                then error('growth is not below the WACC, so cash_flow has no finite value.')
            else true
        end;
