-- One row for each method and variant, with defaults for its blanks. A row that cannot work stops the build.
with given as (
    select
        * replace (coalesce(variant, 'standard') as variant, coalesce(is_default, false) as is_default),
        len(json_keys(json_merge_patch('{}', to_json(struct_pack(*columns(* exclude (method, variant, is_default)))))))
            as n_rules
    from {{ source('seeds', 'methods') }}
),

with_defaults as (
    select
        row_number() over (order by method, variant)::integer as method_id,
        count_if(is_default) over (partition by method) as n_defaults,
        * replace (
            row_number() over (
                partition by method
                order by is_default desc, variant = 'standard' desc, variant = '5y_monthly' desc, variant asc
            ) = 1 as is_default,
            coalesce(return_basis, 'total') as return_basis,
            coalesce(estimator, 'ols') as estimator,
            coalesce(debt, 'gross') as debt,
            coalesce(leverage_years, 1) as leverage_years,
            coalesce(leverage_basis, 'fiscal_year') as leverage_basis,
            coalesce(tax, 'marginal') as tax,
            coalesce(formula, 'hamada') as formula,
            coalesce(net_cash_formula, formula, 'hamada') as net_cash_formula,
            coalesce(debt_beta, '0') as debt_beta,
            coalesce(averaging, 'mean') as averaging,
            coalesce(parent_weight, if(averaging = 'shrunk', 5, null)) as parent_weight,
            coalesce(corrects_for_cash, false) as corrects_for_cash,
            coalesce(min_companies, 1) as min_companies,
            coalesce(filter_years, leverage_years, 1) as filter_years,
            coalesce(market_cap_currency, (select currency from {{ ref('build_date') }})) as market_cap_currency,
            coalesce(excludes_net_cash, false) as excludes_net_cash,
            greatest(min_unlevered_beta, -{{ var('max_beta') }}) as min_unlevered_beta,
            least(max_unlevered_beta, {{ var('max_beta') }}) as max_unlevered_beta
        )
    from given
),

known as (
    select
        [
            {% for name in thin_estimators().split() %}
                '{{ name }}',
            {% endfor %}
            'welch_decay_blume'
        ] as daily_estimators,
        (select list_sort(list(distinct region_set) || ['country']) from {{ source('seeds', 'regions') }})
            as region_sets,
        list(debt order by debt) as debt_definitions,
        list(debt) filter (where subtracts_cash != 'no_cash') as net_debts
    from {{ source('seeds', 'debt_definitions') }}
),

judged as (
    select
        with_defaults.*,
        concat_ws(' ', lookback, second_lookback) as windows,
        case
            when count(*) over (partition by method, variant) > 1 then 'it is listed twice. Remove one row'
            when (lookback is null) = (average_of is null) then 'give either lookback, such as 2y_weekly, or average_of'
            when n_defaults > 1 then 'two variants of this method have is_default. Keep one'
            when average_of is not null and n_rules > 1 then 'average_of takes no other rule. Set them on its variants'
            when not list_has_all(
                coalesce(list(variant) filter (where average_of is null) over (partition by method), []),
                string_split(average_of, ' ')
            ) then 'average_of must list other variants of this method, separated by spaces'
            when (second_lookback is null) != (second_weight is null)
                then 'give second_lookback and second_weight together'
            when return_basis = 'excess' and regexp_matches(windows, 'weekly|daily')
                then 'return_basis excess needs a monthly lookback'
            when estimator in ('sum', 'downside') and regexp_matches(windows, 'weekly|daily')
                then 'estimator ' || estimator || ' needs a monthly lookback'
            when windows != '1y_daily' and list_contains(daily_estimators, estimator)
                then 'estimator ' || estimator || ' needs the lookback 1y_daily, and no second_lookback'
            when return_basis != 'total' and list_contains(daily_estimators, estimator)
                then 'estimator ' || estimator || ' needs return_basis total'
            when (liquidity_indicator is null) != (coalesce(min_liquidity, max_liquidity) is null)
                then 'give liquidity_indicator together with min_liquidity or max_liquidity'
            when averaging = 'portfolio' and second_lookback is not null
                then 'averaging portfolio takes one lookback. Use weighted instead'
            when averaging = 'portfolio' and estimator not in ('ols', 'blume', 'blume_two_thirds', 'vasicek')
                then 'averaging portfolio cannot use the estimator ' || estimator || '. Use weighted instead'
            when parent_weight is not null and averaging != 'shrunk' then 'parent_weight needs averaging shrunk'
            when not list_contains(debt_definitions, debt)
                then 'debt must be one of ' || array_to_string(debt_definitions, ', ')
            when corrects_for_cash and list_contains(net_debts, debt)
                then 'corrects_for_cash with net debt would count cash twice. Use a gross debt'
            when excludes_net_cash and not list_contains(net_debts, debt)
                then 'excludes_net_cash needs a debt that subtracts cash, such as net'
            when not list_has_all(region_sets, string_split(regions, ' '))
                then 'regions must be among ' || array_to_string(region_sets, ', ') || ', separated by spaces'
            when min_beta > max_beta or min_unlevered_beta > max_unlevered_beta or min_tax_rate > max_tax_rate
                then 'a minimum is above its maximum'
            when min_liquidity > max_liquidity then 'min_liquidity is above max_liquidity'
        end as problem
    from with_defaults
    cross join known
)

select
    * exclude (windows, problem, n_defaults, n_rules)
    rename (debt as debt_definition, debt_beta as debt_beta_rule, tax as tax_rule)
from judged
where
    case
        when problem is null then true
        else error(format('seeds/methods.csv, method {}, variant {}: {}.', method, variant, problem))
    end
