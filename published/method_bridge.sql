-- From one method's global beta for an industry to another's, changing one rule at a time. The steps add up exactly.
-- A company that lacks an input under the first method's rules takes the second's, so that only `members` changes
-- who is counted. Averaging stays the first method's until the last step.
-- Its limits on unlevered betas hold until `formula`, or until `averaging` if the second unlevers the industry whole.
-- Until then a portfolio's beta is its members' cap-weighted mean plus the starting gap between the two.
-- There are no rows if either method has no global beta for the industry, or is an average of variants.
create or replace macro beta_bridge(
    of_industry, from_method, to_method, in_scheme := 'sic', from_variant := null, to_variant := null, on_date := null
) as table
with ends as (
    select side, methods.*, n_companies, beta_levered, beta_unlevered
    from (values ('from', from_method, from_variant), ('to', to_method, to_variant)) as named (side, name, chosen)
    inner join methods on name = method and coalesce(chosen = variant, is_default)
    inner join industry_betas using (as_of, method, variant)
    where
        as_of = coalesce(on_date::date, (select max(builds.as_of) from builds))
        and scheme = in_scheme and industry = of_industry and region = 'global' and average_of is null
),

first_method as (
    select * from ends
    where side = 'from'
),

windows as (
    select as_of, lookback, 1 - coalesce(second_weight, 0) as weight from ends
    where side = 'to'
    union all
    select as_of, second_lookback, second_weight from ends
    where side = 'to'
),

steps as (
    select * from (
        values (0, 'start'), (1, 'members'), (2, 'window'), (3, 'estimator'), (4, 'debt_definition'), (5, 'formula')
    ) as named (step_number, step)
),

candidates as (
    select
        side,
        company_screening.*,
        formula,
        net_cash_formula,
        corrects_for_cash,
        min_unlevered_beta,
        max_unlevered_beta,
        averaging in ('aggregate', 'portfolio') as is_whole
    from ends
    inner join company_screening using (as_of, method, variant)
    inner join company_classifications using (as_of, company_id)
    where scheme = in_scheme and industry = of_industry
),

window_betas as (
    -- The second method's windows with the first's estimator, and its return basis where the window has it.
    select company_id, weight, beta
    from windows
    inner join company_betas using (as_of, lookback)
    inner join first_method on company_betas.estimator = first_method.estimator
    where
        company_id in (select candidates.company_id from candidates)
        and company_betas.return_basis in (first_method.return_basis, 'total')
    qualify rank() over (partition by windows.lookback order by company_betas.return_basis = 'total') = 1
),

new_window_betas as (
    select company_id, sum(weight * beta) / sum(weight) as new_window_beta
    from window_betas
    where beta is not null
    group by company_id
),

members as (
    select
        step_number,
        averaging,
        case when step_number < 1 then old.is_unlevered else new.is_unlevered end as is_unlevered,
        old.book_rate,
        case when averaging in ('weighted', 'portfolio') then old.market_cap * old.book_rate else 1 end as weight,
        case
            when step_number = 0 then old.beta_levered
            when step_number = 1 then coalesce(old.beta_levered, new.beta_levered)
            when step_number = 2 then coalesce(new_window_beta, new.beta_levered)
            else new.beta_levered
        end as beta,
        case when step_number < 4 and old.debt is not null then old else new end as amounts,
        case when step_number < 5 then old else new end as rules,
        case when step_number < 5 or new.is_whole then old else new end as limits,
        old.is_whole,
        case when step_number < 4 then old.corrects_for_cash else new.corrects_for_cash end as corrects_for_cash,
        coalesce(case when step_number < 5 then old.tax_rate end, new.tax_rate) as tax_rate,
        coalesce(case when step_number < 5 then old.debt_beta end, new.debt_beta) as debt_beta
    from candidates as old
    inner join candidates as new using (company_id)
    left join new_window_betas using (company_id)
    cross join steps
    cross join first_method
    where
        old.side = 'from' and new.side = 'to'
        and case when step_number < 1 then old.status else new.status end = 'healthy'
),

