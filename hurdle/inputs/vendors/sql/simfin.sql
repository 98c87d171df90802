-- SimFin's three statements, joined by period. Its costs and outflows are negative, and its interest is net.
-- Costs are made positive. Net interest and capital expenditure are blank where they are an inflow. Cash includes
-- short-term investments, and book equity includes minority interests unless they have a column, which the standard
-- file lacks. Each year is dated by its first publication. Trailing files are not used.
-- simfin_shares.sql has the share counts, which are taken to be restated for splits up to the download.
create table simfin_rows as
select
    *,
    case
        when total_assets is not null then 'balance sheet'
        when operating_cash_flow is not null then 'cash flow statement'
        when coalesce(revenue, net_income) is not null then 'income statement'
    end as statement,
    coalesce(operating_cash_flow, revenue, net_income) as flow,
    max(greatest(publish_date, restated_date)) over (partition by _file) as file_made_on
from raw_simfin_statements;

-- Quarterly and trailing files have the same columns and periods, but a trailing fourth quarter is the whole year.
create table simfin_flow_files as
with flows as (
    select
        *,
        report_date - lag(report_date) over (partition by _file, simfin_id, fiscal_period order by report_date) as days
    from simfin_rows
    where statement != 'balance sheet'
),

annual_files as (
    select _file from flows
    where fiscal_period = 'FY'
    group by _file
    having coalesce(median(nullif(days, 0)) > 300, true)
),

years as (
    select * from flows
    semi join annual_files using (_file)
    where fiscal_period = 'FY'
)

select _file, 'FY' as periods, 12 as months from annual_files
union all
select quarters._file, 'Q[1-4]' as periods, 3 as months
from flows as quarters
inner join years using (simfin_id, report_date, statement)
where quarters.fiscal_period = 'Q4' and years.flow != 0
group by quarters._file
having median(abs(quarters.flow / years.flow - 1)) > 0.1;

-- Of two rows for one period the later restated wins. If neither is later, nothing says which is right.
create table simfin_versions as
with periods as (
    select simfin_rows.*, months
    from simfin_rows
    semi join simfin_links using (simfin_id)
    left join simfin_flow_files
        on simfin_rows._file = simfin_flow_files._file and regexp_full_match(fiscal_period, periods)
    where statement = 'balance sheet' or months is not null
),

ranked as (
    select
        * replace (case when statement != 'balance sheet' then months end as months),
        rank() over (
            partition by simfin_id, report_date, statement, case when statement != 'balance sheet' then months end
            order by restated_date desc, file_made_on desc
        ) = 1 as is_latest
    from periods
),

amounts as (
    unpivot ranked
    on columns(* exclude (
        simfin_id, ticker, currency, fiscal_period, report_date, publish_date, restated_date, shares_basic,
        has_debt_column, has_cash_column, _file, statement, file_made_on, months, is_latest
    )) into name item value amount
),

conflicts as (
    select simfin_id, report_date, statement, months, bool_or(is_unsettled) as is_unsettled
    from (
        select
            simfin_id, report_date, statement, months,
            count(distinct amount) filter (is_latest) > 1 as is_unsettled
        from amounts
        group by simfin_id, report_date, statement, months, item
        having min(amount) != max(amount)
    ) as items
    group by all
)

select ranked.*, is_unsettled
from ranked
left join conflicts
    on
        ranked.simfin_id = conflicts.simfin_id and ranked.report_date = conflicts.report_date
        and ranked.statement = conflicts.statement and ranked.months is not distinct from conflicts.months
qualify row_number() over (
        partition by ranked.simfin_id, ranked.report_date, ranked.statement, ranked.months
        order by is_latest desc, minority_interest is null asc, _file asc
    ) = 1;

insert into notes
select
    'fundamentals',
    _file,
    company_id,
    'conflicting_statements',
    case when is_unsettled then 'excluded' else 'repaired' end,
    format(
        'The {} of {} for {} is given twice with different amounts. {}',
        statement, company_id, string_agg(distinct report_date::varchar, ', ' order by report_date::varchar),
        case
            when is_unsettled then 'Neither is later, so neither was used. Remove the wrong row.'
            else 'The later was used.'
        end
    )
from simfin_versions
inner join simfin_links using (simfin_id)
where is_unsettled is not null
group by _file, company_id, statement, is_unsettled;

create table simfin_statements as
with settled as (
    select * from simfin_versions
    where is_unsettled is not true
),

income as (
    select * from settled
    where statement = 'income statement'
),

balance as (
    select * exclude (months) from settled
    where statement = 'balance sheet'
),

cash_flow as (
    select * from settled
    where statement = 'cash flow statement'
)

select
    company_id,
    report_date as period_end,
    months,
    greatest(income.publish_date, balance.publish_date, cash_flow.publish_date) as filed_on,
    income.currency,
    income.revenue as sales,
    -income.cost_of_revenue as cogs,
    -income.sga as sga,
    coalesce(cash_flow.depreciation, -income.depreciation) as depreciation,
    income.operating_income,
    case when income.interest_expense_net <= 0 then -income.interest_expense_net end as interest_expense,
    income.abnormal_gains as special_items,
    income.pretax_income,
    -income.tax_benefit as income_tax,
    income.net_income,
    case
        when income.net_income > income.net_income_common then income.net_income - income.net_income_common
    end as preferred_dividends,
    case when cash_flow.operating_cash_flow is not null then -coalesce(cash_flow.dividends_paid, 0) end as dividends,
    case when cash_flow.change_in_fixed_assets <= 0 then -cash_flow.change_in_fixed_assets end as capex,
    balance.cash,
    balance.total_current_assets as current_assets,
    balance.total_assets,
    balance.total_current_liabilities as current_liabilities,
    balance.short_term_debt,
    balance.long_term_debt,
    balance.preferred_equity,
    balance.minority_interest,
    balance.total_equity - coalesce(balance.preferred_equity, 0)
    - coalesce(balance.minority_interest, 0) as book_equity,
    coalesce(balance.has_debt_column, false) as has_debt_column,
    coalesce(balance.has_cash_column, false) as has_cash_column,
    income._file,
    income.shares_basic,
    income.file_made_on,
    is_same_security
from income
left join balance using (simfin_id, report_date)
left join cash_flow using (simfin_id, report_date, months)
inner join simfin_links using (simfin_id);

insert into statements by name
select * exclude (shares_basic, file_made_on, is_same_security), 3 as preference from simfin_statements;

insert into found.classifications by name
select distinct company_id, 'simfin_' || level as scheme, title as industry, _file
from (
    unpivot (
        select company_id, sector, industry, industries._file
        from simfin_links
        inner join raw_simfin_companies using (simfin_id)
        inner join raw_simfin_industries as industries using (industry_id)
    ) on sector, industry into name level value title
);

insert into notes
select
    'fundamentals',
    _file,
    null,
    'source_not_used',
    'warned',
    'It was not used: SimFin''s annual income statements are needed first, a quarterly file needs the annual one of '
    || 'its kind, and trailing twelve months are not fiscal years.'
from simfin_rows
group by _file
having
    (count_if(statement = 'balance sheet') = 0 and _file not in (select _file from simfin_flow_files))
    or not exists (
        select 1 from simfin_rows as every_file
        semi join simfin_flow_files using (_file)
        where every_file.statement = 'income statement'
    );