units as (
    -- What is unlevered: each company, or the industry as a whole.
    select
        step_number, weight, beta, amounts.debt, amounts.equity, amounts.cash, tax_rate, debt_beta, rules.cost_of_debt,
        rules.growth, rules.formula, rules.net_cash_formula, corrects_for_cash,
        limits.min_unlevered_beta as lowest, limits.max_unlevered_beta as highest
    from members
    where is_unlevered and not is_whole
    union all
    select
        step_number,
        1,
        null,
        sum(amounts.debt * book_rate),
        sum(equity_weight),
        sum(amounts.cash * book_rate),
        sum(tax_rate * equity_weight) / sum(equity_weight) filter (where tax_rate is not null),
        sum(debt_beta * debt_weight) / sum(debt_weight) filter (where debt_beta is not null),
        sum(rules.cost_of_debt * debt_weight) / sum(debt_weight) filter (where rules.cost_of_debt is not null),
        sum(rules.growth * equity_weight) / sum(equity_weight) filter (where rules.growth is not null),
        min(rules.formula),
        min(rules.net_cash_formula),
        bool_or(corrects_for_cash),
        null,
        null
    from (
        select
            *,
            amounts.equity * book_rate as equity_weight,
            greatest(amounts.borrowings, amounts.equity * 1e-12) * book_rate as debt_weight
        from members
        where is_unlevered and is_whole
    ) as weighted
    group by step_number
),

averaged as (
    select
        step_number,
        averaging,
        count(*) as n_companies,
        case
            when averaging = 'median' then median(beta)
            else sum(weight * beta) / sum(weight) filter (where beta is not null)
        end as average_beta
    from members
    group by step_number, averaging
),

levered as (
    -- A portfolio's beta is near its members' weighted mean. The gap is carried until the averaging step.
    select
        *,
        average_beta - first(average_beta) over (order by step_number)
        + (select first_method.beta_levered from first_method) as beta_levered
    from averaged
),

unlevered as (
    select
        step_number,
        averaging,
        weight,
        lowest,
        highest,
        coalesce(beta, beta_levered) as unit_beta,
        case
            when debt = 0 then unit_beta
            else unlever_beta(
                unit_beta, debt / equity, tax_rate,
                formula := case when debt < 0 then net_cash_formula else formula end,
                debt_beta := debt_beta, cost_of_debt := cost_of_debt, growth := growth
            )
        end / case when not corrects_for_cash then 1 when cash < equity + debt then 1 - cash / (equity + debt) end
            as asset_beta
    from units
    inner join levered using (step_number)
),

within_limits as (
    select * from unlevered
    where coalesce(asset_beta between lowest and highest, true)
),

member_levels as (
    select
        step_number,
        step,
        n_companies,
        beta_levered,
        case
            when (select count(ends.beta_unlevered) from ends) < 2 then null
            when levered.averaging = 'median' then median(asset_beta)
            else sum(weight * asset_beta) / sum(weight) filter (where asset_beta is not null)
        end as beta_unlevered
    from levered
    inner join steps using (step_number)
    left join within_limits using (step_number)
    group by step_number, step, n_companies, beta_levered, levered.averaging
),

levels as (
    -- The pull of a shrunk beta's parent is carried until the averaging step, too.
    select
        member_levels.* replace (
            member_levels.beta_unlevered + case
                when averaging = 'shrunk'
                    then first_method.beta_unlevered - first(member_levels.beta_unlevered) over (order by step_number)
                else 0
            end as beta_unlevered
        )
    from member_levels
    cross join first_method
    union all
    select 6, 'averaging', n_companies, beta_levered, beta_unlevered from ends
    where side = 'to'
)

select
    step_number,
    step,
    n_companies,
    beta_levered,
    beta_levered - lag(beta_levered) over (order by step_number) as levered_change,
    beta_unlevered,
    beta_unlevered - lag(beta_unlevered) over (order by step_number) as unlevered_change
from levels
where (select count(*) from ends) = 2
order by step_number;
